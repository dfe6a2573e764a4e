package org.fairpoints.scenarios;

import static java.util.Objects.requireNonNullElse;

import org.fairpoints.model.Economics;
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

        @Doc("The sales that one reward gives up. Default: the price.") @Nullable
        Double rewardValue,

        @Doc("The highest threshold considered. Default: 20, or the log's longest card if that is higher.") @Nullable
        Integer maxThreshold) {
    ValueOptions or(ValueOptions other) {
        return new ValueOptions(
                price == null ? other.price : price,
                unitCost == null ? other.unitCost : unitCost,
                rewardValue == null ? other.rewardValue : rewardValue,
                maxThreshold == null ? other.maxThreshold : maxThreshold);
    }

    public Economics economics(double defaultPrice) {
        return Economics.of(requireNonNullElse(price, defaultPrice), unitCost, rewardValue);
    }

    public int maxThresholdOr(int fallback, Limits limits) {
        return Require.between("maxThreshold", requireNonNullElse(maxThreshold, fallback), 1, limits.maxThreshold());
    }
}
