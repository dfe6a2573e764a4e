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
import org.fairpoints.program.rules.RewardLogging;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.support.Work;

/** Other rules that a log cannot tell from the best. A rival would give away more or less than those, and a twin about the same. */
record Alternatives(GivenRules givenRules, RuleSearch search, Replay best) {
    /** Rules that give away this share more or less could change the advice: it is about half a stamp on a card of 10. */
    private static final double MATERIAL = 0.05;

    /** Periods of expiry within this share of each other are one rule, known roughly. */
    private static final double SAME_PERIOD = 0.1;

    private static final int MOST_COMPARED = 24;

    Optional<Rules> rival(Work work) {
        double own = rewardsGiven(best);
        Set<Rules> compared = new HashSet<>();
        // Many differ only in where the log starts, which changes nothing that is given away.
        List<Rules> others = search.rivals(best.rules)
                .filter(other -> other.lapses() == best.rules.lapses()
                        || givenRules.options().rules().unredeemed() == null)
                .filter(other -> compared.add(other.with(draft -> draft.knownFrom = 0)))
                .limit(MOST_COMPARED)
                .toList();
        List<Double> given = work.map(others.size(), index -> rewardsGiven(search.replay(others.get(index))));
        return IntStream.range(0, others.size())
                .filter(index -> Math.abs(given.get(index) - own) > Math.max(1, MATERIAL * own))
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
        if (!givenRules.earningOpen()
                || givenRules.log().unit(rules) != Unit.STAMPS
                || givenRules.options().rules().redemption() != null) {
            return Optional.empty();
        }
        ToIntFunction<Redemption> moreStamps = redemption -> redemption == Redemption.OWN_VISIT ? 0 : 1;
        ToIntFunction<Redemption> moreWelcome = redemption -> redemption == Redemption.WITH_PURCHASE ? 1 : 0;
        return Stream.of(Redemption.WITH_LAST_STAMP, Redemption.OWN_VISIT, Redemption.WITH_PURCHASE)
                .filter(redemption -> redemption != rules.redemption())
                .map(redemption -> rules.withThreshold(rules.threshold()
                                + moreStamps.applyAsInt(redemption)
                                - moreStamps.applyAsInt(rules.redemption()))
                        .with(draft -> {
                            draft.redemption = redemption;
                            draft.welcome = Math.max(
                                    0,
                                    rules.welcome()
                                            + moreWelcome.applyAsInt(redemption)
                                            - moreWelcome.applyAsInt(rules.redemption()));
                        }))
                .filter(other -> (givenRules.thresholdOpen() || other.schedule().equals(rules.schedule()))
                        && (givenRules.welcomeOpen() || other.welcome() == rules.welcome()))
                .map(search::replay)
                .filter(other -> other.usualRedemption() == other.rules.redemption()
                        && (other.fitsAsWellAs(best) || other.score.misfit() < best.score.misfit() + search.margin()))
                .map(other -> other.rules)
                .findFirst();
    }

    /** Among promotions, or at a guessed rate, the count may slip. Either rule can then fit better by mending that. */
    boolean showsCarryOver() {
        return !best.rules.promotions()
                && givenRules.log().unit(best.rules) == givenRules.log().unit(givenRules.defaults())
                && search.merit(best.rules) - search.merit(best.rules.with(draft -> draft.carryOver = !draft.carryOver))
                        >= search.margin();
    }
}
