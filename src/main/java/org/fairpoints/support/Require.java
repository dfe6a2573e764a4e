package org.fairpoints.support;

import org.jspecify.annotations.Nullable;

/** Range checks, written so that NaN fails them. */
public final class Require {
    private Require() {}

    public static double between(String place, double value, double low, double high) {
        if (!(value >= low && value <= high)) {
            throw InputException.bad(
                    place,
                    value,
                    "is out of range",
                    "Give a number from " + Words.plain(low) + " to " + Words.plain(high) + ".");
        }
        return value;
    }

    public static int between(String place, int value, int low, int high) {
        return (int) between(place, (double) value, low, high);
    }

    /** For a threshold that is to be valued. */
    public static void considered(String place, int threshold, int maxThreshold) {
        if (threshold > maxThreshold) {
            throw InputException.bad(
                    place,
                    threshold,
                    "is above the highest threshold considered, " + maxThreshold,
                    "Set `maxThreshold` to at least " + threshold + ".");
        }
    }

    public static double probability(String place, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw InputException.bad(
                    place, value, "is not a probability", "Give a number from 0 to 1, such as 0.25 for 25%.");
        }
        return value;
    }

    public static <T> T given(String place, @Nullable T value, String remedy) {
        if (value == null) {
            throw InputException.bad(place, "is missing", remedy);
        }
        return value;
    }
}
