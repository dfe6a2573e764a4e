package org.fairpoints.program.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.fairpoints.model.SchemeOptions;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** What a user may say about the card that ran while a log was recorded. */
public record ProgramOptions(
        @Doc(
                "The threshold in force: the N in buy N, get one free, or the points for a reward. Default: inferred from logged rewards, else no program.")
        @Nullable
        Integer threshold,

        @Doc(
                "The thresholds used, as 2024-01-01=12,2024-09-01=10. Earlier days had no program. Write 15:next or none:next if customers first finished the card in hand.")
        @Nullable
        Schedule schedule,

        @Doc("How rewards show in the log. Default: detected.") @Nullable
        RewardLogging rewards,

        SchemeOptions rules,

        @Doc("What the till does with a fraction of a point. Default: what fits the rewards, else down.") @Nullable
        Rounding rounding,

        @Doc(
                "What earns a stamp: a day's visit, each purchase, or each item. Default: what fits the rewards, else visit.")
        @Nullable
        EarnedPer earnedPer) {

    public static final ProgramOptions DETECTED = new ProgramOptions(null, null, null, SchemeOptions.NONE, null, null);

    public ProgramOptions {
        if (threshold != null
                && schedule != null
                && threshold != schedule.latest().threshold()) {
            throw InputException.bad(
                    "threshold",
                    threshold,
                    "is not the last threshold of the schedule, which is "
                            + Words.plain(requireNonNullElse(schedule.latest().orNull(), "none")),
                    "Add the change to `schedule` with its date, or leave `threshold` out.");
        }
    }

    /** The threshold in force, if the user gave it in any way. */
    public @Nullable Integer stated() {
        if (schedule != null) {
            return schedule.latest().threshold();
        }
        List<Double> menu = requireNonNullElse(rules.menu(), List.of());
        return threshold != null || menu.isEmpty() ? threshold : Integer.valueOf((int) Math.round(menu.get(0)));
    }

    /** Whether the user said what an ordinary day's visit earns. */
    public boolean statesRates() {
        return rules.pointsPerVisit() != null || rules.pointsPerSpend() != null;
    }

    /** Whether the user said anything of how points are earned, so that logged points give way. */
    public boolean statesEarning() {
        return statesRates() || earnedPer != null || rules.bonusDays() != null || rules.bonusMultiplier() != null;
    }

    /** Whether the user gave no change of the threshold. */
    public boolean isSteady() {
        return schedule == null || schedule.changes().size() == 1;
    }

    /** A limit counts typical visits, so for points it is known only once the log has been read. */
    public void requireWithin(int highest) {
        if (threshold != null && threshold == 0) {
            throw InputException.bad(
                    "threshold",
                    "none",
                    "does not say when the log's card ran, if ever",
                    "Leave it out. If a card has ended, give its dates as `schedule`, as in 2024-01-01=10,2025-06-01=none.");
        }
        if (threshold != null) {
            Require.between("threshold", threshold, 1, highest);
        }
        if (schedule != null) {
            schedule.changes()
                    .forEach(change ->
                            Require.between("schedule", change.program().threshold(), 0, highest));
        }
        if (schedule == null && stated() != null) {
            Require.between("menu[0]", requireNonNull(stated()), 1, highest);
        }
    }
}
