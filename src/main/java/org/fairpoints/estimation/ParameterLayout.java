package org.fairpoints.estimation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.ledger.Ledger;
import org.fairpoints.model.Program;

/**
 * Where each parameter stands in a vector. All are logarithms or logits. The factors for the distances come last: the
 * likelihood treats them as free, and a {@link Pull} ties them to a curve. A cell is a calendar block, a card state and
 * a stage: how many visits the customer has made so far.
 */
final class ParameterLayout {
    static final int MEDIAN_RATE = 0;
    static final int SPREAD = 1;
    static final int FIRST_DROPOUT = 2;
    static final int LATER_DROPOUT = 3;
    static final int UNKNOWN_BALANCE = 4;
    static final int HABIT = 5;
    static final int FIRST_BLOCK = 6;

    /** States: no program, an unknown balance, then the classes of distance. */
    static final int NO_CARD_STATE = 0;

    static final int UNKNOWN_STATE = 1;
    static final int FIRST_DISTANCE_STATE = 2;

    /** Beyond this, neighbouring distances share a class, so that a long card costs no more than a short one. */
    private static final int EXACT_DISTANCES = 24;

    /** The most visits so far in each stage but the last. */
    private static final int[] STAGE_ENDS = {1, 2, 3, 4, 6, 8, 11, 15, 22, 32};

    static final int STAGES = STAGE_ENDS.length + 1;

    /** Rates are reported for a customer with this many visits so far. */
    private static final double SETTLED_VISITS = 8;

    private static final double[] HABITS = IntStream.range(0, STAGES)
            .mapToDouble(stage -> stage == 0
                    ? 1
                    : stage == STAGE_ENDS.length ? 40 : (STAGE_ENDS[stage - 1] + 1 + STAGE_ENDS[stage]) / 2.0)
            .map(visits -> FastMath.log(visits / SETTLED_VISITS))
            .toArray();

    final int blocks;
    final int firstDistance;
    final int size;

    /** The middle of each class of distance. */
    final double[] distances;

    private final int[] classOf;

    ParameterLayout(int blocks, int highestThreshold) {
        this.blocks = blocks;
        this.classOf = new int[highestThreshold == 0 ? 0 : highestThreshold + 1];
        DoubleStream.Builder middles = DoubleStream.builder();
        for (int from = 0, index = 0; from < classOf.length; index++) {
            int to = Math.min(classOf.length, from < EXACT_DISTANCES ? from + 1 : from + from / 4);
            Arrays.fill(classOf, from, to, index);
            middles.add((from + to - 1) / 2.0);
            from = to;
        }
        this.distances = middles.build().toArray();
        this.firstDistance = FIRST_BLOCK + blocks;
        this.size = firstDistance + distances.length;
    }

    int states() {
        return FIRST_DISTANCE_STATE + distances.length;
    }

    int cells() {
        return STAGES * blocks * states();
    }

    static int stageAfter(int visits) {
        int found = Arrays.binarySearch(STAGE_ENDS, visits);
        return found >= 0 ? found : -found - 1;
    }

    int stateOf(Program program, int balance) {
        if (!program.hasCard()) {
            return NO_CARD_STATE;
        }
        return balance == Ledger.UNKNOWN
                ? UNKNOWN_STATE
                : FIRST_DISTANCE_STATE + classOf[program.rules().distance(balance)];
    }

    int cell(int stage, int block, int state) {
        return (stage * blocks + block) * states() + state;
    }

    int state(int cell) {
        return cell % states();
    }

    /** What the habit parameter multiplies: the logarithm of the visits so far. */
    double habit(int cell) {
        return HABITS[cell / states() / blocks];
    }

    /** The logarithm of the calendar's factor times the card's and the habit's. */
    double logFactor(int cell, double[] parameters) {
        double card = state(cell) == NO_CARD_STATE ? 0 : parameters[stateParameter(cell)];
        return parameters[blockParameter(cell)] + card + parameters[HABIT] * habit(cell);
    }

    int blockParameter(int cell) {
        return FIRST_BLOCK + cell / states() % blocks;
    }

    /** The parameter for a cell's state. No program has none: it gets the spare index {@link #size}. */
    int stateParameter(int cell) {
        int state = state(cell);
        return state == NO_CARD_STATE
                ? size
                : state == UNKNOWN_STATE ? UNKNOWN_BALANCE : firstDistance + state - FIRST_DISTANCE_STATE;
    }

    double[] logMultipliers(Pull pull) {
        return Arrays.stream(distances)
                .map(distance -> FastMath.log(pull.multiplier(distance)))
                .toArray();
    }
}
