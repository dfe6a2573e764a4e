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
    private double[] unseenLater = new double[0];

    /** The mean periods until a visit or leaving, 1/(1 − r). */
    private double[] meanStay = new double[0];

    void makeRoom(int mostSpells) {
        if (mostSpells > byRate.length) {
            byRate = new double[mostSpells];
            byHazard = new double[mostSpells];
            reach = new double[mostSpells];
            unseen = new double[mostSpells];
            unseenLater = new double[mostSpells];
            meanStay = new double[mostSpells];
        }
    }

    /** {@code stays} is q. */
    void compute(CustomerSpells customer, double[] nodeRate, double stays) {
        int first = customer.closed;
        double reached = stays;
        double left = 1 - stays;
        for (spells = 0; first + spells < customer.count && reached > NEGLIGIBLE * left; spells++) {
            int spell = first + spells;
            double exit = customer.rate(spell, nodeRate) + customer.hazard[spell];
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
            byRate[index] = weight * byBoth * customer.rate(spell, nodeRate);
            byHazard[index] = weight * (byBoth + (1 - leaves) * periodsThere) * customer.hazard[spell];
            unseenLater[index] = unseenAfter;
            unseenAfter = leaves * periodsThere + unseen[index] * unseenAfter;
        }
    }

    /** The second derivatives of the chance, as shares of it, by the logarithms of one spell's rate and hazard. */
    record Bends(double byRate, double byBoth, double byHazard) {}

    /** For a spell of the last computation, which had this rate. */
    Bends bends(CustomerSpells customer, int index, double rate) {
        int spell = customer.closed + index;
        double idle = customer.idle[spell];
        double hazard = customer.hazard[spell];
        double stays = 1 - customer.leaves[spell];
        double stay = meanStay[index];
        // The periods that they are there, with its first two derivatives by the sum of rate and hazard.
        double there = (1 - unseen[index]) * stay;
        double slope = idle * unseen[index] * stay - there * (stay - 1);
        double bend = (there * stay - slope) * (stay - 1) - idle * unseen[index] * stay * (idle + stay - 1);
        double shared = customer.leaves[spell] * bend + idle * idle * unseen[index] * unseenLater[index];
        double weight = reach[index] / chance;
        return new Bends(
                weight * rate * rate * shared + byRate[index],
                weight * rate * hazard * (shared + stays * slope),
                weight * hazard * hazard * (shared + stays * (2 * slope - there)) + byHazard[index]);
    }
}
