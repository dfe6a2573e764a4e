package org.fairpoints.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.model.Devaluation;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Scenario;
import org.fairpoints.policy.Cohort;
import org.fairpoints.policy.Counts;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;

/** The simulated customers of one run, and what they brought in against what the long-run values promise. */
final class SimulatedShop {
    /** {@code weight} is how many customers each simulated one stands for, so that rounding head counts adds no loss. */
    private record Group(CohortBalances crowd, double weight, double[] longRun) {}

    private final List<Group> groups = new ArrayList<>();
    private final Economics economics;
    private double mixingLoss;
    private double pointsDevalued;

    SimulatedShop(Scenario truth, List<Cohort> cohorts, int customers, double[] holders, Seeds seeds) {
        this.economics = truth.economics();
        double[] shares = truth.shares();
        double[] balances = new double[truth.maxThreshold() + 1];
        for (int balance = 0; balance < holders.length; balance++) {
            balances[Math.min(balance, truth.maxThreshold())] += holders[balance];
        }
        double[] balanceShares = MathArrays.normalizeArray(balances, 1);
        for (Cohort cohort : cohorts) {
            double[] chances = truth.types().get(cohort.type()).chances(cohort.baseline(), truth.maxThreshold());
            double standsFor = customers * shares[cohort.type()] * cohort.shareOfType();
            double[] longRun = new double[chances.length];
            economics.addValues(cohort.baseline(), chances, standsFor, longRun);
            CohortBalances crowd = new CohortBalances(
                    Cohort.apportion(balanceShares, cohort.customers(), 0),
                    chances,
                    seeds.branch(groups.size()).stream());
            groups.add(new Group(crowd, standsFor / cohort.customers(), longRun));
        }
    }

    /** Moves from one threshold to another and trades for an epoch. Returns each cohort's counts. */
    List<Counts> trade(int before, int threshold, int periods, Work work) {
        List<Counts> seen = new ArrayList<>(groups.size());
        for (Group group : groups) {
            CohortBalances crowd = group.crowd();
            if (threshold > before) {
                pointsDevalued += Devaluation.of(
                                Arrays.stream(crowd.holders).asDoubleStream().toArray(), before, threshold)
                        .points();
            }
            Counts counts = crowd.advance(threshold, periods, work);
            mixingLoss += periods * group.longRun()[threshold];
            for (int distance = 0; distance <= threshold; distance++) {
                double worth = economics.margin() - (distance == 0 ? economics.rewardValue() : 0);
                mixingLoss -= group.weight()
                        * (counts.visits()[distance] + counts.misses()[distance])
                        * crowd.chances[distance]
                        * worth;
            }
            seen.add(counts);
        }
        return seen;
    }

    double mixingLoss() {
        return mixingLoss;
    }

    double pointsDevalued() {
        return pointsDevalued;
    }
}
