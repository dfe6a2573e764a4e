package org.fairpoints.model;

import org.jspecify.annotations.Nullable;

/** A threshold, or null for no program, with its value per customer and period. */
public record Choice(@Nullable Integer threshold, double value) {
    public static Choice best(ValueCurve values) {
        Program best = values.best();
        return new Choice(best.orNull(), values.at(best));
    }

    public Program program() {
        return Program.ofNullable(threshold);
    }
}
