package org.fairpoints.paper.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fairpoints.model.Choice;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.tally.Experiment;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;

/** Policies compared on the same simulated shops. */
public final class Simulation extends Experiment<Simulation.Result> {

    /** {@code best} is the scenario's true optimum, against which regret is measured. */
    public record Result(
            int customers, int horizon, int replications, Choice best, LearningRules rules, List<Outcome> policies) {
        public Outcome leastRegret() {
            return Collections.min(
                    policies,
                    Comparator.comparingDouble(outcome -> outcome.regret().estimate()));
        }
    }

    private final SimulationConfig config;
    private final Simulator simulator;
    private final List<Policy> policies;
    private final List<OutcomeTally> outcomes = new ArrayList<>();
    private final ValueCurves truth;
    private final Program start;
    private final Seeds seeds;

    /** Each policy starts from empty cards with the threshold {@code start}. */
    public Simulation(SimulationConfig config, List<Policy> policies, int start, int replications, Seeds seeds) {
        super(new Tally(), replications);
        this.config = config;
        this.simulator = new Simulator(config);
        this.policies = policies;
        this.truth = ValueCurves.of(config.scenario());
        this.start = new Program(start);
        this.seeds = seeds;
        policies.forEach(policy -> outcomes.add(new OutcomeTally(tally, policy, config, truth.overall())));
    }

    @Override
    public double secondsEach() {
        return policies.stream().mapToDouble(config::secondsPerRun).sum();
    }

    @Override
    public long bytes() {
        return policies.stream().allMatch(policy -> policy == Policy.FIXED) ? 0 : config.bytes();
    }

    @Override
    public void replicate(int replication, Work work) {
        for (int index = 0; index < policies.size(); index++) {
            outcomes.get(index).add(simulator.run(policies.get(index), truth, start, seeds.branch(replication), work));
        }
    }

    @Override
    public Result result() {
        return new Result(
                config.customers(),
                config.horizon(),
                replications(),
                Choice.best(truth.overall()),
                config.rules(),
                outcomes.stream().map(OutcomeTally::outcome).toList());
    }
}
