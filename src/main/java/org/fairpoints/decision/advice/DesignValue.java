package org.fairpoints.decision.advice;

import java.util.Arrays;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.model.Design;
import org.fairpoints.model.RewardAppeal;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * One design, set against today's.
 *
 * @param threshold null for no program, as is {@code rewardValue}
 * @param replayCost what its rewards would have given up in the log's last twelve months, with no change in behaviour; null for a scenario
 * @param visitChangeToPay the change in visits at which it earns as much as today's; null if none would do
 * @param gain in the second year
 * @param shareRewarded as in {@link Reach}, and so is {@code daysToFirstReward}
 * @param lessGenerous whether anybody gets less than today
 * @param design as the option takes it
 */
public record DesignValue(
        @Nullable Integer threshold,
        @Nullable Double rewardValue,
        @Nullable Double replayCost,
        @Nullable Double visitChangeToPay,
        Interval gain,
        double chanceOfGain,
        double shareRewarded,
        @Nullable Double daysToFirstReward,
        boolean lessGenerous,
        String design) {

    static DesignValue of(Design design, double[] gains, AdviceBasis basis) {

        RewardAppeal appeal =
                RewardAppeal.of(basis.rewardValue(design), basis.economics().rewardValue(), 0.5, 0.5);
        Reach reach = basis.rewards().reachOfNewcomers(design.program(), appeal);
        return new DesignValue(
                design.program().orNull(),
                design.program().hasCard() ? basis.rewardValue(design) : null,
                basis.replayCost(design),
                basis.visitChangeToPay(design),
                Interval.ofMean(gains),
                Arrays.stream(gains).filter(gain -> gain > 0).count() / (double) gains.length,
                reach == null ? 0 : reach.shareRewarded(),
                reach == null ? null : reach.daysToFirstReward(),
                DesignComparison.isLessGenerous(design, basis),
                design.written());
    }

    public boolean changesReward() {
        return design.contains(":");
    }
}
