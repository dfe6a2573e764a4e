package org.fairpoints.inference.likelihood;

import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.support.Work;

/** What a fit maximises: the log-likelihood, plus the logarithms of the priors. */
record Objective(Likelihood likelihood, List<GaussianPrior> priors) {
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

    /** Minus the second derivatives. */
    double[][] curvature(double[] parameters, Work work) {
        return plusPrecision(likelihood.curvature(parameters, work));
    }

    private double[][] plusPrecision(double[][] data) {
        double[][] sum = Matrices.copy(data);
        priors.forEach(prior -> Matrices.addOuter(sum, 1 / (prior.deviation() * prior.deviation()), prior.weights()));
        return sum;
    }
}
