package org.fairpoints.model;

import org.jspecify.annotations.Nullable;

/** What a shop offers: a card with a threshold in its {@link Unit}, or nothing. Results show it as its threshold, or as null. */
public record Program(int threshold) {
    public static final Program NONE = new Program(0);

    public static Program ofNullable(@Nullable Integer threshold) {
        return threshold == null ? NONE : new Program(threshold);
    }

    public boolean hasCard() {
        return threshold > 0;
    }

    /** Whether both are cards, and this one takes more stamps. */
    public boolean isLongerThan(Program other) {
        return other.hasCard() && threshold > other.threshold;
    }

    /** Whether this gives less than the other: a longer card, or none in place of one. */
    public boolean isLessGenerousThan(Program other) {
        return other.hasCard() && (!hasCard() || threshold > other.threshold);
    }

    /** The stamps still to go: the paper's τ. */
    public int distance(int balance) {
        return Math.max(threshold - balance, 0);
    }

    /** The lowest balance at this distance from the reward. */
    public int balanceAt(int distance) {
        return threshold - distance;
    }

    /** Whether the next visit is the reward, as on the paper's card. */
    public boolean isFull(int balance) {
        return hasCard() && balance >= threshold;
    }

    /** The balance after a visit on the paper's card: one more stamp, or after the reward a new card. */
    public int afterVisit(int balance) {
        return balance >= threshold ? 0 : balance + 1;
    }

    /** The paid visits and the reward. */
    public int visitsPerCard() {
        return threshold + 1;
    }

    public @Nullable Integer orNull() {
        return hasCard() ? threshold : null;
    }
}
