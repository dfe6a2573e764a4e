package org.fairpoints.paper.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    private static final int USUAL_CARD = 10;

    private record Cell(Policy policy, RegretTally regret, Tally.Mean increases, Tally.Mean beatsLookahead) {}

    private final Map<Family, List<Cell>> cells = new EnumMap<>(Family.class);

    PoliciesStudy(StudyOptions options, Seeds seeds) {
        super(options, seeds, 1000);
        for (Family family : Family.values()) {
            cells.put(
                    family,
                    Arrays.stream(Policy.values())
                            .map(policy -> new Cell(
                                    policy, new RegretTally(tally, family.scale()), tally.mean(1), tally.mean(1)))
                            .toList());
        }
    }

    @Override
    public double secondsEach() {
        return 0.04;
    }

    @Override
    public void replicate(int replication, Work work) {
        cells.forEach((family, own) -> {
            Seeds run = seeds.branch(replication);
            SimulationConfig config = family.draw(run.branch(2).stream());
            Simulator simulator = new Simulator(config);
            ValueCurves truth = ValueCurves.of(config.scenario());
            Map<Policy, Trace> traces = new EnumMap<>(Policy.class);
            own.forEach(cell -> traces.put(
                    cell.policy(),
                    simulator.run(
                            cell.policy(),
                            truth,
                            new Program(cell.policy() == Policy.FIXED ? USUAL_CARD : Scenario.DEFAULT_MAX_THRESHOLD),
                            run,
                            work)));
            double lookahead = requireNonNull(traces.get(Policy.LOOKAHEAD)).regret(config.horizon());
            for (Cell cell : own) {
                Trace trace = requireNonNull(traces.get(cell.policy()));
                cell.regret().add(trace.regret(config.horizon()));
                cell.increases().add((double) Arrays.stream(trace.relativeChanges())
                        .filter(change -> change > 0)
                        .count());
                cell.beatsLookahead().add(trace.regret(config.horizon()) < lookahead ? 1 : 0);
            }
        });
    }

    @Override
    public Findings result() {
        List<Finding> rows = new ArrayList<>();
        cells.forEach((family, own) -> {
            for (Cell cell : own) {
                String name = Words.label(family) + ", " + Words.label(cell.policy()) + ": ";
                rows.add(
                        Finding.alone(name + "mean regret", cell.regret().mean().estimate()));
                rows.add(Finding.alone(
                        name + "worst-decile regret", cell.regret().worstDecile()));
                rows.add(
                        cell.policy() == Policy.LOOKAHEAD
                                ? Finding.atMost(
                                        name + "increases",
                                        null,
                                        cell.increases().value(),
                                        0)
                                : Finding.alone(
                                        name + "share of instances where it beats lookahead",
                                        cell.beatsLookahead().value()));
            }
            rows.add(ratio(family, own, Policy.FAIR_GREEDY, 0.5));
            rows.add(ratio(family, own, Policy.STABLE_GREEDY, 1));
        });
        List<Family> order = List.copyOf(cells.keySet());
        List<Figure.Series> series = Policy.LEARNING.stream()
                .map(policy -> new Figure.Series(
                        Words.label(policy),
                        IntStream.range(0, cells.size())
                                .mapToObj(index -> Figure.Point.at(
                                        index + 1,
                                        regretRatio(
                                                requireNonNull(cells.get(order.get(index))),
                                                policy,
                                                Policy.FAIR_GREEDY)))
                                .toList()))
                .toList();
        String families = IntStream.range(0, cells.size())
                .mapToObj(index -> (index + 1) + " " + Words.label(order.get(index)))
                .collect(Collectors.joining(", "));
        return new Findings(
                StudyName.POLICIES,
                "All policies on common random instances",
                replications(),
                rows,
                List.of(new Figure(
                        "Mean regret by family: " + families,
                        "family",
                        "regret as a multiple of fair-greedy's",
                        Figure.Shape.BARS,
                        series)));
    }

    /** The targets are set for the paper's instance and for cafés; elsewhere the ratio is only shown. */
    private static Finding ratio(Family family, List<Cell> own, Policy rival, double most) {
        String name = Words.label(family) + ": lookahead's regret over " + Words.label(rival) + "'s";
        double ratio = regretRatio(own, Policy.LOOKAHEAD, rival);
        return family == Family.PAPER || family == Family.CAFE
                ? Finding.atMost(name, null, ratio, most)
                : Finding.alone(name, ratio);
    }

    private static double regretRatio(List<Cell> own, Policy policy, Policy rival) {
        ToDoubleFunction<Policy> regret = wanted -> own.stream()
                .filter(cell -> cell.policy() == wanted)
                .findFirst()
                .orElseThrow()
                .regret()
                .mean()
                .estimate();
        return regret.applyAsDouble(policy) / Math.max(1e-9, regret.applyAsDouble(rival));
    }
}
