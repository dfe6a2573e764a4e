package org.fairpoints.program.rules;

import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Giveaways;
import org.jspecify.annotations.Nullable;

/** The visits that a log marks as rewards in one way. Two are equal only if they are the same object, which keeps rules cheap to compare. */
public final class RewardMarks {
    private final BitSet visits;

    /** How the till recorded them; null where an event, a spend of points or a falling balance says so outright. */
    public final Giveaways.@Nullable Kind kind;

    /** Which giveaways on such a visit are the reward. */
    public final Predicate<Giveaways.Giveaway> source;

    public RewardMarks(BitSet visits, Giveaways.@Nullable Kind kind, Predicate<Giveaways.Giveaway> source) {
        this.visits = visits;
        this.kind = kind;
        this.source = source;
    }

    public static RewardMarks outright(BitSet visits) {
        return new RewardMarks(visits, null, giveaway -> true);
    }

    public boolean isOutright() {
        return kind == null;
    }

    public boolean has(int visit) {
        return visits.get(visit);
    }

    /** The first marked visit from this one on; past every log if there is none. */
    public int next(int from) {
        int next = visits.nextSetBit(from);
        return next < 0 ? Integer.MAX_VALUE : next;
    }

    public boolean isEmpty() {
        return visits.isEmpty();
    }

    public int count() {
        return visits.cardinality();
    }

    public IntStream stream() {
        return visits.stream();
    }
}
