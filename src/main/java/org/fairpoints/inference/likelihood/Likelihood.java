package org.fairpoints.inference.likelihood;

import java.util.List;
import org.fairpoints.support.Work;

/** The log-likelihood of some histories with its gradient: the sum of their {@link CustomerScore}s. */
record Likelihood(FitContext context, Histories histories) {
    /** Sums are made in chunks of a fixed size and added in order, so that threads cannot change the rounding. */
    private static final int CHUNK = 128;

    /** {@code scoreCovariance} is the sum over customers of each one's score times itself; empty unless asked for. */
    record Value(double log, double[] gradient, double[][] scoreCovariance) {
        static Value sum(List<Value> parts, int size, boolean withCovariance) {
            double log = 0;
            double[] gradient = new double[size];
            double[][] covariance = new double[withCovariance ? size : 0][size];
            for (Value part : parts) {
                log += part.log;
                Matrices.add(gradient, 1, part.gradient);
                for (int row = 0; row < covariance.length; row++) {
                    Matrices.add(covariance[row], 1, part.scoreCovariance[row]);
                }
            }
            return new Value(log, gradient, covariance);
        }
    }

    Value at(double[] parameters, boolean withCovariance, Work work) {
        RateTables rates = new RateTables(context, parameters);
        return Value.sum(
                work.map(
                        chunks(),
                        chunk -> sum(
                                chunk * CHUNK, Math.min(histories.size(), (chunk + 1) * CHUNK), rates, withCovariance)),
                parameters.length,
                withCovariance);
    }

    /** On the calling thread. */
    Value whole(RateTables rates) {
        return sum(0, histories.size(), rates, false);
    }

    /** Minus the second derivatives. */
    double[][] curvature(double[] parameters, Work work) {
        RateTables rates = new RateTables(context, parameters);
        double[][] sum = new double[parameters.length][parameters.length];
        for (double[][] part : work.map(chunks(), chunk -> hessian(chunk * CHUNK, rates))) {
            for (int row = 0; row < sum.length; row++) {
                Matrices.add(sum[row], -1, part[row]);
            }
        }
        return sum;
    }

    private double[][] hessian(int first, RateTables rates) {
        CustomerPosterior posterior = new CustomerPosterior(histories, rates);
        CustomerHessian hessian = new CustomerHessian(new SpellSlopes(context, histories, rates), posterior);
        for (int customer = first; customer < Math.min(histories.size(), first + CHUNK); customer++) {
            posterior.computeRoughly(customer);
            hessian.add(customer);
        }
        return hessian.sum();
    }

    private int chunks() {
        return (histories.size() + CHUNK - 1) / CHUNK;
    }

    private Value sum(int from, int to, RateTables rates, boolean withCovariance) {
        CustomerPosterior posterior = new CustomerPosterior(histories, rates);
        CustomerScore one = new CustomerScore(new SpellSlopes(context, histories, rates), posterior);
        double log = 0;
        double[] gradient = new double[one.score.length];
        SymmetricSum covariance = new SymmetricSum(withCovariance ? gradient.length : 0);
        for (int customer = from; customer < to; customer++) {
            posterior.compute(customer);
            log += one.compute(customer);
            Matrices.add(gradient, 1, one.score);
            if (withCovariance) {
                covariance.addSquare(one.score, 1);
            }
        }
        return new Value(log, gradient, covariance.symmetrized());
    }
}
