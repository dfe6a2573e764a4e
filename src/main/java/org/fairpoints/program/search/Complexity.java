package org.fairpoints.program.search;

import org.fairpoints.model.BonusDays;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Unit;
import org.fairpoints.program.points.Roundness;
import org.fairpoints.program.rules.EarnedPer;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Rounding;
import org.fairpoints.program.rules.Rules;

/**
 * The penalty of the search: minus the log of a prior over rules, in nats. A cost of 6 says that we take one
 * shop in 400 to have just that rule. The costs are our own judgement. They matter only in a thin log, since one reward that a
 * rule explains is worth about as much.
 */
record Complexity(GivenRules given) {
    /** One of two or three usual ways to run a card. */
    private static final double HABIT = 1;

    /** That a giveaway is a reward, that promotions are logged alike, or an odd multiplier. */
    private static final double DETAIL = 2;

    /** A rule that most shops lack. */
    static final double RULE = 6;

    /** A threshold that nobody stated, found among giveaways. Some hundreds of them are tried. */
    static final double UNSTATED_CARD = 8;

    /** For each step by which a number is less round than it could be. */
    private static final double ODDNESS = 0.5;

    private static final int ROUNDEST = 3;

    double of(Rules rules) {
        Rules plain = given.defaults();
        boolean points = given.log().unit(rules) == Unit.POINTS;
        Expiry expiry = rules.expiry();
        int oddness = Math.max(0, ROUNDEST - Roundness.ofPoints(rules.threshold()));
        return cost(!rules.marks().isOutright(), DETAIL)
                + cost(rules.promotions(), DETAIL)
                + cost(rules.redemption() != given.usualRedemption(), HABIT)
                + cost(given.carryOverOpen() && rules.carryOver() != (points || rules.earnsPerPurchase()), HABIT)
                + cost(rules.welcome() != plain.welcome(), RULE)
                + cost(rules.switchesOutright(), RULE)
                + cost(rules.lapses(), RULE)
                + cost(points && given.thresholdOpen(), ODDNESS * oddness)
                + (expiry == null || expiry.equals(plain.expiry()) ? 0 : of(expiry))
                + (rules.pointsLogged() ? 0 : of(rules.earning(), plain.earning()));
    }

    private static double of(Expiry expiry) {
        return RULE
                + cost(expiry.from() == Expiry.From.EARNING, HABIT)
                + ODDNESS * (ROUNDEST - Roundness.ofDays(expiry.days()));
    }

    private static double of(EarningRule rule, EarningRule plain) {
        BonusDays days = rule.bonusDays();
        boolean newBonus = !days.equals(plain.bonusDays());
        return cost(rule.per() != plain.per(), RULE)
                + cost(rule.per() != plain.per() && rule.per() == EarnedPer.ITEM, HABIT)
                + cost(rule.fixed() != plain.fixed() || rule.perSpend() != plain.perSpend(), RULE)
                + cost(rule.perSpend() > 0 && rule.rounding() != Rounding.DOWN, HABIT)
                + cost(rule.beforeDiscounts(), HABIT)
                + cost(
                        newBonus,
                        RULE
                                + HABIT * days.weekdays().size()
                                + RULE * days.spans().size())
                + cost(newBonus && rule.bonusMultiplier() != 2, DETAIL);
    }

    private static double cost(boolean applies, double nats) {
        return applies ? nats : 0;
    }
}
