package org.fairpoints.input.columns;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A column that could play a role. The lower its rank, the surer its name.
 *
 * @param parts what the sums among the file's columns show it to be
 */
public record Candidate(int column, int rank, Set<Sums.Part> parts) {
    static final int STATED = -1;

    /** The rank of a column that only its values suggest. */
    static final int BY_VALUES = 100;

    static final Comparator<Candidate> SUREST_FIRST = Comparator.comparingInt(Candidate::rank);

    Candidate(int column, int rank) {
        this(column, rank, Set.of());
    }

    static Candidate byValues(SampleColumn column) {
        return new Candidate(column.index(), BY_VALUES);
    }

    /** The first list, and then those of the second whose columns it lacks. */
    static List<Candidate> union(List<Candidate> some, List<Candidate> more) {
        return Stream.concat(
                        some.stream(),
                        more.stream().filter(other -> some.stream().noneMatch(one -> one.column == other.column)))
                .toList();
    }
}
