package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import org.fairpoints.support.QuickMath;
import org.fairpoints.support.Range;

/**
 * What one customer's history says about their own rate, and about whether they are still a customer. With x the rate in
 * a period and s the chance of staying through it, a closed wait of g periods has the chance s^g·e^(−x·(g − 1))·(1 − e^(−x)),
 * and the last wait that of an {@link OpenWait}. Their product is averaged over the own rate by the trapezoid rule.
 *
 * <p>The rule walks the grid outward from the peak, in strides of about the posterior's standard deviation, so that some
 * ten nodes serve a newcomer and a daily regular alike. One instance is reused from customer to customer.
 */
public final class CustomerPosterior {
    /** Nodes this far below the peak, in log density, add nothing. */
    private static final double NEGLIGIBLE = 9;

    /** In standard deviations. On a normal density the rule's error is then e^(−2π²/1.2²), or one in a million. */
    private static final double STRIDE = 1.2;

    private static final double LOG_ROOT_TWO_PI = 0.5 * QuickMath.log(2 * Math.PI);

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

    /** At each node, the derivative of the log-likelihood by the hazard of leaving after the last visit. */
    final double[] byExit = new double[OwnRates.NODES];

    /** At each node, the derivatives of the log-likelihood by the logarithm of each spell's rate, and of the tail's hazards. */
    final double[][] byRate = new double[OwnRates.NODES][0];

    final double[][] byHazard = new double[OwnRates.NODES][0];

    /** Without the chance of having stayed through the closed waits, which does not depend on the own rate. */
    double logLikelihood;

    double staysAfterLast;

    private final Histories histories;
    private final RateTables rates;
    private final OpenWait openWait = new OpenWait();
    private int stride;

    private double negligible;

    public CustomerPosterior(Histories histories, RateTables rates) {
        this.histories = histories;
        this.rates = rates;
    }

    public void compute(int customer) {
        compute(customer, STRIDE, NEGLIGIBLE);
    }

    void computeRoughly(int customer) {
        compute(customer, ROUGH_STRIDE, ROUGH_NEGLIGIBLE);
    }

    private void compute(int customer, double deviations, double cutOff) {
        negligible = cutOff;
        spells.load(histories, customer, rates.periodsPerYear);
        spells.apply(histories, rates);
        openWait.makeRoom(spells.count - spells.closed);
        staysAfterLast = QuickMath.exp(-rates.hazard(histories.open[customer]));
        nodes = 0;
        OwnRates own = rates.ownRates;
        // The peak as a gamma distribution of the same spread would have it.
        double shape = 1 / (own.spread() * own.spread());
        double z = own.zAt(QuickMath.log((spells.visits + shape)
                / ((spells.exposure + spells.visits / 2.0) * QuickMath.exp(own.logMedian()) + shape)));
        double slope = own.slope(z);
        stride = Math.max(1, (int) (deviations / Math.sqrt(1 + (spells.visits + 1) * slope * slope) / OwnRates.STEP));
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
        if (byRate[nodes].length < spells.count) {
            byRate[nodes] = new double[spells.state.length];
            byHazard[nodes] = new double[spells.state.length];
        }
        double z = OwnRates.z(at);
        double log = -z * z / 2
                + spells.visits * rates.logOwnRate[at]
                + spells.nearness * z * rates.parameters[ParameterLayout.PULL_BY_RATE]
                + closedWaits(rates.nodeRate[at], byRate[nodes]);
        openWait.compute(spells, rates.nodeRate[at], staysAfterLast);
        System.arraycopy(openWait.byRate, 0, byRate[nodes], spells.closed, openWait.spells);
        System.arraycopy(openWait.byHazard, 0, byHazard[nodes], spells.closed, openWait.spells);
        Arrays.fill(byRate[nodes], spells.closed + openWait.spells, spells.count, 0);
        Arrays.fill(byHazard[nodes], spells.closed + openWait.spells, spells.count, 0);
        node[nodes] = at;
        byExit[nodes] = openWait.byExit;
        activeWeight[nodes] = openWait.active;
        weight[nodes] = log + QuickMath.log(openWait.chance);
        return weight[nodes++];
    }

    /** The sum of −x over idle periods and of log((1 − e^(−x))/x) over visits. The caller adds log x for the visits. */
    private double closedWaits(double[] nodeRate, double[] slopes) {
        double log = 0;
        for (int spell = 0; spell < spells.closed; spell++) {
            double x = spells.rate(spell, nodeRate);
            double slope = -x * spells.idle[spell];
            log += slope;
            if (spells.endsInVisit[spell] && x < 1) {
                // These series have the Bernoulli numbers for coefficients. They are good to 1e-6, and far faster than
                // exp and log.
                double square = x * x;
                log += square * (1.0 / 24 - square * (1.0 / 2880 - square * (1.0 / 181_440))) - x / 2;
                slope += 1 - x / 2 + square * (1.0 / 12 - square * (1.0 / 720 - square * (1.0 / 30_240)));
            } else if (spells.endsInVisit[spell]) {
                double misses = QuickMath.exp(-x);
                log += QuickMath.log((1 - misses) / x);
                slope += x * misses / (1 - misses);
            }
            slopes[spell] = slope;
        }
        return log;
    }

    private void normalize(double peak) {
        double total = 0;
        for (int index = 0; index < nodes; index++) {
            weight[index] = QuickMath.exp(weight[index] - peak);
            total += weight[index];
        }
        for (int index = 0; index < nodes; index++) {
            weight[index] /= total;
            activeWeight[index] *= weight[index];
        }
        logLikelihood = spells.logFactors + peak + QuickMath.log(total * stride * OwnRates.STEP) - LOG_ROOT_TWO_PI;
    }
}
