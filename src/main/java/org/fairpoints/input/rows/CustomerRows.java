package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fairpoints.support.Slice;
import org.fairpoints.support.Work;

/** The rows that count, grouped by customer and sorted by day. It is a counting sort, and then one of each customer's own rows. */
public final class CustomerRows {
    /** Each slice of the rows keeps a count for every customer. */
    private static final int MOST_SLICES = 4;

    /** Customer c has the positions from {@code start[c]} up to {@code start[c + 1]}. */
    private final int[] start;

    /** Day, then rank within the day, then row: sorting these sorts by day. */
    private final long[] keys;

    /** {@code rank} orders the rows of one day, from 0 to 255. */
    public CustomerRows(LogRows rows, IntUnaryOperator rank, Work work) {
        this.start = new int[rows.customers().size() + 1];
        List<Slice> slices = Slice.of(rows.size(), Math.min(MOST_SLICES, work.threads()));
        // By slice of the rows and then by customer: first how many rows there are, and then where the next one goes.
        int[][] next = new int[slices.size()][customers()];
        work.forEach(slices.size(), index -> {
            int[] counts = next[index];
            for (int row = slices.get(index).from(), end = slices.get(index).to(); row < end; row++) {
                if (rows.counts(row)) {
                    counts[rows.customer(row)]++;
                }
            }
        });
        for (int customer = 0; customer < customers(); customer++) {
            start[customer + 1] = start[customer];
            for (int[] ofSlice : next) {
                int count = ofSlice[customer];
                ofSlice[customer] = start[customer + 1];
                start[customer + 1] += count;
            }
        }
        this.keys = new long[start[customers()]];
        work.forEach(slices.size(), index -> {
            int[] positions = next[index];
            for (int row = slices.get(index).from(), end = slices.get(index).to(); row < end; row++) {
                if (rows.counts(row)) {
                    keys[positions[rows.customer(row)]++] =
                            (long) rows.day(row) << 40 | (long) rank.applyAsInt(row) << 32 | row;
                }
            }
        });
        work.forSlices(
                customers(),
                slice -> IntStream.range(slice.from(), slice.to())
                        .forEach(customer -> Arrays.sort(keys, start[customer], start[customer + 1])));
    }

    public int customers() {
        return start.length - 1;
    }

    /** The customer's first position. Their last comes before the next customer's first. */
    public int start(int customer) {
        return start[customer];
    }

    /** The customer's rows, in order. */
    int[] rowsOf(int customer) {
        return IntStream.range(start[customer], start[customer + 1])
                .map(this::row)
                .toArray();
    }

    public int row(int position) {
        return (int) keys[position];
    }

    public int rank(int position) {
        return (int) (keys[position] >>> 32) & 0xFF;
    }

    public int day(int position) {
        return (int) (keys[position] >>> 40);
    }
}
