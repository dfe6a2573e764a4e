package org.fairpoints.input.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Some columns of all the rows of one or more tables, with what else there is to know of each row. */
public final class CodedRows {
    private static final int CHARS_AFTER_CHANGE = 1 << 17;
    private static final int MOST_LATE_CHARS = 4 << 20;

    public final Lines lines = new Lines();

    private final BitSet tooWide = new BitSet();
    private final BitSet labelled = new BitSet();
    private final Map<Integer, CodedColumn> columns = new TreeMap<>();
    private final int headerWidth;
    private int size;

    /** The watched columns that still have only one text. */
    private final Set<Integer> uniform = new TreeSet<>();

    private final List<Row> lateRows = new ArrayList<>();
    private long lateChars;
    private long lateCharsWanted;

    /** {@code holdsDates} has the columns to keep, and for each whether its cells are dates. */
    public CodedRows(Map<Integer, Boolean> holdsDates, int headerWidth) {
        holdsDates.forEach((column, dates) -> columns.put(column, new CodedColumn(dates)));
        this.headerWidth = headerWidth;
    }

    /** Keeps these columns too, and some whole rows from where each first gets a second text. */
    public void watch(Set<Integer> watched) {
        watched.forEach(column -> columns.putIfAbsent(column, new CodedColumn(false)));
        uniform.addAll(watched);
    }

    public List<Row> lateRows() {
        return lateRows;
    }

    /** As {@link CodedColumn#prepare}, for all columns. */
    Runnable prepare(Batch batch, int firstRow) {
        List<Runnable> steps = columns.entrySet().stream()
                .map(column -> column.getValue().prepare(batch, firstRow, column.getKey()))
                .toList();

        return () -> {
            steps.forEach(Runnable::run);
            if (uniform.removeIf(column -> column(column).distinct() > 1)) {
                lateCharsWanted = Math.min(MOST_LATE_CHARS, lateChars + CHARS_AFTER_CHANGE);
            }
            // The whole batch is kept, since the change may be in its last row.
            if (lateChars < lateCharsWanted) {
                IntStream.range(firstRow, batch.size()).mapToObj(batch::row).forEach(lateRows::add);
                lateChars += batch.length();
            }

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
