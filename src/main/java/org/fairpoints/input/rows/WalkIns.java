package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Leaves out ids that stand for many people, such as a till's "walk-in" account or a staff card. */
final class WalkIns {
    private static final int FEWEST_ROWS = 30;
    private static final double LEAST_SHARE = 0.03;

    private static final int MOST_STAFF = 50;
    private static final double STAFF_LEAD = 1.6;

    private WalkIns() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        List<String> stated = options.walkIn();
        if (stated != null) {
            return rows.withCustomers(named(rows, stated), RowOutcome.WALK_IN);
        }
        VisitCounts counts = rows.visitCounts();
        int[] shared = detected(rows);
        for (int customer : shared) {
            call.warn(
                    Warning.Code.DATA_LEFT_OUT,
                    "The id " + Words.quoted(rows.customers().text(customer)) + " has "
                            + Words.percent(counts.byCustomer()[customer] / (double) counts.total())
                            + " of the sales, so it was taken for a walk-in or staff id and left out. Set `walkIn` to none to keep it.");
        }
        LogRows kept = rows.withCustomers(shared, RowOutcome.WALK_IN);
        warnOfStaff(kept, call);
        return kept;
    }

    /** A few ids far above all others, on several sales a day, may be staff or may be the best customers. So they stay in. */
    private static void warnOfStaff(LogRows rows, Call call) {
        int[] sales = rows.visitCounts().byCustomer().clone();
        rows.marked(LogRows.Mark.FURTHER_LINE).filter(rows::isVisit).forEach(row -> sales[rows.customer(row)]--);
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
                        .thenComparing(rows.customers()::text))
                .mapToInt(Integer::intValue)
                .toArray();
        int most = Math.min(busiest.length, Math.min(MOST_STAFF, sales.length / 20));
        int count = IntStream.rangeClosed(1, most)
                .filter(few -> sales[busiest[few - 1]]
                        >= STAFF_LEAD * (few < busiest.length ? sales[busiest[few]] : FEWEST_ROWS))
                .max()
                .orElse(0);
        int tradingDays = rows.visitCounts().days().length;
        List<String> staff = Arrays.stream(busiest, 0, count)
                .filter(customer -> {
                    int days = rows.daysOf(customer);
                    return days >= 0.3 * tradingDays && sales[customer] >= 1.3 * days;
                })
                .mapToObj(rows.customers()::text)
                .toList();
        if (!staff.isEmpty()) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    "Far more sales go to " + Words.quotedList(staff)
                            + " than to any other id, often several a day, as with staff cards. They were counted as customers. "
                            + "To leave them out, name them in `walkIn`; set it to none if they are customers.");
        }
    }

    private static int[] named(LogRows rows, List<String> ids) {
        return ids.stream()
                .filter(id -> !CustomerIds.normalized(id).isEmpty())
                .mapToInt(id -> {
                    int customer = rows.find(id);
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
    private static int[] detected(LogRows rows) {
        int[] counts = rows.visitCounts().byCustomer();
        int total = rows.visitCounts().total();
        double many = Math.max(FEWEST_ROWS, LEAST_SHARE * total);
        if (Arrays.stream(counts).noneMatch(count -> count >= many)) {
            return new int[0];
        }
        int[] sorted = Arrays.stream(counts).filter(count -> count > 0).sorted().toArray();
        if (sorted.length < 6) {
            return new int[0];
        }
        double least = Math.max(many, 3.0 * sorted[sorted.length - 5]);
        return IntStream.range(0, counts.length)
                .filter(customer -> counts[customer] >= least)
                .filter(customer -> {
                    int days = rows.daysOf(customer);
                    double shareOfDays = days / (double) rows.visitCounts().days().length;
                    return (shareOfDays >= 0.5 && counts[customer] >= 1.5 * days)
                            || (shareOfDays >= 0.3 && counts[customer] >= 0.2 * total);
                })
                .toArray();
    }
}
