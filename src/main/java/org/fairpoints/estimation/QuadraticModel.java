package org.fairpoints.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.model.PullShape;
import org.fairpoints.support.Range;
import org.jspecify.annotations.Nullable;

/**
 * The objective near one solution, as a quadratic in the parameters. Everything but the distance factors is solved in
 * closed form, which leaves a search over the pull alone. That search is global in the shape β, so it cannot stick where
 * a weak pull leaves the shape β unidentified. Fitting and the bootstrap both take their steps here.
 */
final class QuadraticModel {
    private static final double MOST_LOG_MULTIPLIER = FastMath.log(30);
    private static final int BETAS_TRIED = 9;
    private static final int HALVINGS = 6;

    /** A solution, and what the quadratic expects it to gain. */
    record Step(FittedParameters to, double gain) {}

    private record Trial(Pull pull, double[] change, double gain) {}

    /** The curvature in the distance factors once the rest has adapted. */
    final double[][] schurComplement;

    private final ParameterLayout layout;
    private final FittedParameters from;
    private final @Nullable Range betas;
    private final double[][] restInverse;
    private final double[][] restPerFactor;
    private final double[] factors;

    /** With no range of values of β the pull stays as it is. */
    QuadraticModel(ParameterLayout layout, FittedParameters from, RealMatrix curvature, @Nullable Range betas) {
        this.layout = layout;
        this.from = from;
        this.betas = betas;
        int rest = layout.firstDistance;
        double[][] entries = curvature.getData();
        this.restInverse = Matrices.inverse(curvature.getSubMatrix(0, rest - 1, 0, rest - 1))
                .getData();
        this.factors = Arrays.copyOfRange(from.parameters(), rest, layout.size);
        this.restPerFactor = new double[factors.length][];
        this.schurComplement = new double[factors.length][factors.length];
        for (int one = 0; one < factors.length; one++) {
            restPerFactor[one] = Matrices.times(restInverse, entries[rest + one]);
            for (int other = 0; other < factors.length; other++) {
                schurComplement[one][other] =
                        entries[rest + one][rest + other] - Matrices.dot(restPerFactor[one], entries[rest + other]);
            }
        }
    }

    /** The gradient in the distance factors once the rest has adapted. */
    double[] profiled(double[] gradient) {
        return IntStream.range(0, factors.length)
                .mapToDouble(
                        index -> gradient[layout.firstDistance + index] - Matrices.dot(restPerFactor[index], gradient))
                .toArray();
    }

    /** The profiled gradient as the quadratic sees it with no pull at all. */
    double[] profiledWithoutPull(double[] gradient) {
        return MathArrays.ebeAdd(profiled(gradient), Matrices.times(schurComplement, factors));
    }

    /** values of β spread evenly on a log scale. */
    static double[] betaGrid(Range betas) {
        return IntStream.range(0, BETAS_TRIED)
                .mapToDouble(
                        index -> betas.low() * FastMath.pow(betas.high() / betas.low(), index / (BETAS_TRIED - 1.0)))
                .toArray();
    }

    Step maximum(double[] gradient) {
        Trial best = new Trial(from.pull(), new double[factors.length], 0);
        if (betas != null) {
            best = bestPull(profiled(gradient), best, betas);
        }
        double[] restStep = Matrices.times(restInverse, gradient);
        double gain = best.gain() + Matrices.dot(restStep, gradient) / 2;
        double[] parameters = from.parameters().clone();
        for (int index = 0; index < restStep.length; index++) {
            parameters[index] += restStep[index];
            for (int factor = 0; factor < factors.length; factor++) {
                parameters[index] -= restPerFactor[factor][index] * best.change()[factor];
            }
        }
        System.arraycopy(layout.logMultipliers(best.pull()), 0, parameters, layout.firstDistance, factors.length);
        return new Step(new FittedParameters(parameters, best.pull()), gain);
    }

    private Trial bestPull(double[] slope, Trial stay, Range range) {
        Trial best = stay;
        double[] grid = betaGrid(range);
        for (double beta : grid) {
            best = better(best, bestStrength(slope, beta, from.pull().strength()));
        }
        best = better(
                best,
                bestStrength(slope, range.clamp(best.pull().beta()), best.pull().strength()));
        double ratio = grid[1] / grid[0];
        for (int halving = 0; halving < HALVINGS; halving++) {
            ratio = Math.sqrt(ratio);
            Pull centre = best.pull();
            best = better(best, bestStrength(slope, range.clamp(centre.beta() * ratio), centre.strength()));
            best = better(best, bestStrength(slope, range.clamp(centre.beta() / ratio), centre.strength()));
        }
        return best;
    }

    private static Trial better(Trial known, Trial rival) {
        return rival.gain() > known.gain() + 1e-9 ? rival : known;
    }

    /** Gauss-Newton on log(1 + strength), in which the distance factors are nearly linear. */
    private Trial bestStrength(double[] slope, double beta, double start) {
        double[] fade = new PullShape(beta).at(layout.distances);
        double[] change = new double[fade.length];
        double[] direction = new double[fade.length];
        double level = FastMath.log1p(start);
        for (int iteration = 0; ; iteration++) {
            double strength = FastMath.expm1(level);
            for (int index = 0; index < fade.length; index++) {
                change[index] = FastMath.log(1 + strength * fade[index]) - factors[index];
                direction[index] = (1 + strength) * fade[index] / (1 + strength * fade[index]);
            }
            double[] pullBack = Matrices.times(schurComplement, change);
            double curvature = Matrices.dot(direction, Matrices.times(schurComplement, direction)) + 1e-9;
            double step = (Matrices.dot(direction, slope) - Matrices.dot(direction, pullBack)) / curvature;
            double next = Math.max(0, Math.min(MOST_LOG_MULTIPLIER, level + Math.max(-1, Math.min(1, step))));
            if (iteration == 8 || (next - level) * (next - level) * curvature < 1e-5) {
                return new Trial(
                        new Pull(strength, beta),
                        change,
                        Matrices.dot(slope, change) - Matrices.dot(change, pullBack) / 2);
            }
            level = next;
        }
    }
}
