package org.fairpoints.program.ledger;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.support.Slice;
import org.fairpoints.support.Work;

/**
 * The threshold that logged rewards point to. Customers may redeem late but not early, so it is the lower edge of the
 * counts of stamps from one reward to the next.
 *
 * @param share of the cards counted, those with exactly that many stamps
 * @param shareEarly those with fewer
 * @param earlier the edge in the first third of the log, if it is clear; else 0
 * @param later the same in the last third
 * @param onFirstCards the same for each customer's first card
 */
record RewardPattern(
        int threshold, int cards, double share, double shareEarly, int earlier, int later, int onFirstCards) {
    private static final int ENOUGH_CARDS = 10;

    static final RewardPattern NONE = edge(new int[0]);

    static RewardPattern of(Stamps stamps) {
        return of(stamps, stamps.visits().customers());
    }

    static RewardPattern of(Stamps stamps, Work work) {
        return of(work.mapSlices(stamps.visits().customers(), slice -> cards(stamps, slice)));
    }

    /** Among the customers before {@code endCustomer}. */
    static RewardPattern of(Stamps stamps, int endCustomer) {
        return of(List.of(cards(stamps, new Slice(0, endCustomer))));
    }

    /** Each customer's first card, and the later ones, whose start the log shows. */
    private record Cards(int[] first, int[] later) {}

    private static Cards cards(Stamps stamps, Slice customers) {
        Visits visits = stamps.visits();
        // A card is packed as its reward's period, then its stamps, so that sorting puts the cards in order of time.
        IntStream.Builder firstCards = IntStream.builder();
        IntStream.Builder laterCards = IntStream.builder();
        for (int customer = customers.from(); customer < customers.to(); customer++) {
            double count = stamps.earnings().welcomeBonus();
            boolean seenStart = false;
            for (int visit = visits.start[customer];
                    visit < visits.start[customer + 1] && stamps.isBeforeTrial(visit);
                    visit++) {
                boolean reward = stamps.isReward(visit);
                count += reward ? stamps.earned(visit) : stamps.earnings().of(visit);
                if (reward) {
                    (seenStart ? laterCards : firstCards)
                            .add(visits.period[visit] << 15
                                    | (int) Math.max(0, Math.min(count - stamps.carried(visit), Short.MAX_VALUE)));
                    count = stamps.carried(visit);
                    seenStart = true;
                }
            }
        }
        return new Cards(firstCards.build().toArray(), laterCards.build().toArray());
    }

    private static RewardPattern of(List<Cards> parts) {
        int[] whole =
                parts.stream().flatMapToInt(part -> Arrays.stream(part.later())).toArray();
        int[] first =
                parts.stream().flatMapToInt(part -> Arrays.stream(part.first())).toArray();
        int[] cards = (whole.length >= ENOUGH_CARDS
                        ? Arrays.stream(whole)
                        : IntStream.concat(Arrays.stream(whole), Arrays.stream(first)))
                .sorted()
                .map(card -> card & Short.MAX_VALUE)
                .toArray();
        RewardPattern all = edge(cards);
        int third = cards.length / 3;
        return new RewardPattern(
                all.threshold,
                all.cards,
                all.share,
                all.shareEarly,
                clearThreshold(Arrays.copyOf(cards, third)),
                clearThreshold(Arrays.copyOfRange(cards, cards.length - third, cards.length)),
                clearThreshold(
                        Arrays.stream(first).map(card -> card & Short.MAX_VALUE).toArray()));
    }

    /** The lowest count of stamps that is at least two thirds as common as the commonest. */
    private static RewardPattern edge(int[] cards) {
        int[] counts = new int[Arrays.stream(cards).max().orElse(0) + 1];
        Arrays.stream(cards).forEach(card -> counts[card]++);
        int commonest = Arrays.stream(counts).max().orElse(0);
        int threshold = 0;
        int early = 0;
        for (; 3 * counts[threshold] < 2 * commonest; threshold++) {
            early += counts[threshold];
        }
        double total = Math.max(1, cards.length);
        return new RewardPattern(threshold, cards.length, counts[threshold] / total, early / total, 0, 0, 0);
    }

    private static int clearThreshold(int[] cards) {
        RewardPattern pattern = edge(cards);
        return cards.length >= ENOUGH_CARDS && pattern.share >= 0.5 ? pattern.threshold : 0;
    }

    /**
     * Whether enough cards agree on the threshold. Late rewards spread the counts upward, so a quarter will do if few
     * come early. Rewards at random also peak at 1 or 2, so those thresholds need a clear majority.
     */
    boolean regular() {
        return threshold > 0 && (share >= 0.6 || (threshold > 2 && share >= (shareEarly <= 0.1 ? 0.25 : 0.35)));
    }

    /** Too regular for chance, even with nothing else to say that these are rewards. */
    boolean convincing() {
        return threshold > 1 && cards >= 4 && share >= (cards >= 50 && threshold > 2 ? 0.35 : 0.6);
    }

    boolean changed() {
        return earlier > 0 && later > 0 && earlier != later;
    }
}
