package org.fairpoints.advice;

import org.fairpoints.model.Economics;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Words;

/** Amounts of money in sentences. Without a price they are counted in paid visits. */
record Money(boolean inVisits) {
    static Money of(Economics economics) {
        return new Money(economics.equals(Economics.PAPER));
    }

    String about(double amount) {
        return "about " + Words.money(amount) + (inVisits ? " paid visits" : "");
    }

    /** As in "about 900 a year (likely 700 to 1,100)". */
    String aYear(Interval amount) {
        return about(amount.estimate()) + " a year"
                + (amount.low() == amount.high()
                        ? ""
                        : " (likely " + Words.money(amount.low()) + " to " + Words.money(amount.high()) + ")");
    }

    /** As in "gain about 900 a year" or "lose about 900 a year". */
    String gainOrLose(double amount) {
        return (amount < 0 ? "lose " : "gain ") + about(Math.abs(amount)) + " a year";
    }
}
