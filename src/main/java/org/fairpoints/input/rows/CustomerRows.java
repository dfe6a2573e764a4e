package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fairpoints.support.Slice;
import org.fairpoints.support.Work;

/** The rows that count, grouped by customer and sorted by day. It is a counting sort, and then one of each customer's own rows. */
public final class CustomerRows {
    /** Customer c has the positions from {@code start[c]} up to {@code start[c + 1]}. */
    private final int[] start;

    /** Day, then rank within the day, then row: sorting these sorts by day. */
    private final long[] keys;

    /** {@code rank} orders the rows of one day, from 0 to 255. */
    public CustomerRows(LogRows rows, IntUnaryOperator rank, Work work) {
        this.start = new int[rows.customers().size() + 1];
        for (int row = 0; row < rows.size(); row++) {
            if (rows.counts(row)) {
                start[rows.customer(row) + 1]++;
            }
        }
        Arrays.parallelPrefix(start, Integer::sum);
        this.keys = new long[start[customers()]];
        int[] next = start.clone();
        // Each thread fills the positions of its own customers.
        List<Slice> slices = Slice.of(customers(), work.threads());
        work.forEach(slices.size(), index -> {
            Slice own = slices.get(index);
            for (int row = 0; row < rows.size(); row++) {
                int customer = rows.customer(row);
                if (customer >= own.from() && customer < own.to() && rows.counts(row)) {
                    keys[next[customer]++] = (long) rows.day(row) << 40 | (long) rank.applyAsInt(row) << 32 | row;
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
