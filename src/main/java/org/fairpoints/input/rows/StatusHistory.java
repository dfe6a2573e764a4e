package org.fairpoints.input.rows;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.Words;

/** Some exports give an order a row for each change of its status, on different days. It is one visit, on the first of them. */
final class StatusHistory {
    private static final int FEWEST_ORDERS = 8;
    private static final double NEARLY_ALL = 0.9;

    private StatusHistory() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        NameColumn numbers = rows.names(Role.ORDER);
        BitSet spanning = new BitSet();
        rows.marked(LogRows.Mark.ORDER_SPANS_DAYS)
                .filter(row -> rows.isVisit(row) || rows.outcome(row) == RowOutcome.CANCELLED)
                .map(numbers::at)
                .forEach(spanning::set);
        if (spanning.cardinality() < FEWEST_ORDERS) {
            return rows;
        }
        List<List<Integer>> orders = rows
                .where(row -> numbers.at(row) != LogRows.NOBODY
                        && spanning.get(numbers.at(row))
                        && rows.customer(row) != LogRows.NOBODY)
                .boxed()
                .sorted(Comparator.comparingInt(rows::day))
                .collect(Collectors.groupingBy(numbers::at, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .toList();
        // A number that is used again has other customers or amounts, and a subscription's rows have the same words.
        Optional<String> status = rows.kinds().entrySet().stream()
                .filter(column -> orders.stream()
                                .filter(order -> isHistory(rows, order, column.getValue()))
                                .count()
                        >= NEARLY_ALL * orders.size())
                .map(Map.Entry::getKey)
                .findFirst();
        if (status.isEmpty() || orders.isEmpty()) {
            return rows;
        }
        LogRows.Draft draft = rows.draft();
        orders.forEach(order -> collapse(rows, order, draft));
        RowRule.STATUS_HISTORY.tell(
                rows.place(orders.get(0).get(0)) + ": " + Words.count(orders.size(), "order")
                        + " have a row for each value of " + Words.quoted(status.get())
                        + ", on different days. Each was counted once, on its first.",
                call);
        return draft.rows();
    }

    private static boolean isHistory(LogRows rows, List<Integer> order, NameColumn statuses) {
        return order.stream().map(rows::customer).distinct().count() == 1
                && order.stream()
                                .filter(rows::isPaid)
                                .map(rows::amount)
                                .distinct()
                                .count()
                        <= 1
                && order.stream().map(statuses::at).distinct().count() == order.size();
    }

    /** An order that ends as cancelled is no visit at all. */
    private static void collapse(LogRows rows, List<Integer> order, LogRows.Draft draft) {
        boolean cancelled = rows.outcome(order.get(order.size() - 1)) == RowOutcome.CANCELLED;
        List<Integer> visits = order.stream().filter(rows::isVisit).toList();
        visits.stream()
                .skip(cancelled ? 0 : 1)
                .forEach(row -> draft.outcome(row, cancelled ? RowOutcome.CANCELLED : RowOutcome.DUPLICATE));
        order.stream()
                .filter(row -> rows.isPaid(row) && !visits.isEmpty())
                .findFirst()
                .ifPresent(paid -> draft.amount(visits.get(0), rows.amount(paid)));
    }
}
