package org.fairpoints.input.table;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A whole column, kept as one code for each row and each distinct text once. Spellings can then be decided over the
 * whole column, and parsed once each, at two or four bytes a row.
 */
public final class CodedColumn {
    private static final int LOOK_AHEAD = 128;

    final boolean daysOnly;
    private final TextPool texts = new TextPool();
    private final Codes codes = new Codes();
    final Codes clocks = new Codes();
    private final int[] scratch = new int[LOOK_AHEAD + 1];
    /** The rows whose cell is merged with the one above, and repeats it. */
    public final BitSet merged = new BitSet();

    private int[] codeOfCell = new int[0];
    private int[] rowsByCode = new int[0];

    /** With {@code daysOnly}, a time of day is cut from each cell, and kept as a {@link Clock}. */
    public CodedColumn(boolean daysOnly) {
        this.daysOnly = daysOnly;
    }

    public void add(List<Row> batch, int column) {
        Cells cells = new Cells(16 * batch.size(), batch.size());
        long[] keys = new long[batch.size()];
        int[] cellOfRow = new int[batch.size()];
        int[] times = new int[batch.size()];
        for (int index = 0; index < keys.length; index++) {
            Row row = batch.get(index);
            int from = row.start(column);
            int to = daysOnly ? DateText.endOfDay(row.chars(), from, row.start(column + 1)) : row.start(column + 1);
            if (index == 0 || !cells.holds(cells.size - 1, row.chars(), from, to)) {
                keys[cells.size] = TextPool.key(row.chars(), from, to);
                cells.add(row.chars(), from, to);
            }
            cellOfRow[index] = cells.size - 1;
            times[index] = daysOnly ? Clock.of(row.chars(), from, row.start(column + 1)) : Clock.NONE;
            if (row.merged.get(column)) {
                merged.set(rows() + index);
            }
        }
        clocks.putAll(rows(), times, times.length);
        add(cells, keys, cellOfRow, cellOfRow.length);
    }

    /** Adds so many rows, each given as the number of one of these cells. */
    void add(Cells cells, long[] keys, int[] cellOfRow, int rows) {
        codeOfCell = codeOfCell.length < cells.size ? new int[2 * cells.size] : codeOfCell;
        for (int first = 0; first < cells.size; first += LOOK_AHEAD) {
            int end = Math.min(cells.size, first + LOOK_AHEAD);
            texts.warm(keys, first, scratch, end - first);
            for (int cell = first; cell < end; cell++) {
                codeOfCell[cell] = texts.number(cells.chars, cells.starts[cell], cells.starts[cell + 1], keys[cell]);
            }
        }
        codes.addAll(cellOfRow, rows, codeOfCell, texts.size());
    }

    public int rows() {
        return codes.size();
    }

    /** The distinct texts, numbered by their codes. */
    public TextPool pool() {
        return texts;
    }

    public int distinct() {
        return texts.size();
    }

    public int code(int row) {
        return codes.get(row);
    }

    public boolean hasClocks() {
        return clocks.size() > 0;
    }

    public int clock(int row) {
        return row < clocks.size() ? clocks.get(row) : Clock.NONE;
    }

    public String text(int code) {
        return texts.text(code);
    }

    public boolean startsWith(int code, char letter) {
        return texts.startsWith(code, letter);
    }

    public String textAt(int row) {
        return text(code(row));
    }

    /** The code of the empty text, or {@link TextPool#ABSENT}. */
    public int blankCode() {
        return texts.find("");
    }

    /** The distinct texts, in the order of their codes. */
    public Stream<String> texts() {
        return IntStream.range(0, distinct()).mapToObj(this::text);
    }

    /** Ask only once all rows have been added, and do not change it. */
    public synchronized int[] rowsByCode() {
        if (rowsByCode.length == 0) {
            rowsByCode = codes.counts(distinct());
        }
        return rowsByCode;
    }

    public long bytes() {
        return codes.bytes() + clocks.bytes() + texts.bytes();
    }
}
