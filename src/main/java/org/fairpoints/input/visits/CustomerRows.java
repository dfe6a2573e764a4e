package org.fairpoints.input.visits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.Slice;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;

/** The rows that count, grouped by customer and sorted by day, with those that two files share counted once. */
final class CustomerRows {
    private static final int BATCH = 1024;

    /** Each takes four bytes for every customer. */
    private static final int MOST_SLICES = 4;

    /** Customer c has the positions from {@code start[c]} up to {@code start[c + 1]}. */
    final int[] start;

    /** Day, then the marks that a visit is built from, then row: sorting these sorts by day. */
    private final long[] keys;

    CustomerRows(LogRows logRows, Call call) {
        Work work = call.work();
        int customers = logRows.customers.size();
        // Each slice of the rows counts its own, and then fills its own stretch of each customer's positions.
        List<Slice> slices = Slice.of(logRows.size, Math.min(MOST_SLICES, work.threads()));
        List<int[]> next = work.map(slices.size(), index -> counts(logRows, slices.get(index)));
        this.start = new int[customers + 1];
        int[][] bySlice = next.toArray(int[][]::new);
        int position = 0;
        for (int customer = 0; customer < customers; customer++) {
            for (int[] counts : bySlice) {
                int count = counts[customer];
                counts[customer] = position;
                position += count;
            }
            start[customer + 1] = position;
        }
        this.keys = new long[position];
        work.forEach(slices.size(), index -> fill(logRows, slices.get(index), bySlice[index]));
        work.forSlices(customers, this::sort);
        if (logRows.parts.size() > 1) {
            leaveOutDuplicates(logRows, call);
        }
    }

    private static int[] counts(LogRows logRows, Slice slice) {
        int[] counts = new int[logRows.customers.size()];
        for (int row = slice.from(); row < slice.to(); row++) {
            if (logRows.counts(row)) {
                counts[logRows.customer[row]]++;
            }
        }
        return counts;
    }

    /** Writes that are scattered over memory go several times faster in a loop that does nothing else. */
    private void fill(LogRows logRows, Slice slice, int[] next) {
        long[] batch = new long[BATCH];
        int[] places = new int[BATCH];
        for (int row = slice.from(); row < slice.to(); ) {
            int count = 0;
            for (; row < slice.to() && count < BATCH; row++) {
                if (logRows.counts(row)) {
                    places[count] = logRows.customer[row];
                    batch[count++] = (long) logRows.day[row] << 40 | (long) marksOf(logRows, row) << 32 | row;
                }
            }
            for (int at = 0; at < count; at++) {
                places[at] = next[places[at]]++;
            }
            for (int at = 0; at < count; at++) {
                keys[places[at]] = batch[at];
            }
        }
    }

    /** Most logs are in order of time already. */
    private void sort(Slice customers) {
        for (int customer = customers.from(); customer < customers.to(); customer++) {
            int position = start[customer] + 1;
            while (position < start[customer + 1] && keys[position - 1] < keys[position]) {
                position++;
            }
            if (position < start[customer + 1]) {
                Arrays.sort(keys, start[customer], start[customer + 1]);
            }
        }
    }

    /** Copies the amounts of the rows at some positions, for the same reason that {@link #fill} has its own loop. */
    void copyAmounts(double[] byRow, int from, double[] into) {
        for (int at = 0; at < Math.min(into.length, keys.length - from); at++) {
            into[at] = byRow[(int) keys[from + at]];
        }
    }

    private static int marksOf(LogRows logRows, int row) {
        if (!logRows.outcome(row).isVisit()) {
            return 0;
        }
        if (logRows.outcome(row) == RowOutcome.REWARD) {
            return Visits.REWARD;
        }
        int reward = logRows.spent.length > 0 && logRows.spent[row] > 0 ? Visits.REWARD : 0;
        double amount = logRows.amount.length > 0 ? logRows.amount[row] : Double.NaN;
        return reward | (amount == 0 ? Visits.FREE : Visits.PAID) | (amount > 0 ? Visits.PRICED : 0);
    }

    /** Of equal rows, as many are kept as the file with the most of them has: two coffees in one day stay two. */
    private void leaveOutDuplicates(LogRows logRows, Call call) {
        int duplicates = 0;
        for (int customer = 0; customer + 1 < start.length; customer++) {
            for (int from = start[customer], to = from; from < start[customer + 1]; from = to) {
                while (to < start[customer + 1] && keys[to] >>> 32 == keys[from] >>> 32) {
                    to++;
                }
                duplicates += to - from > 1 ? leaveOutDuplicates(logRows, from, to) : 0;
            }
        }
        if (duplicates > 0) {
            call.warn(
                    Warning.Code.FILE_READING,
                    Words.count(duplicates, "row") + " stood in more than one file, and were counted once.");
        }
    }

    private int leaveOutDuplicates(LogRows logRows, int from, int to) {
        record Content(double amount, float earned, float spent) {}
        record InFile(Content content, int firstRowOfFile) {}
        Map<Content, Integer> kept = new HashMap<>();
        Map<InFile, Integer> seen = new HashMap<>();
        int duplicates = 0;
        for (int position = from; position < to; position++) {
            int row = row(position);
            boolean points = logRows.earned.length > 0;
            Content content = new Content(
                    logRows.amount.length > 0 ? Math.rint(logRows.amount[row] * 100) : 0,
                    points ? logRows.earned[row] : 0,
                    points ? logRows.spent[row] : 0);
            int nth = seen.merge(new InFile(content, logRows.partOf(row).firstRow()), 1, Integer::sum);
            if (nth > kept.getOrDefault(content, 0)) {
                kept.put(content, nth);
            } else {
                logRows.setOutcome(row, RowOutcome.DUPLICATE);
                duplicates++;
            }
        }
        return duplicates;
    }

    int size() {
        return keys.length;
    }

    int row(int position) {
        return (int) keys[position];
    }

    /** The {@link Visits} marks of the row; 0 for a change of points without a visit. */
    int marks(int position) {
        return (int) (keys[position] >>> 32) & 0xFF;
    }

    int day(int position) {
        return (int) (keys[position] >>> 40);
    }
}
