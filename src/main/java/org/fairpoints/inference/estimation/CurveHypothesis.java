package org.fairpoints.inference.estimation;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Pull;
import org.fairpoints.model.PullShape;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.support.Range;

/**
 * One account of a card's effect, with a shape and a blend of readings fixed, and its sizes fitted to the evidence by
 * Gauss-Newton. The sizes are log(1 + strength), log(1 + pause), the slope of the value reading, the novelty, and −log(1 + pause) for customers who come sooner after a reward. None is
 * negative, and those that the account leaves out are 0.
 */
final class CurveHypothesis {
    static final int STRENGTH = 0;
    static final int PAUSE = 1;
    static final int VALUE = 2;
    static final int NOVELTY = 3;
    static final int EAGERNESS = 4;

    /** The logarithms of multipliers stay within these while they are sought. The slope is no logarithm, and is left free. */
    private static final Range SIZES = new Range(-2, FastMath.log1p(Pull.MOST_STRENGTH));

    private static final int MOST_STEPS = 12;

    /** In log-likelihood. The sizes are then within a third of a standard error. */
    private static final double CLOSE = 0.05;

    /** The free factors, as the log has them. */
    record Target(CardCurve curve, double[] mean, double[][] precision, double valueDeviation) {
        double priorDeviation(int size) {
            return switch (size) {
                case STRENGTH -> PullPrior.STRENGTH_DEVIATION;
                case PAUSE, EAGERNESS -> PullPrior.PAUSE_DEVIATION;
                case VALUE -> valueDeviation;
                default -> PullPrior.NOVELTY_DEVIATION;
            };
        }
    }

    final PullShape shape;
    final CardResponse response;

    /** Those of the five sizes that are fitted. */
    final int[] fitted;

    /** The logarithm of the prior chance times the marginal likelihood, by Laplace's method. */
    final double logWeight;

    private final double[] best;
    private double[][] covariance = new double[0][0];

    CurveHypothesis(
            Target target, PullShape shape, CardResponse response, int[] fitted, double priorChance, double[] start) {
        this.shape = shape;
        this.response = response;
        this.fitted = fitted;
        this.best = start.clone();
        this.logWeight = FastMath.log(priorChance) + fit(target);
    }

    private double fit(Target target) {
        for (int step = 1; ; step++) {
            double[] factors = target.curve().factors(effectOf(best));
            double[] miss = MathArrays.ebeSubtract(target.mean(), factors);
            double[] weightedMiss = Matrices.times(target.precision(), miss);
            double[][] slopes = slopes(target, factors);
            double[] gradient = new double[fitted.length];
            double[][] curvature = new double[fitted.length][];
            double log = -Matrices.dot(miss, weightedMiss) / 2;
            for (int index = 0; index < fitted.length; index++) {
                double deviation = target.priorDeviation(fitted[index]);
                gradient[index] = Matrices.dot(slopes[index], weightedMiss) - best[index] / (deviation * deviation);
                curvature[index] = Matrices.times(slopes, Matrices.times(target.precision(), slopes[index]));
                curvature[index][index] += 1 / (deviation * deviation);
                log -= best[index] * best[index] / (2 * deviation * deviation) + FastMath.log(deviation);
            }
            double[][] root = Matrices.cholesky(curvature);
            double[] move = Matrices.solve(root, gradient);
            double gain = Matrices.dot(move, gradient) / 2;
            Arrays.setAll(
                    best,
                    index -> fitted[index] == VALUE
                            ? best[index] + move[index]
                            : SIZES.clamp(best[index] + Math.max(-1, Math.min(1, move[index]))));
            if (gain < CLOSE || step == MOST_STEPS) {
                covariance = Matrices.inverse(curvature);
                for (int index = 0; index < fitted.length; index++) {
                    log -= FastMath.log(root[index][index]);
                    log += RandomDraws.logTwiceAbove(best[index] / Math.sqrt(covariance[index][index]));
                }
                return log + Math.min(gain, CLOSE);
            }
        }
    }

    private double[][] slopes(Target target, double[] factors) {
        double[][] slopes = new double[fitted.length][];
        for (int index = 0; index < fitted.length; index++) {
            double[] moved = best.clone();
            moved[index] += 1e-5;
            slopes[index] =
                    MathArrays.scale(1e5, MathArrays.ebeSubtract(target.curve().factors(effectOf(moved)), factors));
        }
        return slopes;
    }

    double[] best() {
        return best.clone();
    }

    CardEffect draw(RandomDraws random) {
        double[][] root = Matrices.cholesky(covariance);
        for (int tries = 1; ; tries++) {
            double[] sizes = MathArrays.ebeAdd(best, Matrices.times(root, random.standard(best.length)));
            if (tries == 50 || Arrays.stream(sizes).allMatch(size -> size >= 0)) {
                Arrays.setAll(
                        sizes, index -> Math.max(0, fitted[index] == VALUE ? sizes[index] : SIZES.clamp(sizes[index])));
                return effectOf(sizes);
            }
        }
    }

    private CardEffect effectOf(double[] sizes) {
        double[] all = new double[EAGERNESS + 1];
        for (int index = 0; index < fitted.length; index++) {
            all[fitted[index]] = sizes[index];
        }
        return new CardEffect(
                new Pull(FastMath.expm1(all[STRENGTH]), shape),
                FastMath.expm1(all[PAUSE] - all[EAGERNESS]),
                all[NOVELTY],
                response.with(response.value().withSlope(all[VALUE])));
    }
}
