package org.fairpoints.model;

import java.util.Arrays;

/** A value for no program, and for every card up to a highest threshold. */
public final class ValueCurve {
    /** Values within this relative distance are a tie, so that rounding cannot pick the winner. */
    private static final double TIE = 1e-12;

    /** No program, then the cards by threshold. */
    private final double[] values;

    private ValueCurve(double[] values) {
        this.values = values;
    }

    /** No program's value, then those of the cards from a threshold of 1 up. */
    public static ValueCurve of(double... values) {
        return new ValueCurve(values.clone());
    }

    public int maxThreshold() {
        return values.length - 1;
    }

    public double at(Program program) {
        return values[program.threshold()];
    }

    public double noProgram() {
        return values[0];
    }

    public double card(int threshold) {
        return values[threshold];
    }

    public double largestMagnitude() {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** No program wins a tie, then the longest card. */
    public Program best() {
        return ties(noProgram(), highestCardValue(maxThreshold())) ? Program.NONE : bestCard(maxThreshold());
    }

    /** The best card with a threshold from 1 to {@code upTo}; the longest wins a tie. */
    public Program bestCard(int upTo) {
        double top = highestCardValue(upTo);
        int best = upTo;
        while (best > 1 && !ties(values[best], top)) {
            best--;
        }
        return new Program(best);
    }

    private double highestCardValue(int upTo) {
        double top = values[1];
        for (int threshold = 2; threshold <= upTo; threshold++) {
            top = Math.max(top, values[threshold]);
        }
        return top;
    }

    private static boolean ties(double value, double top) {
        return value >= top - TIE * Math.abs(top);
    }

    /** Adds up weighted values into a curve. */
    public static final class Sum {
        private final double[] values;

        public Sum(int maxThreshold) {
            this.values = new double[maxThreshold + 1];
        }

        public int maxThreshold() {
            return values.length - 1;
        }

        public void addToNoProgram(double value) {
            values[0] += value;
        }

        public void addToCard(int threshold, double value) {
            values[threshold] += value;
        }

        public Sum add(double weight, ValueCurve curve) {
            for (int threshold = 0; threshold < values.length; threshold++) {
                values[threshold] += weight * curve.values[threshold];
            }
            return this;
        }

        public ValueCurve curve() {
            return of(values);
        }
    }
}
