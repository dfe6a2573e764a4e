package org.fairpoints.visits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fairpoints.columns.Fate;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** The rows that count, grouped by customer and sorted by day, with those that two files share counted once. */
final class CustomerRows {
    /** Customer c has the positions from {@code start[c]} up to {@code start[c + 1]}. */
    final int[] start;

    /** Day, then the marks that a visit is built from, then row: sorting these sorts by day. */
    private final long[] keys;

    CustomerRows(Entries entries, Call call) {
        this.start = new int[entries.customers.size() + 1];
        for (int row = 0; row < entries.size; row++) {
            if (entries.counts(row)) {
                start[entries.customer[row] + 1]++;
            }
        }
        for (int customer = 1; customer < start.length; customer++) {
            start[customer] += start[customer - 1];
        }
        this.keys = new long[start[start.length - 1]];
        int[] next = start.clone();
        for (int row = 0; row < entries.size; row++) {
            if (entries.counts(row)) {
                keys[next[entries.customer[row]]++] =
                        (long) entries.day[row] << 40 | (long) marksOf(entries, row) << 32 | row;
            }
        }
        for (int customer = 0; customer + 1 < start.length; customer++) {
            Arrays.sort(keys, start[customer], start[customer + 1]);
        }
        if (entries.parts.size() > 1) {
            leaveOutDuplicates(entries, call);
        }
    }

    private static int marksOf(Entries entries, int row) {
        if (!entries.fate(row).isVisit()) {
            return 0;
        }
        if (entries.fate(row) == Fate.REWARD) {
            return Visits.REWARD;
        }
        int reward = entries.spent.length > 0 && entries.spent[row] > 0 ? Visits.REWARD : 0;
        double amount = entries.amount.length > 0 ? entries.amount[row] : Double.NaN;
        return reward | (amount == 0 ? Visits.FREE : Visits.PAID) | (amount > 0 ? Visits.PRICED : 0);
    }

    /** Of equal rows, as many are kept as the file with the most of them has: two coffees in one day stay two. */
    private void leaveOutDuplicates(Entries entries, Call call) {
        int duplicates = 0;
        for (int customer = 0; customer + 1 < start.length; customer++) {
            for (int from = start[customer], to = from; from < start[customer + 1]; from = to) {
                while (to < start[customer + 1] && keys[to] >>> 32 == keys[from] >>> 32) {
                    to++;
                }
                duplicates += to - from > 1 ? leaveOutDuplicates(entries, from, to) : 0;
            }
        }
        if (duplicates > 0) {
            call.warn(
                    Warning.Code.OVERLAPPING_FILES,
                    Words.count(duplicates, "row") + " stood in more than one file, and were counted once.");
        }
    }

    private int leaveOutDuplicates(Entries entries, int from, int to) {
        record Content(double amount, float earned, float spent) {}
        record InFile(Content content, int firstRowOfFile) {}
        Map<Content, Integer> kept = new HashMap<>();
        Map<InFile, Integer> seen = new HashMap<>();
        int duplicates = 0;
        for (int position = from; position < to; position++) {
            int row = row(position);
            boolean points = entries.earned.length > 0;
            Content content = new Content(
                    entries.amount.length > 0 ? Math.rint(entries.amount[row] * 100) : 0,
                    points ? entries.earned[row] : 0,
                    points ? entries.spent[row] : 0);
            int nth = seen.merge(new InFile(content, entries.partOf(row).firstRow()), 1, Integer::sum);
            if (nth > kept.getOrDefault(content, 0)) {
                kept.put(content, nth);
            } else {
                entries.setFate(row, Fate.DUPLICATE);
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
