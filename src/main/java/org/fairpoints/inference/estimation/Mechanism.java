package org.fairpoints.inference.estimation;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.model.Rates;

/** Something that a log may or may not show, beside the pull. Each says what its size in a result means. */
public enum Mechanism {
    /** The chance of leaving in a year, on a half-full card, whatever the visits. */
    LEAVING_WITH_TIME,
    /** The chance of leaving after each visit. */
    LEAVING_AFTER_VISIT,
    /** The further chance of leaving within the few visits after the first. */
    LEAVING_EARLY,
    /** The further chance of leaving after a reward. */
    LEAVING_AFTER_REWARD,
    /** The share by which a full card lowers the hazard of leaving with time. */
    LOCK_IN,
    /** The share of their rate that customers lose in a year. */
    FADING,
    /** How much longer the first wait after a reward is; below 0 where it is shorter. */
    PAUSE,
    /** How much less a visit spends one stamp from the reward than on an empty card. */
    SMALLER_BASKETS,
    /** How much higher the rate at the reward is for each standard deviation of a customer's own rate, beyond that rate itself. */
    PULL_BY_RATE;

    double size(Behaviour behaviour, Baskets baskets) {
        return switch (this) {
            case LEAVING_WITH_TIME -> Rates.toChance(behaviour.get(ParameterLayout.LEAVE_TIME));
            case LEAVING_AFTER_VISIT -> Rates.toChance(behaviour.get(ParameterLayout.LEAVE_VISIT));
            case LEAVING_EARLY -> Rates.toChance(2 * behaviour.get(ParameterLayout.LEAVE_EARLY));
            case LEAVING_AFTER_REWARD -> Rates.toChance(behaviour.get(ParameterLayout.LEAVE_REWARD));
            case LOCK_IN -> Rates.toChance(behaviour.get(ParameterLayout.LOCK_IN));
            case FADING -> Rates.toChance(behaviour.fading());
            case PAUSE -> behaviour.effect().pause();
            case SMALLER_BASKETS ->
                1
                        - FastMath.pow(
                                behaviour
                                        .effect()
                                        .lift(behaviour.effect().response().shapeCard()),
                                -baskets.shrink());
            case PULL_BY_RATE -> FastMath.expm1(behaviour.get(ParameterLayout.PULL_BY_RATE));
        };
    }

    /** Whether it can only be seen on a card. */
    boolean needsCard() {
        return this != LEAVING_WITH_TIME && this != LEAVING_AFTER_VISIT && this != LEAVING_EARLY && this != FADING;
    }
}
