package org.fairpoints.paper.simulation;

import java.util.stream.IntStream;
import org.fairpoints.model.Scenario;
import org.fairpoints.paper.policy.Cohort;
import org.fairpoints.paper.policy.LearningRules;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.paper.policy.TypeModel;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;

/** The size of a simulated shop and the rules of learning in it. Epoch h lasts 2^(h−1) first epochs. */
public record SimulationConfig(Scenario scenario, int customers, int horizon, LearningRules rules) {

    public static final int MOST_CUSTOMERS = 1_000_000_000;

    public SimulationConfig {
        Require.between("horizon", horizon, 1, LearningRules.LONGEST_HORIZON);
        Require.between("customers", customers, 1, MOST_CUSTOMERS);
        long types = scenario.types().stream().filter(type -> type.share() > 0).count();
        if (customers < types) {
            throw InputException.bad(
                    "customers",
                    customers,
                    "is fewer than the scenario's " + types + " types",
                    "Simulate at least one customer of each type.");
        }
    }

    /** The length of each epoch; the horizon cuts the last one short. */
    public int[] epochs() {
        IntStream.Builder lengths = IntStream.builder();
        long length = rules.firstEpoch();
        for (long elapsed = 0; elapsed < horizon; elapsed += length, length *= 2) {
            lengths.add((int) Math.min(length, horizon - elapsed));
        }
        return lengths.build().toArray();
    }

    /**
     * A rough cost of one run in seconds, on one core of a small server. It only sizes runs: a card is taken to about
     * double the baseline, and a fit costs a fixed time for each cohort and distance.
     */
    public double secondsPerRun(Policy policy) {
        double seconds = 0;
        double cells = 0;
        for (Cohort cohort : Cohort.of(scenario, customers)) {
            double chance = Math.min(1, 2 * cohort.baseline() + 0.05);
            seconds += 1e-9
                    * horizon
                    * Math.min(
                            CohortBalances.NANOS_PER_VISIT * chance * cohort.customers(),
                            CohortBalances.NANOS_PER_BALANCE * (scenario.maxThreshold() + 1));
            cells += scenario.maxThreshold() + 1;
        }
        double nanosPerCell = policy == Policy.FIXED ? 50 : policy == Policy.LOOKAHEAD ? 8000 : 2500;
        return seconds + 1e-9 * nanosPerCell * cells * epochs().length;
    }

    /** The memory that the learners' tables take: three doubles for each grid point, cohort and distance. */
    public long bytes() {
        return 24L * TypeModel.GRID_POINTS * Cohort.of(scenario, customers).size() * (scenario.maxThreshold() + 1);
    }
}
