package org.fairpoints.decision.prospects;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.ledger.Ledger;

/**
 * How much the points of a visit vary between customers, and from visit to visit. Both are variances, as shares of the squared
 * mean.
 */
record VarianceComponents(double between, double within) {
    /** The split needs no more customers than this. */
    private static final int MOST_CUSTOMERS = 20_000;

    /** Without a log, all customers are taken to earn alike. */
    static VarianceComponents alike(Scheme scheme) {
        return new VarianceComponents(0, scheme.pointsSpread() * scheme.pointsSpread());
    }

    /** One-way analysis of variance: the pooled variance within customers, and the rest of the whole between them. */
    static VarianceComponents of(Ledger ledger) {
        double whole = alike(ledger.scheme()).within;
        double squares = 0;
        double freedom = 0;
        for (int customer = 0; customer < Math.min(MOST_CUSTOMERS, ledger.customers()) && whole > 0; customer++) {
            double[] own = earnings(ledger, customer);
            squares += own.length < 2 ? 0 : StatUtils.variance(own) * (own.length - 1);
            freedom += Math.max(0, own.length - 1);
        }
        double within = freedom == 0 ? whole : Math.min(whole, squares / freedom);
        return new VarianceComponents(whole - within, within);
    }

    /** As multiples of the shop's mean. */
    private static double[] earnings(Ledger ledger, int customer) {
        return IntStream.range(ledger.start()[customer], ledger.start()[customer + 1])
                .filter(visit -> !ledger.rewards().get(visit))
                .filter(visit -> ledger.earnedOn(visit) > 0
                        || ledger.timeline()
                                .at(customer, ledger.period()[visit])
                                .hasCard())
                .mapToDouble(visit -> ledger.earnedOn(visit) / ledger.scheme().pointsPerVisit())
                .toArray();
    }

    /** A customer's mean as a multiple of the shop's, shrunk toward 1 by Bühlmann's credibility n·between / (n·between + within). */
    double multipleOf(Ledger ledger, int customer) {
        double[] own = between == 0 ? new double[0] : earnings(ledger, customer);
        return own.length == 0
                ? 1
                : 1 + own.length * between / (own.length * between + within) * (StatUtils.mean(own) - 1);
    }
}
