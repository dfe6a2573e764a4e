package org.fairpoints.model;

import org.jspecify.annotations.Nullable;

/** A threshold, or null for no program, with its value per customer and period. */
public record Choice(@Nullable Integer threshold, double value) {
    public static Choice best(double[] values) {
        int best = Threshold.best(values);
        return new Choice(Threshold.orNull(best), values[best]);
    }
}
