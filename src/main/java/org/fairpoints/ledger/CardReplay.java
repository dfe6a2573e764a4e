package org.fairpoints.ledger;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairpoints.model.Threshold;
import org.fairpoints.visits.Visits;

/** Replays every customer's card, visit by visit. */
final class CardReplay {
    /** The balance after each visit, or {@link Ledger#UNKNOWN}. */
    final short[] balance;

    /** Of the logged rewards that came on a card of known balance: how many, and how many early or late. */
    int rewards;

    int early;
    int late;

    final UnredeemedCards unredeemed;

    private final IntStream.Builder fullCards = IntStream.builder();
    private final Visits visits;
    private final Stamps stamps;
    private final int[] thresholds;
    private final RewardLogging logging;
    private final boolean carryOver;

    /**
     * @param knownFrom customers first seen from this period on start with an empty card
     * @param carryOver whether stamps beyond the threshold stay on the next card
     */
    CardReplay(
            Visits visits, Stamps stamps, int[] thresholds, RewardLogging logging, int knownFrom, boolean carryOver) {
        this.visits = visits;
        this.stamps = stamps;
        this.thresholds = thresholds;
        this.logging = logging;
        this.carryOver = carryOver;
        this.balance = new short[visits.size()];
        for (int customer = 0; customer < visits.customers(); customer++) {
            int held = visits.period[visits.start[customer]] >= knownFrom ? 0 : Ledger.UNKNOWN;
            for (int visit = visits.start[customer]; visit < visits.start[customer + 1]; visit++) {
                held = after(visit, held);
                balance[visit] = (short) held;
            }
        }
        this.unredeemed = new UnredeemedCards(fullCards.build());
    }

    private int after(int visit, int before) {
        int threshold = thresholds[visits.period[visit]];
        if (threshold == Threshold.NONE) {
            return 0;
        }
        double adjustment = stamps.adjustment(visit);
        int held = before == Ledger.UNKNOWN || Double.isNaN(adjustment) ? Ledger.UNKNOWN : bounded(before + adjustment);
        int counted = logging == RewardLogging.LOGGED && stamps.isReward(visit)
                ? afterReward(visit, held, threshold)
                : afterStamp(visit, held, threshold);
        return Double.isNaN(stamps.loggedBalance(visit)) ? counted : bounded(stamps.loggedBalance(visit));
    }

    private int afterStamp(int visit, int held, int threshold) {
        if (held == Ledger.UNKNOWN) {
            return held;
        }
        if (held < threshold || logging == RewardLogging.LOGGED) {
            int now = bounded(held + stamps.earned(visit));
            if (held >= threshold
                    && held < threshold + UnredeemedCards.STAMPS_OVER
                    && now >= threshold + UnredeemedCards.STAMPS_OVER) {
                fullCards.add(2 * visits.period[visit] + 1);
            }
            return now;
        }
        return logging == RewardLogging.UNLOGGED ? stamps.earned(visit) : 0;
    }

    private int afterReward(int visit, int held, int threshold) {
        if (held == Ledger.UNKNOWN) {
            return 0;
        }
        int earned = stamps.earned(visit);
        rewards++;
        if (held < threshold + UnredeemedCards.STAMPS_OVER) {
            fullCards.add(2 * visits.period[visit]);
        }
        early += held + earned < threshold ? 1 : 0;
        // After a lowering, fuller cards are ordinary.
        late += held > Math.max(threshold, thresholds[visits.period[Math.max(0, visit - held)]]) ? 1 : 0;
        if (stamps.spent(visit) > 0 || carryOver) {
            return bounded(held + earned - (stamps.spent(visit) > 0 ? stamps.spent(visit) : threshold));
        }
        return held >= threshold ? earned : 0;
    }

    private static int bounded(double count) {
        return (int) Math.max(0, Math.min(Short.MAX_VALUE, Math.round(count)));
    }

    /** How many customers held each balance as a period began. */
    double[] holders(int period) {
        double[] holders = new double[Arrays.stream(thresholds).max().orElse(0) + 1];
        for (int customer = 0; customer < visits.customers(); customer++) {
            int found = Arrays.binarySearch(visits.period, visits.start[customer], visits.start[customer + 1], period);
            int last = (found >= 0 ? found : -found - 1) - 1;
            if (last >= visits.start[customer] && balance[last] != Ledger.UNKNOWN) {
                holders[Math.min(balance[last], holders.length - 1)]++;
            }
        }
        return holders;
    }
}
