package org.fairpoints.paper.policy;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.support.Range;

/**
 * Draws of a type's value curve from the posterior of (α, β), under a uniform prior on the box. The grid serves while the
 * posterior is broad. Once it is narrower than the grid, importance sampling around the maximum takes over.
 */
final class BoxPosterior {
    /** The grid serves while its effective sample size, (Σw)²/Σw², is at least this. */
    private static final double ENOUGH_POINTS = 10;

    private static final int PROPOSALS = 64;

    /** Proposals are this much wider than the posterior, so that its tails are not missed. */
    private static final double PROPOSAL_WIDTH = 1.5;

    /** The entries of a symmetric precision matrix for α and β. */
    private record Precision(double alpha, double cross, double beta) {}

    private BoxPosterior() {}

    static ValueCurve[] draw(TypeModel model, List<Counts> counts, int draws, UniformRandomProvider random) {
        double[] grid = model.gridLikelihood(counts);
        double[] weights = weights(grid);
        double sum = 0;
        double squares = 0;
        for (int point = 0; point < weights.length; point++) {
            weights[point] *= TypeModel.area(point);
            sum += weights[point];
            squares += weights[point] * weights[point];
        }
        if (sum * sum >= ENOUGH_POINTS * squares) {
            return resample(weights, model::gridValues, draws, random);
        }
        return aroundMaximum(model, counts, MaximumLikelihood.of(model, counts, grid), draws, random);
    }

    /** Importance sampling from a widened Laplace approximation: β from its marginal, and then α given β. */
    private static ValueCurve[] aroundMaximum(
            TypeModel model,
            List<Counts> counts,
            MaximumLikelihood.Found peak,
            int draws,
            UniformRandomProvider random) {
        Precision precision = precision(model, counts, peak);
        double betaPrecision = precision.beta - precision.cross * precision.cross / precision.alpha;
        double betaDeviation = PROPOSAL_WIDTH / Math.sqrt(Math.max(1e-12, betaPrecision));
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] scratch = new double[model.maxThreshold + 1];
        double[] alphas = new double[PROPOSALS];
        double[] betas = new double[PROPOSALS];
        double[] logs = new double[PROPOSALS];
        int kept = 0;
        for (int tried = 0; kept < PROPOSALS && tried < 8 * PROPOSALS; tried++) {
            // The maximum itself comes first, so that there is always one point.
            double forBeta = tried == 0 ? 0 : normal.sample();
            double forAlpha = tried == 0 ? 0 : normal.sample();
            double betaStep = model.box.beta().width() == 0 ? 0 : betaDeviation * forBeta;
            double alphaStep = model.box.alpha().width() == 0
                    ? 0
                    : PROPOSAL_WIDTH * forAlpha / Math.sqrt(precision.alpha)
                            - betaStep * precision.cross / precision.alpha;
            alphas[kept] = peak.alpha() + alphaStep;
            betas[kept] = peak.beta() + betaStep;
            if (tried == 0 || model.box.holds(alphas[kept], betas[kept])) {
                logs[kept] = model.likelihood(alphas[kept], betas[kept], counts, scratch)
                        + (forAlpha * forAlpha + forBeta * forBeta) / 2;
                kept++;
            }
        }
        return resample(
                weights(Arrays.copyOf(logs, kept)), point -> model.values(alphas[point], betas[point]), draws, random);
    }

    /** Fisher's information at the maximum, plus the precision of the uniform prior. */
    private static Precision precision(TypeModel model, List<Counts> counts, MaximumLikelihood.Found peak) {
        double alpha = uniformPrecision(model.box.alpha());
        double cross = 0;
        double beta = uniformPrecision(model.box.beta());
        double[] chances = new double[model.maxThreshold + 1];
        for (int index = 0; index < counts.size(); index++) {
            double baseline = model.cohorts.get(index).baseline();
            model.link.fill(baseline, peak.alpha(), peak.beta(), chances, chances.length);
            for (int distance = 0; distance < chances.length; distance++) {
                double trials = counts.get(index).trials(distance);
                if (trials > 0 && chances[distance] > baseline && chances[distance] < 1) {
                    double slope = model.link.slope(baseline, peak.alpha() - peak.beta() * distance);
                    double information =
                            trials * slope * slope / (chances[distance] * (1 - chances[distance]) + 1 / trials);
                    alpha += information;
                    cross -= information * distance;
                    beta += information * distance * distance;
                }
            }
        }
        return new Precision(alpha, cross, beta);
    }

    /** A uniform distribution has the variance width²/12. */
    private static double uniformPrecision(Range range) {
        return 12 / Math.max(1e-18, range.width() * range.width());
    }

    /** Weights relative to the largest. Those below e⁻²⁰ count as 0, which saves most of the exponentials. */
    private static double[] weights(double[] logs) {
        double peak = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            peak = log > peak ? log : peak;
        }
        double[] weights = new double[logs.length];
        for (int point = 0; point < logs.length; point++) {
            weights[point] = logs[point] < peak - 20 ? 0 : FastMath.exp(logs[point] - peak);
        }
        return weights;
    }

    /** Systematic resampling, then a shuffle so that different types pair up at random. */
    private static ValueCurve[] resample(
            double[] weights, IntFunction<ValueCurve> values, int draws, UniformRandomProvider random) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        ValueCurve[] drawn = new ValueCurve[draws];
        double reach = random.nextDouble();
        int filled = 0;
        for (int point = 0; point < weights.length; point++) {
            reach += weights[point] / total * draws;
            int upTo = Math.min(draws, (int) (reach + 1e-9));
            if (upTo > filled) {
                Arrays.fill(drawn, filled, upTo, values.apply(point));
                filled = upTo;
            }
        }
        return ArraySampler.shuffle(random, drawn);
    }
}
