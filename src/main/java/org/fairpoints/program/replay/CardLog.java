package org.fairpoints.program.replay;

import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Unit;
import org.fairpoints.program.points.LoggedEarning;
import org.fairpoints.program.points.LoggedPoints;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Rules;

/**
 * All that a replay reads, whatever the rules.
 *
 * @param discounts by visit; empty where the log has none, or counts its own points
 * @param rewardsBuy whether the user said that every reward comes with a purchase
 */
public record CardLog(
        Visits visits,
        LoggedPoints points,
        LoggedEarning earning,
        Offers offers,

        float[] discounts,
        boolean rewardsBuy) {

    public CardLog with(Offers others) {
        return new CardLog(visits, points, earning, others, discounts, rewardsBuy);
    }

    /** What thresholds count under these rules. */
    public Unit unit(Rules rules) {
        EarningRule rule = rules.earning();
        return !earning.exists() && (rule.perSpend() > 0 || rule.fixed() != 1) ? Unit.POINTS : points.unit();
    }
}
