package org.fairpoints.estimation;

import org.apache.commons.math3.util.FastMath;

/**
 * What one customer's history says about their own rate, and whether they are still a customer. It walks the grid
 * outward from the peak, with a stride that narrows as the visits grow, so that a dozen nodes serve a newcomer and a
 * daily regular alike. One instance is reused from customer to customer.
 */
final class CustomerPosterior {
    /** Nodes this far below the peak, in log density, add nothing. */
    private static final double NEGLIGIBLE = 13;

    private static final double LOG_ROOT_TWO_PI = 0.5 * FastMath.log(2 * Math.PI);

    final int[] node = new int[CellRates.NODES];
    final double[] weight = new double[CellRates.NODES];

    /** The part of each node's weight in which the customer has not left. */
    final double[] activeWeight = new double[CellRates.NODES];

    int nodes;
    double exposure;
    double tailExposure;
    double dropout;
    double logLikelihood;

    private final Histories histories;
    private final CellRates rates;
    private final double gridSpread;

    /** {@code gridSpread} sets the strides. It stays fixed during a fit, so that the likelihood is smooth. */
    CustomerPosterior(Histories histories, CellRates rates, double gridSpread) {
        this.histories = histories;
        this.rates = rates;
        this.gridSpread = gridSpread;
    }

    void compute(int customer) {
        exposure = exposure(histories.spellStart[customer], histories.tailStart[customer]);
        tailExposure = exposure(histories.tailStart[customer], histories.spellStart[customer + 1]);
        dropout = histories.tail[customer] == Histories.Tail.AFTER_FIRST ? rates.firstDropout : rates.laterDropout;
        int visits = histories.visitStart[customer + 1] - histories.visitStart[customer];
        int stride = Math.max(1, (int) (1 / Math.sqrt(1 + (visits + 1) * gridSpread * gridSpread) / CellRates.STEP));
        int start = rates.nodeNear(visits, exposure) / stride * stride;
        nodes = 0;
        double peak = walk(customer, start, stride, Double.NEGATIVE_INFINITY);
        peak = walk(customer, start - stride, -stride, peak);
        double total = 0;
        for (int index = 0; index < nodes; index++) {
            double density = FastMath.exp(weight[index] - peak);
            activeWeight[index] *= density;
            weight[index] = dropout * density + activeWeight[index];
            total += weight[index];
        }
        for (int index = 0; index < nodes; index++) {
            weight[index] *= 1 / total;
            activeWeight[index] *= 1 / total;
        }
        logLikelihood = peak + FastMath.log(total * stride * CellRates.STEP) - LOG_ROOT_TWO_PI;
    }

    /** Leaves each node's log density before the tail in {@code weight}, and returns the highest so far. */
    private double walk(int customer, int from, int stride, double peakSoFar) {
        double peak = peakSoFar;
        char[] cells = histories.visitCell;
        int firstVisit = histories.visitStart[customer];
        int endVisit = histories.visitStart[customer + 1];
        for (int at = from; at >= 0 && at < CellRates.NODES; at += stride) {
            double z = CellRates.z(at);
            double log = -z * z / 2 - rates.ownRate[at] * exposure;
            double[] terms = rates.visitTerms(at);
            for (int visit = firstVisit; visit < endVisit; visit++) {
                log += terms[2 * cells[visit]];
            }
            double silence = rates.ownRate[at] * tailExposure;
            node[nodes] = at;
            weight[nodes] = log;
            activeWeight[nodes++] = silence > 40 ? 0 : (1 - dropout) * FastMath.exp(-silence);
            peak = Math.max(peak, log);
            // A long silence favours slow rates, so the walk down goes further.
            if (log < peak - NEGLIGIBLE - (stride < 0 ? Math.min(4, tailExposure) : 0)) {
                break;
            }
        }
        return peak;
    }

    private double exposure(int fromSpell, int toSpell) {
        double sum = 0;
        for (int spell = fromSpell; spell < toSpell; spell++) {
            sum += rates.factor[histories.spells[spell] >>> 16] * (histories.spells[spell] & 0xFFFF);
        }
        return sum;
    }

    /** The chance that the customer has not left. */
    double active() {
        double sum = 0;
        for (int index = 0; index < nodes; index++) {
            sum += activeWeight[index];
        }
        return sum;
    }
}
