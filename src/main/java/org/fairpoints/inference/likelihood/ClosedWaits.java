package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The log-likelihood of a customer's waits that ended in a visit. At a rate x, an idle period adds −x, and a visit
 * log x + log((1 − e^(−x))/x).
 *
 * <p>Below an x of 1, the last term is −x/2 + x²/24 − x⁴/2880 + x⁶/181440, to within 1e-6. And x is a node's rate in a state
 * times the spell's factor. So a few sums of powers of the factors stand for all the spells of a state, and a node costs a
 * daily regular no more than somebody on their first card. One instance is reused.
 */
final class ClosedWaits {
    private static final double SQUARE = 1.0 / 24;
    private static final double FOURTH = -1.0 / 2880;
    private static final double SIXTH = 1.0 / 181_440;

    /** A customer's spells in one state. */
    private static final class Group {
        final int state;
        final double nearness;
        boolean isUsed;
        double visits;
        double largestFactor;

        // The log-likelihood's coefficients of the powers of the node's rate.
        double linear;
        double square;
        double fourth;
        double sixth;

        // The weighted sums of those powers over the nodes.
        double rates;
        double squares;
        double fourths;
        double sixths;

        Group(int state, double nearness) {
            this.state = state;
            this.nearness = nearness;
        }

        void open() {
            isUsed = true;
            visits = largestFactor = 0;
            linear = square = fourth = sixth = 0;
            rates = squares = fourths = sixths = 0;
        }
    }

    double visits;

    /** The sum over the spells of the factor times the idle periods. */
    double exposure;

    /** The sums over visits of the logarithm of the factor, and of the nearness to the reward. */
    double logFactors;

    double nearness;

    private final CustomerSpells spells;
    private final Group[] byState;
    private final Group[] used;
    private int groups;

    /** That of the nodes whose slopes are in the groups' sums, and not yet in the spells'. */
    private double groupedWeight;

    ClosedWaits(CustomerSpells spells, double[] nearnessByState) {
        this.spells = spells;
        this.byState = new Group[nearnessByState.length];
        this.used = new Group[byState.length];
        Arrays.setAll(byState, state -> new Group(state, nearnessByState[state]));
    }

    /** For the customer whose spells have just been loaded. */
    void load() {
        while (groups > 0) {
            used[--groups].isUsed = false;
        }
        groupedWeight = logFactors = exposure = 0;
        // A product saves a logarithm for each visit, and is emptied before it can overflow.
        double product = 1;
        for (int index = 0; index < spells.closed; index++) {
            Spell spell = spells.all[index];
            Group group = byState[spell.state];
            if (!group.isUsed) {
                group.open();
                used[groups++] = group;
            }
            double ofVisit = spell.visits * spell.factor;
            double square = ofVisit * ofVisit;
            group.visits += spell.visits;
            group.largestFactor = Math.max(group.largestFactor, ofVisit);
            exposure += spell.factor * spell.idle;
            group.linear -= spell.factor * spell.idle + ofVisit / 2;
            group.square += SQUARE * square;
            group.fourth += FOURTH * square * square;
            group.sixth += SIXTH * square * square * square;
            product *= ofVisit + (1 - spell.visits);
            if (product < 1e-100 || product > 1e100) {
                logFactors += FastMath.log(product);
                product = 1;
            }
        }
        logFactors += FastMath.log(product);
        visits = nearness = 0;
        for (int index = 0; index < groups; index++) {
            visits += used[index].visits;
            nearness += used[index].visits * used[index].nearness;
        }
    }

    /** Without log x for the visits, which the caller adds. */
    double logAt(double[] nodeRate) {
        double log = 0;
        for (int index = 0; index < groups; index++) {
            Group group = used[index];
            double rate = nodeRate[group.state];
            if (rate * group.largestFactor >= 1) {
                return logBySpell(nodeRate);
            }
            double square = rate * rate;
            log += rate * group.linear + square * (group.square + square * (group.fourth + square * group.sixth));
        }
        return log;
    }

    private double logBySpell(double[] nodeRate) {
        double log = 0;
        for (int index = 0; index < spells.closed; index++) {
            Spell spell = spells.all[index];
            double x = spell.rate(nodeRate);
            log += spell.visits * logOfVisit(x) - x * spell.idle;
        }
        return log;
    }

    private static double logOfVisit(double x) {
        double square = x * x;
        return x < 1
                ? square * (SQUARE + square * (FOURTH + square * SIXTH)) - x / 2
                : FastMath.log((1 - FastMath.exp(-x)) / x);
    }

    /** The derivative of a visit's log-likelihood by log x, which is x/(e^x − 1). */
    static double slopeOfVisit(double x) {
        double square = x * x;
        return x < 1
                ? 1 - x / 2 + square * (2 * SQUARE + square * (4 * FOURTH + square * (6 * SIXTH)))
                : x / (FastMath.exp(x) - 1);
    }

    /** Adds a node's slopes to {@code sums}. They are in the spells too, once {@link #shareOut} has run. */
    void addSlopes(double[] nodeRate, double weight, NodeSlopes sums) {
        for (int index = 0; index < groups; index++) {
            if (nodeRate[used[index].state] * used[index].largestFactor >= 1) {
                addSlopesBySpell(nodeRate, weight, sums);
                return;
            }
        }
        groupedWeight += weight;
        for (int index = 0; index < groups; index++) {
            Group group = used[index];
            double rate = nodeRate[group.state];
            double linear = weight * rate;
            double square = linear * rate;
            double fourth = square * (rate * rate);
            double sixth = fourth * (rate * rate);
            group.rates += linear;
            group.squares += square;
            group.fourths += fourth;
            group.sixths += sixth;
            sums.add(
                    weight * group.visits
                            + linear * group.linear
                            + (2 * square * group.square + 4 * fourth * group.fourth + 6 * sixth * group.sixth),
                    group.nearness);
        }
    }

    private void addSlopesBySpell(double[] nodeRate, double weight, NodeSlopes sums) {
        for (int index = 0; index < spells.closed; index++) {
            Spell spell = spells.all[index];
            double x = spell.rate(nodeRate);
            double slope = weight * (spell.visits * slopeOfVisit(x) - x * spell.idle);
            spell.byRate += slope;
            sums.add(slope, byState[spell.state].nearness);
        }
    }

    /** Gives each spell its part of its group's slopes. */
    void shareOut() {
        for (int index = 0; index < spells.closed; index++) {
            Spell spell = spells.all[index];
            Group group = byState[spell.state];
            double square = spell.factor * spell.factor;
            double higher = 2 * SQUARE * group.squares
                    + square * (4 * FOURTH * group.fourths + square * (6 * SIXTH * group.sixths));
            spell.byRate += spell.visits * (groupedWeight + square * higher)
                    - spell.factor * group.rates * (spell.idle + spell.visits / 2);
        }
    }
}
