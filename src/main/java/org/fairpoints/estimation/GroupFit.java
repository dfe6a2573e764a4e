package org.fairpoints.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Rates;
import org.fairpoints.model.Threshold;
import org.fairpoints.support.Range;
import org.jspecify.annotations.Nullable;

/**
 * The model fitted to one group of customers. A large group is first fitted on an even sample of itself, which also
 * gives the curvature; a few steps on everybody then finish the fit.
 */
final class GroupFit {
    private static final int SAMPLE = 12_000;

    /** How exactly a baseline that the user gives is taken to be known. */
    private static final double BASELINE_ERROR = 0.02;

    final Setting setting;
    final Histories everybody;
    final Histories sample;

    private List<Anchor> anchors;
    private @Nullable Range decays;
    private double gridSpread = 1;
    private Climber.Summit summit;

    private GroupFit(
            Setting setting,
            Histories everybody,
            int end,
            Solution start,
            List<Anchor> anchors,
            @Nullable Range decays) {
        this.setting = setting;
        this.everybody = everybody;
        int size = everybody.size();
        this.sample = size <= 2 * SAMPLE
                ? everybody
                : setting.histories(
                        IntStream.range(0, SAMPLE)
                                .map(index -> everybody.customers[(int) ((long) index * size / SAMPLE)])
                                .toArray(),
                        end);
        this.anchors = anchors;
        this.decays = decays;
        this.summit = new Climber.Summit(start, new double[0], false);
        climbSample();
    }

    /** With no range of decays, the pull stays at that of the start. */
    static GroupFit of(Setting setting, Histories histories, int end, Solution start, @Nullable Range decays) {
        return new GroupFit(setting, histories, end, start, setting.weakAnchors(start), decays);
    }

    /** A group that has its own median rate, and borrows all else. */
    static GroupFit borrowing(GroupFit pooled, Histories histories) {
        Layout layout = pooled.setting.layout();
        double[] parameters = pooled.solution().parameters();
        List<Anchor> anchors = IntStream.range(0, layout.firstDistance)
                .mapToObj(index -> Anchor.on(layout, index, parameters[index], index == Layout.MEDIAN_RATE ? 1 : 1e-3))
                .toList();
        return new GroupFit(
                pooled.setting, histories, pooled.setting.ledger().periods(), pooled.solution(), anchors, null);
    }

    /** Fits again with what the launch or a given mean baseline says about the rate without a card. */
    void settleBaseline(@Nullable Double meanBaseline) {
        List<Anchor> more = new ArrayList<>(anchors);
        if (setting.showsLaunch()) {
            more.add(setting.launchAnchor(solution()));
        }
        if (meanBaseline != null) {
            more.add(baselineAnchor(meanBaseline));
        }
        anchors = more;
        decays = decays == null ? null : setting.decays(true);
        climbSample();
    }

    private Anchor baselineAnchor(double meanBaseline) {
        Solution now = solution();
        double[] weights = new double[setting.layout().size];
        weights[Layout.MEDIAN_RATE] = 1;
        weights[Layout.SPREAD] = now.spread() * now.spread();
        double shift = FastMath.log(Rates.ofChance(meanBaseline) / Rates.ofChance(meanBaseline()));
        return new Anchor(weights, Matrices.dot(weights, now.parameters()) + shift, BASELINE_ERROR, true);
    }

    /** The mean over customers of the chance of a visit without a card. */
    double meanBaseline() {
        return solution().asType("", 1).values(1, Economics.PAPER)[Threshold.NONE];
    }

    private void climbSample() {
        boolean gridWasCoarse;
        do {
            Objective objective = sampleObjective();
            // The scatter of the scores is a cheap first curvature; the unit matrix keeps it from being singular.
            RealMatrix first = objective
                    .scatter(solution().parameters(), anchor -> true, setting.work())
                    .add(MatrixUtils.createRealIdentityMatrix(setting.layout().size));
            summit = Climber.climb(
                    objective, setting.layout(), solution(), first, decays, Climber.CLOSE, setting.work());
            gridWasCoarse = solution().spread() > 1.15 * gridSpread;
            gridSpread = gridWasCoarse ? solution().spread() : gridSpread;
        } while (gridWasCoarse);
    }

    /** Ends the fit on everybody, and returns the local model at its summit. */
    LocalModel finish() {
        RealMatrix curvature = sampleObjective().curvature(solution().parameters(), setting.work());
        summit = Climber.climb(
                new Objective(likelihood(everybody), 1, anchors),
                setting.layout(),
                solution(),
                curvature,
                decays,
                sample.size() < everybody.size() ? Climber.NEAR : Climber.CLOSE,
                setting.work());
        return new LocalModel(setting.layout(), solution(), curvature, decays);
    }

    Objective sampleObjective() {
        return new Objective(likelihood(sample), sampleWeight(), anchors);
    }

    /** How many customers each of the sample stands for. */
    double sampleWeight() {
        return everybody.size() / (double) Math.max(1, sample.size());
    }

    Likelihood likelihood(Histories histories) {
        return new Likelihood(histories, setting.layout(), gridSpread);
    }

    Solution solution() {
        return summit.solution();
    }

    double[] gradient() {
        return summit.gradient();
    }

    boolean converged() {
        return summit.converged();
    }

    /** Null where the pull is not estimated. */
    @Nullable
    Range decays() {
        return decays;
    }
}
