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
    private double[] byRate = new double[0];
    private double[] byHazard = new double[0];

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
        return posterior.logLikelihood - rates.hazard(survived) + addSpells(customer);
    }

    /** Returns the slope by the hazard of leaving after the last visit. */
    private double averageOverNodes(RateTables rates) {
        CustomerSpells spells = posterior.spells;
        if (byRate.length < spells.count) {
            byRate = new double[spells.state.length];
            byHazard = new double[spells.state.length];
        }
        Arrays.fill(byRate, 0, spells.count, 0);
        Arrays.fill(byHazard, 0, spells.count, 0);
        double byExit = 0;
        for (int index = 0; index < posterior.nodes; index++) {
            double weight = posterior.weight[index];
            double[] atNode = posterior.byRate[index];
            double byOwnRate = 0;
            double byNearness = 0;
            for (int spell = 0; spell < spells.count; spell++) {
                byRate[spell] += weight * atNode[spell];
                byOwnRate += atNode[spell];
                byNearness += atNode[spell] * rates.nearness[spells.state[spell]];
            }
            for (int spell = spells.closed; spell < spells.count; spell++) {
                byHazard[spell] += weight * posterior.byHazard[index][spell];
            }
            double[] derivatives = rates.ownRateDerivatives[posterior.node[index]];
            score[ParameterLayout.LOG_RATE] += weight * byOwnRate * derivatives[0];
            score[ParameterLayout.LOG_SPREAD] += weight * byOwnRate * derivatives[1];
            score[ParameterLayout.SKEW] += weight * byOwnRate * derivatives[2];
            score[ParameterLayout.PULL_BY_RATE] += weight * byNearness * OwnRates.z(posterior.node[index]);
            byExit += weight * posterior.byExit[index];
        }
        return byExit;
    }

    /** Returns the logarithm of the chance of not leaving with time during the closed waits. */
    private double addSpells(int customer) {
        CustomerSpells spells = posterior.spells;
        double logStayed = 0;
        for (int index = 0; index < spells.count; index++) {
            int spell = histories.spellStart[customer] + index;
            if (index < spells.closed) {
                byHazard[index] = spells.logStayed(index);
                logStayed += byHazard[index];
            }
            slopes.ofRate(customer, spell, scratch).addTo(score, byRate[index]);
            slopes.ofHazard(spell, spells.tenure[index], scratch).addTo(score, byHazard[index]);
        }
        return logStayed;
    }
}
