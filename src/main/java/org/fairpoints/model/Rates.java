package org.fairpoints.model;

import org.apache.commons.math3.util.FastMath;

/** Converts between a visit rate and the chance of at least one visit in a period, 1 − e^(−rate). */
public final class Rates {
    private Rates() {}

    public static double ofChance(double chance) {
        return -FastMath.log1p(-chance);
    }

    /**
     * The mean periods up to and including the next visit, 1/(1 − e^(−rate)). For the usual small rates it takes the series
     * 1/x + 1/2 + x/12 − x³/720, which is good to one part in a million and needs no exponential.
     */
    public static double meanWait(double rate) {
        return rate < 0.5 ? 1 / rate + 0.5 + rate * (1.0 / 12 - rate * rate * (1.0 / 720)) : 1 / toChance(rate);
    }

    public static double toChance(double rate) {
        return -FastMath.expm1(-rate);
    }
}
