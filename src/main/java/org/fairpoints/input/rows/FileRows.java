package org.fairpoints.input.rows;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.support.Call;

/** One file while its rows are read into a log. A row counts from the file's first, and an entry from the log's. */
final class FileRows {
    final Columns columns;
    private final int firstRow;
    final LogRows.Draft draft;
    final LogRows log;
    final Call call;

    private final Map<Role, NumberColumn> numbers = new EnumMap<>(Role.class);

    FileRows(Columns columns, int firstRow, LogRows.Draft draft, TextOptions text, Call call) {
        this.columns = columns;
        this.firstRow = firstRow;
        this.draft = draft;
        this.log = draft.rows();
        this.call = call;
        Stream.of(
                        Role.AMOUNT,
                        Role.UNIT_PRICE,
                        Role.QUANTITY,
                        Role.POINTS,
                        Role.POINTS_SPENT,
                        Role.BALANCE,
                        Role.DISCOUNT)
                .forEach(role -> numbers.put(role, new NumberColumn(columns, role, text, call)));
    }

    int size() {
        return columns.file.rows();
    }

    int entry(int row) {
        return firstRow + row;
    }

    NumberColumn numbers(Role role) {
        return requireNonNull(numbers.get(role));
    }

    /** On all threads. */
    void forEachRow(IntConsumer action) {
        call.work().forSlices(size(), slice -> {
            for (int row = slice.from(); row < slice.to(); row++) {
                action.accept(row);
            }
        });
    }

    void mark(BitSet rows, LogRows.Mark mark) {
        rows.stream().forEach(row -> draft.mark(entry(row), mark, true));
    }

    /** Most discounts are no rewards, so one that is a word such as "staff" is no fault in the file. */
    void requireNumbers() {
        numbers.forEach((role, column) ->
                column.check(columns, role, row -> role != Role.DISCOUNT && log.isVisit(entry(row)), call));
    }
}
