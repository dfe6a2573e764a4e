package org.fairpoints.input.columns;

import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.support.Words;

/** What all of a file's rows show of a column that could play a role. */
interface Profile<P extends Profile<P>> {
    /** How far two columns give the same log. */
    enum Agreement {
        SAME,
        ALIKE,
        DIFFERENT
    }

    LogFile file();

    Candidate candidate();

    Agreement agreementWith(P other);

    /** Whether a user would want to hear that it lost to this one. */
    boolean rivals(P chosen);

    /** The figure that would follow from it, as in "mean 4.20". */
    String figure();

    default int column() {
        return candidate().column();
    }

    default CodedColumn cells() {
        return file().cells(column());
    }

    default ColumnName name() {
        return file().nameOf(column());
    }

    default String heading() {
        return file().columnName(column());
    }

    default boolean isDoubtful() {
        return rank() >= NameRanks.DOUBTFUL;
    }

    /** As in "Total" (mean 4.20). */
    default String described() {
        return Words.quoted(heading()) + " (" + figure() + ")";
    }

    default int rank() {
        return candidate().rank();
    }

    default boolean isNamed() {
        return rank() != Candidate.BY_VALUES;
    }
}
