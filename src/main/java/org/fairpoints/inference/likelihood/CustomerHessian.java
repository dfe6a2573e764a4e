package org.fairpoints.inference.likelihood;

import java.util.Arrays;

/**
 * Adds up the second derivatives of customers' log-likelihoods, by Louis's identity: the posterior mean of those that a known
 * own rate would give, plus the posterior covariance of the score.
 *
 * <p>The matrix is symmetric, so a term and its mirror image are added as twice the one, and {@link #sum} evens them out.
 */
final class CustomerHessian {
    /** The parameters whose slope differs from node to node: the three of {@link OwnRates}, and the pull's. */
    private static final int[] OWN = {
        ParameterLayout.LOG_RATE, ParameterLayout.LOG_SPREAD, ParameterLayout.SKEW, ParameterLayout.PULL_BY_RATE
    };

    /** One spell's slopes, and the sums over nodes that go with them. */
    private static final class Spell {
        final SparseVector rate = new SparseVector();
        final SparseVector hazard = new SparseVector();
        final double[] rateByOwn = new double[OWN.length];
        double rateBend;
        double hazardSlope;
        double hazardBend;

        /** In the last wait only: what multiplies the slopes of its rate and of its hazard. */
        final double[] withRate;

        final double[] withHazard;

        Spell(int size) {
            withRate = new double[size];
            withHazard = new double[size];
        }
    }

    private final SpellSlopes slopes;
    private final RateTables rates;
    private final CustomerPosterior posterior;
    private final CustomerSpells spells;
    private final OpenWait openWait = new OpenWait();
    private final double[][] uneven;

    private Spell[] parts = new Spell[0];
    private final SparseVector exits = new SparseVector();
    private final SparseVector scratch = new SparseVector();
    private final double[] meanScore;

    // At one node: the score so far, the slopes of one spell's rate by OWN, and what multiplies the last wait's own
    // slopes.
    private final double[] score;
    private final double[] own = new double[OWN.length];
    private final double[] withOwnRate;
    private final double[] withPull;
    private final int[] nonZero;

    CustomerHessian(SpellSlopes slopes, CustomerPosterior posterior) {
        int size = slopes.context().layout().size();
        this.slopes = slopes;
        this.rates = slopes.rates();
        this.posterior = posterior;
        this.spells = posterior.spells;
        this.uneven = new double[size][size];
        this.meanScore = new double[size];
        this.score = new double[size];
        this.withOwnRate = new double[size];
        this.withPull = new double[size];
        this.nonZero = new int[size];
    }

    /** Adds the customer whom the posterior has just computed. */
    void add(int customer) {
        load(customer);
        Arrays.fill(meanScore, 0);
        int followed = 0;
        for (int index = 0; index < posterior.nodes; index++) {
            int node = posterior.node[index];
            double weight = posterior.weight[index];
            System.arraycopy(rates.ownRateDerivatives[node], 0, own, 0, OWN.length - 1);
            Arrays.fill(score, 0);
            openWait.compute(spells, rates.nodeRate[node], posterior.staysAfterLast);
            followed = Math.max(followed, openWait.spells);
            addLastWait(node, weight);
            addClosedWaits(node, weight, posterior.byRate[index]);
            addOwnRateBends(node, weight, posterior.byRate[index]);
            addSquare(score, weight);
            Matrices.add(meanScore, weight, score);
        }
        addSquare(meanScore, -1);
        for (int index = 0; index < spells.closed + followed; index++) {
            addSpell(index);
        }
    }

    double[][] sum() {
        double[][] even = new double[uneven.length][uneven.length];
        for (int row = 0; row < even.length; row++) {
            for (int column = 0; column < even.length; column++) {
                even[row][column] = (uneven[row][column] + uneven[column][row]) / 2;
            }
        }
        return even;
    }

    private void load(int customer) {
        int ready = parts.length;
        if (ready < spells.count) {
            parts = Arrays.copyOf(parts, spells.count);
            for (int index = ready; index < parts.length; index++) {
                parts[index] = new Spell(score.length);
            }
        }
        openWait.makeRoom(spells.count - spells.closed);
        SpellSlopes.ofExits(slopes.histories().open[customer], exits);
        for (int index = 0; index < spells.count; index++) {
            Spell part = parts[index];
            int spell = slopes.histories().spellStart[customer] + index;
            slopes.ofRate(customer, spell, part.rate);
            slopes.ofHazard(spell, spells.tenure[index], part.hazard);
            Arrays.fill(part.rateByOwn, 0);
            part.rateBend = 0;
            part.hazardSlope = index < spells.closed ? spells.logStayed(index) : 0;
            part.hazardBend = part.hazardSlope;
        }
    }

