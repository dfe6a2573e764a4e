package org.fairpoints.input.visits;

import java.util.function.IntUnaryOperator;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.support.Words;

/** A column of names, such as segments or locations, over all rows of a log. */
final class NameColumn {
    final TextPool names = new TextPool();

    /** One more than each row's number among the names, so that the rows of a file without the column have none. */
    private final int[] ofRow;

    /** {@code rows} is 0 where no file has the column. */
    NameColumn(int rows) {
        this.ofRow = new int[rows];
    }

    boolean exists() {
        return ofRow.length > 0;
    }

    /** {@link LogRows#NOBODY} for a blank. */
    int at(int row) {
        return ofRow[row] - 1;
    }

    /** Takes one file's rows. A blank has the name that the rest of its order has. */
    void read(Columns columns, Role role, int firstRow) {
        if (!columns.has(role)) {
            return;
        }
        int[] byCode = columns.cells(role)
                .texts()
                .map(Words::tidy)
                .mapToInt(name -> name.isEmpty() ? 0 : 1 + names.number(name))
                .toArray();
        IntUnaryOperator codes = columns.filled(role);
        for (int row = 0; row < columns.file.rows(); row++) {
            ofRow[firstRow + row] = byCode[codes.applyAsInt(row)];
        }
    }
}
