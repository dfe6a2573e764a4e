package org.fairpoints.inference.likelihood;

import java.util.Arrays;

/**
 * One customer's log-likelihood and its gradient, the score. The score is the posterior mean of the score that a known own
 * rate would give. One instance is reused from customer to customer.
 */
final class CustomerScore {
    final double[] score;

    private final FitContext context;
    private final Histories histories;

    private final CustomerPosterior posterior;
    private double[] byRate = new double[0];
    private double[] byHazard = new double[0];

    CustomerScore(FitContext context, Histories histories, CustomerPosterior posterior) {
        this.context = context;
        this.histories = histories;

        this.posterior = posterior;
        this.score = new double[context.layout().size()];
    }

    /** Fills the score for the customer whom the posterior has just computed, and returns their log-likelihood. */
    double compute(int customer) {
        RateTables rates = posterior.rates();
        Arrays.fill(score, 0);
        double byExit = averageOverNodes(rates);
        Histories.Exits survived = histories.survived[customer];

        addExits(survived, -1);
        addExits(histories.open[customer], byExit);
        return posterior.logLikelihood - rates.hazard(survived) + addSpells(customer, rates);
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
            double[] slopes = posterior.byRate[index];
            double byOwnRate = 0;
            double byNearness = 0;
            for (int spell = 0; spell < spells.count; spell++) {
                byRate[spell] += weight * slopes[spell];
                byOwnRate += slopes[spell];
                byNearness += slopes[spell] * rates.nearness[spells.state[spell]];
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

    private void addExits(Histories.Exits exits, double slope) {
        score[ParameterLayout.LEAVE_FIRST] += slope * exits.firstVisits();
        score[ParameterLayout.LEAVE_EARLY] += slope * exits.earlyVisits();
        score[ParameterLayout.LEAVE_VISIT] += slope * exits.visits();
        score[ParameterLayout.LEAVE_REWARD] += slope * exits.rewards();
    }

    /** Returns the logarithm of the chance of not leaving with time during the closed waits. */
    private double addSpells(int customer, RateTables rates) {
        ParameterLayout layout = context.layout();
        CustomerSpells spells = posterior.spells;
        double joinedYears = histories.joined[customer] / rates.periodsPerYear;
        double logStayed = 0;
        for (int index = 0; index < spells.count; index++) {
            int spell = histories.spellStart[customer] + index;
            double slope = byRate[index];
            score[layout.block(histories.block(spell))] += slope;
            score[layout.state(spells.state[index])] += slope;
            score[ParameterLayout.FADING] -= slope * (rates.blockYears[histories.block(spell)] - joinedYears);
            score[ParameterLayout.AFTER_REWARD] += histories.has(spell, Histories.AFTER_REWARD) ? slope : 0;
            if (histories.has(spell, Histories.IN_TRIAL)) {
                score[layout.trial(context.trials().trialIn(histories.block(spell)))] += slope;
            }
            score[ParameterLayout.NOVELTY] += histories.has(spell, Histories.BETTER_OFFER)
                    ? slope * context.trials().newnessIn(histories.block(spell))
                    : 0;
            double[] habit = context.habit().terms(histories.stage(spell));
            for (int term = 0; term < Habit.TERMS; term++) {
                score[ParameterLayout.FIRST_HABIT + term] += slope * habit[term];
            }
            if (index < spells.closed) {
                byHazard[index] = -spells.hazard[index] * (spells.idle[index] + (spells.endsInVisit[index] ? 1 : 0));
                logStayed += byHazard[index];
            }
            score[ParameterLayout.LEAVE_TIME] += byHazard[index] / rates.parameters[ParameterLayout.LEAVE_TIME];
            score[ParameterLayout.STAY_SPREAD] += byHazard[index] * rates.tenure.slope(spells.tenure[index]);
            score[ParameterLayout.LOCK_IN] -= byHazard[index] * rates.shareHeldLessHalf[histories.stampsHeld(spell)];
        }
        return logStayed;
    }
}
