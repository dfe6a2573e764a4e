package org.fairpoints.advice;

import java.util.List;
import org.fairpoints.estimation.Estimate;
import org.fairpoints.estimation.Fit;
import org.fairpoints.model.Threshold;
import org.fairpoints.policy.Lookahead;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Warnings;

/**
 * The action and why. Lowering and ending cannot be undone without devaluing points, so both need clear evidence.
 *
 * @param threshold the one to use from now on
 * @param moreDays for {@link Action#WAIT}, roughly how much more data it takes
 */
record Decision(Action action, int threshold, Reason reason, int moreDays) {
    /** The share of the draws in which a lasting change must gain. */
    private static final double SURE = 0.95;

    /** A gain below this share of today's value is not worth a change. */
    private static final double NEGLIGIBLE = 0.0025;

    /** A lift this large would matter; while the interval holds it, no pressure found does not mean none there. */
    private static final double MATERIAL_LIFT = 1.5;

    /** With any of these the estimate may be of something else than the card, so no advice rests on it. */
    private static final List<Warning.Code> DOUBTS = List.of(
            Warning.Code.THRESHOLD_MISMATCH,
            Warning.Code.CARD_UNCLEAR,
            Warning.Code.SEVERAL_STAMPS,
            Warning.Code.POOR_FIT,
            Warning.Code.NOT_CONVERGED,
            Warning.Code.BASELINE_CONFLICT);

    enum Reason {
        CLEAR,
        ALREADY_BEST,
        BEST_IS_HIGHER,
        NO_PULL_FOUND,
        TOO_SMALL,
        CARD_MAY_NOT_PAY,
        TOO_LITTLE_DATA,
        PULL_UNCLEAR,
        GAIN_UNCLEAR,
        DATA_IN_DOUBT
    }

    private Decision(Action action, int threshold, Reason reason) {
        this(action, threshold, reason, 0);
    }

    /** {@code horizon} is the number of periods that the shop plans for. */
    static Decision of(AdviceBasis basis, int horizon, boolean allowRaise, Warnings warnings) {
        Estimate estimate = basis.estimate();
        if (estimate == null) {
            return known(basis.current(), basis.best(), allowRaise);
        }
        int current = basis.current();
        if (estimate.shortfall() != null) {
            return new Decision(
                    Action.WAIT,
                    current,
                    Reason.TOO_LITTLE_DATA,
                    estimate.shortfall().moreDays());
        }
        if (DOUBTS.stream().anyMatch(warnings::has)) {
            return new Decision(Action.WAIT, current, Reason.DATA_IN_DOUBT);
        }
        int epoch = Math.min(horizon, basis.period().periodsFor(basis.daysToReview()));
        int pick = Lookahead.choose(
                basis.draws(),
                current == Threshold.NONE ? basis.values().length - 1 : current,
                epoch,
                horizon - epoch,
                basis.knowsNoProgram());
        if (current == Threshold.NONE) {
            return basis.best() == Threshold.NONE || pick == Threshold.NONE
                    ? new Decision(Action.NONE, current, Reason.CLEAR)
                    : new Decision(Action.LAUNCH, pick, Reason.CLEAR);
        }
        return running(basis, estimate.fit().pressure(), pick, allowRaise);
    }

    private static Decision known(int current, int best, boolean allowRaise) {
        if (best == current) {
            return new Decision(current == Threshold.NONE ? Action.NONE : Action.KEEP, current, Reason.ALREADY_BEST);
        }
        if (current == Threshold.NONE || best < current) {
            return new Decision(
                    current == Threshold.NONE ? Action.LAUNCH : best == Threshold.NONE ? Action.END : Action.LOWER,
                    best,
                    Reason.CLEAR);
        }
        return allowRaise
                ? new Decision(Action.RAISE, best, Reason.CLEAR)
                : new Decision(Action.KEEP, current, Reason.BEST_IS_HIGHER);
    }

    private static Decision running(AdviceBasis basis, Fit.Pressure pressure, int pick, boolean allowRaise) {
        int current = basis.current();
        int best = basis.best();
        if (pick == Threshold.NONE && best == Threshold.NONE && isWorthIt(basis, pick)) {
            return new Decision(Action.END, pick, Reason.CLEAR);
        }
        if (!pressure.detected()) {
            double excess = (pressure.lift().high() - 1) / (MATERIAL_LIFT - 1);
            return excess < 1
                    ? new Decision(Action.KEEP, current, Reason.NO_PULL_FOUND)
                    : waiting(basis, Reason.PULL_UNCLEAR, 1.5 * excess);
        }
        if (best > current) {
            return allowRaise && isWorthIt(basis, best)
                    ? new Decision(Action.RAISE, best, Reason.CLEAR)
                    : new Decision(Action.KEEP, current, Reason.BEST_IS_HIGHER);
        }
        if (best == current || best == Threshold.NONE) {
            return new Decision(Action.KEEP, current, best == current ? Reason.ALREADY_BEST : Reason.CARD_MAY_NOT_PAY);
        }
        if (pick != Threshold.NONE && isWorthIt(basis, pick)) {
            return new Decision(Action.LOWER, pick, Reason.CLEAR);
        }
        Interval gain = basis.gain(best);
        if (gain.estimate() < 2 * NEGLIGIBLE * Math.abs(basis.today())) {
            return new Decision(Action.KEEP, current, Reason.TOO_SMALL);
        }
        return waiting(basis, Reason.GAIN_UNCLEAR, 1.2 * (gain.estimate() - gain.low()) / gain.estimate());
    }

    private static boolean isWorthIt(AdviceBasis basis, int threshold) {
        return basis.chanceOfGain(threshold) >= SURE
                && basis.gain(threshold).estimate() >= NEGLIGIBLE * Math.abs(basis.today());
    }

    /** An interval narrows with the square root of the data. */
    private static Decision waiting(AdviceBasis basis, Reason reason, double timesTooWide) {
        return new Decision(Action.WAIT, basis.current(), reason, (int)
                Math.max(28, basis.daysWatched() * (Math.min(10, timesTooWide * timesTooWide) - 1)));
    }
}
