package org.fairpoints.paper.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairpoints.model.Devaluation;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.paper.policy.Cohort;
import org.fairpoints.paper.policy.Counts;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;

/** The simulated customers of one run, and what they brought in against what the long-run values promise. */
final class SimulatedShop {
    /** {@code weight} is how many customers each simulated one stands for, so that rounding head counts adds no loss. */
    private record Group(CohortBalances cohortBalances, double weight, ValueCurve longRun) {}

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
            ValueCurve.Sum longRun = new ValueCurve.Sum(truth.maxThreshold());
            economics.addValues(cohort.baseline(), chances, standsFor, longRun);
            int[] holders = new int[truth.maxThreshold() + 1];
            holders[0] = cohort.customers();
            CohortBalances cohortBalances = new CohortBalances(holders, chances, seeds.branch(groups.size()).stream());
            groups.add(new Group(cohortBalances, standsFor / cohort.customers(), longRun.curve()));
        }
    }

    /** Moves from one threshold to another and trades for an epoch. Returns each cohort's counts. Only the last trade may have none that are {@code learnedFrom}. */
    List<Counts> trade(Program before, Program program, int periods, boolean learnedFrom, Work work) {
        List<Counts> seen = new ArrayList<>(groups.size());
        for (Group group : groups) {
            CohortBalances cohortBalances = group.cohortBalances();
            if (program.isLongerThan(before)) {
                pointsDevalued += Devaluation.of(
                                Arrays.stream(cohortBalances.holders)
                                        .asDoubleStream()
                                        .toArray(),
                                before,
                                program)
                        .points();
            }
            Counts counts = cohortBalances.advance(program, periods, learnedFrom, work);
            mixingLoss += periods * group.longRun().at(program);
            for (int distance = 0; distance <= program.threshold(); distance++) {
                double worth = economics.margin() - (distance == 0 ? economics.rewardValue() : 0);
                mixingLoss -= group.weight()
                        * (counts.visits()[distance] + counts.misses()[distance])
                        * cohortBalances.chances[distance]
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
