package org.fairpoints.api.functions;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fairpoints.api.functions.Requests.FitRequest;
import org.fairpoints.api.functions.Requests.NextRequest;
import org.fairpoints.api.functions.Requests.RecommendRequest;
import org.fairpoints.api.functions.Requests.SimulationOptions;
import org.fairpoints.api.functions.Requests.TrialRequest;
import org.fairpoints.api.invocation.Invocation;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.DesignComparison;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.history.Breakdown;
import org.fairpoints.decision.history.History;
import org.fairpoints.decision.trials.TrialOptions;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Ladder;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.program.points.OtherScheme;
import org.fairpoints.report.ComparedDesigns;
import org.fairpoints.report.Inspection;
import org.fairpoints.report.LogWarnings;
import org.fairpoints.report.NextStep;
import org.fairpoints.report.Recommendation;
import org.fairpoints.report.TrialOffers;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Money;
import org.fairpoints.support.Require;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Warning;
import org.jspecify.annotations.Nullable;

/** The functions that read a log, or advise from a scenario as they would from one. */
final class LogFunctions {
    /** A program runs for years. Over a shorter span, a year of learning would leave too little time to earn from it. */
    private static final int HORIZON_YEARS = 3;

    private LogFunctions() {}

    static Inspection inspect(Requests.InspectRequest request, Invocation invocation) {
        MoneyOptions money = request.money();
        Ledger ledger = Inputs.ledger(request.input().brokenDown(request.by()), money.stated(), invocation);
        Ladder ladder = Ladder.of(
                ledger.scheme(),
                money.values().maxThresholdFor(ledger.scheme(), 0, invocation.call.limits()),
                List.of());
        List<Program> programs = Stream.concat(
                        ladder.programs().stream(), Stream.of(ledger.program().current()))
                .distinct()
                .sorted(Comparator.comparingInt(Program::threshold))
                .toList();
        MoneyRanges ranges = money.ranges(ledger, invocation.call);
        History history = History.of(ledger, programs, ranges, request.pointValue(), invocation.call);
        return new Inspection(
                ledger.data(),
                ledger.program(),
                Money.currencyOf(money.currency(), ledger.data().currency()),
                history.cards(),
                history.cashBack(),
                request.by() == null ? List.of() : Breakdown.of(ledger, request.by(), ranges.central()));
    }

    static Fit fit(FitRequest request, Invocation invocation) {
        return Inputs.estimate(request.input(), request.fit(), ledger -> TrialOptions.NONE, null, null, invocation)
                .fit();
    }

    static NextStep next(NextRequest request, Invocation invocation) {
        FittedShop estimate =
                Inputs.estimate(request.input(), request.fit(), request.trial()::unlessBegun, null, null, invocation);
        OtherScheme other = estimate.fit().program().otherScheme();
        if (estimate.fit().program().thresholdSource() == ProgramSummary.ThresholdSource.NONE
                && estimate.ledger().timeline().trial().isEmpty()) {
            throw InputException.bad(
                    "schedule",
                    null,
                    "is missing, and the log shows "
                            + (other == null
                                    ? "no card"
                                    : other == OtherScheme.CASH_BACK
                                            ? "cash-back, which has no threshold"
                                            : "points without a threshold"),
                    "Give the thresholds used so far, as in 2024-01-01=12. For a shop without a card, use recommend.");
        }
        AdviceBasis basis = basis(estimate, null, null, invocation);
        return NextStep.of(
                advice(
                        basis,
                        request.horizon(),
                        request.allowRaise(),
                        toCome(request.trial(), basis, invocation),
                        invocation),
                request.raiseTo(),
                invocation.call);
    }

    private static TrialOptions toCome(TrialOptions given, AdviceBasis basis, Invocation invocation) {
        TrialOptions toCome = basis.estimate() == null
                ? given
                : given.unlessBegun(basis.estimate().ledger());
        if (!toCome.equals(given)) {
            invocation.call.warn(
                    Warning.Code.IGNORED_VALUE,
                    "The trial that the options describe is the one in the offers, so it was read out. The function trial plans it once more.");
        }
        return toCome;
    }

    private static Advice advice(
            AdviceBasis basis,
            @Nullable Integer horizon,
            @Nullable Boolean allowRaise,
            TrialOptions trial,
            Invocation invocation) {
        Advice advice = Advice.of(
                basis,
                new Advice.Request(horizon(horizon, basis, invocation), Boolean.TRUE.equals(allowRaise), trial),
                invocation.call.work());
        LogWarnings.ofAdvice(advice, invocation.call);
        // A trial can be stopped, but a lasting change waits until the user has confirmed what was guessed.
        return advice.decision().reason() == Reason.CLEAR
                        && basis.estimate() != null
                        && invocation
                                .call
                                .warnings()
                                .messageOf(Warning.Code.FILE_GUESS)
                                .isPresent()
                ? advice.heldBack(Reason.READING_UNCONFIRMED)
                : advice;
    }

