package org.fairpoints.input.columns;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateText;

/**
 * The rows of a file that are sales, on which its other columns are judged.
 *
 * @param dayOf each row's day; {@link DateText#NO_DAY} for a row that is no sale
 */
record Sales(LogFile file, OrderLines orders, IntUnaryOperator dayOf) {
    boolean has(int row) {
        return dayOf.applyAsInt(row) != DateText.NO_DAY;
    }

    IntStream rows() {
        return IntStream.range(0, file.rows()).filter(this::has);
    }

    /** How nearly one column determines another: of the sales that repeat a value of the first, the share that repeat the other's too. */
    double dependence(CodedColumn one, CodedColumn other) {
        return Dependence.of(one, other, this::has).share();
    }
}
