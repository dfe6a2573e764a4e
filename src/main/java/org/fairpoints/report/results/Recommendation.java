package org.fairpoints.report.results;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fairpoints.decision.advice.Action;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.CardCost;
import org.fairpoints.decision.advice.CardPays;
import org.fairpoints.decision.advice.Comparison;
import org.fairpoints.decision.advice.Decision;
import org.fairpoints.decision.advice.Driver;
import org.fairpoints.decision.advice.Flip;
import org.fairpoints.decision.advice.PastChange;
import org.fairpoints.decision.advice.PlanRegret;
import org.fairpoints.decision.advice.RaiseCost;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.advice.Sensitivity;
import org.fairpoints.decision.history.CardHistory;
import org.fairpoints.decision.history.CashBack;
import org.fairpoints.decision.prospects.Outstanding;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.decision.prospects.ReadingProspects;
import org.fairpoints.decision.trials.Bonuses;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TillFile;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Optimum;
import org.fairpoints.model.Period;
import org.fairpoints.model.Program;
import org.fairpoints.model.Unit;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.report.sentences.Brief;
import org.fairpoints.report.sentences.Caveats;
import org.fairpoints.report.sentences.Narrator;
import org.fairpoints.support.Call;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * The answer to the main question. Money is for a year, and gains are against today.
 *
 * @param threshold the one to use from now on; null for no program
 * @param bestThreshold the likeliest best, whether or not it is safe to move there; with a trial, the card to try
 * @param gain in the second year, from the advised change or, with a trial, from the card to try
 * @param gainShare the same as a share of {@code yearlyValue}; null unless that is above 0
 * @param breakEvenShare the share of the distance reading's extra visits that must be real for the change to pay
 * @param breakEvenLeavers for a raise or an end, the share of customers who could leave over it before its gain is gone
 * @param cardPays null without a card
 * @param yearlyValue the margin of the log's last twelve months, or what a scenario's customers bring in a year
 * @param valueByThreshold money a year; its band is that of the difference from today
 * @param moreDays for {@code wait}, roughly how much more data it takes; after a change, when to ask again
 * @param readings empty for a scenario, as are {@code changes} and {@code history}
 * @param outstanding null for a scenario, and without a program
 * @param bonuses null unless a raise is advised on a log, or {@code raiseTo} was given
 * @param fit null for a scenario
 * @param projection null where it would take too long; a warning then says so
 */
public record Recommendation(
        Action action,
        Reason reason,
        Unit unit,
        @Nullable Integer threshold,
        @Nullable Integer bestThreshold,
        @Nullable Integer currentThreshold,
        String headline,
        String summary,
        Brief brief,
        @Nullable String currency,
        List<String> needs,
        List<Flip> flips,
        List<Driver> drivers,
        List<Comparison> comparison,
        Interval gain,
        @Nullable Interval gainShare,
        Interval firstYearGain,
        double chanceOfGain,
        double lossIfWrong,
        @Nullable Double breakEvenShare,
        @Nullable Double breakEvenLeavers,
        @Nullable CardPays cardPays,
        double yearlyValue,
        double customersCounted,
        Period period,
        @Nullable Integer moreDays,
        @Nullable TrialPlan trial,
        @Nullable ReadOut readOut,
        List<ReadingProspects.UnderReading> readings,
        List<PlanRegret> plans,
        List<PastChange> changes,
        List<CardHistory> history,
        @Nullable CashBack cashBack,
        @Nullable CardCost cardCost,
        Reach.Compared reach,
        @Nullable Outstanding outstanding,
        List<YearlyValue> valueByThreshold,
        @Nullable RaiseCost raise,
        @Nullable Bonuses bonuses,
        List<TillFile> files,
        @Nullable Sensitivity sensitivity,
        List<String> assumptions,
        @Nullable Fit fit,
        Optimum optimum,
        Fairness fairness,
        Simulation.@Nullable Result projection)
        implements Advised {

    public record YearlyValue(@Nullable Integer threshold, Interval value) {}

    /** {@code project} gets the program that the projection's lookahead policy starts from. {@code own} is one that the user wants to compare. */
    public static Recommendation of(
            Advice advice,
            @Nullable Program own,
            @Nullable Integer raiseTo,
            Function<Program, Optional<Simulation.Result>> project,
            Call call) {
        Work work = call.work();
        AdviceBasis basis = advice.basis();
        Decision decision = advice.decision();
        Prospects prospects = advice.prospects();
        FittedShop estimate = basis.estimate();
        ReadingProspects readings = basis.readings();
        Program target = advice.target();
        Supplier<Optional<Simulation.Result>> projected = work.beside(() -> decision.reason() == Reason.OTHER_SCHEME
                ? Optional.empty()
                : project.apply(basis.current().hasCard() ? decision.program() : target));
        Supplier<Optional<Outstanding>> outstanding = work.beside(() -> Optional.ofNullable(advice.outstanding(work)));
        Fairness fairness = Fairness.of(basis.curves());
        RaiseCost raise = RaiseCost.of(advice);
        Sensitivity sensitivity = estimate != null && estimate.isAssumed() && decision.reason() != Reason.OTHER_SCHEME
                ? Sensitivity.of(basis, estimate.assumption(), target, work)
                : null;

        Reach.Compared reach = advice.reach(work);

        Narrator narrator = new Narrator(advice);
        Brief brief = Brief.of(advice, reach, fairness);
        Double breakEvenShare = readings == null ? null : readings.breakEvenShare(advice.candidate());
        List<ReadingProspects.UnderReading> rows = readings == null ? List.of() : readings.rows(advice.candidate());
        List<PlanRegret> plans = advice.plans();
        CardCost cardCost = advice.cardCost();
        // The projection takes longest, so it is waited for last.
        Simulation.Result projection = projected.get().orElse(null);
        Bonuses.Delivered bonuses = advice.bonuses(raiseTo, call.limits());
        return new Recommendation(
                decision.action(),
                decision.reason(),
                basis.unit(),
                decision.program().orNull(),
                advice.best().orNull(),
                basis.current().orNull(),
                narrator.headline(),
                narrator.summary(raise, reach, sensitivity, fairness, projection),
                brief,
                basis.currency(),
                advice.needs(),
                advice.flips(),
                advice.isGuesswork() ? List.of() : Driver.of(basis),
                Comparison.of(advice, own, reach),
                prospects.gain(target),
                prospects.today() > 0 ? prospects.gain(target).times(1 / prospects.today()) : null,
                prospects.firstYearGain(target),
                prospects.chanceOfGain(target),
                prospects.lossIfWrong(target),
                breakEvenShare,
                advice.breakEvenLeavers(),
                advice.cardPays(),
                prospects.today(),
                basis.customers(),
                basis.period(),
                decision.moreDays() == 0 ? null : decision.moreDays(),
                advice.trial(),
                advice.readOut(),
                rows,
                plans,
                advice.changes(),
                basis.history().cards(),
                basis.history().cashBack(),
                cardCost,
                reach,
                outstanding.get().orElse(null),
                prospects.programs().stream()
                        .map(program -> new YearlyValue(
                                program.orNull(), prospects.gain(program).map(gain -> prospects.today() + gain)))
                        .toList(),
                raise,
                bonuses.bonuses(),
                bonuses.files(),
                sensitivity,
                Caveats.of(basis),
                estimate == null ? null : estimate.fit(),
                Optimum.of(basis.curves()),
                fairness,
                projection);
    }
}
