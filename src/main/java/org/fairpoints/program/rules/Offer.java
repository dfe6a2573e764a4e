package org.fairpoints.program.rules;

import java.time.LocalDate;
import org.fairpoints.model.Program;
import org.jspecify.annotations.Nullable;

/**
 * One customer's program for a span of days, as a row of an offers file.
 *
 * @param threshold null for no card
 * @param until the last day, inclusive
 */
public record Offer(String customer, @Nullable Integer threshold, LocalDate from, LocalDate until) {
    public Program program() {
        return Program.ofNullable(threshold);
    }
}
