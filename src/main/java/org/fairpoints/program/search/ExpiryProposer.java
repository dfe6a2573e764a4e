package org.fairpoints.program.search;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.model.Expiry;
import org.fairpoints.program.points.Roundness;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.RewardVisit;
import org.fairpoints.program.rules.Rules;

/** Proposes a rule of expiry where the log has no rows for it. It shows as full cards, by our count, that get no reward. */
record ExpiryProposer(GivenRules given) implements Proposer {
    private static final int FEWEST_DAYS = 7;

    /** The first periods tried lie this factor apart. The search then closes in on the best. */
    private static final double STEP = 1.3;

    @Override
    public Stream<Rules> propose(Replay best, Cycles cycles) {
        Rules rules = best.rules;
        Expiry found = rules.expiry();
        if (!given.expiryOpen() || (found == null && best.count(RewardVisit.Kind.PASSED_UP) == 0)) {
            return Stream.empty();
        }
        int span = given.visits().lastDay - given.visits().firstDay;
        Stream<Expiry> coarse = DoubleStream.iterate(FEWEST_DAYS, days -> days < span, days -> days * STEP)
                .boxed()
                .flatMap(days ->
                        Arrays.stream(Expiry.From.values()).map(from -> new Expiry((int) Math.round(days), from)));
        Stream<Expiry> fine =
                found == null ? Stream.empty() : near(found.days()).mapToObj(days -> new Expiry(days, found.from()));
        // Expiry is another account of the cards that seemed to be lost, so it is tried without that rule too.
        return Stream.concat(
                        Stream.concat(coarse, fine).map(expiry -> rules.with(draft -> draft.expiry = expiry)),
                        Stream.of(rules.with(draft -> draft.expiry = null)))
                .flatMap(each -> Stream.of(each, each.with(draft -> draft.lapses = false)));
    }

    private static IntStream near(int days) {
        return IntStream.rangeClosed((int) Math.max(FEWEST_DAYS, days / STEP), (int) (days * STEP))
                .filter(other -> Integer.bitCount(Math.abs(other - days)) == 1
                        || Roundness.ofDays(other) >= (Math.abs(other - days) < 7 ? 1 : 2));
    }
}
