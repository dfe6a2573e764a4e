package org.fairpoints.decision.advice;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TrialPlanner;
import org.fairpoints.inference.estimation.FitChecks;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;

/**
 * The action and why. A launch, a cut or an end cannot be undone without devaluing stamps, so each needs clear evidence.
 *
 * @param program the one to run from now on
 * @param moreDays for {@link Action#WAIT}, roughly how much more data it takes
 */
public record Decision(Action action, Program program, Reason reason, int moreDays) {
    /** Looking at a trial again and again would sooner or later find 95% by luck, so an early end needs this. */
    private static final double SURE_EARLY = 0.99;

    /** A lift this large would matter. While the interval holds it, finding no pull does not show that there is none. */
    private static final double MATERIAL_LIFT = 1.5;

    /** A range is taken as this much wider than it is, so that the next look does not land just short again. */
    private static final double SPARE_FOR_PULL = 1.5;

    private static final double SPARE_FOR_GAIN = 1.2;
    private static final double MOST_TIMES_THE_DATA = 10;

    Decision(Action action, Program program, Reason reason) {
        this(action, program, reason, 0);
    }

    /** For a scenario that is taken as exactly true. */
    static Decision known(Program current, Program best, boolean allowRaise) {
        if (best.equals(current)) {
            return stay(current, Reason.ALREADY_BEST);
        }
        return best.isLongerThan(current) && !allowRaise ? stay(current, Reason.BEST_IS_HIGHER) : move(current, best);
    }

    /**
     * @param best the likeliest best program
     * @param trial whether a trial is worth running
     */
    static Decision estimated(
            Prospects prospects, Evidence evidence, Program best, TrialPlanner.Verdict trial, boolean allowRaise) {
        Program current = prospects.current();
        ReadOut readOut = evidence.trial();
        boolean running = readOut != null && !readOut.finished();
        if (evidence.shortfall() != null && !running) {
            return new Decision(
                    Action.WAIT,
                    current,
                    Reason.TOO_LITTLE_DATA,
                    evidence.shortfall().moreDays());
        }
        if (!evidence.trusted()) {
            return new Decision(Action.WAIT, current, Reason.DATA_IN_DOUBT);
        }
        if (readOut != null && running) {
            // In its first weeks a trial mostly shows the novelty of the offer.
            Optional<Program> early = readOut.isHalfOver() && evidence.shortfall() == null
                    ? sureMove(prospects, evidence, allowRaise, SURE_EARLY)
                    : Optional.empty();
            return early.map(program -> move(current, program))
                    .orElse(new Decision(Action.WAIT, current, Reason.TRIAL_RUNNING, readOut.daysLeft()));
        }
        return sureMove(prospects, evidence, allowRaise, Prospects.SURE)
                .map(program -> move(current, program))
                .orElseGet(() -> withoutSureMove(prospects, evidence, best, trial));
    }

    private static Decision stay(Program current, Reason reason) {
        return new Decision(current.hasCard() ? Action.KEEP : Action.NONE, current, reason);
    }

    private static Decision move(Program current, Program to) {
        Action action = !current.hasCard()
                ? Action.LAUNCH
                : !to.hasCard() ? Action.END : to.isLongerThan(current) ? Action.RAISE : Action.LOWER;
        return new Decision(action, to, Reason.CLEAR);
    }

    /** Of the moves that are sure to gain, the longest card that gains about as much as any: it can still be cut later. */
    private static Optional<Program> sureMove(Prospects prospects, Evidence evidence, boolean allowRaise, double sure) {
        Program current = prospects.current();
        List<Program> moves = prospects.programs().stream()
                .filter(program -> program.isLongerThan(current)
                        ? allowRaise && evidence.pull() == Evidence.PullEvidence.DETECTED
                        : program.hasCard()
                                ? evidence.showsResponse() && program.threshold() <= evidence.longestCardSeen()
                                : evidence.knowsNoProgram())
                .filter(program -> prospects.chanceOfGain(program) >= sure
                        && prospects.meanGain(program) >= prospects.negligible())
                .toList();
        double most = moves.stream().mapToDouble(prospects::meanGain).max().orElse(0);
        // A raise is the other way round: the shortest takes the fewest stamps.
        return moves.stream()
                .filter(program -> prospects.meanGain(program) >= most - prospects.negligible())
                .max(Comparator.comparingInt(
                        program -> program.isLongerThan(current) ? -program.threshold() : program.threshold()));
    }

    private static Decision withoutSureMove(
            Prospects prospects, Evidence evidence, Program best, TrialPlanner.Verdict trial) {
        Program current = prospects.current();
        if (current.hasCard() && evidence.pull() != Evidence.PullEvidence.DETECTED && !evidence.showsResponse()) {
            double excess = (evidence.lift().high() - 1) / (MATERIAL_LIFT - 1);
            return excess < 1
                    ? stay(current, Reason.NO_PULL_FOUND)
                    : waiting(current, evidence, Reason.PULL_UNCLEAR, SPARE_FOR_PULL * excess);
        }
        if (trial == TrialPlanner.Verdict.WORTHWHILE) {
            return new Decision(Action.WAIT, current, Reason.TRY_FIRST);
        }
        if (!current.hasCard() && trial == TrialPlanner.Verdict.TOO_FEW_REWARDS) {
            return stay(current, Reason.TOO_FEW_RETURN);
        }
        if (best.equals(current)) {
            return stay(current, Reason.ALREADY_BEST);
        }
        if (current.hasCard() && (best.isLongerThan(current) || !best.hasCard())) {
            return stay(current, best.hasCard() ? Reason.BEST_IS_HIGHER : Reason.CARD_MAY_NOT_PAY);
        }
        if (trial == TrialPlanner.Verdict.GAIN_TOO_SMALL) {
            return stay(current, Reason.TOO_SMALL);
        }
        if (trial != TrialPlanner.Verdict.WOULD_NOT_HELP || evidence.pull() == Evidence.PullEvidence.ASSUMED) {
            return stay(current, Reason.SHOP_TOO_SMALL);
        }
        Interval gain = prospects.gain(best);
        return waiting(
                current,
                evidence,
                Reason.GAIN_UNCLEAR,
                SPARE_FOR_GAIN * (gain.estimate() - gain.low()) / Math.max(prospects.negligible(), gain.estimate()));
    }

    /** An interval narrows with the square root of the data. */
    private static Decision waiting(Program current, Evidence evidence, Reason reason, double timesTooWide) {
        return new Decision(Action.WAIT, current, reason, (int) Math.max(
                FitChecks.SHORTEST_WAIT_DAYS,
                evidence.daysWatched() * (Math.min(MOST_TIMES_THE_DATA, timesTooWide * timesTooWide) - 1)));
    }
}
