package org.fairpoints.input.table;

import java.util.Arrays;

/** One column of one block: each row's code among the block's distinct cells, which stay where they are in its bytes. */
final class BlockColumn {
    final int column;
    final boolean daysOnly;

    /** By row. */
    int[] codes = new int[1024];

    int[] clocks = new int[1024];

    /** By code. */
    int[] starts = new int[256];

    int[] ends = new int[256];
    long[] keys = new long[0];
    final Cells texts = new Cells(256, 16);
    int distinct;

    /** By code, a cell's first 16 bytes. Most cells are no longer, and are then compared without a look at their text. */
    private long[] words = new long[512];

    /** Open addressing; a slot holds a code plus one. */
    private int[] slots = new int[1024];

    // The cell of the row before.
    private int latest;
    private int latestLength;
    private long latestFirst;
    private long latestSecond;

    /** Where few cells of a block are alike, as with customers, looking for those that are costs more than it saves. */
    private boolean mostlyDifferent;

    BlockColumn(int column, boolean daysOnly) {
        this.column = column;
        this.daysOnly = daysOnly;
    }

    /** {@code rows} is how many the block had last time. */
    void clear(int rows) {
        mostlyDifferent = 2 * distinct > rows;
        if (!mostlyDifferent) {
            Arrays.fill(slots, 0);
        }
        if (daysOnly) {
            Arrays.fill(clocks, Clock.NONE);
        }
        distinct = 0;
        latestLength = -1;
    }

    void add(int row, byte[] bytes, int from, int to) {
        int length = to - from;
        long first = Block.word(bytes, from) & mask(length);
        long second = length > 8 ? Block.word(bytes, from + 8) & mask(length - 8) : 0;
        if (row == codes.length) {
            codes = Arrays.copyOf(codes, 2 * row);
            clocks = Arrays.copyOf(clocks, 2 * row);
        }
        // Dates, prices and events mostly repeat the row before.
        if (((first ^ latestFirst) | (second ^ latestSecond) | (length ^ latestLength)) != 0
                || (length > 16 && !holds(latest, first, second, bytes, from, to))) {
            latest = mostlyDifferent ? newCode(first, second, bytes, from, to) : codeOf(first, second, bytes, from, to);
            latestLength = length;
            latestFirst = first;
            latestSecond = second;
        }
        codes[row] = latest;
    }

    private static long mask(int length) {
        return length >= 8 ? -1 : (1L << (8 * length)) - 1;
    }

    private boolean holds(int code, long first, long second, byte[] bytes, int from, int to) {
        return words[2 * code] == first
                && words[2 * code + 1] == second
                && ends[code] - starts[code] == to - from
                && (to - from <= 16 || Arrays.equals(bytes, starts[code], ends[code], bytes, from, to));
    }

    private static int hash(long first, long second, byte[] bytes, int from, int to) {
        long mixed = first * 0x9E3779B97F4A7C15L + second;
        for (int at = from + 16; at < to; at += 8) {
            mixed = Long.rotateLeft(mixed, 29) * 0x9E3779B97F4A7C15L + (Block.word(bytes, at) & mask(to - at));
        }
        return (int) (((mixed ^ (mixed >>> 31)) * 0xBF58476D1CE4E5B9L) >>> 32);
    }

    private int codeOf(long first, long second, byte[] bytes, int from, int to) {
        int[] table = slots;
        int slot = hash(first, second, bytes, from, to) & (table.length - 1);
        for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
            if (holds(table[slot] - 1, first, second, bytes, from, to)) {
                return table[slot] - 1;
            }
        }
        table[slot] = distinct + 1;
        return newCode(first, second, bytes, from, to);
    }

    private int newCode(long first, long second, byte[] bytes, int from, int to) {
        int code = distinct++;
        starts[code] = from;
        ends[code] = to;
        words[2 * code] = first;
        words[2 * code + 1] = second;
        if (distinct == starts.length) {
            grow(bytes);
        }
        return code;
    }

    private void grow(byte[] bytes) {
        starts = Arrays.copyOf(starts, 2 * distinct);
        ends = Arrays.copyOf(ends, 2 * distinct);
        words = Arrays.copyOf(words, 4 * distinct);
        slots = new int[8 * distinct];
        for (int code = 0; code < distinct; code++) {
            int slot = hash(words[2 * code], words[2 * code + 1], bytes, starts[code], ends[code]) & (slots.length - 1);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = code + 1;
        }
    }

    /** Gives each distinct cell its key in the whole column's pool, and its text unless the key is that. */
    void decode(byte[] bytes) {
        texts.size = 0;
        keys = keys.length < distinct ? new long[starts.length] : keys;
        for (int code = 0; code < distinct; code++) {
            boolean isOwnKey = ends[code] - starts[code] <= 8 && (words[2 * code] & Block.HIGH_BITS) == 0;
            if (isOwnKey) {
                texts.addEmpty();
            } else {
                texts.add(bytes, starts[code], ends[code]);
            }
            keys[code] =
                    isOwnKey ? words[2 * code] : TextPool.key(texts.chars, texts.starts[code], texts.starts[code + 1]);
        }
    }
}
