package org.fairpoints.decision.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.fairpoints.decision.history.CardHistory;
import org.fairpoints.decision.history.History;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.prospects.RewardForecast;
import org.fairpoints.decision.prospects.Valuation;
import org.fairpoints.decision.trials.TrialEffect;
import org.fairpoints.decision.trials.TrialPrecision;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FitChecks;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.CardChain;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Period;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.Unit;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.program.points.OtherScheme;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.support.Call;
import org.fairpoints.support.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * All that advice rests on: a scenario that is known, or one estimated from a log.
 *
 * @param scenario as stated, or the best estimate
 * @param valuation null for a known scenario, as is {@code estimate}
 * @param precision likewise
 * @param trial what the latest did to visits; null if the log has none
 * @param priced false where there is no price, so that money is counted in paid visits
 * @param customers how many customers the money is counted for
 */
public record AdviceBasis(
        Scenario scenario,
        Prospects prospects,
        @Nullable FittedShop estimate,
        @Nullable Valuation valuation,
        @Nullable TrialPrecision precision,
        @Nullable TrialEffect trial,
        RewardForecast rewards,
        History history,
        MoneyRanges ranges,
        boolean priced,
        @Nullable String currency,
        double customers,
        Period period,
        double periodsPerYear) {
    public static final int LONGEST_REVIEW_DAYS = 182;

    private static final int REVIEW_DAYS_WITHOUT_CARD = 91;

    public static AdviceBasis known(
            Scenario scenario,
            Program current,
            double customers,
            Period period,
            boolean priced,
            @Nullable String currency,
            Seeds seeds) {
        double periodsPerYear = requireNonNullElse(scenario.periodsPerYear(), (double) period.perYear());
        Scenario dated = scenario.withPeriodsPerYear(periodsPerYear).considering(List.of(current.threshold()));
        return new AdviceBasis(
                dated,
                Prospects.known(current, dated, customers * periodsPerYear),
                null,
                null,
                null,
                null,
                RewardForecast.of(dated, seeds),
                History.NONE,
                MoneyRanges.exactly(dated.economics()),
                priced,
                currency,
                customers,
                period,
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
        Supplier<Valuation> valued =
                call.work().beside(() -> new Valuation(estimate, customers * periodsPerYear, call.work()));
        Scenario scenario = fit.scenario();
        History history =
                History.of(estimate.ledger(), scenario.ladder().programs(), estimate.money(), pointValue, call);
        RewardForecast rewards = RewardForecast.of(estimate, seeds);

        Valuation valuation = valued.get();
        return new AdviceBasis(
                scenario,
                valuation.weighed(),
                estimate,
                valuation,
                new TrialPrecision(estimate, valuation.weighed().transitionCosts()),
                estimate.ledger()
                        .timeline()
                        .trial()
                        .map(latest -> TrialEffect.of(latest, estimate))
                        .orElse(null),
                rewards,
                history,
                estimate.money(),
                fit.program().sources().price() != Origin.ASSUMED,
                scenario.today().currency(),
                customers,
                fit.data().period(),
                periodsPerYear);
    }

    /** The basis had the user given just these sums of money. It serves to decide again, and for nothing else. */
    AdviceBasis at(Economics economics) {
        MoneyRanges exact = MoneyRanges.exactly(economics);
        return new AdviceBasis(
                scenario,
                requireNonNull(valuation).at(exact),
                estimate,
                valuation,
                precision,
                trial,
                rewards,
                history,
                exact,
                priced,
                currency,
                customers,
                period,
                periodsPerYear);
    }

    public Economics economics() {
        return ranges.central();
    }

    public Fairness fairness() {
        return valuation == null ? Fairness.of(ValueCurves.of(scenario)) : valuation.fairness();
    }

    public Program current() {
        return prospects.current();
    }

    public Scheme scheme() {
        return scenario.scheme();
    }

    public Unit unit() {
        return scheme().unit();
    }

    /** The scheme that the shop runs in place of a card, if it does. */
    public Optional<OtherScheme> otherScheme() {
        return Optional.ofNullable(estimate)
                .filter(fitted -> fitted.ledger().timeline().cards().isEmpty())
                .map(fitted -> fitted.fit().program().otherScheme());
    }

    /** A stamp card's reward is seldom worth more than a visit. Points may buy anything, so no range is safe for them. */
    public boolean guessesRewardValue() {
        return unit() == Unit.POINTS
                && estimate != null
                && estimate.fit().program().sources().rewardValue() == Origin.ASSUMED;
    }

    /** The programs that the log has measured against today's. */
    public List<Program> compared() {
        return estimate == null ? List.of() : estimate.measured().comparedWith(current());
    }

    /** What the shortest card that a shop would run, one of three visits, would have given away. Nothing for a scenario. */
    public Optional<CardHistory> shortCard() {
        return history.near(scheme().ofLength(3));
    }

    /** By what share visits must change for a program to earn as much as today's, going by the log's own visits if there is one; empty if no number of them would do. */
    public OptionalDouble visitChangeToPay(Program program) {
        Economics economics = economics();
        ToDoubleFunction<Program> left = card -> economics.margin()
                - history.near(card)
                        .filter(unused -> card.hasCard())
                        .map(row -> row.shareOfSales() * economics.price())
                        .orElseGet(() -> scheme().rewardsPerVisit(card) * economics.rewardValue());
        double then = left.applyAsDouble(program);
        double today = left.applyAsDouble(current());
        return then > 0 && today > 0 ? OptionalDouble.of(today / then - 1) : OptionalDouble.empty();
    }

    /** The best estimate, or the known scenario. */
    FittedShop.World world() {
        return estimate == null
                ? FittedShop.World.known(scenario)
                : estimate.worlds().best();
    }
    /** Active customers by their balance in typical visits: as the log ends, or in a known scenario's long run. */
    public double[] holders() {
        if (estimate != null) {
            return estimate.base().holders();
        }

        Program current = scenario.stampsFor(current());
        double[] shares = scenario.shares();
        double[] holders = new double[current.threshold() + 1];
        for (int index = 0; index < shares.length; index++) {
            CustomerType type = scenario.types().get(index);
            for (CustomerType.Stratum stratum : type.strata()) {
                double[] byDistance = new CardChain(
                                type.chances(stratum.baseline(), current.threshold()), current.threshold())
                        .stationary();
                for (int distance = 0; distance <= current.threshold(); distance++) {
                    holders[current.balanceAt(distance)] +=
                            customers * shares[index] * stratum.weight() * byDistance[distance];
                }
            }
        }
        return holders;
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

    /** Epochs double, as in the paper, but a shop looks again after four weeks at the soonest and half a year at the latest. */
    public int daysToReview() {
        return !current().hasCard()
                ? REVIEW_DAYS_WITHOUT_CARD
                : Math.max(FitChecks.SHORTEST_WAIT_DAYS, Math.min(LONGEST_REVIEW_DAYS, daysWatched()));
    }
}
