package org.fairpoints.decision.trials;

import java.time.LocalDate;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;

/**
 * A trial to run: a share of the customers, by lot, get this card for a time.
 *
 * @param until the last day, inclusive
 * @param cost the money that it loses while it runs, against changing nothing; below 0 where it gains
 * @param chanceToSettle that it makes the shop 95% sure, one way or the other, of what it is not sure of today
 */
public record TrialPlan(
        int threshold, double share, LocalDate from, LocalDate until, Interval cost, double chanceToSettle) {
    public int days() {
        return (int) (until.toEpochDay() - from.toEpochDay()) + 1;
    }

    public Program program() {
        return new Program(threshold);
    }
}