    /**
     * The logarithm of a chance C bends by C″/C − (C′/C)². A spell scales what all later ones add to C by the chance of getting
     * through it unseen, so the walk is backward, with the score of the later spells in hand.
     */
    private void addLastWait(int node, double weight) {
        Arrays.fill(withOwnRate, 0);
        Arrays.fill(withPull, 0);
        for (int tail = openWait.spells - 1; tail >= 0; tail--) {
            int index = spells.closed + tail;
            Spell part = parts[index];
            double rate = spells.rate(index, rates.nodeRate[node]);
            double pull = pull(node, index);
            OpenWait.Bends bends = openWait.bends(spells, tail, rate);
            double passing = -2 * weight * spells.idle[index];
            for (int parameter = 0; parameter < score.length; parameter++) {
                double later = passing * score[parameter];
                part.withHazard[parameter] += spells.hazard[index] * later;
                part.withRate[parameter] += rate * later;
                withOwnRate[parameter] += rate * later;
                withPull[parameter] += pull * rate * later;
            }
            part.hazard.addTo(part.withRate, 2 * weight * bends.byBoth());
            part.hazard.addTo(withOwnRate, 2 * weight * bends.byBoth());
            part.hazard.addTo(withPull, 2 * weight * bends.byBoth() * pull);
            part.hazardSlope += weight * openWait.byHazard[tail];
            part.hazardBend += weight * bends.byHazard();
            part.hazard.addTo(score, openWait.byHazard[tail]);
            addRate(part, pull, openWait.byRate[tail], weight * bends.byRate());
        }
        for (int index = 0; index < OWN.length - 1; index++) {
            Matrices.add(uneven[OWN[index]], own[index], withOwnRate);
        }
        Matrices.add(uneven[ParameterLayout.PULL_BY_RATE], 1, withPull);
        exits.addOuterTo(uneven, -2 * weight, score);
        exits.addOuterTo(uneven, -weight * openWait.byExit, exits);
        exits.addTo(score, openWait.byExit);
        addSquare(score, -weight);
    }

    /** At a rate x, an idle period has the slope −x, and a visit v = x/(e^x − 1), whose own slope is v·(1 − x − v). */
    private void addClosedWaits(int node, double weight, double[] byRate) {
        for (int index = 0; index < spells.closed; index++) {
            double rate = spells.rate(index, rates.nodeRate[node]);
            double idle = rate * spells.idle[index];
            double visit = byRate[index] + idle;
            addRate(parts[index], pull(node, index), byRate[index], weight * (visit * (1 - rate - visit) - idle));
        }
    }

    private double pull(int node, int index) {
        return OwnRates.z(node) * rates.nearness[spells.state[index]];
    }

    private void addRate(Spell part, double pull, double slope, double weightedBend) {
        own[OWN.length - 1] = pull;
        part.rate.addTo(score, slope);
        part.rateBend += weightedBend;
        for (int index = 0; index < OWN.length; index++) {
            double bend = weightedBend * own[index];
            double[] row = uneven[OWN[index]];
            score[OWN[index]] += slope * own[index];
            part.rateByOwn[index] += bend;
            row[ParameterLayout.LOG_RATE] += bend * own[0];
            row[ParameterLayout.LOG_SPREAD] += bend * own[1];
            row[ParameterLayout.SKEW] += bend * own[2];
            row[ParameterLayout.PULL_BY_RATE] += bend * pull;
        }
    }

    /** The logarithm of the own rate is itself bent in its spread and skew. */
    private void addOwnRateBends(int node, double weight, double[] byRate) {
        double slope = 0;
        for (int index = 0; index < spells.count; index++) {
            slope += weight * byRate[index];
        }
        double[] derivatives = rates.ownRateDerivatives[node];
        uneven[ParameterLayout.LOG_SPREAD][ParameterLayout.LOG_SPREAD] += slope * derivatives[1];
        uneven[ParameterLayout.LOG_SPREAD][ParameterLayout.SKEW] += 2 * slope * derivatives[2];
        uneven[ParameterLayout.SKEW][ParameterLayout.SKEW] += slope * derivatives[3];
    }

    private void addSpell(int index) {
        Spell part = parts[index];
        part.rate.addOuterTo(uneven, part.rateBend, part.rate);
        scratch.clear();
        for (int entry = 0; entry < OWN.length; entry++) {
            scratch.with(OWN[entry], part.rateByOwn[entry]);
        }
        scratch.addOuterTo(uneven, 2, part.rate);
        part.hazard.addOuterTo(uneven, part.hazardBend, part.hazard);
        double leaveTime = rates.parameters[ParameterLayout.LEAVE_TIME];
        uneven[ParameterLayout.LEAVE_TIME][ParameterLayout.LEAVE_TIME] -= part.hazardSlope / (leaveTime * leaveTime);
        uneven[ParameterLayout.STAY_SPREAD][ParameterLayout.STAY_SPREAD] +=
                part.hazardSlope * rates.tenure.bend(spells.tenure[index]);
        if (index >= spells.closed) {
            part.rate.addOuterTo(uneven, 1, part.withRate);
            part.hazard.addOuterTo(uneven, 1, part.withHazard);
            Arrays.fill(part.withRate, 0);
            Arrays.fill(part.withHazard, 0);
        }
    }

    /** Adds factor·v·vᵀ. Most blocks and states do not touch a customer's history, and are passed over. */
    private void addSquare(double[] vector, double factor) {
        int count = 0;
        for (int row = 0; row < vector.length; row++) {
            if (vector[row] != 0) {
                double[] sums = uneven[row];
                double twice = 2 * factor * vector[row];
                for (int earlier = 0; earlier < count; earlier++) {
                    sums[nonZero[earlier]] += twice * vector[nonZero[earlier]];
                }
                sums[row] += twice * vector[row] / 2;
                nonZero[count++] = row;
            }
        }
    }
}
