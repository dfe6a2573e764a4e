package org.fairpoints.inference.likelihood;

import java.util.Arrays;

/**
 * Adds up the second derivatives of customers' log-likelihoods, by Louis's identity: the posterior mean of those that a known
 * own rate would give, plus the posterior covariance of the score.
 */
final class CustomerHessian {
    /** The parameters whose slope differs from node to node: the three of {@link OwnRates}, and the pull's. */
    private static final int[] OWN = {
        ParameterLayout.LOG_RATE, ParameterLayout.LOG_SPREAD, ParameterLayout.SKEW, ParameterLayout.PULL_BY_RATE
    };

    /** One spell's slopes, and the sums over nodes that go with them. */
    private static final class Part {
        final SparseVector rate = new SparseVector();
        final SparseVector hazard = new SparseVector();
        final double[] rateByOwn = new double[OWN.length];
        double rateCurvature;
        double hazardCurvature;

        /** In the last wait only: what multiplies the slopes of its rate and of its hazard. */
        final double[] withRate;

        final double[] withHazard;

        Part(int size) {
            withRate = new double[size];
            withHazard = new double[size];
        }
    }

    private final SpellSlopes slopes;
    private final RateTables rates;
    private final CustomerPosterior posterior;
    private final CustomerSpells spells;
    private final SymmetricSum squares;
    private final double[][] unsymmetric;

    private Part[] parts = new Part[0];
    private final SparseVector exits = new SparseVector();
    private final double[] meanScore;

    // At one node: the score so far, and what multiplies the last wait's own slopes.
    private final double[] score;
    private final double[] withOwnRate;
    private final double[] withPull;

    // At one node, over its spells: the second derivatives, times the powers of the slope by the pull.
    private double curvature;
    private double curvatureByPull;
    private double curvatureByPullSquared;

    CustomerHessian(SpellSlopes slopes, CustomerPosterior posterior) {
        int size = slopes.context().layout().size();
        this.slopes = slopes;
        this.rates = slopes.rates();
        this.posterior = posterior;
        this.spells = posterior.spells;
        this.squares = new SymmetricSum(size);
        this.unsymmetric = squares.unsymmetric;
        this.meanScore = new double[size];
        this.score = new double[size];
        this.withOwnRate = new double[size];
        this.withPull = new double[size];
    }

    /** Adds the customer whom the posterior has just computed. */
    void add(int customer) {
        load(customer);
        Arrays.fill(meanScore, 0);
        int followed = 0;
        for (int index = 0; index < posterior.nodes; index++) {
            int node = posterior.node[index];
            double weight = posterior.weight[index];
            OpenWait openWait = posterior.openWait[index];
            Arrays.fill(score, 0);
            curvature = curvatureByPull = curvatureByPullSquared = 0;
            followed = Math.max(followed, openWait.followed);
            addLastWait(node, weight, openWait);
            addClosedWaits(node, weight);
            addOwnRateCurvature(node, weight);
            squares.addSquare(score, weight);
            Matrices.add(meanScore, weight, score);
        }
        squares.addSquare(meanScore, -1);
        for (int index = 0; index < spells.closed + followed; index++) {
            addSpell(index);
        }
    }

    double[][] sum() {
        return squares.symmetrized();
    }

    private void load(int customer) {
        int ready = parts.length;
        if (ready < spells.count) {
            parts = Arrays.copyOf(parts, spells.count);
            for (int index = ready; index < parts.length; index++) {
                parts[index] = new Part(score.length);
            }
        }
        SpellSlopes.ofExits(slopes.histories().open[customer], exits);
        for (int index = 0; index < spells.count; index++) {
            Part part = parts[index];
            slopes.ofRate(spells.all[index], spells.yearsBefore, part.rate);
            slopes.ofHazard(spells.all[index], part.hazard);
            Arrays.fill(part.rateByOwn, 0);
            part.rateCurvature = 0;
            part.hazardCurvature = spells.all[index].byHazard;
        }
    }

    /**
     * The logarithm of a chance C has the second derivative C″/C − (C′/C)². A spell scales what all later ones add to C by the chance of getting
     * through it unseen, so the walk is backward, with the score of the later spells in hand.
     */
    private void addLastWait(int node, double weight, OpenWait openWait) {
        Arrays.fill(withOwnRate, 0);
        Arrays.fill(withPull, 0);
        openWait.addSlopes(weight, rates.nearness, new NodeSlopes());
        for (int tail = openWait.followed - 1; tail >= 0; tail--) {
            Spell spell = spells.all[spells.closed + tail];
            Part part = parts[spells.closed + tail];
            OpenWait.Step step = openWait.steps[tail];
            double pull = OwnRates.z(node) * rates.nearness[spell.state];
            OpenWait.Curvature own = openWait.curvature(spell, step);
            double passing = -2 * weight * spell.idle;
            for (int parameter = 0; parameter < score.length; parameter++) {
                if (score[parameter] != 0) {
                    double later = passing * score[parameter];
                    part.withHazard[parameter] += spell.hazard * later;
                    part.withRate[parameter] += step.rate * later;
                    withOwnRate[parameter] += step.rate * later;
                    withPull[parameter] += pull * step.rate * later;
                }
            }
            part.hazard.addTo(part.withRate, 2 * weight * own.byBoth());
            part.hazard.addTo(withOwnRate, 2 * weight * own.byBoth());
            part.hazard.addTo(withPull, 2 * weight * own.byBoth() * pull);
            part.hazardCurvature += weight * own.byHazard();
            part.hazard.addTo(score, step.byHazard);
            addRate(part, node, rates.nearness[spell.state], step.byRate, weight * own.byRate());
        }
        for (int index = 0; index < OWN.length - 1; index++) {
            Matrices.add(unsymmetric[OWN[index]], rates.ownRateDerivatives[node][index], withOwnRate);
        }
        Matrices.add(unsymmetric[ParameterLayout.PULL_BY_RATE], 1, withPull);
        exits.addOuterTo(unsymmetric, -2 * weight, score);
        exits.addSquareTo(unsymmetric, -weight * openWait.byExit());
        exits.addTo(score, openWait.byExit());
        squares.addSquare(score, -weight);
    }

