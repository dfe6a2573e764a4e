package org.fairpoints.model;

import org.apache.commons.math3.util.FastMath;

/** Converts between a visit rate and the chance of at least one visit in a period, 1 − e^(−rate). */
public final class Rates {
    private Rates() {}

    public static double ofChance(double chance) {
        return -FastMath.log1p(-chance);
    }

    public static double toChance(double rate) {
        // expm1 is several times slower than exp, and is needed only where 1 − exp cancels.
        return rate < 1e-3 ? -FastMath.expm1(-rate) : 1 - FastMath.exp(-rate);
    }
}
