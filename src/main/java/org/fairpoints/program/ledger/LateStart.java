package org.fairpoints.program.ledger;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.support.Slice;
import org.fairpoints.support.Work;

/**
 * Where a log starts mid-program, the customers first seen early already hold stamps. This finds the period from which
 * newcomers can be taken to start with an empty card. It goes by the date alone: trusting just those whose first reward
 * fits would pick out the fast customers.
 */
final class LateStart {
    private static final int GROUP = 30;

    private LateStart() {}

    /** From the first rewards that come too early, beyond the share of later ones that do. */
    static int fromRewards(Stamps stamps, Timeline timeline, Work work) {
        List<Rewards> parts = work.mapSlices(stamps.visits().customers(), slice -> rewards(stamps, timeline, slice));
        return firstTrusted(
                parts.stream()
                        .flatMapToInt(part -> Arrays.stream(part.first()))
                        .sorted()
                        .toArray(),
                parts.stream().mapToInt(Rewards::laterEarly).sum()
                        / Math.max(10.0, parts.stream().mapToInt(Rewards::later).sum()),
                stamps.visits());
    }

    /** Each of {@code first} is twice the period in which its customer was first seen, plus one if the reward came early. */
    private record Rewards(int[] first, int later, int laterEarly) {}

    private static Rewards rewards(Stamps stamps, Timeline timeline, Slice customers) {
        Visits visits = stamps.visits();
        int laterRewards = 0;
        int laterEarly = 0;
        IntStream.Builder builder = IntStream.builder();
        for (int customer = customers.from(); customer < customers.to(); customer++) {
            double count = stamps.earnings().opening();
            boolean first = true;
            for (int visit = visits.start[customer]; visit < visits.start[customer + 1]; visit++) {
                double adjustment = stamps.adjustment(visit);
                boolean reward = stamps.isReward(visit);
                count += (reward ? stamps.earned(visit) : stamps.earnings().of(visit))
                        + (Double.isNaN(adjustment) ? 0 : adjustment);
                if (reward) {
                    int early = count
                                    < Math.max(
                                                    stamps.spent(visit),
                                                    timeline.at(customer, visits.period[visit])
                                                            .threshold())
                                            - 0.5
                            ? 1
                            : 0;
                    if (first) {
                        builder.add(2 * visits.period[visits.start[customer]] + early);
                    } else {
                        laterRewards++;
                        laterEarly += early;
                    }
                    first = false;
                    // Where what a visit earns varies, the spare points count toward the next reward.
                    count = stamps.earnings().points().length == 0
                            ? stamps.carried(visit)
                            : Math.max(
                                    0,
                                    count
                                            - Math.max(
                                                    stamps.spent(visit),
                                                    timeline.at(customer, visits.period[visit])
                                                            .threshold()));
                }
            }
        }
        return new Rewards(builder.build().toArray(), laterRewards, laterEarly);
    }

    private static int firstTrusted(int[] firstRewards, double usualShareEarly, Visits visits) {
        int group = Math.max(GROUP, firstRewards.length / 20);
        for (int from = 0, to = 0; from < firstRewards.length; from = to) {
            to = Math.min(firstRewards.length, from + group);
            while (to < firstRewards.length && firstRewards[to] / 2 == firstRewards[to - 1] / 2) {
                to++;
            }
            int early = Arrays.stream(firstRewards, from, to)
                    .map(packed -> packed % 2)
                    .sum();
            // The slack of a fifth and eight points is for chance, in a group of 30 first rewards.
            if (early <= (usualShareEarly * 1.2 + 0.08) * (to - from)) {
                return from == 0 ? 0 : firstRewards[from] / 2;
            }
        }
        return firstRewards.length == 0 ? 0 : visits.periods;
    }

    /** Without logged rewards: once a wait longer than nearly all others has passed, a newcomer is most likely new. */
    static int fromWaits(Visits visits) {
        int[] waits = IntStream.range(0, visits.customers())
                .filter(customer -> visits.start[customer + 1] - visits.start[customer] > 1)
                .map(customer -> visits.period[visits.start[customer] + 1] - visits.period[visits.start[customer]])
                .sorted()
                .toArray();
        return waits.length == 0 ? visits.periods : waits[waits.length * 19 / 20];
    }
}
