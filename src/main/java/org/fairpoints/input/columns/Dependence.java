package org.fairpoints.input.columns;

import java.util.function.IntPredicate;
import org.fairpoints.input.table.CodedColumn;

/**
 * An approximate functional dependence: how nearly one column determines another, as a customer's id determines their name.
 *
 * @param repeats the rows that repeat a value of the first column, and fill both
 * @param agreeing those of them that also repeat what the other column last had with that value
 */
record Dependence(int repeats, int agreeing) {
    static Dependence of(CodedColumn one, CodedColumn other, IntPredicate counts) {
        int[] partner = new int[one.distinct()];
        int oneBlank = one.blankCode();
        int otherBlank = other.blankCode();
        int repeats = 0;
        int agreeing = 0;
        for (int row = 0; row < one.rows(); row++) {
            int code = one.code(row);
            if (code != oneBlank && other.code(row) != otherBlank && counts.test(row)) {
                repeats += partner[code] == 0 ? 0 : 1;
                agreeing += partner[code] == other.code(row) + 1 ? 1 : 0;
                partner[code] = other.code(row) + 1;
            }
        }
        return new Dependence(repeats, agreeing);
    }

    /** 1 where nothing repeats. */
    double share() {
        return repeats == 0 ? 1 : agreeing / (double) repeats;
    }
}
