package org.fairpoints.program.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.fairpoints.model.Redemption;

/** How the logged rewards fell on the cards of known balance, in one replay. */
final class RewardCounts {
    int rewards;
    int early;
    /** Those that came only after a visit on a full card had passed without one. */
    int late;

    /** The full cards that were lost, and those of them that were redeemed after all. */
    int lapsed;

    int recovered;
    /** The full cards that regular customers sat on to the end of the log. */
    int hoarded;

    final Map<Redemption, Integer> byRedemption = new EnumMap<>(Redemption.class);
    /** For each reward of a menu, the customers whose first it was, and those who saved past it for their first. */
    final int[] firstChoices;

    final int[] savedPast;
    /** By visit. */
    final BitSet earlyRewards = new BitSet();

    final BitSet timelyRewards = new BitSet();
    final BitSet passedUp = new BitSet();

    RewardCounts(int rungs) {
        this.firstChoices = new int[rungs];
        this.savedPast = new int[rungs];
    }

    /** Adds those of other customers. */
    void add(RewardCounts other) {
        rewards += other.rewards;
        early += other.early;
        late += other.late;
        lapsed += other.lapsed;
        recovered += other.recovered;
        hoarded += other.hoarded;
        other.byRedemption.forEach((rule, count) -> byRedemption.merge(rule, count, Integer::sum));
        Arrays.setAll(firstChoices, rung -> firstChoices[rung] + other.firstChoices[rung]);
        Arrays.setAll(savedPast, rung -> savedPast[rung] + other.savedPast[rung]);
        earlyRewards.or(other.earlyRewards);
        timelyRewards.or(other.timelyRewards);
        passedUp.or(other.passedUp);
    }

    int misfits() {
        return early + late + lapsed;
    }

    Redemption usualRedemption() {
        return Collections.max(
                List.of(Redemption.values()), Comparator.comparingInt(rule -> byRedemption.getOrDefault(rule, 0)));
    }

    /** Of the full cards whose holder came again, the share that never became a reward. */
    double shareUnredeemed() {
        int lost = lapsed - recovered + hoarded;
        return lost / (double) Math.max(1, lost + rewards);
    }

    /**
     * The share of customers who save for each reward. Counting redemptions would favour the cheap ones, which come round
     * sooner. So each reward gets, of those who have saved that far, the share who stopped there.
     */
    List<Double> menuShares() {
        List<Double> shares = new ArrayList<>();
        double left = 1;
        for (int rung = 0; rung < firstChoices.length; rung++) {
            // Half a customer on each side keeps every reward on the menu.
            double stops = rung + 1 == firstChoices.length
                    ? 1
                    : (firstChoices[rung] + 0.5) / (firstChoices[rung] + savedPast[rung] + 1);
            shares.add(left * stops);
            left *= 1 - stops;
        }
        return shares;
    }
}
