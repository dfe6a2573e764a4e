package org.fairpoints.input.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A whole column, kept as one code for each row and each distinct text once. Spellings can then be decided over the
 * whole column, and parsed once each, at two or four bytes a row.
 */
public final class CodedColumn {
    private static final int LOOK_AHEAD = 128;

    private final boolean daysOnly;
    private final TextPool texts = new TextPool();
    private final Codes codes = new Codes();
    private final Codes clocks = new Codes();
    private final BitSet merged = new BitSet();
    private int[] rowsByCode = new int[0];

    /** With {@code daysOnly}, a time of day is cut from each cell, and kept as a {@link Clock}. */
    CodedColumn(boolean daysOnly) {
        this.daysOnly = daysOnly;
    }

    /** A column of these cells. */
    public static CodedColumn of(Stream<String> cells, boolean daysOnly) {
        CodedColumn column = new CodedColumn(daysOnly);
        cells.forEach(cell -> column.codes.add(column.texts.number(
                daysOnly ? cell.substring(0, DateText.endOfDay(cell.toCharArray(), 0, cell.length())) : cell)));
        return column;
    }

    /** Two columns as one, such as Harbour/12. A row has a blank where the second has one. */
    public static CodedColumn joined(CodedColumn first, CodedColumn second) {
        return of(
                IntStream.range(0, first.rows())
                        .mapToObj(row ->
                                second.textAt(row).isEmpty() ? "" : first.textAt(row) + "/" + second.textAt(row)),
                false);
    }

    /**
     * Does the part of adding a batch's cells that any thread can do. The step that is returned does the rest, and must run in the
     * order of the batches.
     */
    Runnable prepare(Batch batch, int firstRow, int column) {
        int count = batch.size() - firstRow;
        char[] chars = batch.texts.chars;
        // Run-length encoding: each run of equal cells is looked up once.
        int[] runOf = new int[count];
        int[] from = new int[count];
        int[] to = new int[count];
        long[] keys = new long[count];
        int[] times = new int[daysOnly ? count : 0];
        int run = -1;
        int[] starts = batch.texts.starts;
        for (int at = 0, before = -1; at < count; at++) {
            int text = batch.text(firstRow + at, column);
            if (text != before) {
                before = text;
                int start = starts[text];
                int end = starts[text + 1];
                from[++run] = start;
                to[run] = daysOnly ? DateText.endOfDay(chars, start, end) : end;
                keys[run] = TextPool.key(chars, start, to[run]);
                if (daysOnly) {
                    times[run] = Clock.of(chars, start, end);
                }
            }
            runOf[at] = run;
        }
        int runs = run + 1;
        return () -> {
            for (int at = 0; at < count && !batch.merged.isEmpty(); at++) {
                merged.set(
                        rows() + at,
                        to[runOf[at]] > from[runOf[at]] && batch.merged.get(batch.cell(firstRow + at, column)));
            }
            if (daysOnly && Arrays.stream(times, 0, runs).anyMatch(time -> time != Clock.NONE)) {
                // A column without times keeps none.
                clocks.addAll(new int[rows() - clocks.size()], new int[] {Clock.NONE});
                clocks.addAll(runOf, times);
            }
            int[] codeOf = new int[runs];
            for (int at = 0; at < runs; at++) {
                if (at % LOOK_AHEAD == 0) {
                    texts.prefetch(keys, at, Math.min(LOOK_AHEAD, runs - at));
                }
                codeOf[at] = texts.number(chars, from[at], to[at], keys[at]);
            }
            codes.addAll(runOf, codeOf);
        };
    }

    /** The rows whose cell is merged with the one above, and repeats it. */
    public BitSet mergedRows() {
        return (BitSet) merged.clone();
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

    /** How many rows have each code. They are counted once, so ask only when all have been added. */
    public synchronized int[] rowsByCode() {
        if (rowsByCode.length < distinct()) {
            rowsByCode = new int[distinct()];
            for (int row = 0; row < rows(); row++) {
                rowsByCode[code(row)]++;
            }
        }
        return rowsByCode.clone();
    }

    /** The rows whose text passes. Each distinct text is tested once. */
    public BitSet rowsThat(Predicate<String> test) {
        BitSet passing = new BitSet();
        IntStream.range(0, distinct()).filter(code -> test.test(text(code))).forEach(passing::set);
        BitSet rows = new BitSet();
        IntStream.range(0, passing.isEmpty() ? 0 : rows())
                .filter(row -> passing.get(code(row)))
                .forEach(rows::set);
        return rows;
    }

    public long bytes() {
        return codes.bytes() + clocks.bytes() + texts.bytes();
    }
}
