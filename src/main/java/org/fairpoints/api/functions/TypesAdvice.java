package org.fairpoints.api.functions;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.fanout.FanOut;
import org.fairpoints.api.functions.Requests.LogInput;
import org.fairpoints.api.functions.Requests.RecommendRequest;
import org.fairpoints.api.functions.Requests.ScenarioInput;
import org.fairpoints.api.functions.Requests.SimulationOptions;
import org.fairpoints.api.invocation.Invocation;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.decision.advice.PlanRegret;
import org.fairpoints.decision.advice.PolicyPlans;
import org.fairpoints.decision.trials.TrialOptions;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.rows.RowOptions;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Period;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ScenarioRanges;
import org.fairpoints.model.SchemeOptions;
import org.fairpoints.model.ShopToday;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.ParameterBox;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Money;
import org.fairpoints.support.Require;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Warning;

/** What advice needs where its input is a scenario and not a log. */
final class TypesAdvice {
    /** The options that mean nothing without a log, besides those of the groups in {@link #refuseLogOptions}. */
    private static final List<String> OF_LOGS = List.of(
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
            "by",
            "listCustomers");

    private TypesAdvice() {}

    private static void refuseLogOptions(RecommendRequest request, Invocation invocation) {
        List<String> names = new ArrayList<>(OF_LOGS);
        names.addAll(Option.namesOf(ReadOptions.class, RowOptions.class, TrialOptions.class, SchemeOptions.class));
        for (String name : names) {
            boolean fitsTypes = name.equals("period")
                    || (name.equals("reading") && request.fit().reading() == Reading.DISTANCE);
            if (invocation.isGiven(name) && !fitsTypes) {
                throw InputException.bad(
                        name,
                        "belongs with a log, but the input is a scenario",
                        "Leave it out, or give a log instead. A scenario takes a program's rules as keys of its own.");
            }
        }
    }

    static AdviceBasis basis(RecommendRequest request, Seeds seeds, Invocation invocation) {
        refuseLogOptions(request, invocation);
        LogInput input = request.input();
        MoneyOptions money = request.fit().money();
        ScenarioRanges ranges = Inputs.scenario(
                new ScenarioInput(request.scenario(), input.sample(), money.values(), input.text()),
                money.margin(),
                invocation);
        Scenario scenario = ranges.central();
        ShopToday today = scenario.today();
        Integer stated = input.program().stated();
        Program current = Program.ofNullable(stated == null ? today.threshold() : stated);
        if (!current.equals(Program.NONE)) {
            int highest =
                    invocation.call.limits().maxThreshold(scenario.scheme().pointsPerVisit());
            input.program().requireWithin(highest);
        }
        Integer customers = request.simulation().customers();
        String given = money.currency();
        String currency = Money.currencyOf(given == null ? today.currency() : given, null);
        Require.considered("threshold", current.threshold(), scenario.maxThreshold());
        AdviceBasis.Shop shop = new AdviceBasis.Shop(
                current,
                customers == null && today.customers() != null
                        ? today.customers()
                        : (double) invocation.inForce("customers", customers, SimulationFunctions.CUSTOMERS),
                requireNonNullElse(money.programCost(), 0.0),
                invocation.inForce("period", input.read().period(), Period.DAY),
                money.values().price() != null
                        || currency != null
                        || scenario.price() != 1
                        || (money.margin() == null && !scenario.economics().equals(Economics.PAPER)),
                currency);
        List<Integer> own = Stream.ofNullable(request.compareThreshold())
                .filter(threshold -> threshold > 0 && threshold <= scenario.maxThreshold())
                .toList();
        return AdviceBasis.known(ranges.map(each -> each.considering(own)), shop, seeds, invocation.call.work());
    }

    /** The scenario as a file that gives the same advice with no option. */
    static JsonNode saved(AdviceBasis basis) {
        ObjectNode json = basis.stated().isExact()
                ? Json.object(basis.scenario())
                : (ObjectNode) basis.stated().written().deepCopy();
        json.remove("threshold");
        // Head counts that are ranges must stay free to add up.
        boolean counted = !basis.stated().isExact()
                && Objects.equals(basis.scenario().today().customers(), basis.customers());
        return json.setAll(Json.object(
                new ShopToday(basis.current().orNull(), counted ? null : basis.customers(), basis.currency(), null)));
    }

    static List<PlanRegret> policyPlans(Advice advice, SimulationOptions options, Invocation invocation) {
        AdviceBasis basis = advice.basis();
        Scenario scenario = basis.scenario();
        if (basis.estimate() != null
                || !basis.stated().isExact()
                || basis.ranges().programCost() > 0
                || !PolicyPlans.cover(scenario)) {
            warnOfUnusedSimulation(invocation);
            return List.of();
        }
        int customers = (int) Math.max(
                scenario.types().size(), Math.min(SimulationConfig.MOST_CUSTOMERS, Math.round(basis.customers())));
        LearningRules defaults = new LearningRules(
                ParameterBox.PAPER.widenedTo(scenario.types()),
                null,
                basis.period().periodsFor(28),
                LearningRules.FitData.ALL,
                LearningRules.PAPER.delta());
        SimulationConfig config =
                new SimulationConfig(scenario, customers, advice.request().horizon(), options.rules(defaults));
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
        Simulation simulation = new Simulation(config, policies, start, replications, invocation.seeds.branch(1));
        FanOut.requireFits(simulation, replications, invocation.call.limits());
        simulation.run(0, replications, invocation.call.work());
        return PolicyPlans.of(simulation.result(), start, basis);
    }

    /** Most simulation options only size the runs of the paper's policies, and so have no effect without those. */
    private static void warnOfUnusedSimulation(Invocation invocation) {
        List<String> unused = Option.namesOf(SimulationOptions.class).stream()
                .filter(name -> !Set.of("customers", "horizon").contains(name) && invocation.isGiven(name))
                .map(name -> "`" + name + "`")
                .toList();
        if (!unused.isEmpty()) {
            invocation.call.warn(
                    Warning.Code.IGNORED_VALUE,
                    "No policy is simulated here, so these were not used: " + String.join(", ", unused)
                            + ". The function simulate runs the paper's policies.");
        }
    }
}
