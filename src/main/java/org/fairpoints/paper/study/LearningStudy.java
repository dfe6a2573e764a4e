package org.fairpoints.paper.study;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Scenario;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.simulation.Outcome;
import org.fairpoints.paper.simulation.PathFigures;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.paper.tally.Experiment;
import org.fairpoints.support.Figure;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** The paper's section 7.2.1: regret and stability on one instance with two customers. */
final class LearningStudy extends Experiment<Findings> {
    private final Simulation simulation;

    private LearningStudy(Simulation simulation) {
        super(simulation.tally(), simulation.replications());
        this.simulation = simulation;
    }

    static LearningStudy of(StudyOptions options, Seeds seeds) {
        Scenario scenario = new Scenario(Instances.LEARNING.types(), options.longestCard(), Economics.PAPER);
        SimulationConfig config = new SimulationConfig(
                scenario,
                requireNonNullElse(options.customers(), 2),
                requireNonNullElse(options.horizon(), 5000),
                LearningRules.PAPER.with(options.box(), null));
        return new LearningStudy(
                new Simulation(config, Policy.LEARNING, scenario.maxThreshold(), options.replicationsOr(100), seeds));
    }

    @Override
    public double secondsEach() {
        return simulation.secondsEach();
    }

    @Override
    public long bytes() {
        return simulation.bytes();
    }

    @Override
    public void replicate(int replication, Work work) {
        simulation.replicate(replication, work);
    }

    @Override
    public Findings result() {
        List<Outcome> outcomes = simulation.result().policies();
        List<Finding> rows = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            String name = Words.label(outcome.policy()) + ": ";
            boolean stable = outcome.policy() == Policy.STABLE_GREEDY;
            // The figures below are the paper's Table 2, which has none for our own policies.
            boolean ours = !stable && outcome.policy() != Policy.FAIR_GREEDY;
            rows.add(Finding.alone(name + "regret", outcome.regret().estimate()));
            rows.add(judged(name + "changes", ours ? null : stable ? 6.43 : 3.39, outcome.changes()));
            rows.add(judged(
                    name + "mean relative change", ours ? null : stable ? 0.37 : 0.20, outcome.meanRelativeChange()));
            if (stable) {
                rows.add(judged(name + "increases", 2.25, outcome.increases()));
                rows.add(judged(name + "mean relative increase", 0.46, outcome.meanRelativeIncrease()));
            } else {
                rows.add(Finding.atMost(name + "increases", ours ? null : 0.0, outcome.increases(), 0));
            }
            Double setSize = outcome.lastEpoch().setSize();
            if (setSize != null) {
                rows.add(judged(name + "thresholds left in the set", ours ? null : 3.0, setSize));
            }
        }
        return new Findings(
                StudyName.LEARNING,
                "Regret and stability of the learning policies",
                replications(),
                rows,
                List.of(
                        PathFigures.regret(outcomes, "period", "regret (paid visits)", Figure.Shape.LINES),
                        PathFigures.regretPerPeriod(outcomes),
                        PathFigures.setSize(outcomes)));
    }

    /** Two means of 100 runs differ by chance by up to about a tenth, so a figure is met within twice that. */
    private static Finding judged(String name, @Nullable Double paper, double ours) {
        return Finding.within(name, paper, ours, paper == null ? 0 : 0.2 * paper);
    }
}
