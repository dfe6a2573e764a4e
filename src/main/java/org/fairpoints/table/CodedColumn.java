package org.fairpoints.table;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A whole column, kept as one code for each row and each distinct text once. Spellings can then be decided over the
 * whole column, and parsed once each, at four bytes a row.
 */
public final class CodedColumn {
    private static final int CHUNK_BITS = 14;
    private static final int CHUNK = 1 << CHUNK_BITS;

    private int[][] chunks = new int[1][];
    private int rows;
    private char[] chars = new char[256];
    private int[] starts = new int[17];
    private int distinct;
    private int latest;

    /** Open addressing. A slot holds a text's hash in its high half and its code plus one in its low half. */
    private long[] slots = new long[32];

    public void add(char[] buffer, int from, int to) {
        if (distinct == 0 || !holds(latest, buffer, from, to)) {
            latest = codeOf(buffer, from, to);
        }
        int chunk = rows >>> CHUNK_BITS;
        if (rows % CHUNK == 0) {
            chunks = chunk < chunks.length ? chunks : Arrays.copyOf(chunks, 2 * chunk);
            chunks[chunk] = new int[CHUNK];
        }
        chunks[chunk][rows++ % CHUNK] = latest;
    }

    private boolean holds(int code, char[] buffer, int from, int to) {
        int start = starts[code];
        if (starts[code + 1] - start != to - from) {
            return false;
        }
        // Ids and dates differ at their ends.
        for (int offset = to - from - 1; offset >= 0; offset--) {
            if (chars[start + offset] != buffer[from + offset]) {
                return false;
            }
        }
        return true;
    }

    private int codeOf(char[] buffer, int from, int to) {
        long mixed = 0;
        for (int at = from; at < to; at++) {
            mixed = (mixed + buffer[at] + 1) * 0x9E3779B97F4A7C15L;
        }
        int hash = (int) (((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 32);
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if ((int) (slots[slot] >>> 32) == hash && holds((int) slots[slot] - 1, buffer, from, to)) {
                return (int) slots[slot] - 1;
            }
        }
        append(buffer, from, to);
        slots[slot] = (long) hash << 32 | distinct;
        if (2 * distinct > slots.length) {
            spread();
        }
        return distinct - 1;
    }

    private void append(char[] buffer, int from, int to) {
        int end = starts[distinct] + to - from;
        if (end > chars.length) {
            chars = Arrays.copyOf(chars, end + end / 2);
        }
        if (distinct + 2 > starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        System.arraycopy(buffer, from, chars, starts[distinct], to - from);
        starts[++distinct] = end;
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
        return distinct;
    }

    public int code(int row) {
        return chunks[row >>> CHUNK_BITS][row & (CHUNK - 1)];
    }

    public String text(int code) {
        return new String(chars, starts[code], starts[code + 1] - starts[code]);
    }

    public String textAt(int row) {
        return text(code(row));
    }

    /** The distinct texts, in the order of their codes. */
    public Stream<String> texts() {
        return IntStream.range(0, distinct).mapToObj(this::text);
    }

    public int[] rowsByCode() {
        int[] counts = new int[distinct];
        for (int row = 0; row < rows; row++) {
            counts[code(row)]++;
        }
        return counts;
    }

    /** The memory held, with room for the next growth and for parsing each distinct text. */
    public long bytes() {
        return 4L * rows + 5L * chars.length + 100L * distinct;
    }
}
