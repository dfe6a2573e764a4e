package org.fairpoints.decision.advice;

import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.VisitOutlook;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Scenario;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Range;
import org.jspecify.annotations.Nullable;

/**
 * What today's card gives away in the coming year.
 *
 * @param costRange the cost at each end of what a reward may be worth
 * @param visitsToPay how many visits it must add for their margin to pay for that, and for running the program
 * @param visitChangeToPay the same as a share of the visits that would be left without them; null if that is more than all
 */
public record CardCost(
        double rewards,
        double cost,
        Interval costRange,
        double visitsToPay,
        @Nullable Double visitChangeToPay) {
    public static CardCost of(AdviceBasis basis) {
        FittedShop.World world = basis.valuation().bestWorld();
        Prospects prospects = basis.prospects();
        Range rewardValue = basis.ranges().rewardValue();
        Scenario scenario = world.scenario();
        VisitOutlook outlook = VisitOutlook.of(scenario, world.response(), prospects.scale(), prospects.yearly());
        double rewards = outlook.rewards(prospects.current(), 1);
        double cost = rewards * scenario.rewardValue();
        double needed =
                (cost + basis.ranges().programCost()) / scenario.economics().margin();
        double left = outlook.visits(prospects.current(), 1) - needed;
        return new CardCost(
                rewards,
                cost,
                new Interval(cost, rewards * rewardValue.low(), rewards * rewardValue.high()),
                needed,
                left > 0 ? needed / left : null);
    }
}
