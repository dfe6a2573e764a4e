package org.fairpoints.model;

import org.fairpoints.support.Words;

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

    /** What a shop calls its threshold: "card" or "threshold". */
    public String card() {
        return this == STAMPS ? "card" : "threshold";
    }

    /** As in "a card of 5" or "no card". */
    public String offer(Program program) {
        return program.hasCard()
                ? "a " + card() + " of "
                        + (this == STAMPS ? Words.whole(program.threshold()) : count(program.threshold()))
                : this == STAMPS ? "no card" : "no points";
    }
}
