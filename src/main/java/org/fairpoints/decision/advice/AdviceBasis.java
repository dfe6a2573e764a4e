package org.fairpoints.decision.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.fairpoints.decision.history.History;
import org.fairpoints.decision.prospects.FittedShops;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.RewardForecast;
import org.fairpoints.decision.prospects.StatedShops;
import org.fairpoints.decision.prospects.Valuation;
import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.decision.trials.TrialEffect;
import org.fairpoints.decision.trials.TrialPrecision;
import org.fairpoints.inference.estimation.Draws;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Design;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Period;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ScenarioRanges;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.Unit;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.support.Call;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * All that advice rests on: a scenario that is known, or one estimated from a log.
 *
 * @param stated the scenario with its ranges; for a log, the best estimate alone
 * @param estimate null for a scenario, as is {@code precision}
 * @param trial what the latest did to visits; null if the log has none
 * @param priced false where there is no price, so that money is counted in paid visits
 * @param customers how many customers the money is counted for
 */
public record AdviceBasis(
        ScenarioRanges stated,
        Prospects prospects,
        @Nullable FittedShop estimate,
        Valuation valuation,
        @Nullable TrialPrecision precision,
        @Nullable TrialEffect trial,
        RewardForecast rewards,
        History history,
        boolean priced,
        @Nullable String currency,
        double customers,
        Period period,
        double periodsPerYear) {
    /** What the user has said of a shop beside its types. */
    public record Shop(
            Program current,
            double customers,
            double programCost,
            Period period,
            boolean priced,
            @Nullable String currency) {}

    public static AdviceBasis known(ScenarioRanges stated, Shop shop, Seeds seeds, Work work) {
        double periodsPerYear = requireNonNullElse(stated.central().periodsPerYear(), (double) shop.period.perYear());
        ScenarioRanges dated = stated.map(
                scenario -> scenario.withPeriodsPerYear(periodsPerYear).considering(List.of(shop.current.threshold())));
        Valuation valuation = new Valuation(
                StatedShops.of(dated, shop.current, shop.customers * periodsPerYear),
                MoneyRanges.exactly(dated.central().economics(), shop.programCost),
                work);
        return new AdviceBasis(
                dated,
                valuation.prospects(),
                null,
                valuation,
                null,
                null,
                RewardForecast.of(dated.central(), seeds),
                History.NONE,
                shop.priced,
                shop.currency,
                shop.customers,
                shop.period,
                periodsPerYear);
    }

    public static AdviceBasis estimated(
            FittedShop estimate,
            @Nullable Integer givenCustomers,
            @Nullable Double pointValue,
            Seeds seeds,
            Call call) {
        Fit fit = estimate.fit();
        double customers = givenCustomers == null ? fit.population().equivalentCustomers() : givenCustomers;
        double periodsPerYear = fit.population().openPeriodsPerYear();
        Supplier<Valuation> valued = call.work()
                .beside(() -> new Valuation(
                        FittedShops.of(estimate, customers * periodsPerYear), estimate.money(), call.work()));
        Scenario scenario = fit.scenario();
        History history =
                History.of(estimate.ledger(), scenario.ladder().programs(), estimate.money(), pointValue, call);
        RewardForecast rewards = RewardForecast.of(estimate, seeds);

        Valuation valuation = valued.get();
        return new AdviceBasis(
                ScenarioRanges.exactly(scenario),
                valuation.prospects(),
                estimate,
                valuation,
                new TrialPrecision(estimate, valuation.prospects().transitionCosts()),
                estimate.ledger()
                        .timeline()
                        .trial()
                        .map(latest -> TrialEffect.of(latest, estimate))
                        .orElse(null),
                rewards,
                history,
                fit.program().sources().price() != Origin.ASSUMED,
                scenario.today().currency(),
                customers,
                fit.data().period(),
                periodsPerYear);
    }

    /** The basis had the user given just these sums of money. It serves to decide again, and for nothing else. */
    AdviceBasis at(Economics economics) {
        return new AdviceBasis(
                stated,
                valuation.at(MoneyRanges.exactly(economics, ranges().programCost())),
                estimate,
                valuation,
                precision,
                trial,
                rewards,
                history,
                priced,
                currency,
                customers,
                period,
                periodsPerYear);
    }

    /** A scenario's prospects, had the user given just this value for one of its ranges and the middle for the others. */
    Prospects prospectsWith(ScenarioRanges.Input input, double value) {
        Scenario exact = stated.with(input, value);
        Draws<FittedShop.World> shop = new Draws<>(scenario(), List.of(exact)).map(FittedShop.World::known);
        return new Valuation(new StatedShops(shop, current(), prospects.yearly()), ranges(), Work.on(1)).prospects();
    }

    /** As stated, or the best estimate. */
    public Scenario scenario() {
        return stated.central();
    }

    public MoneyRanges ranges() {
        return prospects.money();
    }

    public Economics economics() {
        return ranges().central();
    }

    public Fairness fairness() {
        return valuation.fairness(estimate != null && !estimate.fit().segments().isEmpty());
    }

    public Program current() {
        return prospects.current();
    }

    public Scheme scheme() {
        return scenario().scheme();
    }

    public Unit unit() {
        return scheme().unit();
    }

    /** Whether the shop runs a scheme without a threshold, such as cash-back, in place of a card. */
    boolean hasOtherScheme() {
        return estimate != null
                && estimate.ledger().timeline().cards().isEmpty()
                && estimate.fit().program().otherScheme() != null;
    }

    /** What the latest trial has shown; null if the log has none. */
    @Nullable
    ReadOut readOut() {
        return trial == null
                ? null
                : ReadOut.of(
                        trial, prospects, requireNonNull(estimate).fit().data().lastDate());
    }

    /** The programs that the log has measured against today's. */
    public List<Program> compared() {
        return estimate == null ? List.of() : estimate.measured().comparedWith(current());
    }

    /** What a design's rewards would have given up in the log's last twelve months; null for a scenario. */
    @Nullable
    Double replayCost(Design design) {
        return history.lastYear()
                .map(year -> year.cards().rewardsAYear(design.program()) * rewardValue(design))
                .orElse(null);
    }

    public double rewardValue(Design design) {
        return requireNonNullElse(design.rewardValue(), economics().rewardValue());
    }

    /** By what share visits must change for a design to earn as much as today's, going by the log's own visits if there is one; null if no number of them would do. */
    @Nullable
    Double visitChangeToPay(Design design) {
        Economics economics = economics();
        double sales =
                history.lastYear().map(year -> year.takings().sales(economics)).orElse(0.0);
        // The share of each sale that is left after the goods and the rewards.
        ToDoubleFunction<Design> left = each -> economics.marginShare()
                - (sales > 0
                        ? requireNonNull(replayCost(each)) / sales
                        : scheme().rewardsPerVisit(each.program()) * rewardValue(each) / economics.price());
        double then = left.applyAsDouble(design);
        double today = left.applyAsDouble(Design.of(current()));
        double running = ranges().extraCost(design.program(), current());
        return then > 0 && today > 0 && prospects.today() > 0
                ? today * (1 + running / prospects.today()) / then - 1
                : null;
    }

    /** For how many days the log has watched the card, or the shop if there is no card. */
    public int daysWatched() {
        if (estimate == null) {
            return 0;
        }
        Fit fit = estimate.fit();
        Schedule schedule = fit.program().schedule();
        long from = Math.max(
                fit.data().firstDate().toEpochDay(),
                schedule == null ? 0 : schedule.changes().get(0).from().toEpochDay());
        return (int) Math.max(0, fit.data().lastDate().toEpochDay() - from + 1);
    }
}
