package org.fairpoints.inference.likelihood;

import org.fairpoints.model.Rates;
import org.fairpoints.support.QuickMath;

/** One customer's spells, unpacked with what the parameters make of them. One instance is reused. */
final class CustomerSpells {
    int count;

    /** The first so many belong to waits that ended in a visit. */
    int closed;

    int visits;
    private int first;
    private int joined;
    int[] state = new int[0];
    double[] idle = new double[0];
    boolean[] endsInVisit = new boolean[0];
    double[] factor = new double[0];
    double[] hazard = new double[0];
    double[] leaves = new double[0];

    /** In years, at the middle of the part of the spell's block in which they were a customer. */
    double[] tenure = new double[0];

    /** The sum over closed spells of factor times idle periods. */
    double exposure;

    /** The sums over visits of the logarithm of the factor, and of the nearness to the reward. */
    double logFactors;

    double nearness;

    /** Unpacks what no parameter changes. */
    void load(Histories histories, int customer, double periodsPerYear) {
        first = histories.spellStart[customer];
        count = histories.spellStart[customer + 1] - first;
        closed = histories.tailStart[customer] - first;
        joined = histories.joined[customer];
        makeRoom();
        visits = 0;
        for (int index = 0; index < count; index++) {
            int spell = first + index;
            state[index] = histories.state(spell);
            idle[index] = histories.idlePeriods(spell);
            endsInVisit[index] = histories.has(spell, Histories.ENDS_IN_VISIT);
            tenure[index] = histories.meanAge(customer, spell) / periodsPerYear;
            visits += endsInVisit[index] ? 1 : 0;
        }
    }

    void apply(Histories histories, RateTables rates) {
        double joinFactor = rates.joinFactor(joined);
        double exposed = 0;
        double near = 0;
        logFactors = 0;
        // A product saves a logarithm for each visit, and is emptied before it can overflow.
        double product = 1;
        for (int index = 0; index < count; index++) {
            factor[index] = joinFactor * rates.factor(histories, first + index);
            hazard[index] = rates.hazard[histories.stampsHeld(first + index)] * rates.tenure.factor(tenure[index]);
            if (index >= closed) {
                leaves[index] = Rates.toChance(hazard[index]);
                continue;
            }
            exposed += factor[index] * idle[index];
            if (endsInVisit[index]) {
                near += rates.nearness[state[index]];
                product *= factor[index];
                if (product < 1e-100 || product > 1e100) {
                    logFactors += QuickMath.log(product);
                    product = 1;
                }
            }
        }
        exposure = exposed;
        nearness = near;
        logFactors += QuickMath.log(product);
    }

    double rate(int spell, double[] nodeRate) {
        return nodeRate[state[spell]] * factor[spell];
    }

    /** The logarithm of the chance of not leaving with time in a closed spell. It is its own derivative by the hazard's logarithm. */
    double logStayed(int spell) {
        return -hazard[spell] * (idle[spell] + (endsInVisit[spell] ? 1 : 0));
    }

    private void makeRoom() {
        if (count > state.length) {
            state = new int[2 * count];
            idle = new double[state.length];
            endsInVisit = new boolean[state.length];
            factor = new double[state.length];
            hazard = new double[state.length];
            leaves = new double[state.length];
            tenure = new double[state.length];
        }
    }
}
