package org.fairpoints.input.visits;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Leaves out ids that stand for many people, such as a till's "walk-in" account or a staff card. */
final class WalkIns {
    private static final int FEWEST_ROWS = 30;
    private static final double LEAST_SHARE = 0.03;

    private static final int MOST_STAFF = 50;
    private static final double STAFF_LEAD = 1.6;

    private WalkIns() {}

    static void leaveOut(LogRows logRows, @Nullable List<String> stated, Call call) {
        int[] rows = logRows.visitsByCustomer();
        long total = Arrays.stream(rows).asLongStream().sum();
        for (int customer : stated == null ? detected(logRows, rows, total) : named(logRows, stated)) {
            logRows.where(row -> logRows.customer[row] == customer && logRows.counts(row)).stream()
                    .forEach(row -> logRows.setOutcome(row, RowOutcome.WALK_IN));
            if (stated == null) {
                call.warn(
                        Warning.Code.DATA_LEFT_OUT,
                        "The id " + Words.quoted(logRows.customers.text(customer)) + " has "
                                + Words.percent(rows[customer] / (double) total)
                                + " of the sales, so it was taken for a walk-in or staff id and left out. Set `walkIn` to none to keep it.");
            }
            rows[customer] = 0;
        }
        if (stated == null) {
            warnOfStaff(logRows, rows, call);
        }
    }

    /** A few ids far above all others, on several sales a day, may be staff or may be the best customers. So they stay in. */
    private static void warnOfStaff(LogRows logRows, int[] sales, Call call) {
        logRows.furtherLines.stream()
                .filter(row -> logRows.outcome(row).isVisit())
                .forEach(row -> sales[logRows.customer[row]]--);
        // Only the very busiest are put in order, with one more to compare them with.
        int[] ascending = Arrays.stream(sales)
                .filter(count -> count >= FEWEST_ROWS)
                .sorted()
                .toArray();
        int least = ascending.length > MOST_STAFF ? ascending[ascending.length - 1 - MOST_STAFF] : FEWEST_ROWS;
        int[] busiest = IntStream.range(0, sales.length)
                .filter(customer -> sales[customer] >= least)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(customer -> -sales[customer])
                        .thenComparing(logRows.customers::text))
                .mapToInt(Integer::intValue)
                .toArray();
        int most = Math.min(busiest.length, Math.min(MOST_STAFF, sales.length / 20));
        int count = IntStream.rangeClosed(1, most)
                .filter(few -> sales[busiest[few - 1]]
                        >= STAFF_LEAD * (few < busiest.length ? sales[busiest[few]] : FEWEST_ROWS))
                .max()
                .orElse(0);
        int tradingDays = count == 0 ? 0 : days(logRows, row -> true);
        List<String> staff = Arrays.stream(busiest, 0, count)
                .filter(customer -> {
                    int days = days(logRows, row -> logRows.customer[row] == customer);
                    return days >= 0.3 * tradingDays && sales[customer] >= 1.3 * days;
                })
                .mapToObj(logRows.customers::text)
                .toList();
        if (!staff.isEmpty()) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    "Far more sales go to " + Words.quotedList(staff)
                            + " than to any other id, often several a day, as with staff cards. They were counted as customers. "
                            + "To leave them out, name them in `walkIn`; set it to none if they are customers.");
        }
    }

    private static int[] named(LogRows logRows, List<String> ids) {
        return ids.stream()
                .filter(id -> !CustomerIds.normalized(id).isEmpty())
                .mapToInt(id -> {
                    int customer = logRows.find(id);
                    if (customer == LogRows.NOBODY) {
                        throw InputException.bad(
                                "walkIn",
                                id,
                                "is not a customer of this log",
                                "Give the id exactly as the file has it.");
                    }
                    return customer;
                })
                .toArray();
    }

    /** A wholesale customer has many rows on few days, and a daily regular one row a day. A shared id has neither. */
    private static int[] detected(LogRows logRows, int[] rows, long total) {
        double many = Math.max(FEWEST_ROWS, LEAST_SHARE * total);
        if (Arrays.stream(rows).noneMatch(count -> count >= many)) {
            return new int[0];
        }
        int[] sorted = Arrays.stream(rows).filter(count -> count > 0).sorted().toArray();
        if (sorted.length < 6) {
            return new int[0];
        }
        double least = Math.max(many, 3.0 * sorted[sorted.length - 5]);
        return IntStream.range(0, rows.length)
                .filter(customer -> rows[customer] >= least)
                .filter(customer -> {
                    int days = days(logRows, row -> logRows.customer[row] == customer);
                    double shareOfDays = days / (double) days(logRows, row -> true);
                    return (shareOfDays >= 0.5 && rows[customer] >= 1.5 * days)
                            || (shareOfDays >= 0.3 && rows[customer] >= 0.2 * total);
                })
                .toArray();
    }

    private static int days(LogRows logRows, IntPredicate test) {
        BitSet days = new BitSet();
        IntStream.range(0, logRows.size)
                .filter(row -> logRows.outcome(row).isVisit() && test.test(row))
                .forEach(row -> days.set(logRows.day[row]));
        return days.cardinality();
    }
}
