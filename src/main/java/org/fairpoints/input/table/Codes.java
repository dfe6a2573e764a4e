package org.fairpoints.input.table;

import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;

/** A growing list of numbers from 0 up. Most take two bytes, since a chunk of the list stores the upper 16 bits only once a number needs them. */
final class Codes {
    /** Arrays this large are never copied by a native image's collector. */
    private static final int CHUNK_BITS = 18;

    private static final int CHUNK = 1 << CHUNK_BITS;

    private char[][] lower = new char[0][];
    private char[][] upper = new char[0][];
    private int size;

    int size() {
        return size;
    }

    int get(int index) {
        char[] high = upper[index >>> CHUNK_BITS];
        return lower[index >>> CHUNK_BITS][index & (CHUNK - 1)]
                | (high.length == 0 ? 0 : high[index & (CHUNK - 1)] << Character.SIZE);
    }

    void add(int number) {
        int chunk = size >>> CHUNK_BITS;
        int offset = size++ & (CHUNK - 1);
        if (offset == 0) {
            // Only the first chunk starts small.
            lower = ArrayUtils.add(lower, new char[chunk == 0 ? 64 : CHUNK]);
            upper = ArrayUtils.add(upper, new char[0]);
        } else if (offset == lower[chunk].length) {
            lower[chunk] = Arrays.copyOf(lower[chunk], 4 * offset);
        }
        lower[chunk][offset] = (char) number;
        if (number > Character.MAX_VALUE) {
            upper[chunk] = upper[chunk].length == 0 ? new char[CHUNK] : upper[chunk];
            upper[chunk][offset] = (char) (number >>> Character.SIZE);
        }
    }

    /** Adds the number at each of these indices. */
    void addAll(int[] indices, int[] numbers) {
        for (int index : indices) {
            int offset = size & (CHUNK - 1);
            if (offset > 0 && size > CHUNK && numbers[index] <= Character.MAX_VALUE) {
                lower[size++ >>> CHUNK_BITS][offset] = (char) numbers[index];
            } else {
                add(numbers[index]);
            }
        }
    }

    long bytes() {
        return 2L * size
                + Arrays.stream(upper).mapToLong(chunk -> 2L * chunk.length).sum();
    }
}
