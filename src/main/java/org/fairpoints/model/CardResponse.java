package org.fairpoints.model;

import org.apache.commons.math3.util.FastMath;

/**
 * How customers would respond to other programs than the one that was seen. With all four numbers at 0 it is the
 * distance reading.
 *
 * @param shapeCard the card on which a pull's shape was measured or assumed
 * @param seen the program under which the customers' rates were measured
 * @param proportion how far the pull follows the share of the card to go, from 0 to 1
 * @param timing how far the pull only moves visits about, from 0 to 1
 * @param cardEffect what having {@code shapeCard} at all adds to the logarithm of the rate, beyond what the readings explain
 * @param halvingEffect the same for halving the card
 */
public record CardResponse(
        Scheme scheme,
        Program shapeCard,
        Program seen,
        double proportion,
        double timing,
        double cardEffect,
        double halvingEffect) {

    private static final double LOG_TWO = FastMath.log(2);

    /** The paper's reading, which needs to know of no card. */
    public static CardResponse byDistance(Scheme scheme) {
        return new CardResponse(scheme, new Program(1), Program.NONE, 0, 0, 0, 0);
    }

    /** This blend of the readings, with no effect beyond them. */
    public CardResponse blended(double newProportion, double newTiming) {
        return new CardResponse(scheme, shapeCard, seen, newProportion, newTiming, 0, 0);
    }

    /** The same effects beyond the readings, under just this reading. */
    public CardResponse under(Reading reading) {
        return blended(reading == Reading.PROPORTION ? 1 : 0, reading == Reading.TIMING ? 1 : 0)
                .withEffects(cardEffect, halvingEffect);
    }

    public CardResponse withEffects(double newCardEffect, double newHalvingEffect) {
        return new CardResponse(scheme, shapeCard, seen, proportion, timing, newCardEffect, newHalvingEffect);
    }

    /** How much of this response each reading makes up. */
    public double weight(Reading reading) {
        return switch (reading) {
            case DISTANCE -> 1 - proportion - timing;
            case PROPORTION -> proportion;
            case TIMING -> timing;
        };
    }

    /** What a pull on {@code shapeCard} becomes on another card. */
    public Pull pullOn(Program program, Pull pull) {
        if (proportion == 0 || !program.hasCard()) {
            return pull;
        }
        double length = program.threshold() / (double) shapeCard.threshold();
        return new Pull(pull.strength(), pull.shape().stretched(FastMath.pow(length, proportion)));
    }

    /** The logarithm of the factor on all of a customer's rates under this program. It is 0 under the one that was seen. */
    public double logLevel(Program program, Pull pull, double pause) {
        double moved = timing == 0
                ? 0
                : timing * FastMath.log(pull.meanWait(scheme, program, pause) / pull.meanWait(scheme, seen, pause));
        return moved + unexplained(program) - unexplained(seen);
    }

    private double unexplained(Program program) {
        if (!program.hasCard()) {
            return 0;
        }
        // A shorter card is not assumed to do more, and a longer one does less as its reward gets rarer.
        double generosity = Math.min(1, (scheme.length(shapeCard) + 1) / (scheme.length(program) + 1));
        double halvings =
                halvingEffect == 0 ? 0 : FastMath.log(shapeCard.threshold() / (double) program.threshold()) / LOG_TWO;
        return cardEffect * generosity + halvingEffect * halvings;
    }

    /** A customer's mean rate round a card of this program, as a multiple of their own rate. */
    public double speed(Program program, Pull pull, double pause) {
        return FastMath.exp(logLevel(program, pull, pause))
                / pullOn(program, pull).meanWait(scheme, program, pause);
    }
}
