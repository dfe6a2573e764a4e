package org.fairpoints.decision.advice;

import java.util.List;
import java.util.Optional;
import org.fairpoints.decision.prospects.LastingChange;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TrialPlanner;
import org.fairpoints.inference.estimation.FitChecks;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.support.Interval;

/**
 * The action and why. Every cut, launch or raise needs a comparison in the log that speaks for it.
 *
 * @param program the one to run from now on
 * @param moreDays for {@link Action#WAIT}, roughly how much more data it takes; after a change, when to ask again, or 0 for no need
 */
public record Decision(Action action, Program program, Reason reason, int moreDays) {

    /** After a cut, a further trial waits for the novelty to pass. After a raise or an end, the cards in hand take longer. */
    private static final int DAYS_AFTER_CUT = 56;

    private static final int DAYS_AFTER_RAISE = 182;

    /** A lift this large would matter. While the interval holds it, finding no pull does not show that there is none. */
    private static final double MATERIAL_LIFT = 1.5;

    /** A range is taken as this much wider than it is, so that the next look does not land just short again. */
    private static final double SPARE_FOR_PULL = 1.5;

    private static final double SPARE_FOR_GAIN = 1.2;
    private static final int LONGEST_WAIT_DAYS = 364;

    /** For a scenario that is taken as exactly true: the allowed program that gains most over the horizon. */
    static Decision known(Prospects prospects, boolean allowRaise, double years) {
        Program current = prospects.current();
        Program best = prospects.best();

        ValueCurve totals = prospects
                .outlooks()
                .best()
                .lasting()
                .valuing(program -> prospects.allows(program, allowRaise)
                        ? years * Math.abs(prospects.today()) + prospects.totals(program, years)[0]
                        : Double.NEGATIVE_INFINITY);
        if (!totals.best().equals(current)) {
            return move(current, totals.best(), 0);
        }
        return stay(
                current,
                best.equals(current)
                        ? Reason.ALREADY_BEST
                        : prospects.allows(best, allowRaise) ? Reason.TOO_SMALL : Reason.BEST_IS_HIGHER);
    }

    /**
     * For a scenario with ranges, each of which leaves the action as it is at their middle. They may still add up to a doubt, so a
     * change must be as safe as one on a log.
     */
    static Decision withinRanges(Decision central, Prospects prospects, boolean allowRaise, double years) {
        Program current = prospects.current();
        List<Program> allowed = prospects.alternatives(allowRaise);
        List<LastingChange> changes = allowed.stream()
                .map(program ->
                        LastingChange.of(prospects, program, true, years, 1).forAnyGain())
                .toList();
        return LastingChange.chosen(prospects, changes)
                .map(change -> move(current, change.program(), 0))
                .orElseGet(
                        () -> central.reason == Reason.CLEAR || allowed.stream().anyMatch(prospects::isOpenQuestion)
                                ? waiting(current, Reason.RANGES_TOO_WIDE)
                                : central);
    }

    /** {@code trial} is whether a trial is worth running. */
    static Decision estimated(ChangeRule rule, TrialPlanner.Verdict trial) {
        Prospects prospects = rule.prospects();
        Evidence evidence = rule.evidence();
        Program current = prospects.current();
        ReadOut readOut = evidence.trial();
        boolean running = readOut != null && !readOut.finished();
        if (evidence.shortfall() != null && !running) {
            int moreDays = evidence.shortfall().moreDays();
            return new Decision(Action.WAIT, current, Reason.TOO_LITTLE_DATA, moreDays);
        }
        if (!evidence.trusted()) {
            return waiting(current, Reason.DATA_IN_DOUBT);
        }
        if (readOut != null && running) {
            // In its first weeks a trial mostly shows the novelty of the offer.
            Optional<Program> early = readOut.isHalfOver() && !readOut.hasFailed() && evidence.shortfall() == null
                    ? rule.chosen()
                    : Optional.empty();
            return early.map(program -> move(prospects, program))
                    .orElse(new Decision(Action.WAIT, current, Reason.TRIAL_RUNNING, readOut.daysLeft()));
        }
        if (readOut != null && readOut.hasFailed()) {
            return waiting(current, trial == TrialPlanner.Verdict.WORTHWHILE ? Reason.TRY_FIRST : Reason.DATA_IN_DOUBT);
        }
        return rule.chosen()
                .map(program -> move(prospects, program))
                .orElseGet(() -> withoutSureMove(prospects, evidence, trial));
    }

