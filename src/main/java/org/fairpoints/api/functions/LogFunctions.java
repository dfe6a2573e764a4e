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
import org.fairpoints.support.Call;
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

    /** What advice rests on, and the trial that is still to be planned. */
    private record Situation(AdviceBasis basis, TrialOptions trial) {}

    private LogFunctions() {}

    static Inspection inspect(Requests.InspectRequest request, Invocation invocation) {
        MoneyOptions money = request.money();
        Ledger ledger = Inputs.ledger(request.input(), request.by(), money.stated(), invocation);
        int maxThreshold = money.values().maxThresholdFor(ledger.scheme(), 0, invocation.call.limits());
        Ladder ladder = Ladder.of(ledger.scheme(), maxThreshold, List.of());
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
        LogToFit log = LogToFit.read(request.input(), null, request.fit(), invocation);
        return log.estimate(TrialOptions.NONE, null, invocation).fit();
    }

    static NextStep next(NextRequest request, Invocation invocation) {
        LogToFit log = LogToFit.read(request.input(), null, request.fit(), invocation);
        TrialOptions trial = request.trial().unlessBegun(log.ledger());
        FittedShop shop = log.estimate(trial, null, invocation);
        ProgramSummary program = shop.fit().program();
        if (program.thresholdSource() == ProgramSummary.ThresholdSource.NONE
                && shop.ledger().timeline().trial().isEmpty()) {
            String scheme = program.otherScheme() == OtherScheme.CASH_BACK
                    ? "cash-back, which has no threshold"
                    : "points without a threshold";
            throw InputException.bad(
                    "schedule",
                    "is missing, and the log shows " + (program.otherScheme() == null ? "no card" : scheme),
                    "Give the thresholds used so far, as in 2024-01-01=12. For a shop without a card, use recommend.");
        }
        AdviceBasis basis = basis(shop, null, null, invocation);
        warnIfBegun(request.trial(), trial, invocation.call);
        Advice advice = advice(basis, request.horizon(), request.allowRaise(), trial, invocation);
        return NextStep.of(advice, request.raiseTo(), invocation.call);
    }

    private static void warnIfBegun(TrialOptions given, TrialOptions toPlan, Call call) {
        if (!toPlan.equals(given)) {
            call.warn(
                    Warning.Code.IGNORED_VALUE,
                    "The trial that the options describe is the one in the offers, so it was read out. The function trial plans it once more.");
        }
    }

    private static Advice advice(
            AdviceBasis basis,
            @Nullable Integer horizon,
            @Nullable Boolean allowRaise,
            TrialOptions trial,
            Invocation invocation) {
        Call call = invocation.call;
        int usual = (int) Math.max(1, Math.round(HORIZON_YEARS * basis.periodsPerYear()));
        int periods = invocation.inForce("horizon", horizon, usual);
        Require.between("horizon", periods, 1, LearningRules.LONGEST_HORIZON);
        Advice advice =
                Advice.of(basis, new Advice.Request(periods, Boolean.TRUE.equals(allowRaise), trial), call.work());
        LogWarnings.ofAdvice(advice, call);
        // A trial can be stopped, but a lasting change waits until the user has confirmed what was guessed.
        boolean guessed = basis.estimate() != null
                && call.warnings().messageOf(Warning.Code.FILE_GUESS).isPresent();
        return guessed && advice.decision().reason() == Reason.CLEAR
                ? advice.heldBack(Reason.READING_UNCONFIRMED)
                : advice;
    }

    static TrialOffers trial(TrialRequest request, Invocation invocation) {
        requireSizes(request.customers(), request.horizon());
        LogToFit log = LogToFit.read(request.input(), null, request.fit(), invocation);
        FittedShop shop = log.estimate(request.trial(), null, invocation);
        AdviceBasis basis = basis(shop, request.customers(), null, invocation);
        Advice advice = advice(basis, request.horizon(), request.allowRaise(), request.trial(), invocation);
        return TrialOffers.of(advice, assignmentSeeds(invocation.seeds), invocation.call);
    }

    static Recommendation recommend(RecommendRequest request, Invocation invocation) {
        return recommendation(request, situation(request, invocation), invocation);
    }

    static ComparedDesigns compare(Requests.CompareRequest request, Invocation invocation) {
        Call call = invocation.call;
        Situation situation = situation(request.advice(), invocation);
        Supplier<DesignComparison> compared =
                call.work().beside(() -> DesignComparison.of(request.designs(), situation.basis(), call));
        Recommendation advice = recommendation(request.advice(), situation, invocation);
        return new ComparedDesigns(compared.get(), advice);
    }

    private static Situation situation(RecommendRequest request, Invocation invocation) {
        SimulationOptions options = request.simulation();
        requireSizes(options.customers(), options.horizon());
        Require.between("replications", requireNonNullElse(options.replications(), 1), 1, Tally.MOST_REPLICATIONS);
        Sample sample = request.input().sample();
        if (request.scenario() != null || (sample != null && !sample.isLog())) {
            return new Situation(TypesAdvice.basis(request, forecastSeeds(invocation), invocation), request.trial());
        }
        if (sample == null && request.input().log() == null) {
            throw InputException.bad(
                    "the input", "is missing", "Give a log of sales, a scenario, or a `sample` such as cafe.");
        }
        LogToFit log = LogToFit.read(request.input(), request.by(), request.fit(), invocation);
        TrialOptions trial = request.trial().unlessBegun(log.ledger());
        FittedShop shop = log.estimate(trial, request.compareThreshold(), invocation);
        return new Situation(basis(shop, options.customers(), request.pointValue(), invocation), trial);
    }

    private static Recommendation recommendation(RecommendRequest request, Situation situation, Invocation invocation) {
        AdviceBasis basis = situation.basis();
        SimulationOptions options = request.simulation();
        ScenarioFunctions.warnIfAtLimit(basis.prospects().best(), basis.scenario(), invocation.call);
        warnIfBegun(request.trial(), situation.trial(), invocation.call);
        Advice advice = advice(basis, options.horizon(), request.allowRaise(), situation.trial(), invocation);
        if (basis.estimate() == null
                && Boolean.TRUE.equals(basis.scenario().today().fitted())
                && request.fit().reading() == null) {
            advice = advice.heldBack(Reason.FITTED_TYPES);
        }
        return Recommendation.of(
                advice,
                new Recommendation.Extras(
                        comparedProgram(request.compareThreshold(), basis),
                        request.raiseTo(),
                        TypesAdvice.policyPlans(advice, options, invocation),
                        List.of(),
                        request.by(),
                        Boolean.TRUE.equals(request.listCustomers()),
                        basis.estimate() == null ? TypesAdvice.saved(basis) : null),
                invocation.call);
    }

    private static @Nullable Program comparedProgram(@Nullable Integer threshold, AdviceBasis basis) {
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

    /** The branch of a request's seed that assigns customers to a trial's arms. */
    static Seeds assignmentSeeds(Seeds request) {
        return request.branch(2);
    }

    private static Seeds forecastSeeds(Invocation invocation) {
        return invocation.seeds.branch(3);
    }

    private static void requireSizes(@Nullable Integer customers, @Nullable Integer horizon) {
        Require.between("customers", requireNonNullElse(customers, 1), 1, SimulationConfig.MOST_CUSTOMERS);
        Require.between("horizon", requireNonNullElse(horizon, 1), 1, LearningRules.LONGEST_HORIZON);
    }
}
