package org.fairpoints.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;

/** A value for each program of a ladder. */
public final class ValueCurve {
    /** Values within this relative distance are a tie, so that rounding cannot pick the winner. */
    private static final double TIE = 1e-12;

    private final Ladder ladder;
    private final double[] values;

    ValueCurve(Ladder ladder, double[] values) {
        this.ladder = ladder;
        this.values = values;
    }

    /** No program's value, then those of the cards from a threshold of 1 up. The array is kept, not copied. */
    public static ValueCurve of(double... values) {
        return new ValueCurve(Ladder.upTo(values.length - 1), values);
    }

    /** Σ weights[i]·curve(i), over curves on this ladder. */
    public static ValueCurve weightedSum(Ladder ladder, double[] weights, IntFunction<ValueCurve> curve) {
        double[] sum = new double[ladder.size()];
        for (int part = 0; part < weights.length; part++) {
            double[] values = curve.apply(part).values;
            for (int index = 0; index < sum.length; index++) {
                sum[index] += weights[part] * values[index];
            }
        }
        return new ValueCurve(ladder, sum);
    }

    public Ladder ladder() {
        return ladder;
    }

    public int maxThreshold() {
        return ladder.highest();
    }

    public double at(Program program) {
        return card(program.threshold());
    }

    public double noProgram() {
        return values[0];
    }

    public double card(int threshold) {
        return values[ladder.indexOf(threshold)];
    }

    double atIndex(int index) {
        return values[index];
    }

    /** Other values for the same programs. */
    public ValueCurve valuing(ToDoubleFunction<Program> value) {
        double[] others = new double[values.length];
        Arrays.setAll(others, index -> value.applyAsDouble(ladder.at(index)));
        return new ValueCurve(ladder, others);
    }

    ValueCurve times(ValueCurve factors) {
        return new ValueCurve(ladder, MathArrays.ebeMultiply(values, factors.values));
    }

    public double largestMagnitude() {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** No program wins a tie, then the longest card. */
    public Program best() {
        return ties(noProgram(), highestCardValue(values.length - 1)) ? Program.NONE : bestCard(maxThreshold());
    }

    /** The best card with a threshold of at most {@code upTo}; the longest wins a tie. */
    public Program bestCard(int upTo) {
        int best = ladder.indexOf(upTo);
        double top = highestCardValue(best);
        while (best > 1 && !ties(values[best], top)) {
            best--;
        }
        return ladder.at(best);
    }

    private double highestCardValue(int lastIndex) {
        double top = values[1];
        for (int index = 2; index <= lastIndex; index++) {
            top = Math.max(top, values[index]);
        }
        return top;
    }

    private static boolean ties(double value, double top) {
        return value >= top - TIE * Math.abs(top);
    }
}
