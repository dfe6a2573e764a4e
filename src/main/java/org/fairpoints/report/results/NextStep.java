package org.fairpoints.report.results;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fairpoints.decision.advice.Action;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.CardPays;
import org.fairpoints.decision.advice.Decision;
import org.fairpoints.decision.advice.Driver;
import org.fairpoints.decision.advice.Flip;
import org.fairpoints.decision.advice.PastChange;
import org.fairpoints.decision.advice.RaiseCost;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.prospects.Outstanding;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.decision.trials.Bonuses;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TillFile;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.report.sentences.Brief;
import org.fairpoints.report.sentences.Narrator;
import org.fairpoints.report.sentences.RuleSentences;
import org.fairpoints.support.Call;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * The next move of a live program. It raises only where that is allowed.
 *
 * @param threshold the one to use from {@code effectiveFrom}; null once the program has ended
 * @param schedule the schedule with this step added, to give at the next review
 * @param gain money a year against keeping the current threshold; with a trial, that of the card to try
 */
public record NextStep(
        Action action,
        @Nullable Integer threshold,
        @Nullable Integer currentThreshold,
        LocalDate effectiveFrom,
        LocalDate reviewOn,
        Schedule schedule,
        String headline,
        String summary,
        Brief brief,
        @Nullable String currency,
        List<String> needs,
        List<Flip> flips,
        List<Driver> drivers,
        Interval gain,
        double yearlyValue,
        @Nullable Double breakEvenLeavers,
        @Nullable CardPays cardPays,
        @Nullable Integer moreDays,
        @Nullable TrialPlan trial,
        @Nullable ReadOut readOut,
        @Nullable Bonuses bonuses,
        List<TillFile> files,
        Reach.Compared reach,
        @Nullable Outstanding outstanding,
        List<PastChange> changes,
        List<ProgramSummary.Raise> pastRaises,
        Fit fit)
        implements Advised {

    public static NextStep of(Advice given, @Nullable Integer raiseTo, Call call) {
        Work work = call.work();
        AdviceBasis basis = given.basis();
        Fit fit = requireNonNull(basis.estimate()).fit();
        Program current = basis.current();
        Schedule past = pastSchedule(fit);
        // In the paper an end is for good. It is not for a shop that has tried a card since, or that goes both ways.
        boolean ended = !current.hasCard() && given.readOut() == null && !given.allowRaise();
        Advice advice = ended ? given.stayingEnded() : given;
        Decision decision = advice.decision();
        LocalDate from = Collections.max(List.of(
                        fit.data().lastDate(),
                        past.changes().get(past.changes().size() - 1).from()))
                .plusDays(1);
        LocalDate reviewOn = decision.reason() == Reason.TRY_FIRST
                        || decision.reason() == Reason.TRIAL_RUNNING
                        || (decision.reason() == Reason.CLEAR && decision.moreDays() > 0)
                ? fit.data().lastDate().plusDays(decision.moreDays() + 1L)
                : from.plusDays(
                        Math.max(basis.daysToReview(), Math.min(decision.moreDays(), AdviceBasis.LONGEST_REVIEW_DAYS)));

        Narrator narrator = new Narrator(advice);
        String headline = ended ? "The program has ended, and stays ended." : narrator.headline();
        List<String> sentences = new ArrayList<>(List.of(headline));
        if (!ended) {
            sentences.addAll(narrator.reasons(RaiseCost.of(advice)));
        }
        fit.program()
                .pastRaises()
                .forEach(raise ->
                        sentences.add(RuleSentences.describe(raise, fit.data().firstDate())));
        sentences.add("Look again on " + reviewOn + ", with the log up to then"
                + (advice.trial() == null && advice.readOut() == null ? "." : " and the offers."));
        Reach.Compared reach = advice.reach(work);

        Bonuses.Delivered bonuses = advice.bonuses(raiseTo, call.limits());
        return new NextStep(
                decision.action(),
                decision.program().orNull(),
                current.orNull(),
                from,
                reviewOn,
                decision.program().equals(current)
                        ? past
                        : past.followedBy(new Schedule.Change(
                                from, decision.program(), decision.program().isLessGenerousThan(current))),
                headline,
                String.join(" ", sentences),
                ended ? Brief.of(headline) : Brief.of(advice, reach, null),
                basis.currency(),
                advice.needs(),
                advice.flips(),
                advice.isGuesswork() ? List.of() : Driver.of(basis),
                advice.prospects().gain(advice.target()),
                advice.prospects().today(),
                advice.breakEvenLeavers(),
                advice.cardPays(),
                decision.moreDays() == 0 ? null : decision.moreDays(),
                advice.trial(),
                advice.readOut(),
                bonuses.bonuses(),
                bonuses.files(),
                reach,
                advice.outstanding(work),
                advice.changes(),
                fit.program().pastRaises(),
                fit);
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
