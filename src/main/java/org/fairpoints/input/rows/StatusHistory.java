package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Words;

/** Some exports give an order a row for each change of its status, on different days. It is one visit, on the first of them. */
final class StatusHistory {
    private static final int FEWEST_ORDERS = 8;
    private static final double NEARLY_ALL = 0.9;

    private StatusHistory() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        NameColumn numbers = rows.names(Role.ORDER);
        BitSet spanning = Indices.toSet(rows.marked(LogRows.Mark.ORDER_SPANS_DAYS)
                .filter(row -> rows.isVisit(row) || rows.outcome(row) == RowOutcome.CANCELLED)
                .map(numbers::at));
        if (spanning.cardinality() < FEWEST_ORDERS) {
            return rows;
        }
        IntStream ofOrders = rows.where(row -> numbers.at(row) != LogRows.NOBODY
                && spanning.get(numbers.at(row))
                && rows.customer(row) != LogRows.NOBODY);
        List<int[]> orders = List.copyOf(Indices.groupedBy(Indices.sortedBy(ofOrders, rows::day), numbers::at)
                .values());
        // A number that is used again has other customers or amounts, and a subscription's rows have the same words.
        Optional<String> status = rows.kinds().entrySet().stream()
                .filter(column ->
                        Indices.atLeast(NEARLY_ALL, orders, order -> isHistory(rows, order, column.getValue())))
                .map(Map.Entry::getKey)
                .findFirst();
        if (status.isEmpty() || orders.isEmpty()) {
            return rows;
        }
        LogRows.Draft draft = rows.draft();
        orders.forEach(order -> collapse(rows, order, draft));
        RowRule.STATUS_HISTORY.tell(
                rows.place(orders.get(0)[0]) + ": " + Words.count(orders.size(), "order")
                        + " have a row for each value of " + Words.quoted(status.get())
                        + ", on different days. Each was counted once, on its first.",
                call);
        return draft.rows();
    }

    private static boolean isHistory(LogRows rows, int[] order, NameColumn statuses) {
        DoubleStream amounts = Arrays.stream(order).filter(rows::isPaid).mapToDouble(rows::amount);
        return Arrays.stream(order).map(rows::customer).distinct().count() == 1
                && amounts.distinct().count() <= 1
                && Arrays.stream(order).map(statuses::at).distinct().count() == order.length;
    }

    /** An order that ends as cancelled is no visit at all. */
    private static void collapse(LogRows rows, int[] order, LogRows.Draft draft) {
        boolean cancelled = rows.outcome(order[order.length - 1]) == RowOutcome.CANCELLED;
        int[] visits = Arrays.stream(order).filter(rows::isVisit).toArray();
        Arrays.stream(visits)
                .skip(cancelled ? 0 : 1)
                .forEach(row -> draft.outcome(row, cancelled ? RowOutcome.CANCELLED : RowOutcome.DUPLICATE));
        Arrays.stream(order)
                .filter(row -> rows.isPaid(row) && visits.length > 0)
                .findFirst()
                .ifPresent(paid -> draft.amount(visits[0], rows.amount(paid)));
    }
}
