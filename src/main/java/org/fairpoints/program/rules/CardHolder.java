package org.fairpoints.program.rules;

import org.fairpoints.model.Program;

/**
 * Follows one customer through a {@link Timeline}, and notes there which cards they finished. A more generous program applies
 * at once. A less generous one waits until the card in hand is complete, or applies at once if that is empty.
 */
public final class CardHolder {
    private static final int NOT_FINISHING = -1;

    private final Timeline timeline;
    private final int customer;
    private final boolean switchesOutright;
    private Program held;
    private int period;
    private int nextChange;
    private int finishingSince = NOT_FINISHING;
    private boolean hasPoints;
    private boolean hadOwnProgram;

    /** With {@code switchesOutright}, an offer applies at once even if it is less generous. */
    public CardHolder(Timeline timeline, int customer, int firstPeriod, boolean switchesOutright) {
        this.switchesOutright = switchesOutright;
        this.timeline = timeline;
        this.customer = customer;
        this.held = timeline.onOffer(customer, firstPeriod);
        this.nextChange = timeline.nextChange(customer, firstPeriod);
    }

    /** Returns the program of a visit. Visits come in order of time. */
    public Program comesIn(int visitPeriod) {
        for (; nextChange <= visitPeriod; nextChange = timeline.nextChange(customer, nextChange)) {
            Program usual = timeline.ofShop(nextChange - 1);
            if (timeline.offers().endsAt(customer, nextChange) && held.isLessGenerousThan(usual)) {
                take(usual, nextChange);
            }
            Program offered = timeline.onOffer(customer, nextChange);
            if (!hasPoints
                    || !offered.isLessGenerousThan(held)
                    || timeline.withdraws(held, nextChange)
                    || (switchesOutright && offered.isLessGenerousThan(timeline.ofShop(nextChange)))) {
                take(offered, nextChange);
            } else if (finishingSince == NOT_FINISHING) {
                finishingSince = nextChange;
            }
        }
        period = visitPeriod;
        hadOwnProgram |= held.threshold() != timeline.ofShop(period).threshold();
        return held;
    }

    /** The first period after the visit in which their program may be another. */
    public int nextChange() {
        return nextChange;
    }

    /** Whether the card in hand was begun or filled under other terms than the shop's. Its spare points were promised to carry over. */
    public boolean hadOwnProgram() {
        return hadOwnProgram;
    }

    /** Ends the visit. */
    public void leaves(boolean completedCard, boolean withPoints, boolean earnedFaster) {
        hasPoints = withPoints;
        if (completedCard) {
            take(timeline.onOffer(customer, period), period + 1);
        }
        hadOwnProgram = earnedFaster || (hadOwnProgram && !completedCard);
    }

    /** After the last visit. */
    public void close() {
        take(comesIn(timeline.periods() - 1), Integer.MAX_VALUE);
    }

    private void take(Program program, int from) {
        if (finishingSince != NOT_FINISHING) {
            timeline.noteFinishing(customer, held, finishingSince, from);
        }
        finishingSince = NOT_FINISHING;
        held = program;
    }
}
