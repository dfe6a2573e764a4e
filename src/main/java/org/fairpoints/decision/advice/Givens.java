package org.fairpoints.decision.advice;

import org.jspecify.annotations.Nullable;

/**
 * Which sums of money the user gave. The others come from the log, or are defaults.
 *
 * @param currency null if neither the user nor the log names one
 */
public record Givens(
        boolean unitCost, boolean rewardValue, @Nullable String currency) {
    /** A scenario is taken as exactly true, defaults and all. */
    static Givens all(@Nullable String currency) {
        return new Givens(true, true, currency);
    }
}
