package org.fairpoints.program.ledger;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Program;
import org.fairpoints.program.offers.Offers;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** Refuses offers whose thresholds are not those at which the log shows rewards being given. */
record OfferChecks(Visits visits, CardReplay cards) {
    /** With fewer occasions, a few slips at the till could pass for a wrong threshold. */
    private static final int FEWEST_OCCASIONS = 10;

    /** How the rewards fell on cards of one threshold. */
    private static final class Redemptions {
        int onFullCard;
        int early;

        /** First visits on a full card that were no reward. */
        int passedUp;

        /** The mean is taken to be that of a well-run till until there are enough occasions to tell. */
        double shareTaken() {
            return onFullCard + passedUp < FEWEST_OCCASIONS ? 0.9 : onFullCard / (double) (onFullCard + passedUp);
        }

        double shareEarly() {
            return onFullCard + early < FEWEST_OCCASIONS ? 0 : early / (double) (onFullCard + early);
        }
    }

    void requireRewardsAsOffered() {
        Offers offers = cards.timeline.offers();
        Redemptions usual = new Redemptions();
        Map<Program, Redemptions> byOffer = new TreeMap<>(Comparator.comparingInt(Program::threshold));
        for (int customer = 0; customer < visits.customers() && !offers.isEmpty(); customer++) {
            for (int visit = visits.start[customer] + 1; visit < visits.start[customer + 1]; visit++) {
                Optional<Offers.Span> span = offers.at(customer, visits.period[visit]);
                if (span.isPresent() || cards.stamps.isBeforeTrial(visit)) {
                    Program program = cards.timeline.at(customer, visits.period[visit]);
                    count(
                            visit,
                            span.isEmpty() ? usual : byOffer.computeIfAbsent(program, unused -> new Redemptions()));
                }
            }
        }
        // A card that really takes more stamps has its full cards passed up, and one of fewer has rewards early.
        byOffer.forEach((program, seen) -> {
            if (seen.shareEarly() > usual.shareEarly() + 0.25) {
                throw contradicted(
                        program,
                        Words.percent(seen.shareEarly()) + " of these customers' rewards came "
                                + (program.hasCard() ? "before their card was full" : "without a card"));
            }
            if (seen.shareTaken() < 0.7 * usual.shareTaken()) {
                throw contradicted(
                        program,
                        Words.percent(1 - seen.shareTaken())
                                + " of these customers' visits on a full card got no reward");
            }
        });
    }

    private void count(int visit, Redemptions redemptions) {
        redemptions.passedUp += cards.counts.passedUp.get(visit) ? 1 : 0;
        redemptions.onFullCard += cards.counts.timelyRewards.get(visit) ? 1 : 0;
        redemptions.early += cards.counts.earlyRewards.get(visit) ? 1 : 0;
    }

    private InputException contradicted(Program program, String evidence) {
        Offers offers = cards.timeline.offers();
        Offers.Span first = offers.all().stream()
                .filter(span -> span.offer().program().equals(program))
                .min(Comparator.comparingLong(Offers.Span::line))
                .orElseThrow();
        return InputException.bad(
                offers.place(first, "threshold"),
                program.hasCard() ? program.threshold() : "none",
                "is not what the log shows: during the trial, " + evidence,
                "Give the thresholds and the dates that the till really used. If the trial did not run, leave `offers` out.");
    }
}
