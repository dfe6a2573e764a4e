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

    /** The paper's card of this threshold. */
    public CardRules rules() {
        return new CardRules(threshold);
    }

    public @Nullable Integer orNull() {
        return hasCard() ? threshold : null;
    }
}
