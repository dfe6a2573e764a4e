package org.fairpoints.api.functions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Binder;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.fanout.FanOut;
import org.fairpoints.api.functions.Requests.FitOptions;
import org.fairpoints.api.functions.Requests.FitRequest;
import org.fairpoints.api.functions.Requests.LogInput;
import org.fairpoints.api.functions.Requests.NextRequest;
import org.fairpoints.api.functions.Requests.RecommendRequest;
import org.fairpoints.api.functions.Requests.ScenarioInput;
import org.fairpoints.api.functions.Requests.SimulationOptions;
import org.fairpoints.api.functions.Requests.TrialRequest;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.api.invocation.Invocation;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.Projection;
import org.fairpoints.decision.history.History;
import org.fairpoints.decision.trials.TrialOptions;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Ladder;
import org.fairpoints.model.Period;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.SchemeOptions;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.program.points.OtherScheme;
import org.fairpoints.program.rules.Till;
import org.fairpoints.report.results.Inspection;
import org.fairpoints.report.results.NextStep;
import org.fairpoints.report.results.Recommendation;
import org.fairpoints.report.results.TrialOffers;
import org.fairpoints.report.sentences.RuleSentences;
import org.fairpoints.report.sentences.TrialSentences;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Money;
import org.fairpoints.support.Require;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Warning;
import org.jspecify.annotations.Nullable;

/** The functions that read a log, or advise from a scenario as they would from one. */
final class LogFunctions {
    private LogFunctions() {}

