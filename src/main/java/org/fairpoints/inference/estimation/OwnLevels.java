package org.fairpoints.inference.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.likelihood.Gaussian;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Range;

/**
 * Lets each program of a log lie off the readings, so that what was measured of it outranks what they predict. The levels
 * are a random walk in generosity, out from the main card in both directions, so that like programs get like levels.
 */
final class OwnLevels {
    /** The readings are sized for usual effects. Of a step far larger than they expect, this share may be beyond them. */
    private static final double SHARE_OF_CLEAR_STEP = 0.5;

    /** In the logarithm of the rate. */
    private static final double USUAL_STEP = 0.15;

    private final CardCurve curve;
    private final List<Program> programs;

    /** For each step of the walk, what one deviation of it adds to each program. */
    private final List<ToDoubleFunction<Program>> steps = new ArrayList<>();

    private final double[][] directions;

    OwnLevels(CardCurve curve, double deviation, Gaussian evidence) {
        this.curve = curve;
        this.programs = curve.programs();
        // In a short trial, novelty could stand for any step, were it not known to be small.
        Gaussian factors = evidence.observing(
                        Matrices.unit(evidence.mean().length, ParameterLayout.NOVELTY), 0, PullPrior.NOVELTY_DEVIATION)
                .marginal(curve.parameters());
        int main = programs.indexOf(curve.context().mainCard());
        for (int index = 0; index < programs.size(); index++) {
            int reached = index;
            int outward = Integer.signum(index - main);
            if (outward != 0) {
                double size = FastMath.hypot(
                        deviation
                                * Math.sqrt(Math.abs(generosity(index) - generosity(index - outward))
                                        / Math.max(1e-9, generosity(main))),
                        SHARE_OF_CLEAR_STEP * clearStep(factors, programs.get(index), programs.get(index - outward)));
                steps.add(program -> outward * (programs.indexOf(program) - reached) >= 0 ? size : 0);
            }
        }
        this.directions = steps.stream().map(curve::levels).toArray(double[][]::new);
    }

    /** By how much two programs' levels differ beyond a usual step and beyond chance. */
    private double clearStep(Gaussian factors, Program one, Program other) {
        double[] step = MathArrays.ebeSubtract(meanOver(factors, one), meanOver(factors, other));
        return Math.max(
                0, Math.abs(factors.meanOf(step)) - Interval.Z90 * Math.sqrt(factors.varianceOf(step)) - USUAL_STEP);
    }

    /** The weights that average a program's states, each by how well it is measured. */
    private double[] meanOver(Gaussian factors, Program program) {
        double[] weights = curve.levels(other -> other.equals(program) ? 1 : 0);
        Arrays.setAll(weights, state -> weights[state] / factors.covariance()[state][state]);
        return MathArrays.normalizeArray(weights, 1);
    }

    private double generosity(int index) {
        return curve.context().scheme().rewardsPerVisit(programs.get(index));
    }

    /** The rewards a visit of the least and the most generous program. */
    Range span() {
        return new Range(generosity(0), generosity(programs.size() - 1));
    }

    boolean isEmpty() {
        return steps.isEmpty();
    }

    /** The measured factors, as far as they say anything of the readings. */
    Gaussian widened(Gaussian factors) {
        Gaussian widened = factors;
        for (double[] direction : directions) {
            widened = widened.widenedAlong(direction);
        }
        return widened;
    }

    /** Completes each effect with levels that make up for what it misses. {@code target} has the {@link #widened} precision. */
    List<CardEffect> addedTo(List<CardEffect> effects, CurveHypothesis.Target target, RandomDraws random) {
        double[][] gains = Arrays.stream(directions)
                .map(direction -> Matrices.times(target.precision(), direction))
                .toArray(double[][]::new);
        double[][] root = Matrices.cholesky(IntStream.range(0, gains.length)
                .mapToObj(step -> MathArrays.ebeSubtract(
                        Matrices.unit(gains.length, step), Matrices.times(directions, gains[step])))
                .toArray(double[][]::new));
        return effects.stream()
                .map(effect -> effect.with(effect.response()
                        .with(levels(MathArrays.ebeAdd(
                                Matrices.times(gains, MathArrays.ebeSubtract(target.mean(), curve.factors(effect))),
                                Matrices.times(root, random.standard(gains.length)))))))
                .toList();
    }

    private List<CardResponse.OwnLevel> levels(double[] walked) {
        return IntStream.range(0, programs.size())
                .mapToObj(index -> new CardResponse.OwnLevel(
                        generosity(index),
                        IntStream.range(0, walked.length)
                                .mapToDouble(
                                        step -> walked[step] * steps.get(step).applyAsDouble(programs.get(index)))
                                .sum()))
                .toList();
    }
}
