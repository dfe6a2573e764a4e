package org.fairpoints.program.ledger;

import java.util.List;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Redemption;
import org.fairpoints.program.rules.EarnedPer;
import org.jspecify.annotations.Nullable;

/**
 * A program's rules, as stated or as inferred from a log. Points and stamps are in the program's unit.
 *
 * @param pointsPerVisit null, as is {@code pointsPerSpend}, where no rule explains the logged points
 * @param typicalPoints the mean points of a visit that earns
 * @param bonusMultiplier null without bonus days
 * @param menu from the cheapest reward up, at today's threshold; empty for one reward
 * @param rewardValue the sales that the log shows the cheapest reward giving up; null if it shows none, or a whole free visit
 * @param promotions the giveaways that were logged like rewards, and set aside because the card was not full
 */
public record ProgramRules(
        @Nullable Double pointsPerVisit,
        @Nullable Double pointsPerSpend,
        EarnedPer earnedPer,
        double typicalPoints,
        List<String> bonusDays,
        @Nullable Double bonusMultiplier,
        double welcomeBonus,
        List<Reward> menu,
        boolean carryOver,
        Redemption redemption,
        double unredeemed,
        @Nullable Integer expiryDays,
        Expiry.@Nullable From expiryFrom,
        @Nullable Double rewardValue,
        @Nullable ValueSource rewardValueSource,
        int promotions) {

    /** One reward of a menu, with the share of customers who save for it. Its value is null where nothing gives it. */
    public record Reward(double points, @Nullable Double value, double share) {}

    /** Where a reward's value comes from. */
    public enum ValueSource {
        DISCOUNT,
        /** The usual price of the item on a line at zero. */
        ZERO_LINE,
        NEGATIVE_LINE,
        /** How much less customers pay on a reward's visit than on their others. */
        SMALLER_PAYMENT,
        /** A reward's visit pays nothing, so it is assumed to be worth the price. */
        FREE_VISIT,
        STATED
    }
}
