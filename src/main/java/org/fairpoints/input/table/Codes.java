package org.fairpoints.input.table;

import java.nio.CharBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing list of small numbers. Each takes two bytes for as long as all fit in two. */
final class Codes {
    /** Arrays this large are never copied by a native image's collector. */
    private static final int CHUNK_BITS = 18;

    private static final int CHUNK = 1 << CHUNK_BITS;

    private char[][] narrow = new char[0][];
    private int[][] wide = new int[0][];
    private boolean isWide;
    private int size;

    int size() {
        return size;
    }

    int get(int index) {
        return isWide
                ? wide[index >>> CHUNK_BITS][index & (CHUNK - 1)]
                : narrow[index >>> CHUNK_BITS][index & (CHUNK - 1)];
    }

    /** Adds the first so many of these, after zeros up to {@code index}. Zeros at the end are not stored. */
    void putAll(int index, int[] numbers, int count) {
        int most = 0;
        for (int at = 0; at < count; at++) {
            most = Math.max(most, numbers[at]);
        }
        if (most > 0) {
            addAll(new int[index - size], index - size, null, 1);
            addAll(numbers, count, null, most + 1);
        }
    }

    /** Adds {@code table[key]}, or without a table the key itself, for each of the first so many keys. No number is {@code bound} or more. */
    void addAll(int[] keys, int count, int @Nullable [] table, int bound) {
        if (!isWide && bound > Character.MAX_VALUE) {
            widen();
        }
        for (int done = 0; done < count; ) {
            int offset = size & (CHUNK - 1);
            int part = Math.min(count - done, CHUNK - offset);
            makeRoom(size >>> CHUNK_BITS, offset + part);
            if (isWide) {
                int[] chunk = wide[size >>> CHUNK_BITS];
                for (int at = 0; at < part; at++) {
                    chunk[offset + at] = table == null ? keys[done + at] : table[keys[done + at]];
                }
            } else {
                char[] chunk = narrow[size >>> CHUNK_BITS];
                for (int at = 0; at < part; at++) {
                    chunk[offset + at] = (char) (table == null ? keys[done + at] : table[keys[done + at]]);
                }
            }
            done += part;
            size += part;
        }
    }

    /** How often each number below {@code bound} occurs. Dates and events come in long runs, which are counted whole. */
    int[] counts(int bound) {
        int[] counts = new int[bound];
        for (int from = 0, to = 0; from < size; from = to) {
            int number = get(from);
            to = endOfRun(from, number);
            counts[number] += to - from;
        }
        return counts;
    }

    /** A run is cut at the end of its chunk. */
    private int endOfRun(int from, int number) {
        int base = from & -CHUNK;
        int length = Math.min(CHUNK, size - base);
        int at = from - base + 1;
        if (isWide) {
            int[] chunk = wide[from >>> CHUNK_BITS];
            while (at < length && chunk[at] == number) {
                at++;
            }
        } else {
            char[] chunk = narrow[from >>> CHUNK_BITS];
            while (at < length && chunk[at] == number) {
                at++;
            }
        }
        return base + at;
    }

    /** Only the first chunk starts small. */
    private void makeRoom(int chunk, int length) {
        int room = chunk == 0 ? Math.min(CHUNK, 2 * length) : CHUNK;
        if (isWide) {
            wide = chunk < wide.length ? wide : Arrays.copyOf(wide, chunk + 1);
            wide[chunk] = wide[chunk] == null
                    ? new int[room]
                    : wide[chunk].length < length ? Arrays.copyOf(wide[chunk], room) : wide[chunk];
        } else {
            narrow = chunk < narrow.length ? narrow : Arrays.copyOf(narrow, chunk + 1);
            narrow[chunk] = narrow[chunk] == null
                    ? new char[room]
                    : narrow[chunk].length < length ? Arrays.copyOf(narrow[chunk], room) : narrow[chunk];
        }
    }

    private void widen() {
        wide = Arrays.stream(narrow)
                .map(chunk -> CharBuffer.wrap(chunk).chars().toArray())
                .toArray(int[][]::new);
        narrow = new char[0][];
        isWide = true;
    }

    long bytes() {
        return (isWide ? 4L : 2L) * size;
    }
}
