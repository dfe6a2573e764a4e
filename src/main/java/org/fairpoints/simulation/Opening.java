package org.fairpoints.simulation;

/**
 * Where a run starts.
 *
 * @param holders in what proportion customers hold each balance
 * @param evidence how many visits' worth the learners know already, as if seen under {@code threshold} in the setup's
 *     scenario. With any, the greedy policies choose before the first epoch too.
 */
public record Opening(int threshold, double[] holders, double evidence) {
    /** Empty cards, and nothing known. */
    public static Opening at(int threshold) {
        return new Opening(threshold, new double[] {1}, 0);
    }
}
