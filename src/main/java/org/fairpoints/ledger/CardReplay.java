package org.fairpoints.ledger;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.fairpoints.model.CardRules;
import org.fairpoints.model.Program;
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
    final RewardTiming timing;

    /** The visits that were rewards, as logged or as counted. */
    final BitSet rewardVisits = new BitSet();

    final Timeline timeline;

    private final IntStream.Builder fullCards = IntStream.builder();
    private final Visits visits;
    private final Stamps stamps;

    private final RewardLogging logging;
    private final boolean carryOver;

    /**
     * @param knownFrom customers first seen from this period on start with an empty card
     * @param carryOver whether stamps beyond the threshold stay on the next card
     */
    CardReplay(
            Visits visits, Stamps stamps, Timeline programs, RewardLogging logging, int knownFrom, boolean carryOver) {
        this.visits = visits;
        this.stamps = stamps;
        this.timeline = programs.fresh();
        this.logging = logging;
        this.carryOver = carryOver;
        this.balance = new short[visits.size()];
        this.timing = new RewardTiming(visits.periods);
        for (int customer = 0; customer < visits.customers(); customer++) {
            int held = visits.period[visits.start[customer]] >= knownFrom ? 0 : Ledger.UNKNOWN;
            for (int visit = visits.start[customer]; visit < visits.start[customer + 1]; visit++) {
                held = after(customer, visit, held);
                balance[visit] = (short) held;
                timeline.noteVisit(customer, visits.period[visit], rewardVisits.get(visit), held);
            }
        }
        this.unredeemed = new UnredeemedCards(fullCards.build());
    }

    private int after(int customer, int visit, int before) {
        Program program = timeline.at(customer, visits.period[visit]);
        if (!program.hasCard()) {
            return 0;
        }
        double adjustment = stamps.adjustment(visit);
        int held = before == Ledger.UNKNOWN || Double.isNaN(adjustment) ? Ledger.UNKNOWN : bounded(before + adjustment);
        if (held == program.threshold()) {
            timing.noteFullCard(visits.period[visit], stamps.isReward(visit));
        }
        // A trial promises that spare stamps carry over.
        boolean carries = carryOver || !program.equals(timeline.ofShop(visits.period[visit]));
        int counted = logging == RewardLogging.LOGGED && stamps.isReward(visit)
                ? afterReward(customer, visit, held, program.rules(), carries)
                : afterStamp(visit, held, program.rules(), carries);
        return Double.isNaN(stamps.loggedBalance(visit)) ? counted : bounded(stamps.loggedBalance(visit));
    }

    private int afterStamp(int visit, int held, CardRules card, boolean carries) {
        if (held == Ledger.UNKNOWN) {
            return held;
        }
        if (!card.isFull(held) || logging == RewardLogging.LOGGED) {
            int now = bounded(held + stamps.earned(visit));
            if (card.isFull(held) && !isOverdue(held, card) && isOverdue(now, card)) {
                fullCards.add(2 * visits.period[visit] + 1);
            }
            return now;
        }
        rewardVisits.set(visit, logging == RewardLogging.NEXT_VISIT);
        // An unlogged reward came before this visit, which then earns the first stamp of the next card.
        return card.afterReward(held, logging == RewardLogging.UNLOGGED ? stamps.earned(visit) : 0, carries);
    }

    private int afterReward(int customer, int visit, int held, CardRules card, boolean carries) {
        rewardVisits.set(visit);
        if (held == Ledger.UNKNOWN) {
            return 0;
        }
        int earned = stamps.earned(visit);
        rewards++;
        if (!isOverdue(held, card)) {
            fullCards.add(2 * visits.period[visit]);
        }
        boolean isEarly = !card.isFull(held + earned);
        early += isEarly ? 1 : 0;
        timing.noteReward(visits.period[visit], isEarly);
        // After a lowering, fuller cards are ordinary.
        Program whenBegun = timeline.at(customer, visits.period[Math.max(visits.start[customer], visit - held)]);
        late += held > Math.max(card.threshold(), whenBegun.threshold()) ? 1 : 0;
        return bounded(
                stamps.spent(visit) > 0
                        ? held + earned - stamps.spent(visit)
                        : card.afterReward(held, earned, carries));
    }

    private static boolean isOverdue(int held, CardRules card) {
        return card.isFull(held - UnredeemedCards.STAMPS_OVER);
    }

    private static int bounded(double count) {
        return (int) Math.max(0, Math.min(Short.MAX_VALUE, Math.round(count)));
    }

    /** How many customers held each balance as a period began. */
    double[] holders(int period) {
        double[] holders = new double[timeline.highestThreshold() + 1];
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
