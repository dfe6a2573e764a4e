package org.fairpoints.inference.likelihood;

import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.support.Range;

/**
 * Where each parameter stands in a vector: those named here, then a factor for each calendar block, then one for each
 * state of a card, then one for each trial. Factors are logarithms. Chances of leaving are hazards, −log(1 − chance), which may be exactly 0.
 */
public record ParameterLayout(int blocks, int states, int trials) {
    /** The median of the customers' own rates, and their spread, as logarithms. */
    public static final int LOG_RATE = 0;

    public static final int LOG_SPREAD = 1;

    /** Below 0, slow customers are more common than a log-normal spread has them. */
    public static final int SKEW = 2;

    /** After a first visit and after a reward, these come on top of the hazard after any visit. */
    public static final int LEAVE_FIRST = 3;

    public static final int LEAVE_VISIT = 4;
    public static final int LEAVE_REWARD = 5;

    /** The further hazard after the second visit, which halves with each visit after it: newcomers settle only slowly. */
    public static final int LEAVE_EARLY = 6;

    /** A year's hazard, on a half-full card and at a typical tenure. */
    public static final int LEAVE_TIME = 7;

    /** By how much its logarithm falls from an empty card to a full one. */
    public static final int LOCK_IN = 8;

    /** By how much the logarithm of a rate falls in a year. */
    public static final int FADING = 9;

    /** How much stronger the pull at the reward is, for each standard deviation of a customer's own rate. */
    public static final int PULL_BY_RATE = 10;

    /** The factor on the first wait after a reward. */
    public static final int AFTER_REWARD = 11;

    /** The further factor on those with a better offer, on its first day. It fades as {@link TrialWeeks} has it. */
    public static final int NOVELTY = 12;

    /** How much customers differ in how long they stay; see {@link Tenure}. */
    static final int STAY_SPREAD = 13;

    /** The coefficients of {@link Habit}. */
    static final int FIRST_HABIT = 14;

    static final int FIRST_BLOCK = FIRST_HABIT + Habit.TERMS;

    public int block(int block) {
        return FIRST_BLOCK + block;
    }

    public int state(int state) {
        return FIRST_BLOCK + blocks + state;
    }

    /** The factor on both halves of a trial, which keeps other customers out of the comparison. */
    int trial(int trial) {
        return state(states) + trial;
    }

    public int size() {
        return trial(trials);
    }

    /** The weights that give the step in the calendar from the block before to this one. */
    public double[] stepTo(int block) {
        return MathArrays.ebeSubtract(Matrices.unit(size(), block(block)), Matrices.unit(size(), block(block - 1)));
    }

    /** The values that a parameter may take. */
    public static Range bounds(int parameter) {
        return switch (parameter) {
            case LOG_SPREAD -> new Range(-3, 1.2);
            case SKEW -> new Range(-0.7, 0.4);
            case LEAVE_FIRST, LEAVE_VISIT, LEAVE_REWARD, LEAVE_EARLY -> new Range(0, 10);
            // A hazard of exactly 0 everywhere would make a regular's long silence impossible.
            case LEAVE_TIME -> new Range(1e-4, 100);
            case STAY_SPREAD -> new Range(0, 50);
            case FADING -> new Range(0, 20);
            default -> new Range(-20, 20);
        };
    }
}
