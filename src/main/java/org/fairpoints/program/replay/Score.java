package org.fairpoints.program.replay;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * How well a replay explains which visits the log marks as rewards. Each state of the card gets its own chance of a mark, at
 * whatever fits best. Under the right rules those chances are near 0 or 1, and under wrong ones they are all alike. A till's
 * slips and customers who redeem late then cost every set of rules the same, and need no tolerance.
 */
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
    private static final class Share {
        long visits;
        long marked;

        Share plus(Share other) {
            Share sum = new Share();
            sum.visits = visits + other.visits;
            sum.marked = marked + other.marked;
            return sum;
        }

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

    private final Share[] shares = new Share[State.values().length];

    Score() {
        Arrays.setAll(shares, state -> new Share());
    }

    @SuppressWarnings("EnumOrdinal") // The numbers never leave this object.
    private Share in(State state) {
        return shares[state.ordinal()];
    }

    void count(State state, int visits, boolean marked) {
        Share share = in(state);
        share.visits += visits;
        share.marked += marked ? visits : 0;
    }

    void add(Score other) {
        Arrays.setAll(shares, state -> shares[state].plus(other.shares[state]));
    }

    /** What is left unexplained, in nats. */
    public double misfit() {
        Share full = in(State.FULL).plus(in(State.OVERDUE));
        if (contrast() <= 0) {
            return misfitWithoutRules();
        }
        // A threshold that is one too low would make every reward come just one visit late. So a card that has been
        // passed up is never taken to be likelier to be redeemed than one that is newly full.
        boolean ordered = in(State.FULL).chance() >= in(State.OVERDUE).chance();
        return (ordered ? in(State.FULL).surprise() + in(State.OVERDUE).surprise() : full.surprise())
                + Stream.of(State.SHORT, State.UNKNOWN, State.UNSURE, State.FILLING)
                        .map(this::in)
                        .mapToDouble(Share::surprise)
                        .sum();
    }

    /** The least that {@link #misfit} can come to, whatever visits are still to be counted. */
    double leastMisfit() {
        return Arrays.stream(shares).mapToDouble(Share::surprise).sum();
    }

    /** The most that any rules could explain, of so many visits with up to so many marks. */
    public static double mostEvidence(long visits, long marked) {
        Share all = new Share();
        all.visits = visits;
        all.marked = Math.min(marked, (visits + 1) / 2);
        return all.surprise();
    }

    /** The part of the misfit which no rules could explain: rewards on cards whose start is unknown, and any promotions. */
    public double misfitBeyondRules(boolean promotions) {
        return in(State.UNKNOWN).surprise() + (promotions ? in(State.SHORT).surprise() : 0);
    }

    /** The misfit if marks fell at random. */
    public double misfitWithoutRules() {
        return Arrays.stream(shares).reduce(new Share(), Share::plus).surprise();
    }

    /** The logarithm of how much likelier the marks are under the rules than at random. */
    public double evidence() {
        return misfitWithoutRules() - misfit();
    }

    /** By how much the chance of a mark is higher on a card that is full, or is being filled, than on one that is not. */
    public double contrast() {
        return Math.max(in(State.FULL).chance(), in(State.FILLING).chance())
                - in(State.SHORT).plus(in(State.UNKNOWN)).chance();
    }
}
