package org.fairpoints.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A whole column, kept as one code for each row and each distinct text once. Spellings can then be decided over the
 * whole column, and parsed once each, at four bytes a row.
 */
public final class CodedColumn {
    private static final int CHUNK_BITS = 14;
    private static final int CHUNK = 1 << CHUNK_BITS;

    /** With more distinct texts than this, the table no longer fits in the processor's cache. */
    private static final int CACHED = 1 << 13;

    private static final int LOOK_AHEAD = 128;

    private final boolean daysOnly;
    private final Cells texts = new Cells(256, 16);
    private final int[] hashes = new int[LOOK_AHEAD];
    private final int[] ahead = new int[LOOK_AHEAD];
    private int[][] chunks = new int[1][];
    private int rows;
    private int latest;

    /** Open addressing. A slot holds a text's hash in its high half and its code plus one in its low half. */
    private long[] slots = new long[32];

    /** With {@code daysOnly}, a time of day is cut from each cell. */
    public CodedColumn(boolean daysOnly) {
        this.daysOnly = daysOnly;
    }

    public void add(List<Row> batch, int column) {
        for (int first = 0; first < batch.size(); first += LOOK_AHEAD) {
            int count = Math.min(LOOK_AHEAD, batch.size() - first);
            boolean warmed = texts.size > CACHED && !daysOnly;
            if (warmed) {
                warm(batch, column, first, count);
            }
            for (int index = 0; index < count; index++) {
                Row row = batch.get(first + index);
                char[] chars = row.chars();
                int from = row.start(column);
                int to = daysOnly ? DateText.endOfDay(chars, from, row.start(column + 1)) : row.start(column + 1);
                if (warmed || texts.size == 0 || !texts.holds(latest, chars, from, to)) {
                    latest = codeOf(chars, from, to, warmed ? hashes[index] : hash(chars, from, to));
                }
                addRow(latest);
            }
        }
    }

    private static int hash(char[] chars, int from, int to) {
        long mixed = 0;
        for (int at = from; at < to; at++) {
            mixed = (mixed + chars[at] + 1) * 0x9E3779B97F4A7C15L;
        }
        return (int) (((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 32);
    }

    /**
     * A look-up is three dependent cache misses, and those were most of the time to read a large log. Short loops that
     * touch each level for many cells let the processor wait for them together.
     */
    private void warm(List<Row> batch, int column, int first, int count) {
        for (int index = 0; index < count; index++) {
            Row row = batch.get(first + index);
            hashes[index] = hash(row.chars(), row.start(column), row.start(column + 1));
        }
        for (int index = 0; index < count; index++) {
            ahead[index] = (int) slots[hashes[index] & (slots.length - 1)];
        }
        for (int index = 0; index < count; index++) {
            ahead[index] = texts.starts[ahead[index]];
        }
        for (int index = 0; index < count; index++) {
            ahead[index] = texts.chars[Math.max(0, ahead[index] - 1)];
        }
    }

    private void addRow(int code) {
        int chunk = rows >>> CHUNK_BITS;
        if (rows % CHUNK == 0) {
            chunks = chunk < chunks.length ? chunks : Arrays.copyOf(chunks, 2 * chunk);
            chunks[chunk] = new int[CHUNK];
        }
        chunks[chunk][rows++ % CHUNK] = code;
    }

    private int codeOf(char[] chars, int from, int to, int hash) {
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if ((int) (slots[slot] >>> 32) == hash && texts.holds((int) slots[slot] - 1, chars, from, to)) {
                return (int) slots[slot] - 1;
            }
        }
        texts.add(chars, from, to);
        slots[slot] = (long) hash << 32 | texts.size;
        if (3 * texts.size > slots.length) {
            spread();
        }
        return texts.size - 1;
    }

    private void spread() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> 32) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }

    public int rows() {
        return rows;
    }

    public int distinct() {
        return texts.size;
    }

    public int code(int row) {
        return chunks[row >>> CHUNK_BITS][row & (CHUNK - 1)];
    }

    public String text(int code) {
        return texts.text(code);
    }

    public String textAt(int row) {
        return text(code(row));
    }

    /** The distinct texts, in the order of their codes. */
    public Stream<String> texts() {
        return IntStream.range(0, distinct()).mapToObj(this::text);
    }

    public int[] rowsByCode() {
        int[] counts = new int[distinct()];
        for (int row = 0; row < rows; row++) {
            counts[code(row)]++;
        }
        return counts;
    }

    /** The memory held, with room for the next growth and for parsing each distinct text. */
    public long bytes() {
        return 4L * rows + 5L * texts.chars.length + 140L * distinct();
    }
}
