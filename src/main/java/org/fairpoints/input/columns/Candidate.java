package org.fairpoints.input.columns;

/** A column that could play a role. The lower its rank, the surer its name. */
public record Candidate(int column, int rank) {
    static final int STATED = -1;
    /** The rank of a column that only its values suggest. */
    static final int BY_VALUES = 100;
}
