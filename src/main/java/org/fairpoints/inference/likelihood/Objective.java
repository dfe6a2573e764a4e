package org.fairpoints.inference.likelihood;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.support.Work;

/**
 * What a fit maximises: the log-likelihood, plus the logarithms of the priors.
 *
 */
record Objective(Likelihood likelihood, List<GaussianPrior> priors) {
    /** In standard errors. The gradient is exact and smooth, so the step can be tiny. */
    private static final double DIFFERENCE = 1e-4;

    /** With {@code withCovariance}, the score's covariance includes the priors' precision. */
    Likelihood.Value at(double[] parameters, boolean withCovariance, Work work) {
        return withPriors(likelihood.at(parameters, withCovariance, work), parameters, 1);
    }

    Likelihood.Value withPriors(Likelihood.Value data, double[] parameters, double dataWeight) {
        double log = dataWeight * data.log();
        double[] gradient = MathArrays.scale(dataWeight, data.gradient());
        for (GaussianPrior prior : priors) {
            double miss = prior.miss(parameters);
            log -= miss * miss / 2;
            Matrices.add(gradient, -miss / prior.deviation(), prior.weights());
        }
        return new Likelihood.Value(log, gradient, plusPrecision(data.scoreCovariance()));
    }

    /** Minus the second derivatives, by differences of the gradient. {@code scale} gives each parameter's rough precision. */
    double[][] curvature(double[] parameters, double[][] scale, Work work) {
        double[] steps = IntStream.range(0, parameters.length)
                .mapToDouble(index -> DIFFERENCE / Math.sqrt(scale[index][index]))
                .toArray();
        return plusPrecision(likelihood.curvature(parameters, steps, work));
    }

    private double[][] plusPrecision(double[][] data) {
        double[][] sum = Matrices.copy(data);
        priors.forEach(prior -> Matrices.addOuter(sum, 1 / (prior.deviation() * prior.deviation()), prior.weights()));
        return sum;
    }
}
