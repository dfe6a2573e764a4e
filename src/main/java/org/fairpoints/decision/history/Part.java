package org.fairpoints.decision.history;

import org.jspecify.annotations.Nullable;

/**
 * One segment, location or month of a log. Cards were replayed over the whole log, so the parts' visits, sales and rewards add up to its own.
 *
 * @param customers those with a visit in it. One may be in several locations and months.
 * @param sales what was paid; null where the log has no amounts
 * @param shareRewarded of its customers, the share who got a reward in it
 * @param shareOfSales what its rewards gave up, over its sales before them
 */
public record Part(
        String name,
        int customers,
        int visits,
        @Nullable Double sales,
        int rewards,
        double shareRewarded,
        double shareOfSales) {
    /** What a log is broken down by. */
    public enum By {
        SEGMENT,
        LOCATION,
        MONTH
    }
}