    static TrialOffers trial(TrialRequest request, Invocation invocation) {
        requireSizes(request.customers(), request.horizon());
        AdviceBasis basis = basis(
                Inputs.estimate(request.input(), request.fit(), ledger -> request.trial(), null, null, invocation),
                request.customers(),
                null,
                invocation);
        Advice advice = advice(basis, request.horizon(), request.allowRaise(), request.trial(), invocation);
        return TrialOffers.of(advice, Inputs.lotSeeds(invocation.seeds()), invocation.call);
    }

    static Recommendation recommend(RecommendRequest request, Invocation invocation) {
        return recommendation(request, basis(request, invocation), invocation);
    }

    static ComparedDesigns compare(Requests.CompareRequest request, Invocation invocation) {
        AdviceBasis basis = basis(request.advice(), invocation);
        Supplier<DesignComparison> compared =
                invocation.call.work().beside(() -> DesignComparison.of(request.designs(), basis, invocation.call));
        Recommendation advice = recommendation(request.advice(), basis, invocation);
        return new ComparedDesigns(compared.get(), advice);
    }

    private static AdviceBasis basis(RecommendRequest request, Invocation invocation) {
        SimulationOptions options = request.simulation();
        requireSizes(options.customers(), options.horizon());
        Require.between("replications", requireNonNullElse(options.replications(), 1), 1, Tally.MOST_REPLICATIONS);
        Sample sample = request.input().sample();
        if (request.scenario() == null && sample == null && request.input().log() == null) {
            throw InputException.bad(
                    "the input", null, "is missing", "Give a log of sales, a scenario, or a `sample` such as cafe.");
        }
        boolean ofTypes = request.scenario() != null || (sample != null && !sample.isLog());
        return ofTypes
                ? TypesAdvice.basis(request, forecastSeeds(invocation), invocation)
                : basis(
                        Inputs.estimate(
                                request.input(),
                                request.fit(),
                                request.trial()::unlessBegun,
                                request.compareThreshold(),
                                request.by(),
                                invocation),
                        options.customers(),
                        request.pointValue(),
                        invocation);
    }

    private static Recommendation recommendation(RecommendRequest request, AdviceBasis basis, Invocation invocation) {
        SimulationOptions options = request.simulation();
        ScenarioFunctions.warnIfAtLimit(basis.prospects().best(), basis.scenario(), invocation.call);
        Advice advice = advice(
                basis, options.horizon(), request.allowRaise(), toCome(request.trial(), basis, invocation), invocation);
        if (basis.estimate() == null
                && Boolean.TRUE.equals(basis.scenario().today().fitted())
                && request.fit().reading() == null) {
            advice = advice.heldBack(Reason.FITTED_TYPES);
        }
        return Recommendation.of(
                advice,
                new Recommendation.Extras(
                        own(request.compareThreshold(), basis),
                        request.raiseTo(),
                        TypesAdvice.policyPlans(advice, options, invocation),
                        List.of(),
                        request.by(),
                        Boolean.TRUE.equals(request.listCustomers()),
                        basis.estimate() == null ? TypesAdvice.saved(basis) : null),
                invocation.call);
    }

    private static @Nullable Program own(@Nullable Integer threshold, AdviceBasis basis) {
        int highest = basis.prospects().maxThreshold();
        if (threshold != null && (threshold < 0 || threshold > highest)) {
            throw InputException.bad(
                    "compareThreshold",
                    threshold,
                    "is not from 0 to " + highest + ", the highest threshold considered",
                    "Give one in that range, or a higher `maxThreshold`.");
        }
        return threshold == null ? null : new Program(threshold);
    }

    private static AdviceBasis basis(
            FittedShop estimate, @Nullable Integer customers, @Nullable Double pointValue, Invocation invocation) {
        return AdviceBasis.estimated(estimate, customers, pointValue, forecastSeeds(invocation), invocation.call);
    }

    private static Seeds forecastSeeds(Invocation invocation) {
        return invocation.seeds().branch(3);
    }

    private static void requireSizes(@Nullable Integer customers, @Nullable Integer horizon) {
        Require.between("customers", requireNonNullElse(customers, 1), 1, SimulationConfig.MOST_CUSTOMERS);
        Require.between("horizon", requireNonNullElse(horizon, 1), 1, LearningRules.LONGEST_HORIZON);
    }

    private static int horizon(@Nullable Integer given, AdviceBasis basis, Invocation invocation) {
        return Require.between(
                "horizon",
                invocation.inForce(
                        "horizon", given, (int) Math.max(1, Math.round(HORIZON_YEARS * basis.periodsPerYear()))),
                1,
                LearningRules.LONGEST_HORIZON);
    }
}
