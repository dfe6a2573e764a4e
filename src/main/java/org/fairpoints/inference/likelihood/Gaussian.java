package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.model.RandomDraws;

/** A multivariate normal distribution. */
public record Gaussian(double[] mean, double[][] covariance) {
    private static final double NEGLIGIBLE_WEIGHT = 1e-9;

    /** The distribution of some variables once others are known. Its covariance does not depend on their values. */
    public record Regression(double[] knownMean, double[] mean, double[][] slopes, double[][] covariance) {
        public double[] meanGiven(double[] known) {
            return MathArrays.ebeAdd(mean, Matrices.times(slopes, MathArrays.ebeSubtract(known, knownMean)));
        }
    }

    public double meanOf(double[] weights) {
        return Matrices.dot(weights, mean);
    }

    public double varianceOf(double[] weights) {
        return Math.max(0, Matrices.dot(weights, Matrices.times(covariance, weights)));
    }

    /** Up to a constant that depends only on the number of variables. */
    public double logDensityAtZero() {
        double[][] root = Matrices.cholesky(covariance);
        return -Matrices.dot(mean, Matrices.solve(root, mean)) / 2
                - IntStream.range(0, mean.length)
                        .mapToDouble(index -> FastMath.log(root[index][index]))
                        .sum();
    }

    /** The Kalman update: the distribution after learning that a weighted sum is {@code target}, give or take {@code deviation}. */
    public Gaussian observing(double[] weights, double target, double deviation) {
        double[] shared = Matrices.times(covariance, weights);
        double variance = Matrices.dot(weights, shared) + deviation * deviation;
        double[] newMean = mean.clone();
        Matrices.add(newMean, (target - meanOf(weights)) / variance, shared);
        double[][] newCovariance = Matrices.copy(covariance);
        Matrices.addOuter(newCovariance, -1 / variance, shared);
        return new Gaussian(newMean, newCovariance);
    }

    /** The distribution of x + ε·direction, where ε is an independent standard normal error. */
    public Gaussian widenedAlong(double[] direction) {
        double[][] wider = Matrices.copy(covariance);
        Matrices.addOuter(wider, 1, direction);
        return new Gaussian(mean, wider);
    }

    /** The distribution of x + x[source]·direction. */
    public Gaussian sheared(int source, double[] direction) {
        double[] newMean = mean.clone();
        Matrices.add(newMean, mean[source], direction);
        double[][] newCovariance = Matrices.copy(covariance);
        for (int row = 0; row < mean.length; row++) {
            Matrices.add(newCovariance[row], direction[row], covariance[source]);
            Matrices.add(
                    newCovariance[row],
                    covariance[row][source] + direction[row] * covariance[source][source],
                    direction);
        }
        return new Gaussian(newMean, newCovariance);
    }

    public Gaussian marginal(int[] indices) {
        return new Gaussian(Matrices.pick(mean, indices), Matrices.pick(covariance, indices));
    }

    public Regression regression(int[] wanted, int[] known) {
        double[][] root = Matrices.cholesky(Matrices.pick(covariance, known));
        double[][] slopes = new double[wanted.length][];
        double[][] left = Matrices.pick(covariance, wanted);
        for (int row = 0; row < wanted.length; row++) {
            slopes[row] = Matrices.solve(root, Matrices.pick(covariance[wanted[row]], known));
            for (int column = 0; column < wanted.length; column++) {
                left[row][column] -= Matrices.dot(slopes[row], Matrices.pick(covariance[wanted[column]], known));
            }
        }
        return new Regression(Matrices.pick(mean, known), Matrices.pick(mean, wanted), slopes, left);
    }

    /**
     * The belief once some parameters are known to be normal around 0, with one of these equally likely covariances. The exact
     * answer is a mixture, in which each counts by how well it fits. This has the same mean and covariance.
     */
    public Gaussian underOneOf(int[] some, List<double[][]> priors) {
        Gaussian seen = marginal(some);
        List<Gaussian> expected = priors.stream()
                .map(prior -> new Gaussian(
                        seen.mean,
                        IntStream.range(0, some.length)
                                .mapToObj(row -> MathArrays.ebeAdd(prior[row], seen.covariance[row]))
                                .toArray(double[][]::new)))
                .toList();
        double[] weights = RandomDraws.sharesOfLogs(
                expected.stream().mapToDouble(Gaussian::logDensityAtZero).toArray());
        // Each prior moves the mean by its pull, and takes its precision off the covariance.
        // Their disagreement adds to the covariance.
        double[] meanPull = new double[some.length];
        double[][] precision = new double[some.length][some.length];
        for (int prior = 0; prior < weights.length; prior++) {
            if (weights[prior] > NEGLIGIBLE_WEIGHT) {
                double[][] inverse = Matrices.inverse(expected.get(prior).covariance);
                double[] pull = Matrices.times(inverse, seen.mean);
                Matrices.add(meanPull, weights[prior], pull);
                for (int row = 0; row < some.length; row++) {
                    Matrices.add(precision[row], weights[prior], inverse[row]);
                }
                Matrices.addOuter(precision, -weights[prior], pull);
            }
        }
        Matrices.addOuter(precision, 1, meanPull);
        double[][] cross =
                Arrays.stream(covariance).map(row -> Matrices.pick(row, some)).toArray(double[][]::new);
        return new Gaussian(
                MathArrays.ebeSubtract(mean, Matrices.times(cross, meanPull)),
                IntStream.range(0, mean.length)
                        .mapToObj(row -> MathArrays.ebeSubtract(
                                covariance[row], Matrices.times(cross, Matrices.times(precision, cross[row]))))
                        .toArray(double[][]::new));
    }
}
