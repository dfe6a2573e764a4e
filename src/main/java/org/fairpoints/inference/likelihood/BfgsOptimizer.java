package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * Maximises an objective within the parameters' bounds, learning its curvature on the way (BFGS). Commons Math has no
 * optimiser that takes both a gradient and bounds, and each evaluation here is a pass over a log.
 */
final class BfgsOptimizer {
    private static final int MOST_EVALUATIONS = 200;

    /** The first few steps take the scores' covariance for the curvature (BHHH), which needs no earlier steps to learn from. */
    private static final int SCORING_STEPS = 3;

    /** No logarithm moves further in one step. */
    private static final double LONGEST_STEP = 1.5;

    private BfgsOptimizer() {}

    /** Stops once the next step would gain less than {@code tolerance}. Without a first curvature it finds one. */
    static double[] maximize(
            Objective objective, double[] start, double @Nullable [][] firstCurvature, double tolerance, Work work) {
        int scoringSteps = firstCurvature == null ? SCORING_STEPS : 0;
        double[] parameters = start;
        Likelihood.Value value = objective.at(parameters, scoringSteps > 0, work);
        double[][] curvature = firstCurvature == null ? value.scoreCovariance() : Matrices.copy(firstCurvature);
        double caution = 1;

        for (int evaluation = 0; evaluation < MOST_EVALUATIONS && caution < 1e6; evaluation++) {
            double[] step = boundedStep(parameters, value.gradient(), curvature);
            if (gain(step, value.gradient(), curvature) < tolerance) {
                break;
            }
            MathArrays.scaleInPlace(
                    Math.min(1 / caution, LONGEST_STEP / new ArrayRealVector(step, false).getLInfNorm()), step);
            double[] next = within(MathArrays.ebeAdd(parameters, step));
            Likelihood.Value there = objective.at(next, scoringSteps > 1, work);
            if (!(there.log() > value.log())) {
                caution *= 3;
                continue;
            }
            if (--scoringSteps > 0) {
                curvature = there.scoreCovariance();
            } else {
                learn(curvature, step, MathArrays.ebeSubtract(value.gradient(), there.gradient()));
            }
            parameters = next;
            value = there;
            caution = Math.max(1, caution / 4);
        }
        return parameters;
    }

    /** What the curvature expects one more step to add to the objective. */
    static double gainInSight(double[] parameters, double[] gradient, double[][] curvature) {
        return gain(boundedStep(parameters, gradient, curvature), gradient, curvature);
    }

    private static double gain(double[] step, double[] gradient, double[][] curvature) {
        return Matrices.dot(step, gradient) - Matrices.dot(step, Matrices.times(curvature, step)) / 2;
    }

    private static double[] within(double[] parameters) {
        Arrays.setAll(parameters, index -> ParameterLayout.bounds(index).clamp(parameters[index]));
        return parameters;
    }

    /** The step to the quadratic's highest point within the bounds, by the active-set method. */
    static double[] boundedStep(double[] from, double[] gradient, double[][] curvature) {
        double[] step = new double[from.length];
        boolean[] held = new boolean[from.length];
        for (int round = 0; round < 4 * ParameterLayout.FIRST_HABIT; round++) {
            int[] free = IntStream.range(0, from.length)
                    .filter(index -> !held[index])
                    .toArray();
            double[] slope = MathArrays.ebeSubtract(gradient, Matrices.times(curvature, step));
            double[] move =
                    Matrices.solve(Matrices.cholesky(Matrices.pick(curvature, free)), Matrices.pick(slope, free));
            double share = 1;
            int blocking = -1;
            for (int index = 0; index < free.length; index++) {
                double at = from[free[index]] + step[free[index]];
                double allowed = ParameterLayout.bounds(free[index]).clamp(at + move[index]);
                if (allowed != at + move[index] && (allowed - at) / move[index] < share) {
                    share = Math.max(0, (allowed - at) / move[index]);
                    blocking = free[index];
                }
            }
            for (int index = 0; index < free.length; index++) {
                step[free[index]] += share * move[index];
            }
            if (blocking >= 0) {
                held[blocking] = true;
            } else if (!releaseOne(
                    held, from, step, MathArrays.ebeSubtract(gradient, Matrices.times(curvature, step)))) {
                break;
            }
        }
        return step;
    }

    /** Frees a parameter that is held at a bound though the slope leads back inside. False if there is none. */
    private static boolean releaseOne(boolean[] held, double[] from, double[] step, double[] slope) {
        for (int index = 0; index < held.length; index++) {
            boolean atLow =
                    from[index] + step[index] < ParameterLayout.bounds(index).at(0.5);
            if (held[index] && (atLow ? slope[index] > 1e-6 : slope[index] < -1e-6)) {
                held[index] = false;
                return true;
            }
        }
        return false;
    }

    /** The BFGS update. Powell's damping, with his constant of 0.2, keeps the curvature positive where the objective is not concave. */
    private static void learn(double[][] curvature, double[] step, double[] gradientDrop) {
        double[] expected = Matrices.times(curvature, step);
        double expectedCurvature = Matrices.dot(step, expected);
        double seenCurvature = Matrices.dot(step, gradientDrop);
        if (!(expectedCurvature > 1e-12) || !Double.isFinite(seenCurvature)) {
            return;
        }
        double trust = seenCurvature < 0.2 * expectedCurvature
                ? 0.8 * expectedCurvature / (expectedCurvature - seenCurvature)
                : 1;
        double[] seen = MathArrays.scale(trust, gradientDrop);
        Matrices.add(seen, 1 - trust, expected);
        Matrices.addOuter(curvature, 1 / Matrices.dot(step, seen), seen);
        Matrices.addOuter(curvature, -1 / expectedCurvature, expected);
    }
}
