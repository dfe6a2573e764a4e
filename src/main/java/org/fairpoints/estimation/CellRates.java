package org.fairpoints.estimation;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.math3.util.FastMath;

/**
 * The model's rates at one parameter vector. A customer's own rate is median·e^(spread·z), with z on a fine grid that
 * all customers share, so the logarithms in the likelihood are computed once for each cell and node, not each visit.
 */
final class CellRates {
    static final int NODES = 225;
    static final double STEP = 1.0 / 16;

    final double spread;
    final double firstDropout;
    final double laterDropout;
    final double[] ownRate = new double[NODES];

    /** What each cell multiplies a customer's own rate by. */
    final double[] factor;

    private final double logMedian;
    private final double[] logFactor;
    private final int[] visitsInCell;
    private final AtomicReferenceArray<double[]> visitTerms = new AtomicReferenceArray<>(NODES);

    CellRates(double[] parameters, ParameterLayout layout, Histories histories) {
        this.visitsInCell = histories.visitsInCell;
        this.logMedian = parameters[ParameterLayout.MEDIAN_RATE];
        this.spread = FastMath.exp(parameters[ParameterLayout.SPREAD]);
        this.firstDropout = 1 / (1 + FastMath.exp(-parameters[ParameterLayout.FIRST_DROPOUT]));
        this.laterDropout = 1 / (1 + FastMath.exp(-parameters[ParameterLayout.LATER_DROPOUT]));

        this.logFactor = Arrays.stream(histories.cells)
                .mapToDouble(cell -> layout.logFactor(cell, parameters))
                .toArray();
        this.factor = Arrays.stream(logFactor).map(FastMath::exp).toArray();
        Arrays.setAll(ownRate, node -> FastMath.exp(logMedian + spread * z(node)));
    }

    static double z(int node) {
        return (node - NODES / 2) * STEP;
    }

    /** Roughly where the posterior peaks for a customer with these visits and this exposure. */
    int nodeNear(int visits, double exposure) {
        double precision = 1 / (spread * spread);
        double z = FastMath.log((visits + precision) / ((exposure + visits / 2.0) * ownRate[NODES / 2] + precision))
                / spread;
        return (int) Math.max(0, Math.min(NODES - 1, Math.round(z / STEP) + NODES / 2));
    }

    /** For each cell, with x its rate at this node: log(1 − e^(−x)), then its derivative by log x, x / (e^x − 1). */
    double[] visitTerms(int node) {
        double[] terms = visitTerms.get(node);
        if (terms == null) {
            terms = new double[2 * factor.length];
            for (int cell = 0; cell < factor.length; cell++) {
                if (visitsInCell[cell] > 0) {
                    fill(terms, cell, node);
                }
            }
            visitTerms.set(node, terms);
        }
        return terms;
    }

    private void fill(double[] terms, int cell, int node) {
        double x = ownRate[node] * factor[cell];
        if (x < 0.4) {
            // Both series are good to 1e-11 here, and several times faster than exp and log.
            double square = x * x;
            terms[2 * cell] = logMedian
                    + spread * z(node)
                    + logFactor[cell]
                    - x / 2
                    + square
                            * (1.0 / 24
                                    - square * (1.0 / 2880 - square * (1.0 / 181_440 - square * (1.0 / 9_676_800))));
            terms[2 * cell + 1] = 1
                    - x / 2
                    + square * (1.0 / 12 - square * (1.0 / 720 - square * (1.0 / 30_240 - square * (1.0 / 1_209_600))));
        } else {
            double stay = FastMath.exp(-x);
            terms[2 * cell] = FastMath.log(1 - stay);
            terms[2 * cell + 1] = x * stay / (1 - stay);
        }
    }
}
