package org.fairpoints.program.search;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Unit;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.Score;
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.support.Work;

/**
 * The best rules of one search, and the others that the log cannot tell from them. A rival would give away more or less than the
 * best, and a twin about the same.
 *
 * @param regular whether the rewards follow these rules well enough to be taken for those of a card
 */
record Fit(GivenRules given, RuleSearch search, Replay best, boolean regular) {
    /** Rules must explain this share of where the rewards fall. With half of all full cards lost, the true ones explain about twice that. */
    static final double LEAST_EXPLAINED = 0.3;

    /** A full card must make a giveaway this much likelier, if that is to be a reward. */
    private static final double LEAST_CONTRAST = 0.4;

    /** Rules that give away this share more or less could change the advice: it is about half a stamp on a card of 10. */
    private static final double MATERIAL = 0.05;

    /** Periods of expiry within this share of each other are one rule, known roughly. */
    private static final double SAME_PERIOD = 0.1;

    private static final int MOST_COMPARED = 24;

    static Fit of(GivenRules given, RuleSearch search, Replay best) {
        Score score = best.score;
        boolean explained = score.evidence() > 0 && score.evidence() >= LEAST_EXPLAINED * score.misfitWithoutRules();
        boolean regular = best.rules.marks().isOutright()
                ? explained
                : score.contrast() >= LEAST_CONTRAST
                        && best.rules.threshold() != 1
                        && (explained || best.rules.promotions())
                        && search.merit(best.rules) > (given.thresholdOpen() ? Complexity.UNSTATED_CARD : 0);
        return new Fit(given, search, best, regular);
    }

    Rules rules() {
        return best.rules;
    }

    double merit() {
        return search.merit(best.rules);
    }

    Optional<Rules> rival(Work work) {
        double own = rewardsGiven(best);
        Set<Rules> compared = new HashSet<>();
        // Many differ only in where the log starts, which changes nothing that is given away.
        List<Rules> others = search.rivals(best.rules)
                .filter(other ->
                        other.lapses() == best.rules.lapses() || given.stated().unredeemed() == null)
                .filter(other -> compared.add(other.withKnownFrom(0)))
                .limit(MOST_COMPARED)
                .toList();
        List<Double> theirs = work.map(others.size(), index -> rewardsGiven(search.replay(others.get(index))));
        return IntStream.range(0, others.size())
                .filter(index -> Math.abs(theirs.get(index) - own) > Math.max(1, MATERIAL * own))
                .mapToObj(others::get)
                .findFirst();
    }

    /** What a replay's rules would give away for the same visits, from empty cards. */
    private double rewardsGiven(Replay asLogged) {
        Rules counted = asLogged.rules.with(draft -> {
            draft.logging = RewardLogging.NEXT_VISIT;
            draft.redemption = asLogged.usualRedemption();
            draft.knownFrom = 0;
        });
        return (1 - asLogged.shareUnredeemed())
                * search.replay(counted).rewardVisits.size();
    }

    List<Rules> twins() {
        return Stream.concat(
                        toldOtherwise().stream(),
                        search.rivals(best.rules).filter(this::expiresOtherwise).limit(1))
                .toList();
    }

    private boolean expiresOtherwise(Rules other) {
        Expiry own = best.rules.expiry();
        Expiry theirs = other.expiry();
        return own != null
                && (theirs == null
                        || theirs.from() != own.from()
                        || Math.abs(theirs.days() - own.days()) > SAME_PERIOD * own.days());
    }

    /**
     * The eleventh visit free on a card of 10 is also the last stamp of a card of 11, or the first purchase on the next such card
     * after a welcome stamp. Only a reward's visit that buys nothing, or a bonus day, tells them apart.
     */
    private Optional<Rules> toldOtherwise() {
        Rules rules = best.rules.with(draft -> draft.redemption = best.usualRedemption());
        if (!given.earningOpen()
                || given.log().unit(rules) != Unit.STAMPS
                || given.stated().redemption() != null) {
            return Optional.empty();
        }
        return Stream.of(Redemption.WITH_LAST_STAMP, Redemption.OWN_VISIT, Redemption.WITH_PURCHASE)
                .filter(redemption -> redemption != rules.redemption())
                .map(redemption -> retold(rules, redemption))
                .filter(other -> (given.thresholdOpen() || other.schedule().equals(rules.schedule()))
                        && (given.welcomeOpen() || other.welcome() == rules.welcome()))
                .map(search::replay)
                .filter(other -> other.usualRedemption() == other.rules.redemption()
                        && (other.fitsAsWellAs(best) || other.score.misfit() < best.score.misfit() + search.margin()))
                .map(other -> other.rules)
                .findFirst();
    }

    private static Rules retold(Rules rules, Redemption other) {
        ToIntFunction<Redemption> gained = way -> (other == way ? 1 : 0) - (rules.redemption() == way ? 1 : 0);
        return rules.withThreshold(rules.threshold() - gained.applyAsInt(Redemption.OWN_VISIT))
                .with(draft -> {
                    draft.redemption = other;
                    draft.welcome = Math.max(0, rules.welcome() + gained.applyAsInt(Redemption.WITH_PURCHASE));
                });
    }

    /** Among promotions, or at a guessed rate, the count may slip. Either rule can then fit better by mending that. */
    boolean showsCarryOver() {
        return !best.rules.promotions()
                && given.log().unit(best.rules) == given.log().unit(given.defaults())
                && merit() - search.merit(best.rules.with(draft -> draft.carryOver = !draft.carryOver))
                        >= search.margin();
    }
}
