package org.fairpoints.program.ledger;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.support.Work;

/** Every customer's card after each visit, under one set of rules. */
final class CardReplay {

    final Balances balances;
    final RewardCounts counts;
    final UnredeemedCards unredeemed;
    final RewardTiming timing;
    /** The visits that were rewards, as logged or as counted. */
    final BitSet rewardVisits = new BitSet();

    final Timeline timeline;
    final Stamps stamps;
    final ReplayRules rules;

    private final Visits visits;

    CardReplay(Stamps stamps, Timeline programs, ReplayRules rules, Work work) {
        this.visits = stamps.visits();
        this.stamps = stamps;
        this.timeline = programs.fresh();
        this.rules = rules;
        this.balances =
                new Balances(visits.size(), visits.customers(), rules.menu().size() > 1);
        this.counts = new RewardCounts(rules.menu().size());
        this.timing = new RewardTiming(visits.periods);
        List<CardReplayer> parts =
                work.mapSlices(visits.customers(), slice -> new CardReplayer(stamps, timeline, rules, balances, slice));
        for (CardReplayer part : parts) {
            counts.add(part.counts);
            timing.add(part.timing);
            rewardVisits.or(part.rewardVisits);
            balances.addIdle(part.idlePoints);
        }
        this.unredeemed = new UnredeemedCards(parts.stream().flatMapToInt(part -> part.fullCards.build()));
    }

    /** How many customers held each balance as a period began. */
    Map<Integer, Long> holders(int period) {
        return IntStream.range(0, visits.customers())
                .map(customer -> {
                    int found = Arrays.binarySearch(
                            visits.period, visits.start[customer], visits.start[customer + 1], period);
                    int last = (found >= 0 ? found : -found - 1) - 1;
                    return last >= visits.start[customer] ? balances.points(last) : 0;
                })
                .boxed()
                .collect(Collectors.groupingBy(points -> points, Collectors.counting()));
    }
}