    static Decision waiting(Program current, Reason reason) {
        return new Decision(Action.WAIT, current, reason, 0);
    }

    private static Decision stay(Program current, Reason reason) {
        return new Decision(current.hasCard() ? Action.KEEP : Action.NONE, current, reason, 0);
    }

    private static Decision move(Prospects prospects, Program to) {
        Prospects afterwards = prospects.from(to);
        return move(
                prospects.current(),
                to,
                to.isLessGenerousThan(prospects.current())
                        ? DAYS_AFTER_RAISE
                        : afterwards.programs().stream()
                                        .filter(to::isLessGenerousThan)
                                        .anyMatch(afterwards::isOpenQuestion)
                                ? DAYS_AFTER_CUT
                                : 0);
    }

    private static Decision move(Program current, Program to, int moreDays) {
        Action action = !current.hasCard()
                ? Action.LAUNCH
                : !to.hasCard() ? Action.END : to.isLongerThan(current) ? Action.RAISE : Action.LOWER;
        return new Decision(action, to, Reason.CLEAR, moreDays);
    }

    private static Decision withoutSureMove(Prospects prospects, Evidence evidence, TrialPlanner.Verdict trial) {
        Program current = prospects.current();
        Program best = prospects.best();
        if (trial == TrialPlanner.Verdict.WORTHWHILE) {
            return waiting(current, Reason.TRY_FIRST);
        }
        if (current.hasCard()
                && evidence.pull() != Evidence.PullEvidence.DETECTED
                && evidence.compared().isEmpty()) {
            double excess = (evidence.lift().high() - 1) / (MATERIAL_LIFT - 1);
            if (excess >= 1) {
                return waitForData(current, evidence, Reason.PULL_UNCLEAR, SPARE_FOR_PULL * excess);
            }
            if (evidence.knowsReading()) {
                return stay(current, Reason.NO_PULL_FOUND);
            }
        }
        if (trial == TrialPlanner.Verdict.TOO_FEW_REWARDS || trial == TrialPlanner.Verdict.SHOP_TOO_SMALL) {
            return stay(
                    current,
                    !current.hasCard() && evidence.fewReturn() ? Reason.TOO_FEW_RETURN : Reason.SHOP_TOO_SMALL);
        }
        if (best.equals(current)) {
            return stay(current, Reason.ALREADY_BEST);
        }
        if (best.isLessGenerousThan(current)) {
            return stay(current, best.hasCard() ? Reason.BEST_IS_HIGHER : Reason.CARD_MAY_NOT_PAY);
        }
        if (trial == TrialPlanner.Verdict.GAIN_TOO_SMALL || evidence.pull() == Evidence.PullEvidence.ASSUMED) {
            return stay(current, Reason.TOO_SMALL);
        }
        Interval gain = prospects.gain(best);
        return waitForData(
                current,
                evidence,
                Reason.GAIN_UNCLEAR,
                SPARE_FOR_GAIN * (gain.estimate() - gain.low()) / Math.max(prospects.negligible(), gain.estimate()));
    }

    /** An interval narrows with the square root of the data. Where that would take over a year, waiting is no way to find out. */
    private static Decision waitForData(Program current, Evidence evidence, Reason reason, double timesTooWide) {
        double days =
                Math.max(FitChecks.SHORTEST_WAIT_DAYS, evidence.daysWatched() * (timesTooWide * timesTooWide - 1));
        return days > LONGEST_WAIT_DAYS
                ? stay(current, Reason.SHOP_TOO_SMALL)
                : new Decision(Action.WAIT, current, reason, (int) days);
    }
}
