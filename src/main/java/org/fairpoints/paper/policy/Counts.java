package org.fairpoints.paper.policy;

import org.apache.commons.math3.util.MathArrays;

/** One cohort's periods with and without a visit, by distance from the reward. They are all that a fit needs. */
public record Counts(double[] visits, double[] misses) {
    public static Counts empty(int maxThreshold) {
        return new Counts(new double[maxThreshold + 1], new double[maxThreshold + 1]);
    }

    public double trials(int distance) {
        return visits[distance] + misses[distance];
    }

    public Counts plus(Counts other) {
        return new Counts(MathArrays.ebeAdd(visits, other.visits), MathArrays.ebeAdd(misses, other.misses));
    }
}
