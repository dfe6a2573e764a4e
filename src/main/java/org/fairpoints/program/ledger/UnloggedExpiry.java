package org.fairpoints.program.ledger;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Expiry;
import org.fairpoints.support.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Finds a rule of expiry in a log that has no rows for it. By our count, such a log has many full cards that get no reward,
 * and the true rule accounts for nearly all of them without making other rewards early.
 */
final class UnloggedExpiry {
    private static final int[] USUAL_DAYS = {30, 45, 60, 90, 120, 180, 270, 365, 540, 730};
    private static final int VISITS_SEARCHED = 40_000;
    private static final int FEWEST_MISFITS = 10;
    private static final double MOST_LEFT = 0.3;

    private UnloggedExpiry() {}

    static Optional<Expiry> of(CardReplay cards) {
        if (misfits(cards.counts) < FEWEST_MISFITS) {
            return Optional.empty();
        }
        int customers = cards.stamps.visits().customersWithin(VISITS_SEARCHED);
        int without = misfits(cards, customers, null);
        if (without < FEWEST_MISFITS) {
            return Optional.empty();
        }
        Map<Expiry, Integer> left = new LinkedHashMap<>();
        for (Expiry.From from : Expiry.From.values()) {
            for (int days : USUAL_DAYS) {
                Expiry rule = new Expiry(days, from);
                left.put(rule, misfits(cards, customers, rule));
            }
        }
        return left.entrySet().stream()
                .filter(rule -> rule.getValue() <= MOST_LEFT * without)
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    private static int misfits(CardReplay cards, int customers, @Nullable Expiry expiry) {
        Visits visits = cards.stamps.visits();
        Balances unused = new Balances(
                visits.start[customers], customers, cards.rules.menu().size() > 1);
        return misfits(new CardReplayer(
                        cards.stamps,
                        cards.timeline.fresh(),
                        cards.rules.expiring(expiry),
                        unused,
                        new Slice(0, customers))
                .counts);
    }

    private static int misfits(RewardCounts counts) {
        return counts.early + counts.passedUp.cardinality();
    }
}
