package org.fairpoints.decision.trials;

import java.time.LocalDate;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * A trial to run: a share of the customers, by lot, get this program for a time.
 *
 * @param threshold null for no card
 * @param until the last day, inclusive
 * @param cost the money that it loses, with the cards that are honoured afterwards and those who leave over it, against changing nothing; below 0 where it gains
 * @param chanceToSettle that it leads to a change, or rules the tried program out
 */
public record TrialPlan(
        @Nullable Integer threshold,
        double share,
        LocalDate from,
        LocalDate until,
        Interval cost,
        double chanceToSettle) {
    public int days() {
        return (int) (until.toEpochDay() - from.toEpochDay()) + 1;
    }

    public Program program() {
        return Program.ofNullable(threshold);
    }
}
