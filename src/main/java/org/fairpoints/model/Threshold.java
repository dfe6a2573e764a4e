package org.fairpoints.model;

import org.jspecify.annotations.Nullable;

/** Inside the program a threshold is an int, and 0 is no program. Results show that as null. */
public final class Threshold {
    public static final int NONE = 0;

    /** Values within this relative distance are a tie. */
    private static final double TIE = 1e-12;

    private Threshold() {}

    public static @Nullable Integer orNull(int threshold) {
        return threshold == NONE ? null : threshold;
    }

    public static int of(@Nullable Integer threshold) {
        return threshold == null ? NONE : threshold;
    }

    public static String describe(@Nullable Integer threshold) {
        return of(threshold) == NONE ? "no program" : threshold + (of(threshold) == 1 ? " stamp" : " stamps");
    }

    /** The best index of {@code values}. No program wins a tie, then the largest threshold. */
    public static int best(double[] values) {
        int card = bestCard(values, values.length - 1);
        return ties(values[NONE], max(values, values.length - 1)) ? NONE : card;
    }

    /** The best threshold from 1 to {@code upTo}; the largest wins a tie. */
    public static int bestCard(double[] values, int upTo) {
        double top = max(values, upTo);
        int best = upTo;
        while (best > 1 && !ties(values[best], top)) {
            best--;
        }
        return best;
    }

    private static double max(double[] values, int upTo) {
        double top = values[1];
        for (int threshold = 2; threshold <= upTo; threshold++) {
            top = Math.max(top, values[threshold]);
        }
        return top;
    }

    private static boolean ties(double value, double top) {
        return value >= top - TIE * Math.abs(top);
    }
}
