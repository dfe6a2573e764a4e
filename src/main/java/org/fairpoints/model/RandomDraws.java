package org.fairpoints.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairpoints.support.Seeds;

/** Seeded draws from the distributions that the posteriors and the simulated customers need. */
public final class RandomDraws {
    private static final double LOG_ROOT_TWO_PI = 0.5 * FastMath.log(2 * Math.PI);

    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final ZigguratSampler.Exponential exponential;

    public RandomDraws(Seeds seeds) {
        this.random = seeds.stream();
        this.normal = ZigguratSampler.NormalizedGaussian.of(random);
        this.exponential = ZigguratSampler.Exponential.of(random);
    }

    /**
     * log 2Φ(z), where Φ is the standard normal distribution function. It uses
     * Boyd's (1959) bound on Mills' ratio, which is within 1.2% everywhere: ample for a weight, and fast.
     */
    public static double logTwiceAbove(double z) {
        double size = Math.abs(z);
        double logTail = -size * size / 2
                - LOG_ROOT_TWO_PI
                + FastMath.log(Math.PI / ((Math.PI - 1) * size + Math.sqrt(size * size + 2 * Math.PI)));
        return FastMath.log(2) + (z < 0 ? logTail : FastMath.log1p(-FastMath.exp(logTail)));
    }

    /** Softmax: weights that sum to 1, from their logarithms. One that is not a finite number gets next to none. */
    public static double[] sharesOfLogs(double[] logs) {
        double peak = Arrays.stream(logs).filter(Double::isFinite).max().orElse(0);
        return MathArrays.normalizeArray(
                Arrays.stream(logs)
                        .map(log -> Double.isFinite(log) ? FastMath.exp(log - peak) : Double.MIN_NORMAL)
                        .toArray(),
                1);
    }

    public double uniform() {
        return random.nextDouble();
    }

    public double exponential() {
        return exponential.sample();
    }

    public double standard() {
        return normal.sample();
    }

    public double[] standard(int count) {
        return normal.samples(count).toArray();
    }

    /** A normal draw truncated to 0 and above. Far in the tail it proposes from an exponential distribution (Robert, 1995). */
    public double positive(double mean, double deviation) {
        double cut = -mean / deviation;
        while (true) {
            double z = cut < 0.7 ? standard() : cut + exponential.sample() / cut;
            if (cut < 0.7 ? z >= cut : !(exponential.sample() < (z - cut) * (z - cut) / 2)) {
                return Math.max(0, mean + deviation * z);
            }
        }
    }

    /** One dimension of a Latin hypercube: the midpoints of so many equal parts of the range from 0 to 1, in random order. */
    public double[] evenly(int count) {
        return ArraySampler.shuffle(
                random,
                IntStream.range(0, count)
                        .mapToDouble(part -> (part + 0.5) / count)
                        .toArray());
    }

    /** Systematic resampling: so many indices in random order, each drawn in proportion to its weight, to within one. */
    public int[] resample(double[] weights, int count) {
        double total = Arrays.stream(weights).sum();
        int[] drawn = new int[count];
        double offset = uniform();
        double passed = weights[0];
        for (int draw = 0, index = 0; draw < count; draw++) {
            while (passed < (draw + offset) / count * total && index + 1 < weights.length) {
                passed += weights[++index];
            }
            drawn[draw] = index;
        }
        return ArraySampler.shuffle(random, drawn);
    }
}
