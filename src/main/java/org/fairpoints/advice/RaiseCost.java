package org.fairpoints.advice;

import org.fairpoints.model.Devaluation;
import org.fairpoints.model.Threshold;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What a higher threshold would gain the shop in a year, and take from the customers who hold stamps now.
 *
 * @param best whether this is the best threshold; if not, it only shows what a raise by two would do
 */
public record RaiseCost(int threshold, boolean best, Interval gain, long customers, long points) {
    /** Null without a card, or where no higher threshold is considered. */
    static @Nullable RaiseCost of(AdviceBasis basis, Decision decision) {
        int current = basis.current();
        boolean best = decision.action() == Action.RAISE || decision.reason() == Decision.Reason.BEST_IS_HIGHER;
        int threshold = best ? basis.best() : Math.min(current + 2, basis.values().length - 1);
        if (current == Threshold.NONE || threshold == current) {
            return null;
        }
        Devaluation loss = Devaluation.of(basis.holders(), current, threshold);
        return new RaiseCost(
                threshold, best, basis.gain(threshold), Math.round(loss.customers()), Math.round(loss.points()));
    }
}
