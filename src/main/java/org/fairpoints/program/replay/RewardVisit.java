package org.fairpoints.program.replay;

import org.fairpoints.model.Redemption;

/**
 * A visit on which a reward was given or was due.
 *
 * @param redemption how a reward stood to the purchase of that visit
 */
public record RewardVisit(int customer, int visit, Kind kind, Redemption redemption) {

    public enum Kind {
        /** A reward on a card that we count as full. */
        EARNED,
        /** One that needs points from before the log. */
        FROM_EARLIER_POINTS,
        /** One that came too soon, or without a card. */
        EARLY,
        /** One that the log does not show, taken some time before this visit. */
        HIDDEN,
        /** The first visit on a full card, and no reward. */
        PASSED_UP;

        /** How well it speaks for the terms that were replayed. An explained reward counts for more than a full card that is passed up, since customers do pass some up. */
        public int fit() {
            return switch (this) {
                case EARNED, FROM_EARLIER_POINTS -> 2;
                case PASSED_UP -> -1;
                case EARLY, HIDDEN -> 0;
            };
        }
    }

    /** Whether the visit itself was a reward. */
    public boolean isReward() {
        return kind != Kind.PASSED_UP && kind != Kind.HIDDEN;
    }
}