    static Answer inspect(Requests.InspectRequest request, Invocation invocation) {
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
                ledger,
                programs,
                money.ranges(ledger, invocation.call).central(),
                request.pointValue(),
                invocation.call);
        return invocation.answer(new Inspection(
                ledger.data(),
                ledger.program(),
                Money.currencyOf(money.currency(), ledger.data().currency()),
                history.cards(),
                history.cashBack()));
    }

    static Answer fit(FitRequest request, Invocation invocation) {
        return invocation.answer(Inputs.estimate(request.input(), request.fit(), TrialOptions.NONE, null, invocation)
                .fit());
    }

    static Answer next(NextRequest request, Invocation invocation) {
        FittedShop estimate = Inputs.estimate(request.input(), request.fit(), request.trial(), null, invocation);
        OtherScheme other = estimate.fit().program().otherScheme();
        if (estimate.fit().program().thresholdSource() == ProgramSummary.ThresholdSource.NONE
                && estimate.ledger().timeline().trial().isEmpty()) {
            throw InputException.bad(
                    "schedule",
                    null,
                    "is missing, and the log shows " + (other == null ? "no card" : RuleSentences.describe(other)),
                    "Give the thresholds used so far, as in 2024-01-01=12. For a shop without a card, use recommend.");
        }
        AdviceBasis basis = basis(estimate, request.fit(), null, null, invocation);
        return invocation.answer(NextStep.of(
                advice(basis, request.horizon(), request.allowRaise(), request.trial(), invocation),
                request.raiseTo(),
                invocation.call));
    }

    private static Advice advice(
            AdviceBasis basis,
            @Nullable Integer horizon,
            @Nullable Boolean allowRaise,
            TrialOptions trial,
            Invocation invocation) {
        Advice advice = Advice.of(
                basis,
                horizon(horizon, basis, invocation),
                Boolean.TRUE.equals(allowRaise),
                trial,
                invocation.call.work());
        if (trial.till() == Till.LOCATION && advice.till() != Till.LOCATION) {
            invocation.call.warn(
                    Warning.Code.TOO_FEW_LOCATIONS,
                    TrialSentences.tooFewLocations(
                            requireNonNull(basis.precision()).locations()));
        }
        return basis.estimate() != null && invocation.call.warnings().holdAGuess() ? advice.unconfirmed() : advice;
    }

    static Answer trial(TrialRequest request, Invocation invocation) {
        SimulationOptions options = request.projection();
        requireSizes(options);
        warnOfUnusedSimulation(invocation);
        AdviceBasis basis = basis(
                Inputs.estimate(request.input(), request.fit(), request.trial(), null, invocation),
                request.fit(),
                options.customers(),
                null,
                invocation);
        Advice advice = advice(basis, options.horizon(), request.allowRaise(), request.trial(), invocation);
        return invocation.answer(TrialOffers.of(advice, Inputs.lotSeeds(invocation.seeds()), invocation.call));
    }

    /** They are accepted so that one set of options serves both recommend and trial. */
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
                    "A trial is planned without a simulation, so it does not use " + String.join(", ", unused)
                            + ". Only recommend's projection does.");
        }
    }

    static Answer recommend(RecommendRequest request, Invocation invocation) {
        SimulationOptions options = request.projection();
        requireSizes(options);
        Sample sample = request.input().sample();
        if (request.scenario() == null && sample == null && request.input().log() == null) {
            throw InputException.bad(
                    "the input", null, "is missing", "Give a log of sales, a scenario, or a `sample` such as cafe.");
        }
        AdviceBasis basis = request.scenario() != null || (sample != null && !sample.isLog())
                ? known(request, invocation)
                : basis(
                        Inputs.estimate(
                                request.input(),
                                request.fit(),
                                request.trial(),
                                request.compareThreshold(),
                                invocation),
                        request.fit(),
                        options.customers(),
                        request.pointValue(),
                        invocation);
        ScenarioFunctions.warnIfAtLimit(basis.curves(), invocation.call);
        Advice advice = advice(basis, options.horizon(), request.allowRaise(), request.trial(), invocation);
        return invocation.answer(Recommendation.of(
                advice,
                own(request.compareThreshold(), basis),
                request.raiseTo(),
                advised -> project(basis, advice.horizon(), advised, options, invocation),
                invocation.call));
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
            FittedShop estimate,
            FitOptions options,
            @Nullable Integer customers,
            @Nullable Double pointValue,
            Invocation invocation) {

        return AdviceBasis.estimated(
                estimate,
                customers,
                Money.currencyOf(
                        options.money().currency(), estimate.fit().data().currency()),
                pointValue,
                forecastSeeds(invocation),
                invocation.call);
    }

    private static Seeds forecastSeeds(Invocation invocation) {
        return invocation.seeds().branch(3);
    }

    /** Checked first, so that a slip is not found only after a long fit. */
    private static void requireSizes(SimulationOptions options) {
        Require.between("customers", requireNonNullElse(options.customers(), 1), 1, SimulationConfig.MOST_CUSTOMERS);
        Require.between("horizon", requireNonNullElse(options.horizon(), 1), 1, LearningRules.LONGEST_HORIZON);
        Require.between("replications", requireNonNullElse(options.replications(), 1), 1, Tally.MOST_REPLICATIONS);
    }

    private static int horizon(@Nullable Integer given, AdviceBasis basis, Invocation invocation) {
        return Require.between(
                "horizon",
                invocation.inForce("horizon", given, (int) Math.max(1, Math.round(2 * basis.periodsPerYear()))),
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
                        Stream.of(ReadOptions.class, TrialOptions.class, SchemeOptions.class)
                                .flatMap(group -> Option.of(group).stream())
                                .map(Option::name))
                .filter(name -> !name.equals("period") && Binder.isGiven(invocation.request.path(name)))
                .findFirst()
                .ifPresent(name -> {
                    throw InputException.bad(
                            name,
                            null,
                            "belongs with a log, but the input is a scenario",
                            "Leave it out, or give a log instead. A scenario takes a program's rules as keys of its own.");
                });

        Program current = Program.ofNullable(input.program().stated());
        Scenario scenario = Inputs.scenario(
                new ScenarioInput(
                        request.scenario(),
                        input.sample(),
                        request.fit().money().values(),
                        input.text()),
                invocation);
        input.program()
                .requireWithin(
                        invocation.call.limits().maxThreshold(scenario.scheme().pointsPerVisit()));
        Inputs.requireConsidered(current.threshold(), scenario.maxThreshold());
        return AdviceBasis.known(
                scenario.considering(Stream.ofNullable(request.compareThreshold())
                        .filter(own -> own > 0 && own <= scenario.maxThreshold())
                        .toList()),
                current,
                invocation.inForce("customers", request.projection().customers(), SimulationFunctions.CUSTOMERS),
                invocation.inForce("period", input.read().period(), Period.DAY),
                request.fit().money().values().price() != null
                        || request.fit().money().currency() != null
                        || !scenario.economics().equals(Economics.PAPER),
                Money.currencyOf(request.fit().money().currency(), null),
                forecastSeeds(invocation));
    }

    private static Optional<Simulation.Result> project(
            AdviceBasis basis, int horizon, Program advised, SimulationOptions options, Invocation invocation) {
        Scenario scenario = Projection.scenario(basis);
        int customers = (int) Math.min(
                SimulationConfig.MOST_CUSTOMERS, Math.max(scenario.types().size(), Math.round(basis.customers())));
        SimulationConfig config =
                new SimulationConfig(scenario, customers, horizon, options.rules(Projection.defaultRules(basis)));
        List<Policy> policies = SimulationFunctions.policies(options, Projection.POLICIES, invocation);
        int replications = invocation.inForce(
                "replications", options.replications(), Projection.defaultReplications(config, policies));
        if (options.replications() == null && replications == 0) {
            invocation.call.warn(
                    Warning.Code.NO_PROJECTION,
                    "The regret projection was left out, because so many types, thresholds or periods would take long. Give `replications` to run it anyway.");
            return Optional.empty();
        }
        Simulation simulation = Projection.of(
                basis,
                config,
                policies,
                advised,
                replications,
                invocation.seeds().branch(1));
        FanOut.requireFits(simulation, replications, invocation.call.limits());
        simulation.run(0, replications, invocation.call.work());
        return Optional.of(
                simulation.result().inPoints(basis.curves().scenario().scheme().pointsPerVisit()));
    }
}
