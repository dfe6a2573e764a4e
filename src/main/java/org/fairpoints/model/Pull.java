package org.fairpoints.model;

import org.apache.commons.math3.util.FastMath;

/** A card's pull: at τ stamps or typical visits from the reward, a customer comes at 1 + strength·e^(−βτ) times their own rate. */
public record Pull(double strength, PullShape shape) {
    /** Stands for a strength of 0, whose logarithm is not a number. */
    private static final double LOWEST_ALPHA = -30;

    /** No pull that a log shows multiplies a rate by more than about this. */
    public static final double MOST_STRENGTH = 30;

    /** The pull of this shape under which the rate at {@code near} is {@code ratio} times that at {@code far}, or the nearest there is. */
    public static Pull ofRatio(double ratio, PullShape shape, int near, int far) {
        double room = shape.at(near) - ratio * shape.at(far);
        return new Pull(ratio <= 1 ? 0 : room > 0 ? Math.min(MOST_STRENGTH, (ratio - 1) / room) : MOST_STRENGTH, shape);
    }

    public double multiplier(double distance) {
        return 1 + strength * shape.at(distance);
    }

    /** The multipliers at every distance of a card, from the reward outward. */
    public double[] multipliers(int threshold) {
        double[] multipliers = new double[threshold + 1];
        shape.fill(strength, multipliers, multipliers.length);
        for (int distance = 0; distance <= threshold; distance++) {
            multipliers[distance]++;
        }
        return multipliers;
    }

    /** The mean wait on a card, as a multiple of that without one. The wait after a reward is 1 + pause times as long. */
    public double meanWait(Scheme scheme, Program program, double pause) {
        if (!program.hasCard()) {
            return 1;
        }
        double meanWait = 0;
        for (Track track : Track.of(scheme, program)) {
            double[] multipliers = multipliers(track.stages());
            double paused = pause * Math.min(1, track.rewards()) / track.at(track.afterReward(), multipliers);
            meanWait += track.rung().share() * (paused + track.waits(multipliers)) / track.visits();
        }
        return meanWait;
    }

    public double alpha() {
        return Math.max(LOWEST_ALPHA, FastMath.log(strength));
    }

    public Scenario appliedTo(Scenario scenario) {
        return scenario.withTypes(scenario.types().stream()
                .map(type -> type.withPull(alpha(), shape.beta()))
                .toList());
    }
}
