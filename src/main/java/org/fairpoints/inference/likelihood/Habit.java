package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.program.ledger.Ledger;

/**
 * How a customer's rate depends on the visits k that they have made so far. Customers speed up or slow down as they settle
 * in, which on a first card looks like a pull. These terms absorb that: log k, its square, and one each for the first two
 * waits. Each is measured from its mean over the log, so the habit leaves the typical rate as it is.
 */
public final class Habit {
    static final int TERMS = 4;

    /** Customers count as settled after this many visits. */
    static final int SETTLED = 63;

    /** Passers-by leave within so many visits, or half a first card, and so with few stamps. That is no lock-in, so their stamps do not count toward it. */
    static final int SETTLING = 5;

    /** How large each coefficient is expected to be, as a standard deviation. */
    static final List<Double> PRIOR_DEVIATIONS = List.of(0.3, 0.05, 0.15, 0.1);

    private final double[][] terms = new double[SETTLED + 1][TERMS];

    Habit(Ledger ledger) {
        double[] waits = new double[SETTLED + 1];
        for (int customer = 0; customer < ledger.customers(); customer++) {
            for (int visits = 1; visits < ledger.start()[customer + 1] - ledger.start()[customer]; visits++) {
                waits[stage(visits)]++;
            }
        }
        double total = Math.max(1, Arrays.stream(waits).sum());
        double[] mean = new double[TERMS];
        for (int visits = 1; visits <= SETTLED; visits++) {
            // From the middle of a usual first card, so that the two first terms are nearly independent.
            double log = FastMath.log(visits / 6.0);
            terms[visits] = new double[] {log, log * log, visits == 1 ? 1 : 0, visits == 2 ? 1 : 0};
            mean = MathArrays.ebeAdd(mean, MathArrays.scale(waits[visits] / total, terms[visits]));
        }
        for (int visits = 1; visits <= SETTLED; visits++) {
            terms[visits] = MathArrays.ebeSubtract(terms[visits], mean);
        }
    }

    public static int stage(int visitsSoFar) {
        return Math.min(visitsSoFar, SETTLED);
    }

    double[] terms(int stage) {
        return terms[stage];
    }
}
