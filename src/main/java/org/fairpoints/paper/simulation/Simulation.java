package org.fairpoints.paper.simulation;

import java.util.ArrayList;
import java.util.List;
import org.fairpoints.model.Choice;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.tally.Experiment;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;

/** Policies compared on the same simulated shops. */
public final class Simulation extends Experiment<Simulation.Result> {
    /** A policy and where it starts. */
    public record Entrant(Policy policy, InitialState initial) {}

    /** {@code best} is that of the scenario as given. */
    public record Result(
            int customers, int horizon, int replications, Choice best, LearningRules rules, List<Outcome> policies) {
        /** The same where each simulated stamp stands for a visit that earns so many points. */
        public Result inPoints(double pointsPerVisit) {
            return new Result(
                    customers,
                    horizon,
                    replications,
                    new Choice(Outcome.inPoints(best.threshold(), pointsPerVisit), best.value()),
                    rules,
                    policies.stream()
                            .map(outcome -> outcome.inPoints(pointsPerVisit))
                            .toList());
        }
    }

    private final SimulationConfig config;
    private final Simulator simulator;
    private final List<Entrant> entrants;
    private final List<OutcomeTally> outcomes = new ArrayList<>();
    private final ValueCurves given;
    private final List<Scenario> truths;

    private final Seeds seeds;

    /** Replications take their truths from {@code truths} in turn; with none, the setup's scenario is the truth. */
    public Simulation(
            SimulationConfig config, List<Entrant> entrants, List<Scenario> truths, int replications, Seeds seeds) {
        super(new Tally(), replications);
        this.config = config;
        this.simulator = new Simulator(config);
        this.entrants = entrants;
        this.given = ValueCurves.of(config.scenario());
        this.truths = truths;

        this.seeds = seeds;
        entrants.forEach(entrant -> outcomes.add(new OutcomeTally(tally, entrant.policy(), config, given.overall())));
    }

    @Override
    public double secondsEach() {
        return entrants.stream()
                .mapToDouble(entrant -> config.secondsPerRun(entrant.policy()))
                .sum();
    }

    @Override
    public long bytes() {
        return entrants.stream().allMatch(entrant -> entrant.policy() == Policy.FIXED) ? 0 : config.bytes();
    }

    @Override
    public void replicate(int replication, Work work) {
        ValueCurves truth = truths.isEmpty() ? given : ValueCurves.of(truths.get(replication % truths.size()));
        for (int index = 0; index < entrants.size(); index++) {
            Entrant entrant = entrants.get(index);
            outcomes.get(index)
                    .add(simulator.run(entrant.policy(), truth, entrant.initial(), seeds.branch(replication), work));
        }
    }

    @Override
    public Result result() {
        return new Result(
                config.customers(),
                config.horizon(),
                replications(),
                Choice.best(given.overall()),
                config.rules(),
                outcomes.stream().map(OutcomeTally::outcome).toList());
    }
}
