package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.fairpoints.input.visits.Giveaways;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Unit;
import org.fairpoints.program.offers.Offers;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Finds the visits that were rewards, and what a purchase on the day of one earns. */
record RewardFinder(Visits visits, ProgramOptions options, Offers offers, Call call) {

    /**
     * What each visit did to the card.
     *
     * @param source which giveaways on a reward's visit are the reward
     * @param promotions how many giveaways like those came on a card that was not full
     */
    record Marked(Stamps stamps, Predicate<Giveaways.Giveaway> source, int promotions) {}

    Marked find() {
        LoggedPoints logged = new PointsReader(visits, options, offers, call).read();
        Redemption stated = options.rules().redemption();
        Stamps stamps = new Stamps(
                visits,
                logged,
                Earnings.of(visits, logged, options.rules(), requireNonNullElse(options.rounding(), Rounding.DOWN)),
                logged.rewards(),
                requireNonNullElse(stated, Redemption.OWN_VISIT),
                visits.count(Visits.REWARD) > 0,
                stated != null && stated != Redemption.OWN_VISIT,
                offers.firstPeriod());
        if (stamps.marksRewards()) {
            // A reward on a row of its own beside a purchase is handed over with that purchase's stamp. One that takes
            // money off the purchase replaces a stamp.
            boolean takesMoneyOff = stamps.rewardsComeWithPurchases()
                    && 2
                                    * Giveaways.of(visits, visits.customers())
                                            .filter(giveaway -> giveaway.kind() != Giveaways.Kind.ZERO_LINE
                                                    && stamps.isReward(giveaway.visit()))
                                            .count()
                            > stamps.rewards().cardinality();
            return new Marked(
                    withSameDayRule(stamps, takesMoneyOff ? Redemption.OWN_VISIT : Redemption.WITH_LAST_STAMP),
                    giveaway -> true,
                    0);
        }
        boolean sought = logged.otherScheme() == null
                && (options.rewards() == null || options.rewards() == RewardLogging.LOGGED);
        Optional<UnmarkedRewards.Found> found =
                sought ? new UnmarkedRewards(stamps, options, offers).find() : Optional.empty();
        if (found.isEmpty() && sought && visits.count(Visits.FREE) > 0) {
            call.warn(
                    Warning.Code.ZERO_AMOUNTS,
                    Words.count(visits.count(Visits.FREE), "visit")
                            + " had a zero amount. They do not fall where a card's rewards would, so they count as ordinary visits."
                            + " If they are rewards, set `rewards` to logged.");
        }
        found.filter(rewards -> rewards.promotions() > 0)
                .ifPresent(rewards -> call.warn(
                        Warning.Code.PROMOTIONS,
                        Words.count(rewards.promotions(), "visit")
                                + " had a discount or a free item on a card that was not full. Those were read as promotions, and the "
                                + Words.whole(rewards.rewards().cardinality()) + " on a full card as rewards."));
        return found.map(rewards -> new Marked(
                        withSameDayRule(stamps.withRewards(rewards.rewards()), Redemption.OWN_VISIT),
                        rewards.source(),
                        rewards.promotions()))
                .orElse(new Marked(stamps, giveaway -> true, 0));
    }

    /** The rule that makes the rewards most regular. Among equals it takes the one that gives the stated threshold, and then the usual one. */
    private Stamps withSameDayRule(Stamps stamps, Redemption usual) {
        if (options.rules().redemption() != null
                || !stamps.rewardsComeWithPurchases()
                || stamps.logged().unit() == Unit.POINTS) {
            return stamps;
        }
        Integer stated = options.isSteady() ? options.stated() : null;
        ToDoubleFunction<Redemption> merit = rule -> {
            RewardPattern pattern = RewardPattern.of(stamps.with(rule));
            // The rules differ in how long a customer's first card looks beside the later ones.
            boolean firstCardsAgree = pattern.onFirstCards() == pattern.threshold();
            boolean asStated = stated != null && stated == pattern.threshold();
            return pattern.share() + (firstCardsAgree ? 0.04 : 0) + (asStated ? 0.03 : 0) + (rule == usual ? 0.02 : 0);
        };
        return stamps.with(Collections.max(List.of(Redemption.values()), Comparator.comparingDouble(merit)));
    }
}
