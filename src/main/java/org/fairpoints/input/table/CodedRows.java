package org.fairpoints.input.table;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Some columns of all the rows of one or more tables, with what else there is to know of each row. */
public final class CodedRows {
    public final Lines lines = new Lines();

    private final BitSet tooWide = new BitSet();
    private final BitSet labelled = new BitSet();
    private final Map<Integer, CodedColumn> columns = new TreeMap<>();
    private final int headerWidth;
    private int size;

    /** {@code holdsDates} has the columns to keep, and for each whether its cells are dates. */
    public CodedRows(Map<Integer, Boolean> holdsDates, int headerWidth) {
        holdsDates.forEach((column, dates) -> columns.put(column, new CodedColumn(dates)));
        this.headerWidth = headerWidth;
    }

    /** As {@link CodedColumn#prepare}, for all columns. */
    Runnable prepare(Batch batch, int firstRow) {
        List<Runnable> steps = columns.entrySet().stream()
                .map(column -> column.getValue().prepare(batch, firstRow, column.getKey()))
                .toList();

        return () -> {
            steps.forEach(Runnable::run);

            for (int row = firstRow; row < batch.size(); row++) {
                if (batch.width(row) > headerWidth) {
                    tooWide.set(size);
                }
                if (batch.isLabelledTotal(row)) {
                    labelled.set(size);
                }
                lines.add(size++, batch.line(row));
            }
        };
    }

    public CodedColumn column(int column) {
        return requireNonNull(columns.get(column));
    }

    /** Whether the row has more cells than the header. */
    public boolean isTooWide(int row) {
        return tooWide.get(row);
    }

    public boolean isLabelledTotal(int row) {
        return labelled.get(row);
    }

    public int size() {
        return size;
    }

    public long bytes() {
        return lines.bytes()
                + columns.values().stream().mapToLong(CodedColumn::bytes).sum();
    }
}
