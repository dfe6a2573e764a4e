package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import org.fairpoints.model.Rates;

/** One customer's spells. One instance is reused. */
final class CustomerSpells {
    Spell[] all = new Spell[0];
    int count;

    /** The first so many belong to waits that ended in a visit. */
    int closed;

    /** The logarithm of the chance of not leaving with time during those. */
    double logStayed;

    /** From the start of the log to their first visit. */
    double yearsBefore;

    void load(Histories histories, int customer, RateTables rates) {
        int first = histories.spellStart[customer];
        count = histories.spellStart[customer + 1] - first;
        closed = histories.tailStart[customer] - first;
        makeRoom();
        yearsBefore = histories.joined[customer] / rates.periodsPerYear;
        double joinFactor = rates.joinFactor(yearsBefore);
        logStayed = 0;
        for (int index = 0; index < count; index++) {
            Spell spell = all[index];
            histories.unpack(first + index, spell);
            spell.tenure = rates.meanTenure(spell.block, yearsBefore);
            spell.factor = joinFactor * rates.factor(spell);
            spell.hazard = rates.hazard[spell.stampsHeld] * rates.tenure.factor(spell.tenure);
            spell.byRate = 0;
            if (index < closed) {
                // The logarithm of the chance of staying is its own derivative, whatever the node.
                spell.byHazard = -spell.hazard * (spell.idle + spell.visits);
                logStayed += spell.byHazard;
            } else {
                spell.byHazard = 0;
                spell.leaves = Rates.toChance(spell.hazard);
            }
        }
    }

    private void makeRoom() {
        int ready = all.length;
        if (count > ready) {
            all = Arrays.copyOf(all, count);
            for (int index = ready; index < count; index++) {
                all[index] = new Spell();
            }
        }
    }
}
