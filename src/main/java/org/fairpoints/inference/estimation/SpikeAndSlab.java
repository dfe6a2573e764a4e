package org.fairpoints.inference.estimation;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.RandomDraws;

/**
 * A prior for something that many shops do not have: it is exactly 0, or else normal around 0. Weak evidence then leaves it
 * out of most draws, and still keeps the chance that it is there.
 *
 * @param positive whether it cannot be below 0
 */
record SpikeAndSlab(double chance, double deviation, boolean positive) {
    /** From the posterior, when the data alone say {@code estimate} with this variance. */
    double draw(double estimate, double variance, RandomDraws random) {
        double slabVariance = 1 / (1 / variance + 1 / (deviation * deviation));
        double slabDeviation = Math.sqrt(slabVariance);
        double slabMean = slabVariance * estimate / variance;
        double z = slabMean / slabDeviation;
        double logBayesFactor =
                FastMath.log(slabDeviation / deviation) + z * z / 2 + (positive ? RandomDraws.logTwiceAbove(z) : 0);
        if (!(random.uniform() < 1 / (1 + (1 - chance) / chance * FastMath.exp(-logBayesFactor)))) {
            return 0;
        }
        return positive ? random.positive(slabMean, slabDeviation) : slabMean + slabDeviation * random.standard();
    }
}
