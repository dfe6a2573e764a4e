package org.fairpoints.input.columns;

import java.util.Set;

/**
 * A column that could play a role. The lower its rank, the surer its name.
 *
 * @param parts what the sums among the file's columns show it to be
 */
public record Candidate(int column, int rank, Set<Sums.Part> parts) {
    static final int STATED = -1;

    /** The rank of a column that only its values suggest. */
    static final int BY_VALUES = 100;

    Candidate(int column, int rank) {
        this(column, rank, Set.of());
    }
}
