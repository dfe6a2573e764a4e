package org.fairpoints.api.functions;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Binder;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.fanout.FanOut;
import org.fairpoints.api.functions.Requests.FitRequest;
import org.fairpoints.api.functions.Requests.LogInput;
import org.fairpoints.api.functions.Requests.NextRequest;
import org.fairpoints.api.functions.Requests.RecommendRequest;
import org.fairpoints.api.functions.Requests.ScenarioInput;
import org.fairpoints.api.functions.Requests.SimulationOptions;
import org.fairpoints.api.functions.Requests.TrialRequest;
import org.fairpoints.api.invocation.Invocation;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.PlanRegret;
import org.fairpoints.decision.advice.PolicyPlans;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.decision.history.History;
import org.fairpoints.decision.trials.TrialOptions;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.rows.RowOptions;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Ladder;
import org.fairpoints.model.Period;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.SchemeOptions;
import org.fairpoints.model.ShopToday;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.ParameterBox;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.program.points.OtherScheme;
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
        Ledger ledger = Inputs.ledger(request.input(), money.stated(), invocation);
        Ladder ladder = Ladder.of(
                ledger.scheme(),
                money.values().maxThresholdFor(ledger.scheme(), 0, invocation.call.limits()),
                List.of());
        List<Program> programs = Stream.concat(
                        ladder.programs().stream(), Stream.of(ledger.program().current()))
                .distinct()
                .sorted(Comparator.comparingInt(Program::threshold))
                .toList();
        History history = History.of(
                ledger, programs, money.ranges(ledger, invocation.call), request.pointValue(), invocation.call);
        return new Inspection(
                ledger.data(),
                ledger.program(),
                Money.currencyOf(money.currency(), ledger.data().currency()),
                history.cards(),
                history.cashBack());
    }

    static Fit fit(FitRequest request, Invocation invocation) {
        return Inputs.estimate(request.input(), request.fit(), TrialOptions.NONE, null, invocation)
                .fit();
    }

    static NextStep next(NextRequest request, Invocation invocation) {
        FittedShop estimate = Inputs.estimate(request.input(), request.fit(), request.trial(), null, invocation);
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
                advice(basis, request.horizon(), request.allowRaise(), request.trial(), invocation),
                request.raiseTo(),
                invocation.call);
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
                Inputs.estimate(request.input(), request.fit(), request.trial(), null, invocation),
                request.customers(),
                null,
                invocation);
        Advice advice = advice(basis, request.horizon(), request.allowRaise(), request.trial(), invocation);
        return TrialOffers.of(advice, Inputs.lotSeeds(invocation.seeds()), invocation.call);
    }

    /** They size the runs of the paper's policies, which only advice on types has. */
    private static void warnOfUnusedSimulation(Invocation invocation) {
        List<String> unused = Option.of(SimulationOptions.class).stream()
                .map(Option::name)
                .filter(name ->
                        !Set.of("customers", "horizon").contains(name) && Binder.isGiven(invocation.request.path(name)))
                .map(name -> "`" + name + "`")
                .toList();
        if (!unused.isEmpty()) {
            invocation.call.warn(
                    Warning.Code.IGNORED_VALUE,
                    "No policy is simulated here, so these were not used: " + String.join(", ", unused)
                            + ". The function simulate runs the paper's policies.");
        }
    }

    static Recommendation recommend(RecommendRequest request, Invocation invocation) {
        SimulationOptions options = request.simulation();
        requireSizes(options.customers(), options.horizon());
        Require.between("replications", requireNonNullElse(options.replications(), 1), 1, Tally.MOST_REPLICATIONS);
        Sample sample = request.input().sample();
        if (request.scenario() == null && sample == null && request.input().log() == null) {
            throw InputException.bad(
                    "the input", null, "is missing", "Give a log of sales, a scenario, or a `sample` such as cafe.");
        }
        boolean ofTypes = request.scenario() != null || (sample != null && !sample.isLog());
        AdviceBasis basis = ofTypes
                ? known(request, invocation)
                : basis(
                        Inputs.estimate(
                                request.input(),
                                request.fit(),
                                request.trial(),
                                request.compareThreshold(),
                                invocation),
                        options.customers(),
                        request.pointValue(),
                        invocation);
        ScenarioFunctions.warnIfAtLimit(basis.prospects().best(), basis.scenario(), invocation.call);
        Advice advice = advice(basis, options.horizon(), request.allowRaise(), request.trial(), invocation);
        if (ofTypes
                && Boolean.TRUE.equals(basis.scenario().today().fitted())
                && request.fit().reading() == null) {
            advice = advice.heldBack(Reason.FITTED_TYPES);
        }
        return Recommendation.of(
                advice,
                new Recommendation.Extras(
                        own(request.compareThreshold(), basis),
                        request.raiseTo(),
                        policyPlans(advice, options, invocation),
                        List.of()),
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

    private static AdviceBasis known(RecommendRequest request, Invocation invocation) {
        LogInput input = request.input();
        Stream.concat(
                        Stream.of(
                                "log",
                                "rewards",
                                "rounding",
                                "earnedPer",
                                "baseline",
                                "assumedLift",
                                "offers",
                                "reading",
                                "raiseTo",
                                "pointValue",
                                "margin"),
                        Stream.of(ReadOptions.class, RowOptions.class, TrialOptions.class, SchemeOptions.class)
                                .flatMap(group -> Option.of(group).stream())
                                .map(Option::name))
                .filter(name -> !name.equals("period")
                        && !(name.equals("reading") && request.fit().reading() == Reading.DISTANCE)
                        && Binder.isGiven(invocation.request.path(name)))
                .findFirst()
                .ifPresent(name -> {
                    throw InputException.bad(
                            name,
                            null,
                            "belongs with a log, but the input is a scenario",
                            "Leave it out, or give a log instead. A scenario takes a program's rules as keys of its own.");
                });

        Scenario scenario = Inputs.scenario(
                new ScenarioInput(
                        request.scenario(),
                        input.sample(),
                        request.fit().money().values(),
                        input.text()),
                invocation);
        ShopToday today = scenario.today();
        Integer stated = input.program().stated();
        Program current = Program.ofNullable(stated == null ? today.threshold() : stated);
        if (!current.equals(Program.NONE)) {
            input.program()
                    .requireWithin(invocation
                            .call
                            .limits()
                            .maxThreshold(scenario.scheme().pointsPerVisit()));
        }
        Integer customers = request.simulation().customers();
        String given = request.fit().money().currency();
        String currency = Money.currencyOf(given == null ? today.currency() : given, null);
        Inputs.requireConsidered(current.threshold(), scenario.maxThreshold());
        return AdviceBasis.known(
                scenario.considering(Stream.ofNullable(request.compareThreshold())
                        .filter(own -> own > 0 && own <= scenario.maxThreshold())
                        .toList()),
                current,
                customers == null && today.customers() != null
                        ? today.customers()
                        : (double) invocation.inForce("customers", customers, SimulationFunctions.CUSTOMERS),
                invocation.inForce("period", input.read().period(), Period.DAY),
                request.fit().money().values().price() != null
                        || currency != null
                        || !scenario.economics().equals(Economics.PAPER),
                currency,
                forecastSeeds(invocation));
    }

    private static List<PlanRegret> policyPlans(Advice advice, SimulationOptions options, Invocation invocation) {
        AdviceBasis basis = advice.basis();
        Scenario scenario = basis.scenario();
        if (basis.estimate() != null || !PolicyPlans.cover(scenario)) {
            warnOfUnusedSimulation(invocation);
            return List.of();
        }
        SimulationConfig config = new SimulationConfig(
                scenario,
                (int) Math.max(
                        scenario.types().size(),
                        Math.min(SimulationConfig.MOST_CUSTOMERS, Math.round(basis.customers()))),
                advice.request().horizon(),
                options.rules(new LearningRules(
                        ParameterBox.PAPER.widenedTo(scenario.types()),
                        null,
                        basis.period().periodsFor(28),
                        LearningRules.FitData.ALL,
                        LearningRules.PAPER.delta())));
        // Keeping today's card is a plan already.
        List<Policy> policies = SimulationFunctions.policies(options, PolicyPlans.USUAL, invocation).stream()
                .filter(policy -> policy != Policy.FIXED)
                .toList();
        int replications = invocation.inForce(
                "replications", options.replications(), PolicyPlans.affordableReplications(config, policies));
        if (replications == 0) {
            invocation.call.warn(
                    Warning.Code.PAPER_MODEL,
                    "The paper's policies were left out of the plans, because so many types, thresholds or periods would take long. Give `replications` to run them anyway.");
            return List.of();
        }
        int start = basis.current().hasCard() ? basis.current().threshold() : scenario.maxThreshold();
        Simulation simulation = new Simulation(
                config, policies, start, replications, invocation.seeds().branch(1));
        FanOut.requireFits(simulation, replications, invocation.call.limits());
        simulation.run(0, replications, invocation.call.work());
        return PolicyPlans.of(simulation.result(), start, basis);
    }
}
