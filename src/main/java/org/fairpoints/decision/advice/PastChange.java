package org.fairpoints.decision.advice;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.model.Program;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * A launch, a change or an end inside the log.
 *
 * @param gain money a year that it earns, against the program before it
 */
public record PastChange(
        LocalDate date, @Nullable Integer from, @Nullable Integer to, Interval gain, Verdict verdict) {
    /** A verdict changes nothing by itself, so it is given at this chance. */
    private static final double LIKELY = 0.9;

    /** By the chance that it gains. It is unclear wherever the season could explain the change. */
    public enum Verdict {
        PAID,
        LOST,
        UNCLEAR;

        static Verdict of(double chanceOfGain) {
            return chanceOfGain >= LIKELY ? PAID : 1 - chanceOfGain >= LIKELY ? LOST : UNCLEAR;
        }
    }

    /** Nothing where the pull is only assumed, since the gains would then be assumed too. */
    public static List<PastChange> of(FittedShop estimate, Prospects prospects) {
        Schedule schedule = estimate.fit().program().schedule();
        if (schedule == null || estimate.isAssumed()) {
            return List.of();
        }
        DataSummary data = estimate.fit().data();
        List<PastChange> changes = new ArrayList<>();
        Program before = Program.NONE;
        for (Schedule.Change change : schedule.changes()) {
            Program after = change.program();
            boolean inside = estimate.ledger().periodOf(change.from()) > 0
                    && !change.from().isAfter(data.lastDate());
            if (inside
                    && !after.equals(before)
                    && Math.max(before.threshold(), after.threshold()) <= prospects.maxThreshold()) {
                Prospects fromBefore = prospects.from(before);
                Verdict verdict = estimate.measured().comparedWith(before).contains(after)
                        ? Verdict.of(fromBefore.chanceOfGain(after))
                        : Verdict.UNCLEAR;
                changes.add(new PastChange(
                        change.from(), before.orNull(), after.orNull(), fromBefore.gain(after), verdict));
            }
            before = after;
        }
        return changes;
    }
}
