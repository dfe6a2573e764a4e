package org.fairpoints.program.rules;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.fairpoints.model.Program;

/**
 * A program as a till carries it out.
 *
 * @param multiplier how many times the usual stamps or points a purchase earns
 */
public record Terms(Program card, double multiplier) {
    public static final double HIGHEST_MULTIPLIER = 20;

    public static Terms of(Program card) {
        return new Terms(card, 1);
    }

    public boolean isFaster() {
        return multiplier != 1;
    }

    /** The card that fills in as many visits at the usual pace: 5, for double stamps on a card of 10. A broken number is rounded to two digits. */
    public Program standsFor() {
        if (!isFaster()) {
            return card;
        }
        BigDecimal exact = BigDecimal.valueOf(card.threshold() / multiplier);
        BigDecimal whole = exact.setScale(0, RoundingMode.HALF_UP);
        return new Program(
                Math.max(1, (exact.compareTo(whole) == 0 ? whole : whole.round(new MathContext(2))).intValue()));
    }
}
