package org.fairpoints.inference.likelihood;

import java.util.List;

/**
 * Where nobody ever leaves in some way, the log-likelihood falls in a straight line from a hazard of 0, and is no parabola.
 * A Newton step then runs far below 0, and drags along whatever goes with that hazard, such as the rate after a reward.
 */
final class AbsentHazards {
    private static final List<Integer> HAZARDS = List.of(
            ParameterLayout.LEAVE_FIRST,
            ParameterLayout.LEAVE_VISIT,
            ParameterLayout.LEAVE_REWARD,
            ParameterLayout.LEAVE_EARLY,
            ParameterLayout.LEAVE_TIME);

    /** Chance does not put a hazard this many standard errors below 0. */
    private static final double BEYOND_CHANCE = 3.5;

    private AbsentHazards() {}

    static boolean areIn(Gaussian free) {
        return HAZARDS.stream().anyMatch(hazard -> errorsBelowZero(free, hazard) > BEYOND_CHANCE);
    }

    /** Centres the distribution on the highest point within the bounds, and takes the absent hazards as known. */
    static Gaussian heldAtZero(Gaussian free, double[] boundedPeak) {
        Gaussian held = free;
        for (int hazard : HAZARDS) {
            double errors = errorsBelowZero(free, hazard);
            if (errors > BEYOND_CHANCE) {
                // The part of a normal distribution that lies above 0 is about this wide.
                double width = Math.sqrt(free.covariance()[hazard][hazard]) / errors;
                held = held.observing(Matrices.unit(boundedPeak.length, hazard), 0, width);
            }
        }
        return new Gaussian(boundedPeak, held.covariance());
    }

    private static double errorsBelowZero(Gaussian gaussian, int hazard) {
        return -gaussian.mean()[hazard] / Math.sqrt(gaussian.covariance()[hazard][hazard]);
    }
}
