package org.fairpoints.inference.likelihood;

import org.fairpoints.model.Rates;
import org.fairpoints.support.QuickMath;

/**
 * The chance that a customer has not been seen since their last visit, with its derivatives. They stay after that visit
 * with the chance q. In each period of a spell they then stay with the chance s = e^(−hazard), and stay away too with
 * r = s·e^(−rate). Over one spell of T periods, the chance of no visit is
 *
 * <pre>1 − q + q·[(1 − s)·(1 − r^T)/(1 − r) + r^T]</pre>
 *
 * and over several, the last r^T is multiplied by the same bracket for the next spell. One instance is reused.
 */
final class OpenWait {
    /** Later spells are left out once they could change the chance by less than this share. */
    private static final double NEGLIGIBLE = 1e-5;

    static final int AS_NEEDED = -1;

    /** Keeps the logarithm finite where the model calls a silence impossible. */
    private static final double LEAST_CHANCE = 1e-250;

    double chance;

    /** Given no visit, the chance that the customer has not left. */
    double active;

    /** The derivative of log chance by −log q. */
    double byExit;

    /** The spells that matter, and for each the derivatives of log chance by the logarithms of its rate and hazard. */
    int spells;

    double[] byRate = new double[0];
    double[] byHazard = new double[0];

    private double[] reach = new double[0];
    private double[] unseen = new double[0];

    /** The mean periods until a visit or leaving, 1/(1 − r). */
    private double[] meanStay = new double[0];

    void makeRoom(int mostSpells) {
        if (mostSpells > byRate.length) {
            byRate = new double[mostSpells];
            byHazard = new double[mostSpells];
            reach = new double[mostSpells];
            unseen = new double[mostSpells];
            meanStay = new double[mostSpells];
        }
    }

    /** {@code stays} is q, and {@code length} the number of spells to follow, or {@link #AS_NEEDED}. */
    void compute(CustomerSpells customer, double[] nodeRate, double stays, int length) {
        int first = customer.closed;
        double reached = stays;
        double left = 1 - stays;
        for (spells = 0;
                length == AS_NEEDED ? first + spells < customer.count && reached > NEGLIGIBLE * left : spells < length;
                spells++) {
            int spell = first + spells;
            double exit = nodeRate[customer.state[spell]] * customer.factor[spell] + customer.hazard[spell];
            reach[spells] = reached;
            meanStay[spells] = Rates.meanWait(exit);
            unseen[spells] = QuickMath.exp(-exit * customer.idle[spell]);
            left += reached * customer.leaves[spell] * (1 - unseen[spells]) * meanStay[spells];
            reached *= unseen[spells];
        }
        chance = Math.max(LEAST_CHANCE, left + reached);
        byExit = 1 / chance - 1;
        active = reached / chance;
        double unseenAfter = 1;
        double inverseChance = 1 / chance;
        for (int index = spells - 1; index >= 0; index--) {
            int spell = first + index;
            double periodsThere = (1 - unseen[index]) * meanStay[index];
            double leaves = customer.leaves[spell];
            double byBoth = leaves
                            * (customer.idle[spell] * unseen[index] * meanStay[index]
                                    - periodsThere * (meanStay[index] - 1))
                    - customer.idle[spell] * unseen[index] * unseenAfter;
            double weight = reach[index] * inverseChance;
            byRate[index] = weight * byBoth * nodeRate[customer.state[spell]] * customer.factor[spell];
            byHazard[index] = weight * (byBoth + (1 - leaves) * periodsThere) * customer.hazard[spell];
            unseenAfter = leaves * periodsThere + unseen[index] * unseenAfter;
        }
    }
}
