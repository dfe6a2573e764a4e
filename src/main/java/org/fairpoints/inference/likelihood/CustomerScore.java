package org.fairpoints.inference.likelihood;

import java.util.Arrays;

/**
 * One customer's log-likelihood and its gradient, the score. The score is the posterior mean of the score that a known own
 * rate would give. One instance is reused from customer to customer.
 */
final class CustomerScore {
    final double[] score;

    private final SpellSlopes slopes;
    private final SparseVector scratch = new SparseVector();
    private final Histories histories;

    private final CustomerPosterior posterior;
    private final NodeSlopes atNode = new NodeSlopes();

    CustomerScore(SpellSlopes slopes, CustomerPosterior posterior) {
        this.slopes = slopes;
        this.histories = slopes.histories();
        this.posterior = posterior;
        this.score = new double[slopes.context().layout().size()];
    }

    /** Fills the score for the customer whom the posterior has just computed, and returns their log-likelihood. */
    double compute(int customer) {
        RateTables rates = slopes.rates();
        Arrays.fill(score, 0);
        double byExit = averageOverNodes(rates);
        Histories.Exits survived = histories.survived[customer];
        SpellSlopes.ofExits(survived, scratch).addTo(score, -1);
        SpellSlopes.ofExits(histories.open[customer], scratch).addTo(score, byExit);
        slopes.addAll(posterior.spells, score, scratch);
        return posterior.logLikelihood - rates.hazard(survived) + posterior.spells.logStayed;
    }

    /** Returns the slope by the hazard of leaving after the last visit. */
    private double averageOverNodes(RateTables rates) {
        double byExit = 0;
        for (int index = 0; index < posterior.nodes; index++) {
            int node = posterior.node[index];
            double weight = posterior.weight[index];
            atNode.clear();
            posterior.closedWaits.addSlopes(rates.nodeRate[node], weight, atNode);
            posterior.openWait[index].addSlopes(weight, rates.nearness, atNode);
            double[] derivatives = rates.ownRateDerivatives[node];
            score[ParameterLayout.LOG_RATE] += atNode.byOwnRate * derivatives[0];
            score[ParameterLayout.LOG_SPREAD] += atNode.byOwnRate * derivatives[1];
            score[ParameterLayout.SKEW] += atNode.byOwnRate * derivatives[2];
            score[ParameterLayout.PULL_BY_RATE] += atNode.byNearness * OwnRates.z(node);
            byExit += weight * posterior.openWait[index].byExit();
        }
        posterior.closedWaits.shareOut();
        return byExit;
    }
}
