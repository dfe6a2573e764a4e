package org.fairpoints.simulation;

import java.util.ArrayList;
import java.util.List;
import org.fairpoints.model.Choice;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Valuation;
import org.fairpoints.policy.Policy;
import org.fairpoints.policy.Rules;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;
import org.fairpoints.tally.Experiment;
import org.fairpoints.tally.Tally;

/** Policies compared on the same simulated shops. */
public final class Simulation extends Experiment<Simulation.Result> {
    /** A policy and where it starts. */
    public record Entrant(Policy policy, Opening opening) {}

    /** {@code best} is that of the scenario as given. */
    public record Result(
            int customers, int horizon, int replications, Choice best, Rules rules, List<Outcome> policies) {}

    private final Setup setup;
    private final Simulator simulator;
    private final List<Entrant> entrants;
    private final List<OutcomeTally> outcomes = new ArrayList<>();
    private final Valuation given;
    private final List<Scenario> truths;

    private final Seeds seeds;

    /** Replications take their truths from {@code truths} in turn; with none, the setup's scenario is the truth. */
    public Simulation(Setup setup, List<Entrant> entrants, List<Scenario> truths, int replications, Seeds seeds) {
        super(new Tally(), replications);
        this.setup = setup;
        this.simulator = new Simulator(setup);
        this.entrants = entrants;
        this.given = Valuation.of(setup.scenario());
        this.truths = truths;

        this.seeds = seeds;
        entrants.forEach(entrant -> outcomes.add(new OutcomeTally(tally, entrant.policy(), setup, given.overall())));
    }

    @Override
    public double secondsEach() {
        return entrants.stream()
                .mapToDouble(entrant -> setup.secondsPerRun(entrant.policy()))
                .sum();
    }

    @Override
    public long bytes() {
        return entrants.stream().allMatch(entrant -> entrant.policy() == Policy.FIXED) ? 0 : setup.bytes();
    }

    @Override
    public void replicate(int replication, Work work) {
        Valuation truth = truths.isEmpty() ? given : Valuation.of(truths.get(replication % truths.size()));
        for (int index = 0; index < entrants.size(); index++) {
            Entrant entrant = entrants.get(index);
            outcomes.get(index)
                    .add(simulator.run(entrant.policy(), truth, entrant.opening(), seeds.branch(replication), work));
        }
    }

    @Override
    public Result result() {
        return new Result(
                setup.customers(),
                setup.horizon(),
                replications(),
                Choice.best(given.overall()),
                setup.rules(),
                outcomes.stream().map(OutcomeTally::outcome).toList());
    }
}
