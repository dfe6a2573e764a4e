package org.fairpoints.model;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * How a card's pull falls off with distance: at τ stamps from the reward it is e^(−βτ) of the pull at the reward.
 *
 * @param beta the paper's β, at least 0
 */
public record PullShape(double beta) {
    public double at(double distance) {
        return FastMath.exp(-beta * distance);
    }

    public double[] at(double[] distances) {
        return Arrays.stream(distances).map(this::at).toArray();
    }

    /** Writes the pull at the first {@code count} distances. It takes one exponential in all, for the simulator's sake. */
    public void fill(double pullAtReward, double[] pulls, int count) {
        double ratio = at(1);
        double pull = pullAtReward;
        for (int distance = 0; distance < count; distance++) {
            pulls[distance] = pull;
            pull *= ratio;
        }
    }

    /** This shape, drawn out over a card that is {@code factor} times as long. */
    public PullShape stretched(double factor) {
        return new PullShape(beta / factor);
    }
}
