package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.fairpoints.support.Slice;
import org.fairpoints.support.Work;

/**
 * The rows that count, grouped by customer and sorted by day. It is a radix sort: first into blocks of customers, and then within each
 * block, which fits the processor's cache. One pass over a million customers would wait for memory at every row.
 */
public final class CustomerRows {
    private static final int BLOCK = 1 << 10;

    // A key has, from the top: the customer's place in their block, the day, the rank within the day, and the row.
    private static final int PLACE_SHIFT = 53;
    private static final int DAY_SHIFT = 36;
    private static final int RANK_SHIFT = 31;

    /** Customer c has the positions from {@code start[c]} up to {@code start[c + 1]}. */
    private final int[] start;

    private final long[] keys;

    /** {@code rank} orders the rows of one day, from 0 to 31. */
    public CustomerRows(LogRows rows, IntUnaryOperator rank, Work work) {
        this.start = new int[rows.customers().size() + 1];
        int[] blockStart = new int[customers() / BLOCK + 2];
        List<Slice> slices = Slice.of(rows.size(), work.threads());
        // By slice of the rows and then by block: first how many rows there are, and then where the next one goes.
        List<int[]> next = work.map(slices.size(), index -> {
            int[] counts = new int[blockStart.length];
            for (int row = slices.get(index).from(), end = slices.get(index).to(); row < end; row++) {
                if (rows.counts(row)) {
                    counts[rows.customer(row) / BLOCK]++;
                }
            }
            return counts;
        });
        for (int block = 0; block + 1 < blockStart.length; block++) {
            blockStart[block + 1] = blockStart[block];
            for (int[] ofSlice : next) {
                int count = ofSlice[block];
                ofSlice[block] = blockStart[block + 1];
                blockStart[block + 1] += count;
            }
        }
        this.keys = new long[blockStart[blockStart.length - 1]];
        work.forEach(slices.size(), index -> {
            int[] positions = next.get(index);
            for (int row = slices.get(index).from(), end = slices.get(index).to(); row < end; row++) {
                if (rows.counts(row)) {
                    keys[positions[rows.customer(row) / BLOCK]++] = (long) (rows.customer(row) % BLOCK) << PLACE_SHIFT
                            | (long) rows.day(row) << DAY_SHIFT
                            | (long) rank.applyAsInt(row) << RANK_SHIFT
                            | row;
                }
            }
        });
        work.forEach(blockStart.length - 1, block -> sort(block * BLOCK, blockStart[block], blockStart[block + 1]));
    }

    /** Sorts one block's keys, and notes where each of its customers ends. */
    private void sort(int firstCustomer, int from, int to) {
        long[] unsorted = Arrays.copyOfRange(keys, from, to);
        int[] next = new int[BLOCK + 1];
        next[0] = from;
        for (long key : unsorted) {
            next[(int) (key >>> PLACE_SHIFT) + 1]++;
        }
        for (int place = 0; place < BLOCK; place++) {
            next[place + 1] += next[place];
        }
        for (long key : unsorted) {
            keys[next[(int) (key >>> PLACE_SHIFT)]++] = key;
        }
        for (int place = 0; place < Math.min(BLOCK, customers() - firstCustomer); place++) {
            Arrays.sort(keys, place == 0 ? from : next[place - 1], next[place]);
            start[firstCustomer + place + 1] = next[place];
        }
    }

    public int customers() {
        return start.length - 1;
    }

    /** The customer's first position. Their last comes before the next customer's first. */
    public int start(int customer) {
        return start[customer];
    }

    public int row(int position) {
        return bits(position, 0, RANK_SHIFT);
    }

    public int rank(int position) {
        return bits(position, RANK_SHIFT, DAY_SHIFT);
    }

    public int day(int position) {
        return bits(position, DAY_SHIFT, PLACE_SHIFT);
    }

    private int bits(int position, int from, int to) {
        return (int) ((keys[position] & ((1L << to) - 1)) >>> from);
    }
}
