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
        LocalDate reviewOn = decision.reason() == Reason.TRY_FIRST
                        || decision.reason() == Reason.TRIAL_RUNNING
                        || (decision.reason() == Reason.CLEAR && decision.moreDays() > 0)
                ? (decision.reason() == Reason.CLEAR
                                ? from
                                : fit.data().lastDate().plusDays(1))
                        .plusDays(decision.moreDays())
                : from.plusDays(
                        Math.max(basis.daysToReview(), Math.min(decision.moreDays(), AdviceBasis.LONGEST_REVIEW_DAYS)));
        return new NextStep(
                from,
                reviewOn,
                ledger.doubts().contains(Doubt.THRESHOLD_MISMATCH)
                        ? null
                        : decision.program().equals(current)
                                ? past
                                : past.followedBy(new Schedule.Change(
                                        from,
                                        decision.program(),
                                        decision.program().isLessGenerousThan(current))),
                fit.program().pastRaises(),
                Recommendation.of(advice, Recommendation.Extras.of(raiseTo, List.of()), call));
    }

    /** One that means the same when it is given back: a date at the log's start is a launch, and an earlier one is not. */
    private static Schedule pastSchedule(Fit fit) {
        ProgramSummary program = fit.program();
        return program.schedule() != null
                ? program.schedule()
                : program.balancesKnownFrom() != null
                        ? Schedule.throughout(program.current(), fit.data().firstDate())
                        : new Schedule(List.of(new Schedule.Change(fit.data().firstDate(), program.current())));
    }
}
