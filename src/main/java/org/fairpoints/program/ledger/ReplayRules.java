package org.fairpoints.program.ledger;

import java.util.List;
import org.fairpoints.model.Expiry;
import org.jspecify.annotations.Nullable;

/**
 * The rules under which cards are replayed.
 *
 * @param knownFrom customers first seen from this period on start with an empty card
 * @param carryOver whether stamps beyond the threshold stay on the next card
 * @param lapses whether a full card that is passed up is lost, and a new one begun
 * @param menu each reward's points, as a multiple of the threshold
 * @param expiry applied only where the log has no rows for it
 */
record ReplayRules(
        RewardLogging logging,
        int knownFrom,
        boolean carryOver,
        boolean lapses,
        List<Double> menu,
        @Nullable Expiry expiry) {

    ReplayRules carryingOver() {
        return new ReplayRules(logging, knownFrom, true, lapses, menu, expiry);
    }

    /** Expiry is another account of the cards that seemed to lapse, so none does. */
    ReplayRules expiring(@Nullable Expiry rule) {
        return new ReplayRules(logging, knownFrom, carryOver, false, menu, rule);
    }

    ReplayRules lapsing() {
        return new ReplayRules(logging, knownFrom, carryOver, true, menu, expiry);
    }
}
