package org.fairpoints.advice;

import org.fairpoints.model.Program;
import org.fairpoints.policy.Lookahead;
import org.fairpoints.support.Interval;

/**
 * The action and why. Lowering and ending cannot be undone without devaluing points, so both need clear evidence.
 *
 * @param program the one to run from now on
 * @param moreDays for {@link Action#WAIT}, roughly how much more data it takes
 */
record Decision(Action action, Program program, Reason reason, int moreDays) {
    /** The share of the draws in which a lasting change must gain. */
    private static final double SURE = 0.95;

    /** A gain below this share of today's value is not worth a change. */
    private static final double NEGLIGIBLE = 0.0025;

    /** A lift this large would matter. While the interval holds it, finding no pull does not show that there is none. */
    private static final double MATERIAL_LIFT = 1.5;

    /** The periods up to the next review, and those that the shop plans for after it. */
    record Horizon(int epoch, int future) {}

    private Decision(Action action, Program program, Reason reason) {
        this(action, program, reason, 0);
    }

    /** For a scenario that is taken as exactly true. */
    static Decision known(Prospects prospects, boolean allowRaise) {
        Program current = prospects.current();
        Program best = prospects.best();
        if (best.equals(current)) {
            return new Decision(current.hasCard() ? Action.KEEP : Action.NONE, current, Reason.ALREADY_BEST);
        }
        if (best.isLongerThan(current)) {
            return allowRaise
                    ? new Decision(Action.RAISE, best, Reason.CLEAR)
                    : new Decision(Action.KEEP, current, Reason.BEST_IS_HIGHER);
        }
        return new Decision(
                !current.hasCard() ? Action.LAUNCH : best.hasCard() ? Action.LOWER : Action.END, best, Reason.CLEAR);
    }

    static Decision estimated(Prospects prospects, Evidence evidence, Horizon horizon, boolean allowRaise) {
        Program current = prospects.current();
        if (evidence.shortfall() != null) {
            return new Decision(
                    Action.WAIT,
                    current,
                    Reason.TOO_LITTLE_DATA,
                    evidence.shortfall().moreDays());
        }
        if (!evidence.doubts().isEmpty()) {
            return new Decision(Action.WAIT, current, Reason.DATA_IN_DOUBT);
        }
        Program pick = Lookahead.choose(
                prospects.draws(),
                current.hasCard() ? current : new Program(prospects.estimate().maxThreshold()),
                horizon.epoch(),
                horizon.future(),
                evidence.knowsNoProgram());
        if (!current.hasCard()) {
            return prospects.best().hasCard() && pick.hasCard()
                    ? new Decision(Action.LAUNCH, pick, Reason.CLEAR)
                    : new Decision(Action.NONE, current, Reason.CLEAR);
        }
        return running(prospects, evidence, pick, allowRaise);
    }

    private static Decision running(Prospects prospects, Evidence evidence, Program pick, boolean allowRaise) {
        Program current = prospects.current();
        Program best = prospects.best();
        if (!pick.hasCard() && !best.hasCard() && isWorthIt(prospects, pick)) {
            return new Decision(Action.END, pick, Reason.CLEAR);
        }
        if (!evidence.pullDetected()) {
            double excess = (evidence.lift().high() - 1) / (MATERIAL_LIFT - 1);
            return excess < 1
                    ? new Decision(Action.KEEP, current, Reason.NO_PULL_FOUND)
                    : waiting(current, evidence, Reason.PULL_UNCLEAR, 1.5 * excess);
        }
        if (best.isLongerThan(current)) {
            return allowRaise && isWorthIt(prospects, best)
                    ? new Decision(Action.RAISE, best, Reason.CLEAR)
                    : new Decision(Action.KEEP, current, Reason.BEST_IS_HIGHER);
        }
        if (best.equals(current) || !best.hasCard()) {
            return new Decision(Action.KEEP, current, best.hasCard() ? Reason.ALREADY_BEST : Reason.CARD_MAY_NOT_PAY);
        }
        if (pick.hasCard() && isWorthIt(prospects, pick)) {
            return new Decision(Action.LOWER, pick, Reason.CLEAR);
        }
        Interval gain = prospects.gain(best);
        if (gain.estimate() < 2 * NEGLIGIBLE * Math.abs(prospects.today())) {
            return new Decision(Action.KEEP, current, Reason.TOO_SMALL);
        }
        return waiting(current, evidence, Reason.GAIN_UNCLEAR, 1.2 * (gain.estimate() - gain.low()) / gain.estimate());
    }

    private static boolean isWorthIt(Prospects prospects, Program program) {
        return prospects.chanceOfGain(program) >= SURE
                && prospects.gain(program).estimate() >= NEGLIGIBLE * Math.abs(prospects.today());
    }

    /**
     * An interval narrows with the square root of the data. Callers add a fifth to a half to how much too wide it is, so
     * that the next look does not land just short again.
     */
    private static Decision waiting(Program current, Evidence evidence, Reason reason, double timesTooWide) {
        return new Decision(Action.WAIT, current, reason, (int)
                Math.max(28, evidence.daysWatched() * (Math.min(10, timesTooWide * timesTooWide) - 1)));
    }
}
