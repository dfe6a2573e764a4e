package org.fairpoints.model;

import com.fasterxml.jackson.annotation.JsonValue;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * A threshold and a reward together.
 *
 * @param rewardValue the sales that its reward gives up; null for today's reward
 */
public record Design(Program program, @Nullable Double rewardValue) {
    public Design {
        if (rewardValue != null) {
            Require.between("designs", rewardValue, 0, 1e12);
        }
        rewardValue = program.hasCard() ? rewardValue : null;
    }

    public static Design of(Program program) {
        return new Design(program, null);
    }

    /**
     * Whether anybody would get less than today. The worst case is a customer with just enough visits for one of today's rewards.
     *
     * @param todaysReward the most that today's reward may be worth
     */
    public boolean isLessGenerousThan(Program today, double todaysReward, Scheme scheme) {
        if (rewardValue == null || !today.hasCard()) {
            return program.isLessGenerousThan(today);
        }
        double rewards = Math.floor(scheme.rewardsPerVisit(program) / scheme.rewardsPerVisit(today) + 1e-9);
        return program.isLongerThan(today) || rewards * rewardValue < todaysReward - 1e-9;
    }

    /** As an option takes it: 8, 12:5.5 or none. */
    @JsonValue
    public String written() {
        return !program.hasCard()
                ? "none"
                : program.threshold() + (rewardValue == null ? "" : ":" + Words.plain(rewardValue));
    }
}
