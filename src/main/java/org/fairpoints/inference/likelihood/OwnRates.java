package org.fairpoints.inference.likelihood;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Range;

/**
 * How customers' own rates are distributed. With z standard normal, the logarithm of a rate is
 * logMedian + spread·(e^(skew·z) − 1)/skew, which at a skew of 0 is the log-normal distribution.
 */
public record OwnRates(double logMedian, double spread, double skew) {
    /** The grid over z that all customers share. Its step still resolves a customer with a thousand visits. */
    public static final int NODES = 385;

    static final double STEP = 1.0 / 32;

    /** A rate of e⁶ a period is a certain visit. */
    private static final double HIGHEST_LOG_RATE = 6;

    public static OwnRates of(double[] parameters) {
        return new OwnRates(
                parameters[ParameterLayout.LOG_RATE],
                FastMath.exp(parameters[ParameterLayout.LOG_SPREAD]),
                parameters[ParameterLayout.SKEW]);
    }

    public static double z(int node) {
        return (node - NODES / 2) * STEP;
    }

    public double logRate(double z) {
        return Math.min(HIGHEST_LOG_RATE, logMedian + spread * z * growth(skew * z));
    }

    /** (e^x − 1)/x. */
    private static double growth(double x) {
        return x == 0 ? 1 : FastMath.expm1(x) / x;
    }

    /** The derivatives of the logarithm of a rate by logMedian, by the logarithm of the spread, by the skew, and twice by the skew. */
    double[] derivatives(double z) {
        if (logRate(z) == HIGHEST_LOG_RATE) {
            return new double[4];
        }
        double x = skew * z;
        double growthSlope = Math.abs(x) < 1e-3 ? 0.5 + x / 3 + x * x / 8 : (FastMath.exp(x) - growth(x)) / x;
        double growthCurvature =
                Math.abs(x) < 1e-2 ? 1.0 / 3 + x / 4 + x * x / 10 : (FastMath.exp(x) - 2 * growthSlope) / x;
        return new double[] {
            1, spread * z * growth(x), spread * z * z * growthSlope, spread * z * z * z * growthCurvature
        };
    }

    /** The z at which the logarithm of the rate is this far above the median's, within the grid. */
    double zAt(double offset) {
        double scaled = offset / spread;
        double z = Math.abs(skew) < 1e-6 ? scaled : FastMath.log1p(Math.max(-0.9, skew * scaled)) / skew;
        return new Range(z(0), z(NODES - 1)).clamp(z);
    }

    /** How fast the logarithm of the rate grows with z. */
    double slope(double z) {
        return spread * FastMath.exp(skew * z);
    }
}
