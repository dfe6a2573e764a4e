package org.fairpoints.program.ledger;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.RewardVisit;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** Finds offers whose terms are not those at which the log shows rewards being given. */
record TrialTermsCheck(Replay cards) {
    /** With fewer rewards that were given or due, a few slips at the till could pass for a wrong threshold. */
    private static final int FEWEST_DUE = 10;

    /** A wrong threshold affects nearly every card. These allow for a till that slips more during a trial, and are our own choice. */
    private static final double MORE_EARLY = 0.25;

    private static final double FEWER_TAKEN = 0.7;
    private static final double WELL_RUN = 0.9;

    /** How the rewards fell on cards of one threshold. */
    private static final class Redemptions {
        int onFullCard;
        int early;

        /** First visits on a full card that were no reward. */
        int passedUp;

        void count(RewardVisit.Kind kind) {
            onFullCard += kind == RewardVisit.Kind.EARNED ? 1 : 0;
            early += kind == RewardVisit.Kind.EARLY ? 1 : 0;
            passedUp += kind == RewardVisit.Kind.PASSED_UP ? 1 : 0;
        }

        /** The share of full cards that were redeemed at once. With too few to tell, it is that of a well-run till. */
        double shareTaken() {
            return onFullCard + passedUp < FEWEST_DUE ? WELL_RUN : onFullCard / (double) (onFullCard + passedUp);
        }

        double shareEarly() {
            return onFullCard + early < FEWEST_DUE ? 0 : early / (double) (onFullCard + early);
        }
    }

    Optional<InputException> refusal() {
        if (!cards.rules.rewardsLogged()) {
            return Optional.empty();
        }
        Offers offers = cards.timeline.offers();
        int trialStart = offers.firstPeriod();
        Redemptions usual = new Redemptions();
        Map<Terms, Redemptions> byOffer = new TreeMap<>(
                Comparator.<Terms>comparingInt(terms -> terms.card().threshold())
                        .thenComparingDouble(Terms::multiplier));
        for (RewardVisit due : cards.rewardVisits) {
            int period = cards.log.visits().period[due.visit()];
            Optional<Offers.Span> span = offers.at(due.customer(), period);
            if (span.isPresent()) {
                Terms held = new Terms(
                        cards.timeline.at(due.customer(), period),
                        span.get().given().multiplier());
                byOffer.computeIfAbsent(held, unused -> new Redemptions()).count(due.kind());
            } else if (period < trialStart) {
                usual.count(due.kind());
            }
        }
        // A card that really takes more stamps has its full cards passed up, and one of fewer has rewards early.
        for (Map.Entry<Terms, Redemptions> offer : byOffer.entrySet()) {
            Terms terms = offer.getKey();
            Redemptions seen = offer.getValue();
            if (!terms.card().hasCard()) {
                // Without a card every reward is early, so slips are set against the rewards that a card would give.
                seen.onFullCard = Math.max(0, rewardsWithheld() - seen.early);
            }

            if (seen.shareEarly() > usual.shareEarly() + MORE_EARLY) {
                String what = terms.card().hasCard()
                        ? "rewards came before their card was full"
                        : "usual rewards still came without a card";
                return contradicted(terms, Words.percent(seen.shareEarly()) + " of these customers' " + what);
            }
            if (seen.shareTaken() < FEWER_TAKEN * usual.shareTaken()) {
                return contradicted(
                        terms,
                        Words.percent(1 - seen.shareTaken())
                                + " of these customers' visits on a full card got no reward");
            }
        }
        return Optional.empty();
    }

    /** For the visits that were made on an offer of no card, at the log's own share of rewards. */
    private int rewardsWithheld() {
        Visits visits = cards.log.visits();
        long without = cards.timeline.offers().all().stream()
                .filter(span -> !span.given().card().hasCard())
                .mapToLong(span -> visits.between(span.customer(), span.firstPeriod(), span.endPeriod())
                        .filter(visit -> !cards.timeline
                                .at(span.customer(), visits.period[visit])
                                .hasCard())
                        .count())
                .sum();
        return (int) (without * cards.rewards().cardinality() / visits.size());
    }

    private Optional<InputException> contradicted(Terms terms, String evidence) {
        Offers offers = cards.timeline.offers();
        Offers.Span first = offers.all().stream()
                .min(Comparator.<Offers.Span, Boolean>comparing(
                                span -> !span.offer().terms().equals(terms))
                        .thenComparingLong(Offers.Span::line))
                .orElseThrow();
        return Optional.of(InputException.bad(
                offers.place(first, terms.isFaster() ? "multiplier" : "threshold"),
                terms.isFaster()
                        ? Words.plain(terms.multiplier())
                        : terms.card().hasCard() ? terms.card().threshold() : "none",
                "is not what the log shows: during the trial, " + evidence,
                "Give the " + (terms.isFaster() ? "multipliers" : "thresholds")
                        + " and the dates that the till really used. If the trial did not run, leave `offers` out."));
    }
}
