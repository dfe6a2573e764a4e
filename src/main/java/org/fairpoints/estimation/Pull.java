package org.fairpoints.estimation;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.PullShape;
import org.fairpoints.model.Scenario;

/** A card's pull: at τ stamps from the reward, a customer comes at 1 + strength·e^(−βτ) times their own rate. */
public record Pull(double strength, double beta) {
    static final Pull NONE = new Pull(0, 0.3);

    /** Stands for a strength of 0, whose logarithm is not a number. */
    private static final double LOWEST_ALPHA = -30;

    /** The pull with this β whose lift on a card of {@code threshold} is {@code lift}. */
    public static Pull ofLift(double lift, double beta, int threshold) {
        PullShape shape = new PullShape(beta);
        return new Pull((lift - 1) / (shape.at(1) - lift * shape.at(threshold)), beta);
    }

    double multiplier(double distance) {
        return 1 + strength * new PullShape(beta).at(distance);
    }

    /** The rate one stamp from the reward over the rate on an empty card. */
    double lift(int threshold) {
        return multiplier(1) / multiplier(threshold);
    }

    double alpha() {
        return Math.max(LOWEST_ALPHA, FastMath.log(strength));
    }

    public Scenario appliedTo(Scenario scenario) {
        return scenario.withTypes(scenario.types().stream()
                .map(type -> type.withPull(alpha(), beta))
                .toList());
    }
}
