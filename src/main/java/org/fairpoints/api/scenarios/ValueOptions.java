package org.fairpoints.api.scenarios;

import static java.util.Objects.requireNonNullElse;

import org.fairpoints.model.Economics;
import org.fairpoints.model.Ladder;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Scheme;
import org.fairpoints.support.Doc;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/** What a threshold is worth, and how far to look. Given with a scenario, these replace its own. */
public record ValueOptions(
        @Doc("What a paid visit brings in. Default: the log's mean spend, else 1.") @Nullable
        Double price,

        @Doc("What any visit costs the shop. Default: 0.") @Nullable
        Double unitCost,

        @Doc("The sales that one reward gives up. Default: what the log shows, else the price.") @Nullable
        Double rewardValue,

        @Doc(
                "The highest threshold considered. Default: what 20 typical visits earn, or the log's longest card if that is higher.")
        @Nullable
        Integer maxThreshold) {
    ValueOptions or(ValueOptions other) {
        return new ValueOptions(
                price == null ? other.price : price,
                unitCost == null ? other.unitCost : unitCost,
                rewardValue == null ? other.rewardValue : rewardValue,
                maxThreshold == null ? other.maxThreshold : maxThreshold);
    }

    public Economics economics(double defaultPrice, @Nullable Double defaultRewardValue) {
        return Economics.of(
                requireNonNullElse(price, defaultPrice),
                unitCost,
                rewardValue == null ? defaultRewardValue : rewardValue);
    }

    /** As given; or else the round number for about 20 typical visits, or {@code highestUsed} if that is more. */
    public int maxThresholdFor(Scheme scheme, int highestUsed, Limits limits) {
        int step = Ladder.step(scheme);
        int usual =
                step * (int) Math.max(1, Math.round(Scenario.DEFAULT_MAX_THRESHOLD * scheme.pointsPerVisit() / step));
        // A menu's dearest reward takes as much longer to value as it takes to earn.
        double dearest = scheme.rungs().get(scheme.rungs().size() - 1).multiple();
        int highest = Math.max(usual, (int) (limits.maxThreshold(scheme.pointsPerVisit())
                * Math.min(1, Math.min(scheme.pointsPerVisit(), 4 / dearest))));
        return Require.between(
                "maxThreshold",
                requireNonNullElse(maxThreshold, Math.max(usual, highestUsed)),
                1,
                scheme.isPlain() ? limits.maxThreshold() : highest);
    }
}
