package org.fairpoints.paper.tally;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Interval;

/** The mean of regrets, and their expected shortfall: the mean of the worst tenth, to within 2%, from a logarithmic histogram. */
public final class RegretTally {
    /** Buckets grow by 4% each, from a ten-millionth of the scale to 20 times it. */
    private static final double SMALLEST = 1e-7;

    private static final double STEP = 0.04;
    private static final int BUCKETS = 480;

    private final Tally.Mean mean;
    private final Tally.Histogram sizes;

    /** {@code scale} is the order of magnitude of one run's earnings. */
    public RegretTally(Tally tally, double scale) {
        this.mean = tally.mean(scale);
        this.sizes = tally.histogram(BUCKETS);
    }

    public void add(double regret) {
        mean.add(regret);
        sizes.add((int) Math.ceil(FastMath.log(regret / mean.scale() / SMALLEST) / STEP));
    }

    public Interval mean() {
        Interval interval = mean.interval();
        return new Interval(interval.estimate(), Math.max(0, interval.low()), interval.high());
    }

    public double worstDecile() {
        return Math.max(
                mean.value(),
                sizes.meanOfTop(
                        0.1,
                        bucket -> bucket == 0 ? 0 : mean.scale() * SMALLEST * FastMath.exp((bucket - 0.5) * STEP)));
    }
}
