package org.fairpoints.inference.estimation;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.inference.likelihood.OwnRates;
import org.fairpoints.model.Rates;
import org.fairpoints.support.Range;

/** Some of a group's customers, by how their own rate ranks when they join. */
enum RateBand {
    /** A third of a normal distribution lies beyond 0.4307 deviations on each side. */
    LIGHT(Double.NEGATIVE_INFINITY, -0.4307),
    REGULAR(-0.4307, 0.4307),
    HEAVY(0.4307, Double.POSITIVE_INFINITY),
    WHOLE(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    static final List<RateBand> THIRDS = List.of(LIGHT, REGULAR, HEAVY);

    /** Means are taken by the midpoint rule, out to where the normal density is negligible. */
    private static final double FURTHEST = 4.5;

    private static final int POINTS = 24;

    /**
     * The log-normal distribution with the band's mean and variance of rates.
     *
     * @param visitZ the mean z of its visits
     */
    record Summary(double meanRate, double spread, double visitZ) {
        double medianRate() {
            return meanRate * FastMath.exp(-spread * spread / 2);
        }
    }

    private final double from;
    private final double to;

    RateBand(double from, double to) {
        this.from = from;
        this.to = to;
    }

    double shareOfNewcomers() {
        return this == WHOLE ? 1 : 1.0 / 3;
    }

    /** The share of a span of z that lies in the band. */
    double overlap(Range span) {
        return Math.max(0, Math.min(to, span.high()) - Math.max(from, span.low())) / span.width();
    }

    Summary summary(OwnRates rates) {
        double[] sums = new double[4];
        forEachPoint((z, weight) -> {
            double rate = FastMath.exp(rates.logRate(z));
            Matrices.add(sums, weight, new double[] {1, rate, rate * rate, rate * z});
        });
        double mean = sums[1] / sums[0];
        return new Summary(
                mean, Math.sqrt(Math.max(0, FastMath.log(sums[2] / sums[0] / (mean * mean)))), sums[3] / sums[1]);
    }

    /** The mean chance of a visit in a period, with all rates multiplied by e^logFactor. */
    double meanChance(OwnRates rates, double logFactor) {
        double[] sums = new double[2];
        forEachPoint((z, weight) ->
                Matrices.add(sums, weight, new double[] {1, Rates.toChance(FastMath.exp(rates.logRate(z) + logFactor))
                }));
        return sums[1] / sums[0];
    }

    private interface PointAction {
        void at(double z, double weight);
    }

    private void forEachPoint(PointAction action) {
        Range span = new Range(Math.max(from, -FURTHEST), Math.min(to, FURTHEST));
        for (int point = 0; point < POINTS; point++) {
            double z = span.at((point + 0.5) / POINTS);
            action.at(z, FastMath.exp(-z * z / 2));
        }
    }
}
