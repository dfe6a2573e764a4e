package org.fairpoints.inference.estimation;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Program;
import org.fairpoints.model.Pull;

/**
 * All that a card does to visit rates.
 *
 * @param pause the first wait after a reward is 1 + pause times as long
 */
record CardEffect(Pull pull, double pause, CardResponse response) {
    /** The logarithm of what a customer's rate is multiplied by at a distance on a card, or without one. */
    double logFactor(Program program, double distance) {
        return response.logLevel(program, pull, pause)
                + (program.hasCard()
                        ? FastMath.log(response.pullOn(program, pull).multiplier(distance))
                        : 0);
    }

    double lift(Program card) {
        return response.scheme().lift(response.pullOn(card, pull), card);
    }

    CardEffect with(CardResponse newResponse) {
        return new CardEffect(pull, pause, newResponse);
    }
}
