package org.fairpoints.paper.simulation;

import org.fairpoints.model.Program;

/**
 * Where a run starts.
 *
 * @param holders in what proportion customers hold each balance
 * @param evidence how many visits' worth the learners know already, as if seen under {@code program} in the configuration's
 *     scenario. With any, the greedy policies choose before the first epoch too.
 */
public record InitialState(Program program, double[] holders, double evidence) {
    /** Empty cards, and nothing known. */
    public static InitialState at(int threshold) {
        return new InitialState(new Program(threshold), new double[] {1}, 0);
    }
}
