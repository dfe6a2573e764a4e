package org.fairpoints.api.functions;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.fanout.FanOut;
import org.fairpoints.api.functions.Requests.SimulateRequest;
import org.fairpoints.api.functions.Requests.SimulationOptions;
import org.fairpoints.api.functions.Requests.StudyRequest;
import org.fairpoints.api.invocation.Invocation;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Link;
import org.fairpoints.model.Scenario;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.ParameterBox;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.paper.study.Findings;
import org.fairpoints.paper.study.StudyName;
import org.fairpoints.paper.study.StudyOptions;
import org.fairpoints.paper.tally.Experiment;
import org.fairpoints.support.Call;
import org.fairpoints.support.Require;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** The functions that run replications. */
final class SimulationFunctions {
    static final int CUSTOMERS = 1000;
    static final int HORIZON = 730;

    private SimulationFunctions() {}

    /** A {@link Simulation.Result}, or for a range of the replications a {@link FanOut.Partial}. */
    static Record simulate(SimulateRequest request, Invocation invocation) {
        Scenario scenario = Inputs.paperScenario(request.input(), invocation);
        SimulationOptions options = request.simulation();
        SimulationConfig config = new SimulationConfig(
                scenario,
                invocation.inForce("customers", options.customers(), customers(scenario)),
                invocation.inForce("horizon", options.horizon(), HORIZON),
                options.rules(LearningRules.PAPER.with(ParameterBox.PAPER.widenedTo(scenario.types()), null)));
        List<Policy> policies = policies(options, Policy.LEARNING, invocation);
        // Without a card today, the policies start from the longest, since some of them never raise.
        int today = requireNonNullElse(scenario.today().threshold(), scenario.maxThreshold());
        int start = invocation.inForce("threshold", request.threshold(), today);
        Require.between("threshold", start, 1, invocation.call.limits().maxThreshold());
        Require.considered("threshold", start, scenario.maxThreshold());
        if (policies.stream().anyMatch(policy -> policy != Policy.FIXED)) {
            warnOfBlindSpots(config, invocation.call);
        }
        int replications = invocation.inForce("replications", options.replications(), 100);
        Simulation simulation = new Simulation(config, policies, start, replications, invocation.seeds);
        return FanOut.run(simulation, request.replicationRange(), invocation);
    }

    static int customers(Scenario scenario) {
        return (int) Math.max(
                scenario.types().size(),
                Math.round(requireNonNullElse(scenario.today().customers(), (double) CUSTOMERS)));
    }

    static List<Policy> policies(SimulationOptions options, List<Policy> defaults, Invocation invocation) {
        List<Policy> policies = requireNonNullElse(options.policy(), defaults);
        return invocation.inForce("policy", policies.stream().distinct().toList());
    }

    private static void warnOfBlindSpots(SimulationConfig config, Call call) {
        List<String> outside = config.scenario().types().stream()
                .filter(type -> !config.rules().box().holds(type))
                .map(CustomerType::name)
                .toList();
        if (!outside.isEmpty()) {
            call.warn(
                    Warning.Code.OUTSIDE_BOX,
                    "The alpha or beta of " + Words.quotedList(outside)
                            + " lies outside the ranges that the learners search, so they cannot find it. Widen `alphaRange` or `betaRange`, unless that is the point.");
        }
        if (config.rules().fitLink() == null
                && config.scenario().types().stream().anyMatch(type -> type.link() == Link.TABLE)) {
            call.warn(
                    Warning.Code.FILE_READING,
                    "A table has no alpha and beta, so the learners fit the exponential link to it. `fitLink` picks another.");
        }
    }

    static Record study(StudyRequest request, Invocation invocation) {
        StudyName name =
                Require.given("name", request.name(), "Choose one of " + Option.labels(StudyName.values()) + ".");
        Experiment<Findings> experiment =
                name.experiment(request.options(), invocation.seeds, invocation.call.limits());
        invocation.inForce("replications", experiment.replications());
        if (!request.options().equals(StudyOptions.PUBLISHED)) {
            invocation.call.warn(
                    Warning.Code.PAPER_MODEL,
                    "The paper's figures and the rules beside them are for the default sizes and ranges, which this run may not have.");
        }
        return FanOut.run(experiment, request.replicationRange(), invocation);
    }
}
