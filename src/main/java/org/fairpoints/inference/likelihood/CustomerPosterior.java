package org.fairpoints.inference.likelihood;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Range;

/**
 * What one customer's history says about their own rate, and about whether they are still a customer. The chance of
 * their {@link ClosedWaits}, times that of their {@link OpenWait}, is averaged over the own rate by the trapezoid rule.
 *
 * <p>The rule walks the grid outward from the peak, in strides of about the posterior's standard deviation, so that some
 * ten nodes serve a newcomer and a daily regular alike. One instance is reused from customer to customer.
 */
public final class CustomerPosterior {
    /** Nodes this far below the peak, in log density, add nothing. */
    private static final double NEGLIGIBLE = 9;

    /** In standard deviations. On a normal density the rule's error is then e^(−2π²/1.2²), or one in a million. */
    private static final double STRIDE = 1.2;

    private static final double LOG_ROOT_TWO_PI = 0.5 * FastMath.log(2 * Math.PI);

    /**
     * The curvature needs only a percent or so, and a customer's error in it is as often up as down. So it takes half as
     * many nodes, further apart.
     */
    private static final double ROUGH_NEGLIGIBLE = 4;

    private static final double ROUGH_STRIDE = 1.8;

    public final int[] node = new int[OwnRates.NODES];

    /** The part of each node's weight in which the customer has not left. */
    public final double[] activeWeight = new double[OwnRates.NODES];

    public int nodes;

    final CustomerSpells spells = new CustomerSpells();
    final double[] weight = new double[OwnRates.NODES];

    final OpenWait[] openWait = new OpenWait[OwnRates.NODES];
    final ClosedWaits closedWaits;

    /** Without the chance of having stayed through the closed waits, which does not depend on the own rate. */
    double logLikelihood;

    private final Histories histories;
    private final RateTables rates;
    private double staysAfterLast;
    private int stride;

    private double negligible;

    public CustomerPosterior(Histories histories, RateTables rates) {
        this.histories = histories;
        this.rates = rates;
        this.closedWaits = new ClosedWaits(spells, rates.nearness);
    }

    public void compute(int customer) {
        compute(customer, STRIDE, NEGLIGIBLE);
    }

    void computeRoughly(int customer) {
        compute(customer, ROUGH_STRIDE, ROUGH_NEGLIGIBLE);
    }

    private void compute(int customer, double deviations, double cutOff) {
        negligible = cutOff;
        spells.load(histories, customer, rates);
        closedWaits.load();
        staysAfterLast = FastMath.exp(-rates.hazard(histories.open[customer]));
        nodes = 0;
        OwnRates own = rates.ownRates;
        // The peak as a gamma distribution of the same spread would have it.
        double shape = 1 / (own.spread() * own.spread());
        double z = own.zAt(FastMath.log((closedWaits.visits + shape)
                / ((closedWaits.exposure + closedWaits.visits / 2) * FastMath.exp(own.logMedian()) + shape)));
        double slope = own.slope(z);
        stride = Math.max(1, (int)
                (deviations / Math.sqrt(1 + (closedWaits.visits + 1) * slope * slope) / OwnRates.STEP));
        int start = (int) Math.round(z / OwnRates.STEP + OwnRates.NODES / 2.0 - 0.5) / stride * stride;
        normalize(walk(start - stride, -stride, walk(start, stride, Double.NEGATIVE_INFINITY)));
    }

    /** The span of z that a node of the last computation stands for. */
    public Range span(int index) {
        double z = OwnRates.z(node[index]);
        return new Range(z - stride * OwnRates.STEP / 2, z + stride * OwnRates.STEP / 2);
    }

    /** Returns the highest log density so far. */
    private double walk(int from, int step, double peakSoFar) {
        double peak = peakSoFar;
        for (int at = from; at >= 0 && at < OwnRates.NODES; at += step) {
            double log = addNode(at);
            peak = Math.max(peak, log);
            if (!(log > peak - negligible)) {
                break;
            }
        }
        return peak;
    }

    /** Leaves the node's log density in {@code weight}, and returns it. */
    private double addNode(int at) {
        if (openWait[nodes] == null) {
            openWait[nodes] = new OpenWait(spells);
        }
        OpenWait last = openWait[nodes];
        last.compute(rates.nodeRate[at], staysAfterLast);
        double z = OwnRates.z(at);
        node[nodes] = at;
        activeWeight[nodes] = last.active;
        weight[nodes] = -z * z / 2
                + closedWaits.visits * rates.logOwnRate[at]
                + closedWaits.nearness * z * rates.parameters[ParameterLayout.PULL_BY_RATE]
                + closedWaits.logAt(rates.nodeRate[at])
                + FastMath.log(last.chance);
        return weight[nodes++];
    }

    private void normalize(double peak) {
        double total = 0;
        for (int index = 0; index < nodes; index++) {
            weight[index] = FastMath.exp(weight[index] - peak);
            total += weight[index];
        }
        for (int index = 0; index < nodes; index++) {
            weight[index] /= total;
            activeWeight[index] *= weight[index];
        }
        logLikelihood = closedWaits.logFactors + peak + FastMath.log(total * stride * OwnRates.STEP) - LOG_ROOT_TWO_PI;
    }
}
