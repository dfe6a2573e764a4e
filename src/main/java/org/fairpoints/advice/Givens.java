package org.fairpoints.advice;

/** Which sums of money the user gave. The others come from the log, or are defaults. */
public record Givens(boolean unitCost, boolean rewardValue) {
    /** A scenario is taken as exactly true, defaults and all. */
    static final Givens ALL = new Givens(true, true);
}
