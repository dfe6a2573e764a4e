package org.fairpoints.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What customers would buy and be given under each program, in each step of an {@link Outlook}, per period and per customer of
 * today. A margin is linear in both, so other prices need no new forecast.
 *
 * @param sales by step and then by program, in visits of the usual spend. A reward's visit counts too.
 * @param rewards likewise. On a menu, a dearer one counts as so many of the cheapest as it is worth.
 */
public record Trade(Ladder ladder, double[] sales, double[] rewards) {
    static Trade none(Ladder ladder) {
        return new Trade(ladder, new double[Outlook.STEPS * ladder.size()], new double[Outlook.STEPS * ladder.size()]);
    }

    /** For customers who never leave, the paper's long-run figures hold in every step. Visits that are not paid are rewards. */
    static Trade steady(ValueCurve visits, ValueCurve paidVisits) {
        Trade trade = none(visits.ladder());
        int size = visits.ladder().size();
        Arrays.setAll(trade.sales, at -> visits.atIndex(at % size));
        Arrays.setAll(trade.rewards, at -> visits.atIndex(at % size) - paidVisits.atIndex(at % size));
        return trade;
    }

    /** The weighted sum. */
    public static Trade mix(double[] weights, List<Trade> parts) {
        Trade sum = none(parts.get(0).ladder);
        for (int part = 0; part < weights.length; part++) {
            Trade own = parts.get(part);
            for (int at = 0; at < sum.sales.length; at++) {
                sum.sales[at] += weights[part] * own.sales[at];
                sum.rewards[at] += weights[part] * own.rewards[at];
            }
        }
        return sum;
    }

    /** With each step multiplied by its factor. */
    public Trade times(List<Double> byStep) {
        Trade scaled = none(ladder);
        for (int step = 0, at = 0; step < Outlook.STEPS; step++) {
            double factor = byStep.get(step);
            for (int end = at + ladder.size(); at < end; at++) {
                scaled.sales[at] = factor * sales[at];
                scaled.rewards[at] = factor * rewards[at];
            }
        }
        return scaled;
    }

    /** What the shop is left with: sales × (price − unitCost) − rewards × rewardValue. */
    public Outlook margin(Economics economics) {
        return weighed(economics.margin(), -economics.rewardValue());
    }

    /** The second year's means, which is all that is kept of a single type. */
    public record Lasting(ValueCurve sales, ValueCurve rewards) {
        public double margin(Program program, Economics economics) {
            return economics.margin() * sales.at(program) - economics.rewardValue() * rewards.at(program);
        }
    }

    public Lasting lasting() {
        return new Lasting(salesAlone().lasting(), rewardsAlone().lasting());
    }

    public Outlook salesAlone() {
        return weighed(1, 0);
    }

    public Outlook rewardsAlone() {
        return weighed(0, 1);
    }

    private Outlook weighed(double perSale, double perReward) {
        List<ValueCurve> steps = new ArrayList<>();
        for (int first = 0; first < sales.length; first += ladder.size()) {
            double[] values = new double[ladder.size()];
            for (int index = 0; index < values.length; index++) {
                values[index] = perSale * sales[first + index] + perReward * rewards[first + index];
            }
            steps.add(new ValueCurve(ladder, values));
        }
        return Outlook.of(steps);
    }
}
