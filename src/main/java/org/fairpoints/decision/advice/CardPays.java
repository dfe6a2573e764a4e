package org.fairpoints.decision.advice;

import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;

/**
 * Today's card against having none.
 *
 * @param chance that it earns more
 * @param gain money in the second year
 */
public record CardPays(double chance, Interval gain) {
    public static CardPays of(Prospects prospects) {
        Prospects without = prospects.from(Program.NONE);
        return new CardPays(without.chanceOfGain(prospects.current()), without.gain(prospects.current()));
    }
}
