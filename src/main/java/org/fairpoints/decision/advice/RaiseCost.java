package org.fairpoints.decision.advice;

import org.fairpoints.model.Devaluation;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What a higher threshold would gain the shop in a year, and take from the customers who hold stamps now.
 *
 * @param best whether this is the best threshold; if not, it only shows what a raise by two steps would do
 */
public record RaiseCost(int threshold, boolean best, Interval gain, long customers, long points) {
    /** Null without a card, or where no higher threshold is considered. */
    public static @Nullable RaiseCost of(Advice advice) {
        AdviceBasis basis = advice.basis();
        Decision decision = advice.decision();
        Program current = basis.current();
        boolean best = decision.action() == Action.RAISE || decision.reason() == Reason.BEST_IS_HIGHER;
        Program raised = decision.action() == Action.RAISE
                ? decision.program()
                : best
                        ? advice.best()
                        : basis.prospects().programs().stream()
                                .filter(card -> card.isLongerThan(current))
                                .limit(2)
                                .reduce((next, after) -> after)
                                .orElse(current);
        if (!raised.isLongerThan(current)) {
            return null;
        }
        Devaluation loss = Devaluation.of(basis.holders(), basis.scheme().pointsPerVisit(), current, raised);
        return new RaiseCost(
                raised.threshold(),
                best,
                basis.prospects().gain(raised),
                Math.round(loss.customers()),
                Math.round(loss.points()));
    }
}
