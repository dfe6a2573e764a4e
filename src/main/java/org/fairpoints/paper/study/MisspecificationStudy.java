package org.fairpoints.paper.study;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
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

    /** The paper's performance ratios in hundredths: by baseline, then by truth and horizon. */
    private static final int[][] STABLE = {
        {83, 91, 95, 52, 74, 89, 58, 79, 91}, {94, 97, 98, 86, 93, 95, 89, 94, 98}, {97, 98, 99, 93, 96, 98, 94, 96, 98}
    };

    private static final int[][] FAIR = {
        {81, 89, 94, 50, 69, 80, 57, 76, 88}, {93, 95, 97, 82, 87, 90, 87, 92, 95}, {93, 94, 95, 90, 93, 94, 92, 95, 97}
    };

    /** {@code ratios} are the performance ratios, by horizon. */
    private record Cell(
            Policy policy, Link truth, double baseline, Simulator simulator, SortedMap<Integer, Tally.Mean> ratios) {}

    private final int horizon;
    private final List<Cell> cells = new ArrayList<>();
    private final List<SimulationConfig> configs = new ArrayList<>();

    MisspecificationStudy(StudyOptions options, Seeds seeds) {
        super(options, seeds, 500);
        this.horizon = requireNonNullElse(options.horizon(), 5000);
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
                // One run of a greedy policy serves the shorter horizons too. Lookahead plans for its horizon.
                List<Integer> read = policy == Policy.LOOKAHEAD ? List.of(horizon) : horizons;
                for (Link truth : TRUTHS) {
                    SortedMap<Integer, Tally.Mean> ratios = new TreeMap<>();
                    read.forEach(periods -> ratios.put(periods, tally.mean(1)));
                    cells.add(new Cell(policy, truth, baseline, simulator, ratios));
                }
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
        double seconds = 0;
        for (SimulationConfig config : configs) {
            seconds +=
                    Policy.LEARNING.stream().mapToDouble(config::secondsPerRun).sum();
        }
        return seconds * TRUTHS.size() / 3;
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
            cell.ratios().forEach((periods, ratio) -> ratio.add(trace.performanceRatio(periods)));
        }
    }

    @Override
    public Findings result() {
        List<Finding> rows = new ArrayList<>();
        for (Cell cell : cells) {
            cell.ratios().forEach((periods, ratio) -> rows.add(finding(cell, periods, ratio.value())));
        }
        List<Figure> figures = TRUTHS.stream().map(this::figure).toList();
        return new Findings(StudyName.MISSPECIFICATION, "Learning with the wrong link", replications(), rows, figures);
    }

    private Figure figure(Link truth) {
        List<Figure.Series> series = new ArrayList<>();
        for (Policy policy : Policy.LEARNING) {
            List<Figure.Point> points = cells.stream()
                    .filter(cell -> cell.policy() == policy && cell.truth() == truth)
                    .sorted(Comparator.comparingDouble(Cell::baseline))
                    .map(cell -> Figure.Point.at(
                            cell.baseline(),
                            requireNonNull(cell.ratios().get(horizon)).interval()))
                    .toList();
            series.add(new Figure.Series(Words.label(policy), points));
        }
        String title = "Performance ratio, " + Words.label(truth) + " truth";
        return new Figure(title, "baseline", "performance ratio at the horizon", Figure.Shape.LINES, series);
    }

    private static Finding finding(Cell cell, int periods, double ours) {
        String name = Words.label(cell.policy()) + ": " + Words.label(cell.truth()) + ", baseline " + cell.baseline()
                + ", T = " + periods;
        if (!BASELINES.contains(cell.baseline()) || !HORIZONS.contains(periods)) {
            return Finding.alone(name, ours);
        }
        if (cell.policy() == Policy.LOOKAHEAD) {
            return periods == 5000 ? Finding.atLeast(name, null, ours, 0.95) : Finding.alone(name, ours);
        }
        int[] row = (cell.policy() == Policy.STABLE_GREEDY ? STABLE : FAIR)[BASELINES.indexOf(cell.baseline())];
        double paper = row[HORIZONS.size() * TRUTHS.indexOf(cell.truth()) + HORIZONS.indexOf(periods)] / 100.0;
        Finding judged = Finding.atLeast(name, paper, ours, paper - 0.06);
        return cell.policy() == Policy.FAIR_GREEDY_FRESH ? judged.ofOurs() : judged;
    }
}