    /** At a rate x, an idle period has the slope −x, and a visit v = x/(e^x − 1), whose own slope is v·(1 − x − v). */
    private void addClosedWaits(int node, double weight) {
        for (int index = 0; index < spells.closed; index++) {
            Spell spell = spells.all[index];
            double rate = spell.rate(rates.nodeRate[node]);
            double idle = rate * spell.idle;
            double visit = spell.visits * ClosedWaits.slopeOfVisit(rate);
            addRate(
                    parts[index],
                    node,
                    rates.nearness[spell.state],
                    visit - idle,
                    weight * (visit * (1 - rate - visit) - idle));
        }
    }

    private void addRate(Part part, int node, double nearness, double slope, double weightedCurvature) {
        double[] own = rates.ownRateDerivatives[node];
        double pull = OwnRates.z(node) * nearness;
        part.rate.addTo(score, slope);
        part.rateCurvature += weightedCurvature;
        score[ParameterLayout.LOG_RATE] += slope * own[0];
        score[ParameterLayout.LOG_SPREAD] += slope * own[1];
        score[ParameterLayout.SKEW] += slope * own[2];
        score[ParameterLayout.PULL_BY_RATE] += slope * pull;
        part.rateByOwn[0] += weightedCurvature * own[0];
        part.rateByOwn[1] += weightedCurvature * own[1];
        part.rateByOwn[2] += weightedCurvature * own[2];
        part.rateByOwn[3] += weightedCurvature * pull;
        curvature += weightedCurvature;
        curvatureByPull += weightedCurvature * pull;
        curvatureByPullSquared += weightedCurvature * pull * pull;
    }

    /** The logarithm of the own rate is itself curved in its spread and skew. Its slope by the median is that of all spells together. */
    private void addOwnRateCurvature(int node, double weight) {
        double[] own = rates.ownRateDerivatives[node];
        for (int row = 0; row < OWN.length - 1; row++) {
            for (int column = 0; column < OWN.length - 1; column++) {
                unsymmetric[OWN[row]][OWN[column]] += curvature * own[row] * own[column];
            }
            unsymmetric[OWN[row]][ParameterLayout.PULL_BY_RATE] += 2 * curvatureByPull * own[row];
        }
        unsymmetric[ParameterLayout.PULL_BY_RATE][ParameterLayout.PULL_BY_RATE] += curvatureByPullSquared;
        double slope = weight * score[ParameterLayout.LOG_RATE];
        unsymmetric[ParameterLayout.LOG_SPREAD][ParameterLayout.LOG_SPREAD] += slope * own[1];
        unsymmetric[ParameterLayout.LOG_SPREAD][ParameterLayout.SKEW] += 2 * slope * own[2];
        unsymmetric[ParameterLayout.SKEW][ParameterLayout.SKEW] += slope * own[3];
    }

    private void addSpell(int index) {
        Spell spell = spells.all[index];
        Part part = parts[index];
        part.rate.addSquareTo(unsymmetric, part.rateCurvature);
        for (int entry = 0; entry < OWN.length; entry++) {
            part.rate.addTo(unsymmetric[OWN[entry]], 2 * part.rateByOwn[entry]);
        }
        part.hazard.addSquareTo(unsymmetric, part.hazardCurvature);
        double leaveTime = rates.parameters[ParameterLayout.LEAVE_TIME];
        unsymmetric[ParameterLayout.LEAVE_TIME][ParameterLayout.LEAVE_TIME] -= spell.byHazard / (leaveTime * leaveTime);
        unsymmetric[ParameterLayout.STAY_SPREAD][ParameterLayout.STAY_SPREAD] +=
                spell.byHazard * rates.tenure.secondDerivative(spell.tenure);
        if (index >= spells.closed) {
            part.rate.addOuterTo(unsymmetric, 1, part.withRate);
            part.hazard.addOuterTo(unsymmetric, 1, part.withHazard);
            Arrays.fill(part.withRate, 0);
            Arrays.fill(part.withHazard, 0);
        }
    }
}
