package org.fairpoints.simulation;

/**
 * Where a run starts.
 *
 * @param holders in what proportion customers hold each balance
 * @param evidence how many visits' worth the learners know already, as if seen under {@code threshold} in the setup's
 *     scenario. With any, the greedy policies choose before the first epoch too.
 */
public record InitialState(int threshold, double[] holders, double evidence) {
    /** Empty cards, and nothing known. */
    public static InitialState at(int threshold) {
        return new InitialState(threshold, new double[] {1}, 0);
    }
}
