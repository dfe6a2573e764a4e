package org.fairpoints.input.table;

import java.util.Arrays;

/** Many cells in one buffer, so that a large file is read without a string for each. */
final class Cells {
    char[] chars;

    /** Cell i runs from {@code starts[i]} up to {@code starts[i + 1]}. */
    int[] starts;

    int size;

    Cells(int expectedChars, int expectedCells) {
        this.chars = new char[expectedChars];
        this.starts = new int[expectedCells + 2];
    }

    void add(char[] buffer, int from, int to) {
        int start = starts[size];
        int end = start + to - from;
        makeRoom(end);
        // Cells are a few characters long, and in a native image arraycopy costs more than that to call.
        char[] into = chars;
        for (int at = from; at < to; at++) {
            into[start + at - from] = buffer[at];
        }
        starts[++size] = end;
    }

    private void makeRoom(int end) {
        if (end > chars.length) {
            chars = Arrays.copyOf(chars, end + end / 2);
        }
        if (size + 2 > starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
    }

    /** Whether the cell has the characters of the buffer from {@code from} up to {@code to}. */
    boolean holds(int cell, char[] buffer, int from, int to) {
        int start = starts[cell];
        if (starts[cell + 1] - start != to - from) {
            return false;
        }
        char[] own = chars;
        // Ids and dates differ at their ends.
        for (int at = to - 1; at >= from; at--) {
            if (own[start + at - from] != buffer[at]) {
                return false;
            }
        }
        return true;
    }

    String text(int cell) {
        return new String(chars, starts[cell], starts[cell + 1] - starts[cell]);
    }
}
