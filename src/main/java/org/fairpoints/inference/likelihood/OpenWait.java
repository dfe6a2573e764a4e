package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.Rates;

/**
 * The chance that a customer has not been seen since their last visit, with its derivatives. They stay after that visit
 * with the chance q. In each period of a spell they then stay with the chance s = e^(−hazard), and stay away too with
 * r = s·e^(−rate). Over one spell of T periods, the chance of no visit is
 *
 * <pre>1 − q + q·[(1 − s)·(1 − r^T)/(1 − r) + r^T]</pre>
 *
 * and over several, the last r^T is multiplied by the same bracket for the next spell. Each node reuses an instance.
 */
final class OpenWait {
    /** Later spells are left out once they could change the chance by less than this share. */
    private static final double NEGLIGIBLE = 1e-5;

    /** Keeps the logarithm finite where the model calls a silence impossible. */
    private static final double LEAST_CHANCE = 1e-250;

    /** A spell of the tail, at one node. */
    static final class Step {
        double rate;

        /** The derivatives of log chance by the logarithms of the spell's rate and hazard. */
        double byRate;

        double byHazard;

        private double reach;
        private double unseen;
        private double unseenLater;

        /** The mean periods until a visit or leaving, 1/(1 − r). */
        private double meanStay;
    }

    double chance;

    /** Given no visit, the chance that the customer has not left. */
    double active;

    /** The first {@code followed} are the spells that matter. */
    Step[] steps = new Step[0];

    int followed;

    private final CustomerSpells spells;

    OpenWait(CustomerSpells spells) {
        this.spells = spells;
    }

    /** {@code stays} is q. */
    void compute(double[] nodeRate, double stays) {
        int tail = spells.count - spells.closed;
        makeRoom(tail);
        double reached = stays;
        double left = 1 - stays;
        int index = 0;
        for (; index < tail && reached > NEGLIGIBLE * left; index++) {
            Spell spell = spells.all[spells.closed + index];
            Step step = steps[index];
            step.rate = spell.rate(nodeRate);
            double exit = step.rate + spell.hazard;
            double unseen = FastMath.exp(-exit * spell.idle);
            step.reach = reached;
            step.meanStay = Rates.meanWait(exit);
            step.unseen = unseen;
            left += reached * (spell.leaves * (1 - unseen) * step.meanStay);
            reached *= unseen;
        }
        followed = index;
        chance = Math.max(LEAST_CHANCE, left + reached);
        active = reached / chance;
    }

    private void makeRoom(int tail) {
        int ready = steps.length;
        if (tail > ready) {
            steps = Arrays.copyOf(steps, tail);
            for (int index = ready; index < tail; index++) {
                steps[index] = new Step();
            }
        }
    }

    /** The derivative of log chance by −log q. */
    double byExit() {
        return 1 / chance - 1;
    }

    /** Sets the slopes of the steps, and adds them with a weight to those of the spells and to {@code sums}. */
    void addSlopes(double weight, double[] nearness, NodeSlopes sums) {
        double unseenAfter = 1;
        double inverseChance = 1 / chance;
        for (int index = followed - 1; index >= 0; index--) {
            Spell spell = spells.all[spells.closed + index];
            Step step = steps[index];
            double periodsThere = (1 - step.unseen) * step.meanStay;
            double throughout = spell.idle * step.unseen;
            double byBoth = spell.leaves * (throughout * step.meanStay - periodsThere * (step.meanStay - 1))
                    - throughout * unseenAfter;
            double share = step.reach * inverseChance;
            step.byRate = share * byBoth * step.rate;
            step.byHazard = share * (byBoth + (1 - spell.leaves) * periodsThere) * spell.hazard;
            step.unseenLater = unseenAfter;
            unseenAfter = spell.leaves * periodsThere + step.unseen * unseenAfter;
            spell.byRate += weight * step.byRate;
            spell.byHazard += weight * step.byHazard;
            sums.add(weight * step.byRate, nearness[spell.state]);
        }
    }

    /** The second derivatives of the chance, as shares of it, by the logarithms of one spell's rate and hazard. */
    record Curvature(double byRate, double byBoth, double byHazard) {}

    /** {@link #addSlopes} must have run first. */
    Curvature curvature(Spell spell, Step step) {
        double idle = spell.idle;
        double stays = 1 - spell.leaves;
        double stay = step.meanStay;
        // The periods that they are there, with its first two derivatives by the sum of rate and hazard.
        double there = (1 - step.unseen) * stay;
        double slope = idle * step.unseen * stay - there * (stay - 1);
        double secondDerivative = (there * stay - slope) * (stay - 1) - idle * step.unseen * stay * (idle + stay - 1);
        double shared = spell.leaves * secondDerivative + idle * idle * step.unseen * step.unseenLater;
        double share = step.reach / chance;
        return new Curvature(
                share * step.rate * step.rate * shared + step.byRate,
                share * step.rate * spell.hazard * (shared + stays * slope),
                share * spell.hazard * spell.hazard * (shared + stays * (2 * slope - there)) + step.byHazard);
    }
}
