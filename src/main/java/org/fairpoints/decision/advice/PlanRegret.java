package org.fairpoints.decision.advice;

import java.util.List;
import org.fairpoints.decision.prospects.RuledOut;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * How far a plan falls short, over the horizon, of the best program for somebody who knew the truth today.
 *
 * @param threshold the card that it keeps, moves to, tries or starts from; null for no program
 * @param regret the mean over all that may be true, and its range
 * @param ruledOut null where nothing rules it out; such a plan has no less regret than the advised one
 */
public record PlanRegret(
        Plan plan,
        @Nullable Integer threshold,
        Interval regret,
        List<Point> path,
        boolean advised,
        @Nullable RuledOut ruledOut) {

    public enum Plan {
        KEEP,
        CHANGE_NOW,
        /** Run the trial, and change only if it speaks for that. */
        TRIAL_FIRST,
        /** Move to the best card, where the advised change is another. */
        BEST_NOW,
        // The paper's policies, which learn the types by adjusting the card.
        LOOKAHEAD,
        FAIR_GREEDY,
        FAIR_GREEDY_FRESH,
        STABLE_GREEDY
    }

    /** The mean money that has been missed by this day, and is not made up later. */
    public record Point(int day, double regret) {}
}
