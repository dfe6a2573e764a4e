package org.fairpoints.program.replay;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The likelihood of a log's reward marks under one set of rules. Each visit is a Bernoulli trial, whose chance of a mark depends on
 * the state of the card and is set to its maximum-likelihood value, the observed share. Under the right rules those chances are
 * near 0 or 1, and under wrong ones they are all alike. A till's slips and customers who redeem late then cost every set of rules
 * the same, and need no tolerance.
 */
@SuppressWarnings("EnumOrdinal") // The numbers never leave this object.
public final class Score {

    /** How a card stands as a visit begins. */
    enum State {
        SHORT,
        /** Short by our count, but the customer may hold any number of points from before the log. */
        UNKNOWN,
        /** Short by no more than they may still hold from then, or saved for a dearer reward. */
        UNSURE,
        /** This visit's own points fill it. */
        FILLING,
        FULL,
        /** It was full at the visit before, too. */
        OVERDUE
    }

    /** Some visits, and how many of them are marked. */
    private record Share(long visits, long marked) {
        double chance() {
            return marked / (double) Math.max(1, visits);
        }

        /** Minus the log-likelihood. */
        double surprise() {
            return marked == 0 || marked == visits
                    ? 0
                    : -marked * FastMath.log(chance()) - (visits - marked) * FastMath.log1p(-chance());
        }
    }

    private final long[] visits = new long[State.values().length];
    private final long[] marked = new long[visits.length];

    void count(State state, int more, boolean areMarked) {
        visits[state.ordinal()] += more;
        marked[state.ordinal()] += areMarked ? more : 0;
    }

    void add(Score other) {
        Arrays.setAll(visits, state -> visits[state] + other.visits[state]);
        Arrays.setAll(marked, state -> marked[state] + other.marked[state]);
    }

    /** The visits in any of these states, pooled. */
    private Share in(State... states) {
        long all = 0;
        long withMark = 0;
        for (State state : states) {
            all += visits[state.ordinal()];
            withMark += marked[state.ordinal()];
        }
        return new Share(all, withMark);
    }

    private double surpriseOfEach(State... states) {
        return Arrays.stream(states).mapToDouble(state -> in(state).surprise()).sum();
    }

    /** Minus the log-likelihood: what is left unexplained, in nats. */
    public double misfit() {
        if (contrast() <= 0) {
            return misfitWithoutRules();
        }
        // A threshold that is one too low would make every reward come just one visit late. So a card that has been
        // passed up is never taken to be likelier to be redeemed than one that is newly full.
        boolean ordered = in(State.FULL).chance() >= in(State.OVERDUE).chance();
        return (ordered
                        ? surpriseOfEach(State.FULL, State.OVERDUE)
                        : in(State.FULL, State.OVERDUE).surprise())
                + surpriseOfEach(State.SHORT, State.UNKNOWN, State.UNSURE, State.FILLING);
    }

    /** The least that {@link #misfit} can come to, whatever visits are still to be counted. */
    double leastMisfit() {
        return surpriseOfEach(State.values());
    }

    /** The most that any rules could explain, of so many visits with up to so many marks. */
    public static double mostEvidence(long visits, long marked) {
        return new Share(visits, Math.min(marked, (visits + 1) / 2)).surprise();
    }

    /** The part of the misfit which no rules could explain: rewards on cards whose start is unknown, and any promotions. */
    public double misfitBeyondRules(boolean promotions) {
        return in(State.UNKNOWN).surprise() + (promotions ? in(State.SHORT).surprise() : 0);
    }

    /** The misfit if marks fell at random. */
    public double misfitWithoutRules() {
        return in(State.values()).surprise();
    }

    /** The log-likelihood ratio of the rules against marks that fall at random. */
    public double evidence() {
        return misfitWithoutRules() - misfit();
    }

    /** By how much the chance of a mark is higher on a card that is full, or is being filled, than on one that is not. */
    public double contrast() {
        return Math.max(in(State.FULL).chance(), in(State.FILLING).chance())
                - in(State.SHORT, State.UNKNOWN).chance();
    }
}
