package org.fairpoints.support;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** An estimate with its 90% interval. */
public record Interval(double estimate, double low, double high) {
    /** Half the width of a 90% normal interval, in standard errors. */
    public static final double Z90 = 1.6448536269514722;

    public static Interval exactly(double value) {
        return new Interval(value, value, value);
    }

    /** The Wald interval, estimate ± 1.645 standard errors. */
    public static Interval around(double estimate, double standardError) {
        return new Interval(estimate, estimate - Z90 * standardError, estimate + Z90 * standardError);
    }

    /** The percentile interval: from the 5th to the 95th percentile of the draws, widened if need be to hold the estimate. */
    public static Interval ofDraws(double estimate, double[] draws) {
        double[] sorted = draws.clone();
        Arrays.sort(sorted);
        int tail = sorted.length / 20;
        return new Interval(
                estimate, Math.min(estimate, sorted[tail]), Math.max(estimate, sorted[sorted.length - 1 - tail]));
    }

    public static Interval ofMean(double[] draws) {
        return ofDraws(Arrays.stream(draws).average().orElseThrow(), draws);
    }

    /** The standard error that a Wald interval of this width implies. */
    public double standardError() {
        return (high - low) / (2 * Z90);
    }

    /** The interval of a non-decreasing function of the estimate. */
    public Interval map(DoubleUnaryOperator rising) {
        return new Interval(rising.applyAsDouble(estimate), rising.applyAsDouble(low), rising.applyAsDouble(high));
    }

    public Interval negated() {
        return new Interval(-estimate, -high, -low);
    }

    public Interval times(double factor) {
        return new Interval(estimate * factor, low * factor, high * factor);
    }
}
