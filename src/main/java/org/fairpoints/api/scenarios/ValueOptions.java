package org.fairpoints.api.scenarios;

import static java.util.Objects.requireNonNullElse;

import org.fairpoints.model.Economics;
import org.fairpoints.model.Ladder;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Scheme;
import org.fairpoints.support.Doc;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Require;
import org.fairpoints.support.Uncertain;
import org.jspecify.annotations.Nullable;

/** What a threshold is worth, and how far to look. Given with a scenario, these replace its own. */
public record ValueOptions(
        @Doc("What a paid visit brings in. Default: the log's mean spend, else 1.") @Nullable
        Double price,

        @Doc("What any visit costs the shop. Default: in a scenario 0; beside a log, see margin.") @Nullable
        Double unitCost,

        @Doc(
                "The sales that today's reward gives up. It may be a range, as in 2..4. Default: what the log shows, else from a fifth of a visit to a whole one; in a scenario, the price.")
        @Nullable
        Uncertain rewardValue,

        @Doc(
                "The highest threshold considered. Default: what 20 typical visits earn, or the log's longest card if that is higher.")
        @Nullable
        Integer maxThreshold) {

    /** A scenario's price and costs, once each range in it has been replaced by one number. */
    Economics economics(@Nullable Double margin, @Nullable Double defaultRewardValue) {
        if (margin != null) {
            requireMargin(Uncertain.exactly(margin));
        }
        double paid = requireNonNullElse(price, 1.0);
        return Economics.of(
                paid,
                margin == null ? unitCost : Double.valueOf(paid * (1 - margin)),
                rewardValue == null ? defaultRewardValue : Double.valueOf(rewardValue.low()));
    }

    /** Refuses a margin that is not a share, or that is given beside a unit cost. */
    public void requireMargin(Uncertain margin) {
        if (unitCost != null) {
            throw InputException.bad("margin", margin, "is given together with `unitCost`", "Give just one of them.");
        }
        if (!(margin.low() > 0 && margin.high() <= 1)) {
            throw InputException.bad(
                    "margin", margin, "is not a share above 0% and up to 100%", "Write it like 65% or 0.65.");
        }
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
