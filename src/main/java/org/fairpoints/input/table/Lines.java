package org.fairpoints.input.table;

import java.util.Arrays;

/** The line of the file on which each row starts, kept only where it does not follow from the row before. */
public final class Lines {
    private int[] rows = new int[4];
    private long[] offsets = new long[4];
    private int size;

    void add(int row, long line) {
        if (size > 0 && offsets[size - 1] == line - row) {
            return;
        }
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            offsets = Arrays.copyOf(offsets, 2 * size);
        }
        rows[size] = row;
        offsets[size++] = line - row;
    }

    public long of(int row) {
        int found = Arrays.binarySearch(rows, 0, size, row);
        return row + offsets[found >= 0 ? found : -found - 2];
    }

    long bytes() {
        return 24L * rows.length;
    }
}
