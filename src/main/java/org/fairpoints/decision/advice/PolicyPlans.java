package org.fairpoints.decision.advice;

import java.util.List;
import java.util.stream.Stream;
import org.fairpoints.decision.prospects.RuledOut;
import org.fairpoints.model.Scenario;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.simulation.Simulation;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.support.Limits;

/** The paper's policies as plans for stated types: what it would cost to learn those types by adjusting the card. */
public final class PolicyPlans {
    public static final List<Policy> USUAL = List.of(Policy.LOOKAHEAD, Policy.FAIR_GREEDY);

    private static final int REPLICATIONS = 40;
    private static final int FEWEST_REPLICATIONS = 4;

    /** Budgets for runs that nobody sized. They are not limits of a door, so every door gives the same result. */
    private static final double SECONDS = 4;

    private static final long BYTES = 64 * Limits.MEGABYTE;

    private PolicyPlans() {}

    /** The policies live in the paper's model, so their regret is on the same footing only where the types do too. */
    public static boolean cover(Scenario scenario) {
        return !scenario.hasLifecycles() && scenario.rules() == null;
    }

    /** As many as fit the budget; 0 if too few do. */
    public static int affordableReplications(SimulationConfig config, List<Policy> policies) {
        int affordable = (int) Math.min(
                REPLICATIONS,
                SECONDS / policies.stream().mapToDouble(config::secondsPerRun).sum());
        return affordable < FEWEST_REPLICATIONS || config.bytes() > BYTES ? 0 : affordable;
    }

    public static List<PlanRegret> of(Simulation.Result runs, int start, AdviceBasis basis) {
        double scale = basis.customers() / runs.customers();
        return runs.policies().stream()
                .map(outcome -> new PlanRegret(
                        PlanRegret.Plan.valueOf(outcome.policy().name()),
                        start,
                        outcome.regret().times(scale),
                        Stream.concat(
                                        Stream.of(new PlanRegret.Point(0, 0)),
                                        outcome.path().stream()
                                                .map(epoch -> new PlanRegret.Point(
                                                        (int) Math.round((epoch.start() - 1 + epoch.periods())
                                                                * 365
                                                                / basis.periodsPerYear()),
                                                        scale * epoch.regret().estimate())))
                                .toList(),
                        false,
                        RuledOut.TYPES_KNOWN))
                .toList();
    }
}
