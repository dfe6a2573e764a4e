package org.fairpoints.model;

/**
 * What a visit does to the paper's card. A paid visit earns one stamp. Once the card holds {@code threshold} stamps, the next
 * visit is the reward, and a new card starts. A threshold of 0 is no card: it is never full, and holds nothing.
 */
public record CardRules(int threshold) {
    /** The stamps still to go: the paper's τ. */
    public int distance(int balance) {
        return Math.max(threshold - balance, 0);
    }

    /** The lowest balance at this distance from the reward. */
    public int balanceAt(int distance) {
        return threshold - distance;
    }

    /** Whether the next visit is the reward. */
    public boolean isFull(int balance) {
        return threshold > 0 && balance >= threshold;
    }

    /** The balance after an ordinary visit, where spare stamps are not kept. */
    public int afterVisit(int balance) {
        return balance >= threshold ? 0 : balance + 1;
    }

    /** The paid visits and the reward. */
    public int visitsPerCard() {
        return threshold + 1;
    }
}
