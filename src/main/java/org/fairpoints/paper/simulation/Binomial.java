package org.fairpoints.paper.simulation;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Exact binomial draws at a cost that does not grow with the number of trials: inversion for a small mean, and
 * Hörmann's transformed rejection (1993) otherwise. Commons RNG has no such sampler, and Commons Math's searches the
 * distribution function for every draw.
 */
final class Binomial {
    private static final double SMALL_MEAN = 10;
    private static final double[] LOG_FACTORIALS = IntStream.range(0, 128)
            .mapToDouble(CombinatoricsUtils::factorialLog)
            .toArray();
    private static final double LOG_ROOT_TWO_PI = 0.5 * FastMath.log(2 * Math.PI);

    private final boolean mirrored;
    private final double chance;
    private final double odds;
    private final double logMiss;
    private final double logOdds;

    Binomial(double successChance) {
        this.mirrored = successChance > 0.5;
        this.chance = mirrored ? 1 - successChance : successChance;
        this.odds = chance / (1 - chance);
        this.logMiss = FastMath.log1p(-chance);
        this.logOdds = FastMath.log(odds);
    }

    int draw(int trials, UniformRandomProvider random) {
        int rare = chance == 0
                ? 0
                : trials * chance < SMALL_MEAN ? byInversion(trials, random) : byRejection(trials, random);
        return mirrored ? trials - rare : rare;
    }

    private int byInversion(int trials, UniformRandomProvider random) {
        double mass = FastMath.exp(trials * logMiss);
        double left = random.nextDouble();
        int count = 0;
        while (left >= mass && count < trials && mass > 0) {
            left -= mass;
            mass *= odds * (trials - count) / ++count;
        }
        return count;
    }

    /** The constants are those of algorithm BTRS in Hörmann's paper. */
    private int byRejection(int trials, UniformRandomProvider random) {
        double deviation = Math.sqrt(trials * chance * (1 - chance));
        double width = 1.15 + 2.53 * deviation;
        double tails = -0.0873 + 0.0248 * width + 0.01 * chance;
        double sureBelow = 0.92 - 4.2 / width;
        while (true) {
            double across = random.nextDouble() - 0.5;
            double height = random.nextDouble();
            double edge = 0.5 - Math.abs(across);
            double count = Math.floor((2 * tails / edge + width) * across + trials * chance + 0.5);
            if (!(count >= 0 && count <= trials)) {
                continue;
            }
            if (edge >= 0.07 && height <= sureBelow) {
                return (int) count;
            }
            double mode = Math.floor((trials + 1.0) * chance);
            double hat = (2.83 + 5.1 / width) * deviation / (tails / (edge * edge) + width);
            if (FastMath.log(height * hat)
                    <= logFactorial(mode)
                            + logFactorial(trials - mode)
                            - logFactorial(count)
                            - logFactorial(trials - count)
                            + (count - mode) * logOdds) {
                return (int) count;
            }
        }
    }

    /** From a table, or beyond it by Stirling's series. */
    private static double logFactorial(double count) {
        if (count < LOG_FACTORIALS.length) {
            return LOG_FACTORIALS[(int) count];
        }
        return (count + 0.5) * FastMath.log(count)
                - count
                + LOG_ROOT_TWO_PI
                + (1.0 / 12 - 1.0 / 360 / (count * count)) / count;
    }
}
