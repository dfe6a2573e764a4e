package org.fairpoints.paper.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.paper.simulation.Simulator;
import org.fairpoints.paper.simulation.Trace;
import org.fairpoints.paper.tally.RegretTally;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;

/** Every policy on the same random instances and random numbers, in seven families. */
final class PoliciesStudy extends BaseStudy {
    /** The usual guess, which the fixed policy keeps. */
    private static final Program USUAL_CARD = new Program(10);

    private static final Program LONGEST_CARD = new Program(Scenario.DEFAULT_MAX_THRESHOLD);

    private record Key(Family family, Policy policy) {}

    private record Cell(RegretTally regret, Tally.Mean increases, Tally.Mean beatsLookahead) {}

    private final Map<Key, Cell> cells = new HashMap<>();

    PoliciesStudy(StudyOptions options, Seeds seeds) {
        super(options, seeds, 1000);
        for (Family family : Family.values()) {
            for (Policy policy : Policy.values()) {
                RegretTally regret = new RegretTally(tally, family.scale());
                cells.put(new Key(family, policy), new Cell(regret, tally.mean(1), tally.mean(1)));
            }
        }
    }

    private Cell cell(Family family, Policy policy) {
        return requireNonNull(cells.get(new Key(family, policy)));
    }

    @Override
    public double secondsEach() {
        return 0.04;
    }

    @Override
    public void replicate(int replication, Work work) {
        Seeds run = seeds.branch(replication);
        for (Family family : Family.values()) {
            SimulationConfig config = family.draw(run.branch(2).stream());
            Simulator simulator = new Simulator(config);
            ValueCurves truth = ValueCurves.of(config.scenario());
            Trace lookahead = simulator.run(Policy.LOOKAHEAD, truth, LONGEST_CARD, run, work);
            for (Policy policy : Policy.values()) {
                Program start = policy == Policy.FIXED ? USUAL_CARD : LONGEST_CARD;
                Trace trace = policy == Policy.LOOKAHEAD ? lookahead : simulator.run(policy, truth, start, run, work);
                double regret = trace.regret(config.horizon());
                Cell cell = cell(family, policy);
                cell.regret().add(regret);
                cell.increases().add(trace.increases());
                cell.beatsLookahead().add(regret < lookahead.regret(config.horizon()) ? 1 : 0);
            }
        }
    }

    @Override
    public Findings result() {
        List<Finding> rows = new ArrayList<>();
        for (Family family : Family.values()) {
            for (Policy policy : Policy.values()) {
                String name = Words.label(family) + ", " + Words.label(policy) + ": ";
                Cell cell = cell(family, policy);
                rows.add(Finding.alone(name + "mean regret", meanRegret(family, policy)));
                rows.add(Finding.alone(name + "worst-decile regret", cell.regret.worstDecile()));
                if (policy == Policy.LOOKAHEAD) {
                    rows.add(Finding.atMost(name + "increases", null, cell.increases.value(), 0));
                } else {
                    rows.add(Finding.alone(
                            name + "share of instances where it beats lookahead", cell.beatsLookahead.value()));
                }
            }
            rows.add(againstRival(family, Policy.FAIR_GREEDY, 0.5));
            rows.add(againstRival(family, Policy.STABLE_GREEDY, 1));
        }
        String title = "All policies on common random instances";
        return new Findings(StudyName.POLICIES, title, replications(), rows, List.of(figure()));
    }

    /** The families are numbered from 1 along the axis, and named in the title. */
    private Figure figure() {
        List<Family> families = List.of(Family.values());
        StringJoiner title = new StringJoiner(", ", "Mean regret by family: ", "");
        families.forEach(family -> title.add((families.indexOf(family) + 1) + " " + Words.label(family)));
        List<Figure.Series> series = new ArrayList<>();
        for (Policy policy : Policy.LEARNING) {
            series.add(Figure.Series.of(
                    Words.label(policy),
                    families,
                    family -> Figure.Point.at(
                            families.indexOf(family) + 1, regretRatio(family, policy, Policy.FAIR_GREEDY))));
        }
        return new Figure(
                title.toString(), "family", "regret as a multiple of fair-greedy's", Figure.Shape.BARS, series);
    }

    /** The targets are set for the paper's instance and for cafés; elsewhere the ratio is only shown. */
    private Finding againstRival(Family family, Policy rival, double most) {
        String name = Words.label(family) + ": lookahead's regret over " + Words.label(rival) + "'s";
        double ratio = regretRatio(family, Policy.LOOKAHEAD, rival);
        return family == Family.PAPER || family == Family.CAFE
                ? Finding.atMost(name, null, ratio, most)
                : Finding.alone(name, ratio);
    }

    private double regretRatio(Family family, Policy policy, Policy rival) {
        return meanRegret(family, policy) / Math.max(1e-9, meanRegret(family, rival));
    }

    private double meanRegret(Family family, Policy policy) {
        return cell(family, policy).regret().mean().estimate();
    }
}
