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

    public Epoch lastEpoch() {
        return path.get(path.size() - 1);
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
            @Nullable Double setSize) {
        int end() {
            return start - 1 + periods;
        }
    }
}
