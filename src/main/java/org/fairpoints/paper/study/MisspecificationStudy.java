package org.fairpoints.paper.study;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Link;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.paper.simulation.Simulator;
import org.fairpoints.paper.simulation.Trace;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;

/** The paper's Table 3: one customer whose link may be linear, exponential or logit, and learners who fit a linear one. */
final class MisspecificationStudy extends BaseStudy {
    private static final List<Link> TRUTHS = List.of(Link.LINEAR, Link.EXPONENTIAL, Link.LOGIT);
    private static final List<Double> BASELINES = List.of(0.05, 0.15, 0.25);
    private static final List<Integer> HORIZONS = List.of(1000, 2000, 5000);

    /** In hundredths: by baseline, then by truth and horizon. */
    private static final int[][] STABLE = {
        {83, 91, 95, 52, 74, 89, 58, 79, 91}, {94, 97, 98, 86, 93, 95, 89, 94, 98}, {97, 98, 99, 93, 96, 98, 94, 96, 98}
    };

    private static final int[][] FAIR = {
        {81, 89, 94, 50, 69, 80, 57, 76, 88}, {93, 95, 97, 82, 87, 90, 87, 92, 95}, {93, 94, 95, 90, 93, 94, 92, 95, 97}
    };

    private record ColumnControls(int horizon, Tally.Mean ratio) {}

    private record Cell(
            Policy policy, Link truth, double baseline, Simulator simulator, List<ColumnControls> readings) {}

    private final List<Cell> cells = new ArrayList<>();
    private final List<SimulationConfig> configs = new ArrayList<>();

    MisspecificationStudy(StudyOptions options, Seeds seeds) {
        super(options, seeds, 500);
        int horizon = requireNonNullElse(options.horizon(), 5000);
        List<Integer> horizons = Stream.concat(
                        HORIZONS.stream().filter(shorter -> shorter < horizon), Stream.of(horizon))
                .toList();
        for (double baseline : requireNonNullElse(options.baselines(), BASELINES)) {
            SimulationConfig config = new SimulationConfig(
                    scenario(CustomerType.of("customer", 1, baseline, Link.LINEAR, 0, 0)),
                    requireNonNullElse(options.customers(), 1),
                    horizon,
                    LearningRules.PAPER.with(options.box(), Link.LINEAR));
            configs.add(config);
            Simulator simulator = new Simulator(config);
            for (Policy policy : Policy.LEARNING) {
                // The greedy policies ignore the horizon, so one run serves the shorter ones too. Lookahead plans for
                // it.
                List<Integer> read = policy == Policy.LOOKAHEAD ? List.of(horizon) : horizons;
                TRUTHS.forEach(truth -> cells.add(new Cell(
                        policy,
                        truth,
                        baseline,
                        simulator,
                        read.stream()
                                .map(periods -> new ColumnControls(periods, tally.mean(1)))
                                .toList())));
            }
        }
        cells.sort(Comparator.comparing(Cell::policy).thenComparing(Cell::truth));
    }

    private Scenario scenario(CustomerType type) {
        return new Scenario(List.of(type), options.longestCard(), Economics.PAPER);
    }

    /** A linear link is flat far from the reward, which makes its fits several times cheaper. */
    @Override
    public double secondsEach() {
        return configs.stream()
                        .mapToDouble(config -> Policy.LEARNING.stream()
                                .mapToDouble(config::secondsPerRun)
                                .sum())
                        .sum()
                * TRUTHS.size()
                / 3;
    }

    @Override
    public long bytes() {
        return configs.stream().mapToLong(SimulationConfig::bytes).sum();
    }

    @Override
    public void replicate(int replication, Work work) {
        Seeds own = seeds.branch(replication);
        CustomerType drawn = options.occasional().draw(1, Link.LINEAR, own.branch(2).stream());
        for (Cell cell : cells) {
            ValueCurves truth = ValueCurves.of(scenario(
                    CustomerType.of("customer", 1, cell.baseline(), cell.truth(), drawn.alpha(), drawn.beta())));
            Trace trace = cell.simulator().run(cell.policy(), truth, new Program(options.longestCard()), own, work);
            cell.readings().forEach(reading -> reading.ratio().add(trace.performanceRatio(reading.horizon())));
        }
    }

    @Override
    public Findings result() {
        List<Finding> rows = cells.stream()
                .flatMap(cell -> cell.readings().stream().map(reading -> finding(cell, reading)))
                .toList();
        List<Figure> figures = TRUTHS.stream()
                .map(truth -> new Figure(
                        "Performance ratio, " + Words.label(truth) + " truth",
                        "baseline",
                        "performance ratio at the horizon",
                        Figure.Shape.LINES,
                        Policy.LEARNING.stream()
                                .map(policy -> new Figure.Series(
                                        Words.label(policy),
                                        cells.stream()
                                                .filter(cell -> cell.policy() == policy && cell.truth() == truth)
                                                .sorted(Comparator.comparingDouble(Cell::baseline))
                                                .map(cell -> Figure.Point.at(
                                                        cell.baseline(),
                                                        cell.readings()
                                                                .get(cell.readings()
                                                                                .size()
                                                                        - 1)
                                                                .ratio()
                                                                .interval()))
                                                .toList()))
                                .toList()))
                .toList();
        return new Findings(StudyName.MISSPECIFICATION, "Learning with the wrong link", replications(), rows, figures);
    }

    private static Finding finding(Cell cell, ColumnControls reading) {
        String name = Words.label(cell.policy()) + ": " + Words.label(cell.truth()) + ", baseline " + cell.baseline()
                + ", T = " + reading.horizon();
        double ours = reading.ratio().value();
        if (!BASELINES.contains(cell.baseline()) || !HORIZONS.contains(reading.horizon())) {
            return Finding.alone(name, ours);
        }
        if (cell.policy() == Policy.LOOKAHEAD) {
            return reading.horizon() == 5000 ? Finding.atLeast(name, null, ours, 0.95) : Finding.alone(name, ours);
        }
        double paper = (cell.policy() == Policy.STABLE_GREEDY ? STABLE : FAIR)
                        [BASELINES.indexOf(cell.baseline())][
                        3 * TRUTHS.indexOf(cell.truth()) + HORIZONS.indexOf(reading.horizon())]
                / 100.0;
        Finding judged = Finding.atLeast(name, paper, ours, paper - 0.06);
        return cell.policy() == Policy.FAIR_GREEDY_FRESH ? judged.ofOurs() : judged;
    }
}
