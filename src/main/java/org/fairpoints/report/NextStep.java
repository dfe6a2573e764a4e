package org.fairpoints.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.List;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.Decision;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.trials.TrialOptions;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FitChecks;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Doubt;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The next move of a live program.
 *
 * @param effectiveFrom the first day of the advised threshold: after the log, and after any trial
 * @param schedule the schedule with this step added, to give at the next review; null where the log contradicts it
 */
public record NextStep(
        LocalDate effectiveFrom,
        LocalDate reviewOn,
        @Nullable Schedule schedule,
        List<ProgramSummary.Raise> pastRaises,
        @JsonUnwrapped Recommendation advice)
        implements Advised {
    private static final int LONGEST_REVIEW_DAYS = 182;
    private static final int REVIEW_DAYS_WITHOUT_CARD = 91;

    public static NextStep of(Advice given, @Nullable Integer raiseTo, Call call) {
        AdviceBasis basis = given.basis();
        Fit fit = requireNonNull(basis.estimate()).fit();
        Program current = basis.current();
        Schedule past = pastSchedule(fit);
        // In the paper an end is for good. It is not for a shop that has tried a card since, or that goes both ways.
        boolean ended = !current.hasCard()
                && given.readOut() == null
                && !given.request().allowRaise();
        Advice advice = ended ? given.heldBack(Reason.PROGRAM_ENDED) : given;
        Decision decision = advice.decision();
        Ledger ledger = basis.estimate().ledger();
        LocalDate latest = past.changes().get(past.changes().size() - 1).from();
        LocalDate free = TrialOptions.NONE.start(ledger);
        if (latest.isAfter(free)) {
            throw InputException.bad(
                    "schedule",
                    latest,
                    "is after the log ends, on " + fit.data().lastDate() + ", so that card has not run yet",
                    "Leave that change out until the log shows it.");
        }
        LocalDate from = latest.equals(free) ? free.plusDays(1) : free;
        Program next = decision.program();
        Schedule schedule = next.equals(current)
                ? past
                : past.followedBy(new Schedule.Change(from, next, next.isLessGenerousThan(current)));
        return new NextStep(
                from,
                reviewDate(decision, basis, from, fit.data().lastDate()),
                ledger.doubts().contains(Doubt.THRESHOLD_MISMATCH) ? null : schedule,
                fit.program().pastRaises(),
                Recommendation.of(advice, Recommendation.Extras.of(raiseTo, List.of()), call));
    }

    private static LocalDate reviewDate(Decision decision, AdviceBasis basis, LocalDate from, LocalDate lastDate) {
        if (decision.reason() == Reason.TRY_FIRST || decision.reason() == Reason.TRIAL_RUNNING) {
            return lastDate.plusDays(1L + decision.moreDays());
        }
        if (decision.reason() == Reason.CLEAR && decision.moreDays() > 0) {
            return from.plusDays(decision.moreDays());
        }
        // Epochs double, as in the paper, but last from four weeks to half a year.
        int epoch = basis.current().hasCard()
                ? Math.max(FitChecks.SHORTEST_WAIT_DAYS, basis.daysWatched())
                : REVIEW_DAYS_WITHOUT_CARD;
        return from.plusDays(Math.min(LONGEST_REVIEW_DAYS, Math.max(epoch, decision.moreDays())));
    }

    /** A schedule that means the same when it is given back: a date at the log's start is a launch, and an earlier one is not. */
    private static Schedule pastSchedule(Fit fit) {
        ProgramSummary program = fit.program();
        return program.schedule() != null
                ? program.schedule()
                : program.balancesKnownFrom() != null
                        ? Schedule.throughout(program.current(), fit.data().firstDate())
                        : new Schedule(List.of(new Schedule.Change(fit.data().firstDate(), program.current())));
    }
}
