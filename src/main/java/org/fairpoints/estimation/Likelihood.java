package org.fairpoints.estimation;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Work;

/**
 * The log-likelihood of some histories with its gradient, customer by customer. With x the rate in a period and q the
 * chance of leaving after a visit, a closed wait has the chance (1 − q)·e^(−Σx)·(1 − e^(−x)), summed over its idle
 * periods, and the last, open wait has q + (1 − q)·e^(−Σx). Their product is averaged over the customer's own rate.
 */
final class Likelihood {
    /** Sums are made in chunks of a fixed size and added in order, so that threads cannot change the rounding. */
    private static final int CHUNK = 256;

    /** {@code scoreCovariance} is the sum over customers of each one's score times itself; empty unless asked for. */
    record Value(double log, double[] gradient, double[][] scoreCovariance) {}

    final Histories histories;
    private final ParameterLayout layout;
    private final double gridSpread;
    private final int[] blockParameter;
    private final int[] stateParameter;
    private final double[] habit;

    Likelihood(Histories histories, ParameterLayout layout, double gridSpread) {
        this.histories = histories;
        this.layout = layout;
        this.gridSpread = gridSpread;
        this.blockParameter =
                Arrays.stream(histories.cells).map(layout::blockParameter).toArray();
        this.stateParameter =
                Arrays.stream(histories.cells).map(layout::stateParameter).toArray();
        this.habit = Arrays.stream(histories.cells).mapToDouble(layout::habit).toArray();
    }

    CellRates rates(double[] parameters) {
        return new CellRates(parameters, layout, histories);
    }

    CustomerPosterior posterior(CellRates rates) {
        return new CustomerPosterior(histories, rates, gridSpread);
    }

    Value at(double[] parameters, boolean withCovariance, Work work) {
        CellRates rates = rates(parameters);
        double log = 0;
        double[] gradient = new double[layout.size];
        double[][] scoreCovariance = new double[withCovariance ? layout.size : 0][layout.size];
        for (Value part : work.map(
                (histories.size() + CHUNK - 1) / CHUNK, chunk -> chunk(chunk * CHUNK, rates, withCovariance))) {
            log += part.log();
            add(gradient, 1, part.gradient());
            for (int row = 0; row < scoreCovariance.length; row++) {
                add(scoreCovariance[row], 1, part.scoreCovariance()[row]);
            }
        }
        return new Value(log, gradient, scoreCovariance);
    }

    private Value chunk(int first, CellRates rates, boolean withCovariance) {
        CustomerPosterior posterior = posterior(rates);
        double logStayFirst = FastMath.log1p(-rates.firstDropout);
        double logStayLater = FastMath.log1p(-rates.laterDropout);
        double log = 0;
        double[] gradient = new double[layout.size];
        double[][] scoreCovariance = new double[withCovariance ? layout.size : 0][layout.size];
        double[] score = new double[layout.size + 1];
        double[] slopes = new double[0];
        for (int customer = first; customer < Math.min(histories.size(), first + CHUNK); customer++) {
            int visits = histories.visitStart[customer + 1] - histories.visitStart[customer];
            slopes = visits > slopes.length ? new double[2 * visits] : slopes;
            posterior.compute(customer);
            log += posterior.logLikelihood
                    + (histories.stayedAfterFirst[customer] ? logStayFirst : 0)
                    + histories.stayedAfterLater[customer] * logStayLater;
            Arrays.fill(score, 0);
            scoreRates(customer, posterior, rates, slopes, score);
            scoreDropout(customer, posterior, rates, score);
            add(gradient, 1, score);
            for (int row = 0; row < scoreCovariance.length; row++) {
                if (score[row] != 0) {
                    add(scoreCovariance[row], score[row], score);
                }
            }
        }
        return new Value(log, gradient, scoreCovariance);
    }

    /** The score is the posterior mean of the score that a known own rate would give. */
    private void scoreRates(
            int customer, CustomerPosterior posterior, CellRates rates, double[] slopes, double[] score) {
        int firstVisit = histories.visitStart[customer];
        int visits = histories.visitStart[customer + 1] - firstVisit;
        char[] cells = histories.visitCell;
        Arrays.fill(slopes, 0, visits, 0);
        double meanRate = 0;
        double meanActiveRate = 0;
        for (int index = 0; index < posterior.nodes; index++) {
            double weight = posterior.weight[index];
            int node = posterior.node[index];
            double[] terms = rates.visitTerms(node);
            double slopeSum = 0;
            for (int visit = 0; visit < visits; visit++) {
                double slope = weight * terms[2 * cells[firstVisit + visit] + 1];
                slopes[visit] += slope;
                slopeSum += slope;
            }
            double rate = weight * rates.ownRate[node];
            double activeRate = posterior.activeWeight[index] * rates.ownRate[node];
            double byLogRate = slopeSum - rate * posterior.exposure - activeRate * posterior.tailExposure;
            score[ParameterLayout.MEDIAN_RATE] += byLogRate;
            score[ParameterLayout.SPREAD] += byLogRate * rates.spread * CellRates.z(node);
            meanRate += rate;
            meanActiveRate += activeRate;
        }
        for (int visit = 0; visit < visits; visit++) {
            credit(score, cells[firstVisit + visit], slopes[visit]);
        }
        for (int spell = histories.spellStart[customer]; spell < histories.spellStart[customer + 1]; spell++) {
            int cell = histories.spells[spell] >>> 16;
            credit(
                    score,
                    cell,
                    -(spell < histories.tailStart[customer] ? meanRate : meanActiveRate)
                            * rates.factor[cell]
                            * (histories.spells[spell] & 0xFFFF));
        }
    }

    private void credit(double[] score, int cell, double amount) {
        score[blockParameter[cell]] += amount;
        score[stateParameter[cell]] += amount;
        score[ParameterLayout.HABIT] += amount * habit[cell];
    }

    private void scoreDropout(int customer, CustomerPosterior posterior, CellRates rates, double[] score) {
        score[ParameterLayout.FIRST_DROPOUT] = histories.stayedAfterFirst[customer] ? -rates.firstDropout : 0;
        score[ParameterLayout.LATER_DROPOUT] = -histories.stayedAfterLater[customer] * rates.laterDropout;
        score[
                        histories.tail[customer] == Histories.Tail.AFTER_FIRST
                                ? ParameterLayout.FIRST_DROPOUT
                                : ParameterLayout.LATER_DROPOUT] +=
                1 - posterior.active() - posterior.dropout;
    }

    private static void add(double[] sum, double factor, double[] terms) {
        for (int index = 0; index < sum.length; index++) {
            sum[index] += factor * terms[index];
        }
    }
}
