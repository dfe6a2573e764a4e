package org.fairpoints.model;

import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** What a program counts. Every threshold that a user gives or reads is in its program's unit. */
public enum Unit {
    STAMPS,
    POINTS;

    /** "stamp" or "point". */
    public String noun() {
        return this == STAMPS ? "stamp" : "point";
    }

    /** As in "10 stamps" or "1,000 points". */
    public String count(double amount) {
        return Words.count(amount, noun());
    }

    public String count(long amount) {
        return Words.count(amount, noun());
    }

    /** A program's threshold in words, or "no program". */
    public String describe(Program program) {
        return program.hasCard() ? count(program.threshold()) : "no program";
    }

    public String describe(@Nullable Integer threshold) {
        return describe(Program.ofNullable(threshold));
    }

    /** What a shop calls its threshold: "card" or "threshold". */
    public String card() {
        return this == STAMPS ? "card" : "threshold";
    }

    /** As in "a card of 5" or "no card". */
    public String offer(Program program) {
        return program.hasCard() ? "a " + cardOf(program.threshold()) : this == STAMPS ? "no card" : "no points";
    }

    /** As in "card of 5" or "threshold of 50 points", to follow "a" or "the". */
    public String cardOf(int threshold) {
        return card() + " of " + (this == STAMPS ? Words.whole(threshold) : count(threshold));
    }
}
