package org.fairpoints.ledger;

import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/** What a user may say about the card that ran while a log was recorded. */
public record ProgramOptions(
        @Doc(
                "The threshold in force: the N in buy N, get one free. Default: inferred from logged rewards, else no program.")
        @Nullable
        Integer threshold,

        @Doc("The thresholds used, as 2024-01-01=12,2024-09-01=10. Earlier days had no program.") @Nullable
        Schedule schedule,

        @Doc("How rewards show in the log. Default: detected.") @Nullable
        RewardLogging rewards) {

    public static final ProgramOptions DETECTED = new ProgramOptions(null, null, null);

    public ProgramOptions {
        if (threshold != null
                && schedule != null
                && threshold != schedule.latest().threshold()) {
            throw InputException.bad(
                    "threshold",
                    threshold,
                    "is not the last threshold of the schedule, which is "
                            + schedule.latest().describe(),
                    "Add the change to `schedule` with its date, or leave `threshold` out.");
        }
    }

    /** The threshold in force, if the user gave it either way. */
    public @Nullable Integer stated() {
        return schedule == null ? threshold : Integer.valueOf(schedule.latest().threshold());
    }

    public void requireWithin(Limits limits) {
        if (threshold != null) {
            Require.between("threshold", threshold, 1, limits.maxThreshold());
        }
        if (schedule != null) {
            schedule.changes()
                    .forEach(change ->
                            Require.between("schedule", change.program().threshold(), 0, limits.maxThreshold()));
        }
    }
}
