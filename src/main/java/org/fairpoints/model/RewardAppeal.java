package org.fairpoints.model;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Range;

/**
 * What customers make of another reward than the one that was seen. No log shows this, so it is a prior of our own. With a reward that
 * costs k times as much, they value it at k^γ times as much, and hurry to it by (k^γ)^η times as much.
 *
 * <p>In one shop in four they care only that there is a reward, so γ is 0. Otherwise it is uniform from 0 to 1.5. They may hurry to
 * any goal alike or in proportion to it, so η is uniform from 0 to 1.
 *
 * @param worth its worth to them, as a multiple of the usual reward's
 * @param pull the multiple of the usual pull
 */
public record RewardAppeal(double worth, double pull) {
    public static final RewardAppeal USUAL = new RewardAppeal(1, 1);

    /** The part of this range below 0 stands for a γ of 0. */
    private static final Range WORTH_ELASTICITY = new Range(-0.5, 1.5);

    private static final Range MULTIPLES = new Range(1e-6, 100);

    /** Nobody mistakes a trifle for a reward: it is never worth more to them than so many times its price suggests. */
    private static final double MOST_OVERRATED = 2.5;

    /** The two quantiles say where γ and η lie in their distributions. */
    public static RewardAppeal of(double value, double usualValue, double worthQuantile, double pullQuantile) {
        double multiple = value == usualValue ? 1 : MULTIPLES.clamp(value / usualValue);
        double most = MOST_OVERRATED * multiple;
        double worth = Math.min(most, FastMath.pow(multiple, Math.max(0, WORTH_ELASTICITY.at(worthQuantile))));
        return new RewardAppeal(worth, Math.min(most, FastMath.pow(worth, pullQuantile)));
    }
}
