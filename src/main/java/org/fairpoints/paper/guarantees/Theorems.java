package org.fairpoints.paper.guarantees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.Scenario;
import org.jspecify.annotations.Nullable;

/** The formulas of the paper's Theorems 2 to 4 and its bound on the mixing loss, with σ = 1/2. */
record Theorems(
        Scenario scenario, Regularity constants, int customers, int horizon, double failureChance, double mixingTime) {
    /** With the theorem's constant, 160(1 + √2). Its proof has 160√(1 + √2). */
    double lowerBound() {
        return FastMath.exp(-0.5) / (160 * (1 + Math.sqrt(2))) * Math.sqrt((double) customers * horizon);
    }

    /** Null if it is not finite. */
    Guarantees.@Nullable EpochSchedule schedule() {
        double leastShare = Arrays.stream(scenario.shares()).min().orElseThrow();
        double c0 = 128 * FastMath.pow(constants.curvature(), 2) * sizeSquared() / FastMath.pow(constants.kappa(), 4);
        double cLambda = 1 / (12 * FastMath.pow(chanceRatio(), 2));
        double c1 = 48 / cLambda;
        double c2 = 8 * c0 / (leastShare * cLambda);
        double c3 = 2 * c0 / (leastShare * cLambda);
        double c4 = 810 * FastMath.pow(scenario.maxThreshold(), 4) / (leastShare * cLambda * cLambda);
        double c5 = 1.5
                * FastMath.pow(chanceRatio(), 2)
                * constants.lipschitz()
                / constants.kappa()
                * Math.sqrt(2 * sizeSquared() / cLambda)
                * rootShares();
        double firstEpoch = Math.ceil(Math.max(
                c1 / mixingGap(), Math.max(c2 + c3 * logFailure(), c4 * mixingTime * logFailure()) / customers));
        if (!Double.isFinite(firstEpoch + c5)) {
            return null;
        }
        List<Double> deltas = new ArrayList<>();
        for (double length = firstEpoch; 2 * length - firstEpoch < horizon; length *= 2) {
            deltas.add(c5 * Math.sqrt(logFailure() / (customers * length)));
        }
        return new Guarantees.EpochSchedule(List.of(c1, c2, c3, c4, c5), firstEpoch, deltas.size() + 1, deltas);
    }

    /** The factor is 12 for Stable-Greedy and 24 for Fair-Greedy. */
    double regretBound(Guarantees.EpochSchedule schedule, int factor) {
        return customers * schedule.firstEpoch() * constants.muMax()
                + factor
                        * FastMath.pow(chanceRatio(), 3)
                        * constants.lipschitz()
                        / constants.kappa()
                        * Math.sqrt(3 * sizeSquared())
                        * rootShares()
                        * rootEpochs(schedule, 2)
                        * Math.sqrt(customers * logFailure());
    }

    double mixingLossBound(Guarantees.EpochSchedule schedule) {
        return 4.0 * customers * schedule.epochs() / mixingGap()
                + Math.sqrt(22.5 * mixingTime)
                        * rootShares()
                        * rootEpochs(schedule, 1)
                        * Math.sqrt(customers * FastMath.log(2 / failureChance));
    }

    /** Σ √Tₕ over the epochs from this one on. */
    private static double rootEpochs(Guarantees.EpochSchedule schedule, int from) {
        return IntStream.rangeClosed(from, schedule.epochs())
                .mapToDouble(epoch -> Math.sqrt(Math.scalb(schedule.firstEpoch(), epoch - 1)))
                .sum();
    }

    /** Σ √ρₖ over the types. */
    private double rootShares() {
        return Arrays.stream(scenario.shares()).map(Math::sqrt).sum();
    }

    private double chanceRatio() {
        return constants.muMax() / constants.muMin();
    }

    private double sizeSquared() {
        return 1 + FastMath.pow(scenario.maxThreshold(), 2);
    }

    private double logFailure() {
        return -FastMath.log(failureChance);
    }

    /** 1 − 2^(−1/t), where t is the mixing time. */
    private double mixingGap() {
        return -FastMath.expm1(-FastMath.log(2) / mixingTime);
    }
}
