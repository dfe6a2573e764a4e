package org.fairpoints.estimation;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.support.Range;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Maximises an objective by steps of a {@link QuadraticModel}, learning the curvature on the way (BFGS). */
final class BfgsOptimizer {
    private static final int MOST_EVALUATIONS = 250;

    /** In log-likelihood: a parameter is then within a thirtieth of its standard error. */
    static final double CLOSE = 5e-4;

    /** A fifth of a standard error, for logs so large that this error is negligible and each step takes a second. */
    static final double NEAR = 0.02;

    private static final double LONGEST_STEP = 1.5;

    record Maximum(FittedParameters fitted, double[] gradient, boolean converged) {}

    private BfgsOptimizer() {}

    static Maximum maximize(
            Objective objective,
            ParameterLayout layout,
            FittedParameters start,
            RealMatrix firstCurvature,
            @Nullable Range betas,
            double tolerance,
            Work work) {
        FittedParameters fitted = start;
        RealMatrix curvature = firstCurvature;
        Likelihood.Value value = objective.at(fitted.parameters(), work);
        double caution = 1;
        double gainInSight = Double.POSITIVE_INFINITY;
        for (int evaluation = 0; evaluation < MOST_EVALUATIONS && caution < 1e6; evaluation++) {
            QuadraticModel.Step step = new QuadraticModel(layout, fitted, curvature, betas)
                    .maximum(MathArrays.scale(1 / caution, value.gradient()));
            gainInSight = step.gain() * caution * caution;
            if (gainInSight < tolerance) {
                break;
            }
            double[] moved = MathArrays.ebeSubtract(step.to().parameters(), fitted.parameters());
            Likelihood.Value there = new ArrayRealVector(moved, false).getLInfNorm() > LONGEST_STEP
                    ? null
                    : objective.at(step.to().parameters(), work);
            if (there != null && Double.isFinite(there.log())) {
                curvature = learned(curvature, moved, MathArrays.ebeSubtract(value.gradient(), there.gradient()));
            }
            if (there != null && there.log() > value.log()) {
                fitted = step.to();
                value = there;
                caution = Math.max(1, caution / 4);
            } else {
                caution *= 2;
            }
        }
        return new Maximum(fitted, value.gradient(), gainInSight < 0.1);
    }

    /** Powell's damping keeps the curvature positive where the objective is not concave. */
    private static RealMatrix learned(RealMatrix curvature, double[] moved, double[] gradientDrop) {
        RealVector step = new ArrayRealVector(moved, false);
        RealVector expected = curvature.operate(step);
        RealVector seen = new ArrayRealVector(gradientDrop, false);
        double expectedBend = step.dotProduct(expected);
        double seenBend = step.dotProduct(seen);
        if (!(expectedBend > 1e-12)) {
            return curvature;
        }
        if (seenBend < 0.2 * expectedBend) {
            double trust = 0.8 * expectedBend / (expectedBend - seenBend);
            seen = seen.combine(trust, 1 - trust, expected);
        }
        return curvature
                .add(seen.outerProduct(seen.mapDivide(step.dotProduct(seen))))
                .subtract(expected.outerProduct(expected.mapDivide(expectedBend)));
    }
}
