package org.fairpoints.inference.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomDraws;

/**
 * Partial pooling of the segments' pulls, as in a random-effects meta-analysis. Each segment's log lift is normal around a common
 * mean with the deviation τ, and is measured with the variance v. It then keeps the share τ² / (τ² + v) of its difference from
 * everybody's pull. τ is not known, so each plausible shop draws its own from the posterior.
 */
final class SegmentPooling {
    /** The prior of τ: 0 with this chance, and otherwise half-normal. Lifts then seldom differ by more than half. */
    private static final double CHANCE_OF_NO_DIFFERENCE = 0.5;

    private static final double USUAL_DIFFERENCE = 0.25;
    private static final int STEPS = 100;

    private SegmentPooling() {}

    /** Each segment's own draws, moved toward those of everybody. */
    static List<Draws<CardEffect>> pooled(List<Draws<CardEffect>> own, Draws<CardEffect> everybody, Program card) {
        List<double[]> logLifts = own.stream()
                .map(draws -> draws.all().stream()
                        .mapToDouble(draw -> FastMath.log(draw.lift(card)))
                        .toArray())
                .toList();
        double[] means = logLifts.stream().mapToDouble(StatUtils::mean).toArray();
        double[] variances = logLifts.stream()
                .mapToDouble(lifts -> StatUtils.variance(lifts) + 1e-6)
                .toArray();
        double[] deviations = differences(means, variances);
        return IntStream.range(0, own.size())
                .mapToObj(segment -> {
                    double[] kept = Arrays.stream(deviations)
                            .map(tau -> tau * tau / (tau * tau + variances[segment]))
                            .toArray();
                    Draws<CardEffect> draws = own.get(segment);
                    return new Draws<>(
                            everybody.best().toward(draws.best(), StatUtils.mean(kept)),
                            IntStream.range(0, kept.length)
                                    .mapToObj(draw -> everybody
                                            .all()
                                            .get(draw)
                                            .toward(draws.all().get(draw), kept[draw]))
                                    .toList());
                })
                .toList();
    }

    /** A τ for each draw, from its posterior on a grid out to four times the usual one. */
    private static double[] differences(double[] means, double[] variances) {
        double step = 4 * USUAL_DIFFERENCE / STEPS;
        double[] logs = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(index -> {
                    double z = index * step / USUAL_DIFFERENCE;
                    double prior = index == 0
                            ? CHANCE_OF_NO_DIFFERENCE
                            : (1 - CHANCE_OF_NO_DIFFERENCE)
                                    * Math.sqrt(2 / Math.PI)
                                    * FastMath.exp(-z * z / 2)
                                    * step
                                    / USUAL_DIFFERENCE;
                    return FastMath.log(prior) + logLikelihood(index * step, means, variances);
                })
                .toArray();
        return Arrays.stream(
                        new RandomDraws(Draws.SEEDS.branch(8)).resample(RandomDraws.sharesOfLogs(logs), Draws.COUNT))
                .mapToDouble(index -> index * step)
                .toArray();
    }

    /** The restricted likelihood, in which the common mean is integrated out: ½ (Σ log w − log Σ w − Σ w (x − x̄)²), with w = 1 / (τ² + v). */
    private static double logLikelihood(double tau, double[] means, double[] variances) {
        double[] weights = Arrays.stream(variances)
                .map(variance -> 1 / (tau * tau + variance))
                .toArray();
        double total = StatUtils.sum(weights);
        double common = Matrices.dot(weights, means) / total;
        double sum = -FastMath.log(total);
        for (int segment = 0; segment < means.length; segment++) {
            sum += FastMath.log(weights[segment])
                    - weights[segment] * (means[segment] - common) * (means[segment] - common);
        }
        return sum / 2;
    }
}
