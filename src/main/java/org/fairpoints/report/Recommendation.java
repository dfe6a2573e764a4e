package org.fairpoints.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fairpoints.decision.advice.Action;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.BestRange;
import org.fairpoints.decision.advice.CardCost;
import org.fairpoints.decision.advice.CardPays;
import org.fairpoints.decision.advice.Comparison;
import org.fairpoints.decision.advice.Decision;
import org.fairpoints.decision.advice.Driver;
import org.fairpoints.decision.advice.Flip;
import org.fairpoints.decision.advice.Grounds;
import org.fairpoints.decision.advice.PastChange;
import org.fairpoints.decision.advice.PlanRegret;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.advice.Regrets;
import org.fairpoints.decision.history.Breakdown;
import org.fairpoints.decision.history.CardHistory;
import org.fairpoints.decision.history.CashBack;
import org.fairpoints.decision.history.Part;
import org.fairpoints.decision.prospects.Outstanding;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.Reach;
import org.fairpoints.decision.prospects.Valuation;
import org.fairpoints.decision.trials.Bonuses;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TillFile;
import org.fairpoints.decision.trials.TrialPlan;
import org.fairpoints.inference.estimation.CustomerOutlook;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Unit;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.support.Call;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The answer to the main question. Money is for a year, and gains are against today.
 *
 * @param needs the options within whose range the action would differ
 * @param threshold the one to use from now on; null for no program
 * @param bestThreshold the one with the highest value in {@code valueByThreshold}, whether or not it is safe to move there
 * @param fairness null where the log shows a scheme without a threshold
 * @param yearlyValue the margin of the log's last twelve months, or what a scenario's customers bring in a year
 * @param gain in the second year, from the advised change or, with a trial, from the card to try
 * @param gainShare the same as a share of {@code yearlyValue}; null unless that is above 0
 * @param breakEvenLeavers for a raise or an end, the share of customers who could leave over it before its gain is gone
 * @param moreDays for {@code wait}, roughly how much more data it takes; after a change, when to ask again
 * @param valueByThreshold money a year; its band is that of the difference from today
 * @param readings empty for a scenario, as are {@code changes} and {@code history}
 * @param cardPays null without a card, as are {@code cardCost} and {@code outstanding}
 * @param bonuses null unless a raise is advised on a log, or {@code raiseTo} was given
 * @param customerOutlooks null unless they were asked for, and where they are too many to be listed in a result
 * @param fit null for a scenario
 * @param scenario the one that was given, with today's card, so that this result can be given in its place; null for a log
 * @param types the same at the middle of its ranges, or as fitted
 */
