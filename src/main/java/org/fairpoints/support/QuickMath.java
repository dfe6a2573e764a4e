package org.fairpoints.support;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The exponential and the logarithm for inner loops, to 13 digits or more. Java's own differ in the last bit between the JVM and a
 * native image, and so would give two results. Those of Commons Math do not, but take three times as long as these.
 */
public final class QuickMath {
    private static final int TABLE_BITS = 8;
    private static final int TABLE = 1 << TABLE_BITS;
    private static final int FRACTION_BITS = 52;

    /** The logarithm of 2 in two parts. The first ends in zeros, so that a small whole number times it is exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds a number to a whole one, which then stands in the last bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double[] POWERS_OF_TWO = table(step -> FastMath.pow(2, step));
    private static final double[] INVERSES = table(step -> 1 / (1 + step));
    private static final double[] LOGARITHMS = table(FastMath::log1p);

    private QuickMath() {}

    private static double[] table(DoubleUnaryOperator function) {
        return IntStream.range(0, TABLE)
                .mapToDouble(index -> function.applyAsDouble(index / (double) TABLE))
                .toArray();
    }

    /** With x = k·log(2)/256 + r, it is 2^(k/256)·e^r, and r is small enough for five terms of the series. */
    public static double exp(double x) {
        if (!(Math.abs(x) < 700)) {
            return FastMath.exp(x);
        }
        double shifted = x * (TABLE / (LN2_HIGH + LN2_LOW)) + ROUNDER;
        int k = (int) Double.doubleToRawLongBits(shifted);
        double steps = shifted - ROUNDER;
        double r = x - steps * (LN2_HIGH / TABLE) - steps * (LN2_LOW / TABLE);
        double power = Double.longBitsToDouble(Double.doubleToRawLongBits(POWERS_OF_TWO[k & (TABLE - 1)])
                + ((long) (k >> TABLE_BITS) << FRACTION_BITS));
        double square = r * r;
        return power + power * (r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24)));
    }

    /** With x = 2^e·c·(1 + r) for the nearest c of the table, r is small enough for six terms of the series. */
    public static double log(double x) {
        if (!(x > 1e-300 && x < 1e300)) {
            return FastMath.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        long nearest = (bits + (1L << (FRACTION_BITS - TABLE_BITS - 1))) >>> (FRACTION_BITS - TABLE_BITS);
        int index = (int) nearest & (TABLE - 1);
        long exponent = (nearest >>> TABLE_BITS) - 1023;
        long scale = exponent << FRACTION_BITS;
        double r = (Double.longBitsToDouble(bits - scale)
                        - Double.longBitsToDouble((nearest << (FRACTION_BITS - TABLE_BITS)) - scale))
                * INVERSES[index];
        return (exponent * LN2_HIGH + LOGARITHMS[index]) + (exponent * LN2_LOW + nearOne(r));
    }

    private static double nearOne(double r) {
        double square = r * r;
        return r + square * (r * (1.0 / 3) - 0.5 + square * (r * 0.2 - 0.25 - square * (1.0 / 6)));
    }

    /** The logarithm of 1 + x. The second term gives back what rounding took from that sum. */
    public static double log1p(double x) {
        double sum = 1 + x;
        return sum > 0 && sum < 1e300 ? log(sum) + (x - (sum - 1)) / sum : log(sum);
    }

    /** One less than the exponential. Near 0 that difference would cancel, so it takes the series. */
    public static double expm1(double x) {
        double square = x * x;
        return Math.abs(x) < 0.03
                ? x
                        + square
                                * (0.5
                                        + x * (1.0 / 6)
                                        + square
                                                * (1.0 / 24
                                                        + x * (1.0 / 120)
                                                        + square
                                                                * (1.0 / 720
                                                                        + x * (1.0 / 5040)
                                                                        + square * (1.0 / 40_320))))
                : exp(x) - 1;
    }

    /** Its error grows with the logarithm of the result. */
    public static double pow(double base, double exponent) {
        return exponent == 1
                ? base
                : base > 0 && exponent != 0 ? exp(exponent * log(base)) : FastMath.pow(base, exponent);
    }
}
