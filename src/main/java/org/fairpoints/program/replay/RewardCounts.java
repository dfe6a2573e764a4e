package org.fairpoints.program.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What became of the full cards in one replay. */
public final class RewardCounts {
    /** A card that is still unredeemed after so many more visits counts as given up. Our own choice. */
    public static final int VISITS_OVERDUE = 3;

    /** The full cards that were given up in that sense. */
    int overdue;

    /** Those that never became a reward: lost under the rules, or sat on by a regular to the end of the log. */
    int lost;

    /** For each reward of a menu, the customers whose first it was, and those who saved past it for their first. */
    final int[] firstChoices;

    final int[] savedPast;

    RewardCounts(int rungs) {
        this.firstChoices = new int[rungs];
        this.savedPast = new int[rungs];
    }

    void add(RewardCounts other) {
        overdue += other.overdue;
        lost += other.lost;
        Arrays.setAll(firstChoices, rung -> firstChoices[rung] + other.firstChoices[rung]);
        Arrays.setAll(savedPast, rung -> savedPast[rung] + other.savedPast[rung]);
    }

    public int overdue() {
        return overdue;
    }

    /**
     * The share of customers who save for each reward. Counting redemptions would favour the cheap ones, which come round
     * sooner. So this is a product-limit estimate: the hazard of a reward is the share who stopped there, of those who saved
     * that far.
     */
    public List<Double> menuShares() {
        List<Double> shares = new ArrayList<>();
        double left = 1;
        for (int rung = 0; rung < firstChoices.length; rung++) {
            // Jeffreys' prior, half a customer on each side, keeps every reward on the menu.
            double stops = rung + 1 == firstChoices.length
                    ? 1
                    : (firstChoices[rung] + 0.5) / (firstChoices[rung] + savedPast[rung] + 1);
            shares.add(left * stops);
            left *= 1 - stops;
        }
        return shares;
    }
}
