package org.fairpoints.decision.advice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.ParameterBox;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.simulation.InitialState;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Range;
import org.fairpoints.support.Seeds;

/** Runs the paper's policies forward from today, in the paper's world: the distance reading, a stamp a visit, and nobody leaving. */
public final class Projection {
    public static final List<Policy> POLICIES =
            List.of(Policy.LOOKAHEAD, Policy.FAIR_GREEDY, Policy.STABLE_GREEDY, Policy.FIXED);

    private static final int REPLICATIONS = 40;
    private static final int FEWEST_REPLICATIONS = 4;

    /** Budgets for a projection that nobody sized. They are not limits of a door, so every door gives the same result. */
    private static final double SECONDS = 4;

    private static final long BYTES = 64 * Limits.MEGABYTE;

    /** Below an α of −4 a pull is under 2%. */
    private static final ParameterBox FOR_LOGS = new ParameterBox(new Range(-4, 2), new Range(0, 2));

    private Projection() {}

    public static Scenario scenario(AdviceBasis basis) {
        return basis.estimate() == null
                ? basis.curves().scenario().asPaper()
                : basis.estimate().paperModel().best();
    }

    public static LearningRules defaultRules(AdviceBasis basis) {
        ParameterBox box = basis.estimate() == null
                ? ParameterBox.PAPER.widenedTo(scenario(basis).types())
                : FOR_LOGS.widenedTo(scenario(basis).types().stream()
                        .filter(type -> type.alpha() > 0)
                        .toList());
        return new LearningRules(
                box, null, basis.period().periodsFor(28), LearningRules.FitData.ALL, LearningRules.PAPER.delta());
    }

    /** As many as fit the budget; 0 if too few do. */
    public static int defaultReplications(SimulationConfig config, List<Policy> policies) {
        int affordable = (int) Math.min(
                REPLICATIONS,
                SECONDS / policies.stream().mapToDouble(config::secondsPerRun).sum());
        return affordable < FEWEST_REPLICATIONS || config.bytes() > BYTES ? 0 : affordable;
    }

    /** From a log, lookahead opens with the advice. A known scenario needs no learning, so there all learners start from scratch. */
    public static Simulation of(
            AdviceBasis basis,
            SimulationConfig config,
            List<Policy> policies,
            Program advised,
            int replications,
            Seeds seeds) {
        FittedShop estimate = basis.estimate();
        Scenario shop = basis.curves().scenario();
        Program current = shop.stampsFor(basis.current());
        double[] held = basis.holders();
        double[] holders = Arrays.stream(held).sum() > 0 && current.hasCard() ? held : new double[] {1};
        List<Simulation.Entrant> entrants = policies.stream()
                .map(policy -> {
                    Program learnersStart = current.hasCard()
                            ? current
                            : new Program(config.scenario().maxThreshold());
                    Program start = policy == Policy.FIXED
                            ? current
                            : policy == Policy.LOOKAHEAD && estimate != null ? shop.stampsFor(advised) : learnersStart;
                    return new Simulation.Entrant(
                            policy, new InitialState(start, holders, estimate == null ? 0 : evidence(estimate)));
                })
                .toList();
        List<Scenario> truths = estimate == null
                ? List.of()
                : estimate.paperModel().all().stream()
                        .limit(replications)
                        .map(draw -> withPullOf(draw, config.scenario()))
                        .toList();
        return new Simulation(config, entrants, truths, replications, seeds);
    }

    /** How many visits' worth of information the log has on the pull. */
    private static double evidence(FittedShop estimate) {
        DataSummary data = estimate.fit().data();
        return estimate.isAssumed()
                ? 0
                : (data.visits() - data.customers())
                        / Math.max(1, estimate.noise().overdispersion());
    }

    /** Learners are told the baselines, so only the pull varies between truths. */
    private static Scenario withPullOf(Scenario draw, Scenario fitted) {
        return fitted.withTypes(IntStream.range(0, draw.types().size())
                .mapToObj(index -> fitted.types()
                        .get(index)
                        .withPull(
                                draw.types().get(index).alpha(),
                                draw.types().get(index).beta()))
                .toList());
    }
}
