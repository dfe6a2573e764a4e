package org.fairpoints.inference.estimation;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.CustomerPosterior;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.GroupFit;
import org.fairpoints.inference.likelihood.Histories;
import org.fairpoints.inference.likelihood.RateTables;
import org.fairpoints.program.ledger.Ledger;

/**
 * Tells newcomers from old customers who only turn up late in a log. The log's start mirrors its end: as many old customers
 * are first seen in its last weeks as were last seen in its first weeks without having left. The rest are new.
 */
final class Newcomers {
    private static final int RECENT_DAYS = 182;

    /** An excess of fewer standard errors than this is put down to chance, and one a little above it counts in part. */
    private static final double BEYOND_CHANCE = 2;

    private Newcomers() {}

    /** In an open period, over the log's last half year, or its last half. */
    static double perPeriod(GroupFit fit) {
        FitContext context = fit.context();
        Ledger ledger = context.ledger();
        Histories sample = fit.sample();
        int window = Math.max(1, Math.min(ledger.data().period().periodsFor(RECENT_DAYS), ledger.periods() / 2));
        CustomerPosterior posterior = new CustomerPosterior(sample, new RateTables(context, fit.parameters()));
        double seenLate = 0;
        double seenEarly = 0;
        double silent = 0;
        for (int index = 0; index < sample.size(); index++) {
            int first = ledger.period()[ledger.start()[sample.customers[index]]];
            seenLate += first >= ledger.periods() - window ? 1 : 0;
            seenEarly += first < window ? 1 : 0;
            if (ledger.period()[sample.lastVisit[index]] < window) {
                posterior.compute(index);
                silent += StatUtils.sum(posterior.activeWeight, 0, posterior.nodes);
            }
        }
        double excess = seenLate - silent;
        double chance = BEYOND_CHANCE * Math.sqrt(2 * silent);
        if (excess <= chance) {
            return 0;
        }
        // Some of the silent were newcomers themselves, and so mirror nobody.
        double newcomers = Math.min(seenLate, excess / Math.max(0.1, 1 - silent / Math.max(1, seenEarly)));
        return fit.sampleWeight()
                * newcomers
                * (1 - FastMath.pow(chance / excess, 4))
                / context.calendar().openPeriods(ledger.periods() - window, ledger.periods());
    }
}
