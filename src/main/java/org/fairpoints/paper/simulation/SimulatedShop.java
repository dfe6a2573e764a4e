package org.fairpoints.paper.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairpoints.model.Devaluation;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.paper.policy.Cohort;
import org.fairpoints.paper.policy.Counts;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;

/** The simulated customers of one run, and what they brought in against what the long-run values promise. */
final class SimulatedShop {
    /**
     * @param weight how many customers each simulated one stands for, so that rounding head counts adds no loss
     * @param longRun the cohort's long-run value per period, by threshold
     */
    private record Group(CohortBalances balances, double weight, double[] longRun) {}

    private final List<Group> groups = new ArrayList<>();
    private final Economics economics;
    private double mixingLoss;
    private double pointsDevalued;

    SimulatedShop(Scenario truth, List<Cohort> cohorts, int customers, Seeds seeds) {
        this.economics = truth.economics();
        double[] shares = truth.shares();
        for (Cohort cohort : cohorts) {
            double[] chances = truth.types().get(cohort.type()).chances(cohort.baseline(), truth.maxThreshold());
            double standsFor = customers * shares[cohort.type()] * cohort.shareOfType();
            double[] longRun = new double[truth.maxThreshold() + 1];
            economics.addValues(cohort.baseline(), chances, standsFor, longRun);
            int[] holders = new int[truth.maxThreshold() + 1];
            holders[0] = cohort.customers();
            CohortBalances balances = new CohortBalances(holders, chances, seeds.branch(groups.size()).stream());
            groups.add(new Group(balances, standsFor / cohort.customers(), longRun));
        }
    }

    /**
     * Moves from one threshold to another, trades for an epoch, and returns each cohort's counts. Only in the last trade
     * of a run may {@code learnedFrom} be false.
     */
    List<Counts> trade(Program before, Program program, int periods, boolean learnedFrom, Work work) {
        List<Counts> seen = new ArrayList<>(groups.size());
        for (Group group : groups) {
            CohortBalances balances = group.balances();
            if (program.isLongerThan(before)) {
                double[] holders =
                        Arrays.stream(balances.holders).asDoubleStream().toArray();
                pointsDevalued += Devaluation.of(holders, 1, before, program).points();
            }
            Counts counts = balances.advance(program, periods, learnedFrom, work);
            mixingLoss += periods * group.longRun()[program.threshold()];
            for (int distance = 0; distance <= program.threshold(); distance++) {
                double worth = economics.margin() - (distance == 0 ? economics.rewardValue() : 0);
                mixingLoss -= group.weight() * counts.trials(distance) * balances.chances[distance] * worth;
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
