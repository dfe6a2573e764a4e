package org.fairpoints.paper.simulation;

import java.util.List;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * How one policy did, as means over the replications.
 *
 * @param regret with the interval of its mean
 * @param meanRelativeChange the mean size of a change as a share of the threshold before it
 * @param ended the share of runs in which the program ended
 */
public record Outcome(
        Policy policy,
        Interval regret,
        double worstDecileRegret,
        double performanceRatio,
        double observableRegret,
        double mixingLoss,
        double changes,
        double meanRelativeChange,
        double increases,
        double meanRelativeIncrease,
        double pointsDevalued,
        double ended,
        List<Epoch> path) {

    static @Nullable Integer inPoints(@Nullable Integer stamps, double pointsPerVisit) {
        return stamps == null ? null : (int) Math.round(stamps * pointsPerVisit);
    }

    Outcome inPoints(double pointsPerVisit) {
        return new Outcome(
                policy,
                regret,
                worstDecileRegret,
                performanceRatio,
                observableRegret,
                mixingLoss,
                changes,
                meanRelativeChange,
                increases,
                meanRelativeIncrease,
                pointsDevalued * pointsPerVisit,
                ended,
                path.stream()
                        .map(epoch -> new Epoch(
                                epoch.epoch,
                                epoch.start,
                                epoch.periods,
                                inPoints(epoch.threshold, pointsPerVisit),
                                inPoints(epoch.lowThreshold, pointsPerVisit),
                                inPoints(epoch.highThreshold, pointsPerVisit),
                                epoch.ended,
                                epoch.regret,
                                epoch.regretPerPeriod,
                                epoch.setSize))
                        .toList());
    }

    /**
     * One epoch across the replications. An ended program ranks below every threshold, and shows as null.
     *
     * @param start its first period, counted from 1
     * @param threshold the median, between the 5th and 95th percentiles
     * @param regret up to the end of the epoch
     * @param setSize how many thresholds a fair greedy policy still considers; null for the others
     */
    public record Epoch(
            int epoch,
            int start,
            int periods,
            @Nullable Integer threshold,
            @Nullable Integer lowThreshold,
            @Nullable Integer highThreshold,
            double ended,
            Interval regret,
            double regretPerPeriod,
            @Nullable Double setSize) {}
}