public record Recommendation(
        Action action,
        Reason reason,
        List<String> needs,
        Unit unit,
        @Nullable Integer threshold,
        @Nullable Integer currentThreshold,
        @Nullable Integer bestThreshold,
        BestRange bestRange,
        @Nullable Fairness fairness,
        List<PlanRegret> plans,
        @Nullable String currency,
        double yearlyValue,
        double customersCounted,
        Interval gain,
        @Nullable Interval gainShare,
        Interval firstYearGain,
        double chanceOfGain,
        double lossIfWrong,
        @Nullable Double breakEvenLeavers,
        @Nullable Integer moreDays,
        @Nullable TrialPlan trial,
        @Nullable ReadOut readOut,
        Grounds grounds,
        List<Flip> flips,
        List<Driver> drivers,
        List<YearlyValue> valueByThreshold,
        List<Valuation.UnderReading> readings,
        List<Comparison> comparison,
        @Nullable CardPays cardPays,
        @Nullable CardCost cardCost,
        List<PastChange> changes,
        List<CardHistory> history,
        @Nullable CashBack cashBack,
        Reach.Compared reach,
        @Nullable Outstanding outstanding,
        @Nullable Bonuses bonuses,
        List<TillFile> files,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Part> breakdown,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<CustomerOutlook> customerOutlooks,
        @Nullable Fit fit,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable JsonNode scenario,
        @JsonIgnore Scenario types)
        implements Advised {

    public record YearlyValue(@Nullable Integer threshold, Interval value) {}

    /**
     * What a function adds to the advice.
     *
     * @param own a threshold that the user wants to compare
     * @param raiseTo one that the user has settled on, to get the bonuses for it
     * @param policies further plans
     */
    public record Extras(
            @Nullable Program own,
            @Nullable Integer raiseTo,
            List<PlanRegret> policies,
            List<TillFile> files,
            Part.@Nullable By by,
            boolean listsCustomers,
            @Nullable JsonNode scenario) {
        static Extras of(@Nullable Integer raiseTo, List<TillFile> files) {
            return new Extras(null, raiseTo, List.of(), files, null, false, null);
        }
    }

    public static Recommendation of(Advice advice, Extras extras, Call call) {
        AdviceBasis basis = advice.basis();
        Decision decision = advice.decision();
        Prospects prospects = advice.prospects();
        FittedShop estimate = basis.estimate();
        Program current = basis.current();
        Program target = advice.target();
        // Beside cash back, the value of a card against having no program would answer a question that nobody asked.
        boolean valuesCards = decision.reason() != Reason.OTHER_SCHEME;
        Program best = valuesCards ? prospects.best() : current;
        boolean guesswork = advice.isGuesswork();
        Supplier<Optional<Outstanding>> outstanding = call.work()
                .beside(() ->
                        Optional.ofNullable(guesswork ? null : basis.rewards().outstanding(call.work())));
        Reach.Compared reach =
                guesswork ? new Reach.Compared(null, null) : basis.rewards().reach(current, target, call.work());
        Regrets regrets = new Regrets(advice);
        Bonuses bonuses = estimate == null || (extras.raiseTo == null && decision.action() != Action.RAISE)
                ? null
                : Bonuses.of(estimate.ledger(), requireNonNullElse(extras.raiseTo, target.threshold()), call.limits());
        List<CustomerOutlook> customers =
                estimate != null && extras.listsCustomers ? CustomerOutlook.of(estimate, call.work()) : List.of();
        List<TillFile> ofCustomers = customers.isEmpty()
                ? List.of()
                : TillFile.deliverable(List.of(TillFile.ofCustomers(customers)), call.limits());
        return new Recommendation(
                decision.action(),
                decision.reason(),
                advice.needs(),
                basis.unit(),
                decision.program().orNull(),
                current.orNull(),
                best.orNull(),
                valuesCards ? BestRange.of(prospects, best) : new BestRange(null, null),
                valuesCards ? basis.fairness() : null,
                Stream.concat(regrets.plans().stream(), extras.policies.stream())
                        .filter(plan -> valuesCards || plan.advised())
                        .toList(),
                basis.currency(),
                prospects.today(),
                basis.customers(),
                prospects.gain(target),
                prospects.today() > 0 ? prospects.gain(target).times(1 / prospects.today()) : null,
                Interval.ofMean(prospects.totals(target, 1)),
                prospects.chanceOfGain(target),
                prospects.lossIfWrong(target),
                target.isLessGenerousThan(current) ? prospects.breakEvenLeavers(target, advice.years()) : null,
                decision.moreDays() == 0 ? null : decision.moreDays(),
                advice.trial(),
                advice.readOut(),
                Grounds.of(advice),
                advice.flips(),
                guesswork ? List.of() : Driver.of(basis),
                prospects.programs().stream()
                        .filter(program -> valuesCards || program.equals(current))
                        .map(program -> new YearlyValue(
                                program.orNull(), prospects.gain(program).map(gain -> prospects.today() + gain)))
                        .toList(),
                estimate == null || !valuesCards ? List.of() : basis.valuation().byReading(advice.candidate()),
                Comparison.of(advice, extras.own, reach, regrets),
                current.hasCard() ? CardPays.of(prospects) : null,
                current.hasCard() ? CardCost.of(basis) : null,
                estimate == null ? List.of() : PastChange.of(estimate, prospects),
                basis.history().cards(),
                basis.history().cashBack(),
                reach,
                outstanding.get().orElse(null),
                bonuses,
                Stream.of(ofCustomers, extras.files, bonuses == null ? List.<TillFile>of() : List.of(bonuses.file()))
                        .flatMap(List::stream)
                        .toList(),
                estimate == null || extras.by == null
                        ? List.of()
                        : Breakdown.of(estimate.ledger(), extras.by, basis.economics()),
                customers.isEmpty() ? null : TillFile.listed(customers, ofCustomers),
                estimate == null ? null : estimate.fit(),
                extras.scenario,
                basis.scenario());
    }

    @Override
    public Recommendation advice() {
        return this;
    }

    public PlanRegret advisedPlan() {
        return plans.stream().filter(PlanRegret::advised).findFirst().orElseThrow();
    }

    public List<PlanRegret> otherPlans() {
        return plans.stream().filter(plan -> !plan.advised()).toList();
    }

    /** What the best card would gain in a year. */
    public Interval bestGain() {
        return valueByThreshold.stream()
                .filter(row -> Objects.equals(row.threshold, bestThreshold))
                .findFirst()
                .orElseThrow()
                .value
                .map(value -> value - yearlyValue);
    }

    /** Whether the change or the trial gives customers less than today's card. */
    public boolean lessGenerous() {
        return breakEvenLeavers != null;
    }

    /** The first figure within whose range the action changes, if any. */
    public @Nullable Flip decisiveFlip() {
        return flips.stream().filter(flip -> flip.at() != null).findFirst().orElse(null);
    }

    public List<CardHistory> fewCards() {
        return CardHistory.few(history, requireNonNull(fit).program());
    }

    /** The options that would firm the advice up. */
    public List<String> questions() {
        Stream.Builder<String> questions = Stream.builder();
        if (cashBack != null && cashBack.pointValueSource() == Origin.ASSUMED) {
            questions.add("pointValue");
        }
        if (fit != null && grounds.price() == null) {
            questions.add("price");
        }
        drivers.forEach(driver -> questions.add(driver.option()));
        return questions.build().toList();
    }
}
