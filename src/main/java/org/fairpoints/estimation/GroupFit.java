package org.fairpoints.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Rates;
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

    final FitContext context;
    final Histories everybody;
    final Histories sample;

    private List<GaussianPrior> priors;
    private @Nullable Range betas;
    private double gridSpread = 1;
    private BfgsOptimizer.Maximum maximum;

    private GroupFit(
            FitContext context,
            Histories everybody,
            int end,
            FittedParameters start,
            List<GaussianPrior> priors,
            @Nullable Range betas) {
        this.context = context;
        this.everybody = everybody;
        int size = everybody.size();
        this.sample = size <= 2 * SAMPLE
                ? everybody
                : context.histories(
                        IntStream.range(0, SAMPLE)
                                .map(index -> everybody.customers[(int) ((long) index * size / SAMPLE)])
                                .toArray(),
                        end);
        this.priors = priors;
        this.betas = betas;
        this.maximum = new BfgsOptimizer.Maximum(start, new double[0], false);
        fitSample();
    }

    /** With no range of values of β, the pull stays at that of the start. */
    static GroupFit of(
            FitContext context, Histories histories, int end, FittedParameters start, @Nullable Range betas) {
        return new GroupFit(context, histories, end, start, context.weakPriors(start), betas);
    }

    /** A group that has its own median rate, and borrows all else. */
    static GroupFit borrowing(GroupFit pooled, Histories histories) {
        ParameterLayout layout = pooled.context.layout();
        double[] parameters = pooled.fitted().parameters();
        List<GaussianPrior> priors = IntStream.range(0, layout.firstDistance)
                .mapToObj(index -> GaussianPrior.on(
                        layout, index, parameters[index], index == ParameterLayout.MEDIAN_RATE ? 1 : 1e-3))
                .toList();
        return new GroupFit(
                pooled.context, histories, pooled.context.ledger().periods(), pooled.fitted(), priors, null);
    }

    /** Fits again with what the launch or a given mean baseline says about the rate without a card. */
    void settleBaseline(@Nullable Double meanBaseline) {
        List<GaussianPrior> more = new ArrayList<>(priors);
        if (context.showsLaunch()) {
            more.add(context.launchPrior(fitted()));
        }
        if (meanBaseline != null) {
            more.add(baselinePrior(meanBaseline));
        }
        priors = more;
        betas = betas == null ? null : context.betas(true);
        fitSample();
    }

    private GaussianPrior baselinePrior(double meanBaseline) {
        FittedParameters now = fitted();
        double[] weights = new double[context.layout().size];
        weights[ParameterLayout.MEDIAN_RATE] = 1;
        weights[ParameterLayout.SPREAD] = now.spread() * now.spread();
        double shift = FastMath.log(Rates.ofChance(meanBaseline) / Rates.ofChance(meanBaseline()));
        return new GaussianPrior(weights, Matrices.dot(weights, now.parameters()) + shift, BASELINE_ERROR, true);
    }

    /** The mean over customers of the chance of a visit without a card. */
    double meanBaseline() {
        return fitted().asType("", 1).values(1, Economics.PAPER).noProgram();
    }

    private void fitSample() {
        boolean gridWasCoarse;
        do {
            Objective objective = sampleObjective();
            // The scatter of the scores is a cheap first curvature; the unit matrix keeps it from being singular.
            RealMatrix first = objective
                    .scoreCovariance(fitted().parameters(), prior -> true, context.work())
                    .add(MatrixUtils.createRealIdentityMatrix(context.layout().size));
            maximum = BfgsOptimizer.maximize(
                    objective, context.layout(), fitted(), first, betas, BfgsOptimizer.CLOSE, context.work());
            gridWasCoarse = fitted().spread() > 1.15 * gridSpread;
            gridSpread = gridWasCoarse ? fitted().spread() : gridSpread;
        } while (gridWasCoarse);
    }

    /** Ends the fit on everybody, and returns the local model at its summit. */
    QuadraticModel finish() {
        RealMatrix curvature = sampleObjective().curvature(fitted().parameters(), context.work());
        maximum = BfgsOptimizer.maximize(
                new Objective(likelihood(everybody), 1, priors),
                context.layout(),
                fitted(),
                curvature,
                betas,
                sample.size() < everybody.size() ? BfgsOptimizer.NEAR : BfgsOptimizer.CLOSE,
                context.work());
        return new QuadraticModel(context.layout(), fitted(), curvature, betas);
    }

    Objective sampleObjective() {
        return new Objective(likelihood(sample), sampleWeight(), priors);
    }

    /** How many customers each of the sample stands for. */
    double sampleWeight() {
        return everybody.size() / (double) Math.max(1, sample.size());
    }

    Likelihood likelihood(Histories histories) {
        return new Likelihood(histories, context.layout(), gridSpread);
    }

    FittedParameters fitted() {
        return maximum.fitted();
    }

    double[] gradient() {
        return maximum.gradient();
    }

    boolean converged() {
        return maximum.converged();
    }

    /** Null where the pull is not estimated. */
    @Nullable
    Range betas() {
        return betas;
    }
}
