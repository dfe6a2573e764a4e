package org.fairpoints.visits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fairpoints.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** The rows that count, grouped by customer and sorted by day, with those that two files share counted once. */
final class CustomerRows {
    /** Customer c has the positions from {@code start[c]} up to {@code start[c + 1]}. */
    final int[] start;

    /** Day, then the marks that a visit is built from, then row: sorting these sorts by day. */
    private final long[] keys;

    CustomerRows(LogRows logRows, Call call) {
        this.start = new int[logRows.customers.size() + 1];
        for (int row = 0; row < logRows.size; row++) {
            if (logRows.counts(row)) {
                start[logRows.customer[row] + 1]++;
            }
        }
        for (int customer = 1; customer < start.length; customer++) {
            start[customer] += start[customer - 1];
        }
        this.keys = new long[start[start.length - 1]];
        int[] next = start.clone();
        for (int row = 0; row < logRows.size; row++) {
            if (logRows.counts(row)) {
                keys[next[logRows.customer[row]]++] =
                        (long) logRows.day[row] << 40 | (long) marksOf(logRows, row) << 32 | row;
            }
        }
        for (int customer = 0; customer + 1 < start.length; customer++) {
            Arrays.sort(keys, start[customer], start[customer + 1]);
        }
        if (logRows.parts.size() > 1) {
            leaveOutDuplicates(logRows, call);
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
                    Warning.Code.OVERLAPPING_FILES,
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
