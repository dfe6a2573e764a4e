package org.fairpoints.estimation;

import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.support.Work;

/**
 * What a fit maximises: the likelihood, with the anchors.
 *
 * @param weight how many customers each of the likelihood's stands for
 */
record Objective(Likelihood likelihood, double weight, List<GaussianPrior> priors) {
    private static final double DIFFERENCE = 1e-3;

    Likelihood.Value at(double[] parameters, Work work) {
        Likelihood.Value data = likelihood.at(parameters, false, work);
        double log = weight * data.log();
        double[] gradient = MathArrays.scale(weight, data.gradient());
        for (GaussianPrior prior : priors) {
            double miss = prior.miss(parameters);
            log -= miss * miss / 2;
            for (int index = 0; index < gradient.length; index++) {
                gradient[index] -= miss * prior.weights()[index] / prior.deviation();
            }
        }
        return new Likelihood.Value(log, gradient, data.scoreCovariance());
    }

    /** The variance of the gradient, with the customer as the sampling unit, plus the anchors that pass the test. */
    RealMatrix scoreCovariance(double[] parameters, Predicate<GaussianPrior> counted, Work work) {
        return plusPriors(likelihood.at(parameters, true, work).scoreCovariance(), counted);
    }

    /** Minus the second derivatives, by differences of the exact gradient. */
    RealMatrix curvature(double[] parameters, Work work) {
        double[] gradient = likelihood.at(parameters, false, work).gradient();
        List<double[]> rows = work.map(parameters.length, index -> {
            double[] moved = parameters.clone();
            moved[index] += DIFFERENCE;
            return MathArrays.scale(
                    1 / DIFFERENCE,
                    MathArrays.ebeSubtract(
                            gradient, likelihood.at(moved, false, work.serial()).gradient()));
        });
        return Matrices.positive(plusPriors(rows.toArray(double[][]::new), prior -> true));
    }

    private RealMatrix plusPriors(double[][] data, Predicate<GaussianPrior> counted) {
        RealMatrix sum = new Array2DRowRealMatrix(data, false).scalarMultiply(weight);
        for (GaussianPrior prior : priors) {
            sum = counted.test(prior) ? sum.add(prior.precision()) : sum;
        }
        return sum;
    }
}
