package org.fairpoints.input.rows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Some systems write a row when a customer joins. Where no word says so, it shows as a first row with no money on it. */
final class SignUps {
    private static final int FEWEST = 10;

    private SignUps() {}

    /** In a log without amounts, it shows as a first row with no goods or no order. */
    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        if (rows.hasAmounts()) {
            return setApart(rows, row -> !rows.isPaid(row), call);
        }
        List<NameColumn> columns = new ArrayList<>(List.of(rows.names(Role.ITEM), rows.names(Role.ORDER)));
        columns.addAll(rows.kinds().values());
        LogRows judged = rows;
        for (NameColumn names : columns) {
            judged = names.size() == 0 ? judged : setApart(judged, row -> names.at(row) == LogRows.NOBODY, call);
        }
        return judged;
    }

    private static LogRows setApart(LogRows rows, IntPredicate isEmpty, Call call) {
        BitSet empty = Indices.toSet(rows.where(row -> isEmpty.test(row)
                && rows.isPurchase(row)
                && !rows.has(row, LogRows.Mark.FURTHER_LINE)
                && !rows.has(row, LogRows.Mark.NO_OWN_AMOUNT)));
        if (empty.cardinality() < FEWEST) {
            return rows;
        }
        int[] firstDays = rows.firstDays(row -> true);
        IntPredicate isLater = row -> rows.isVisit(row) && rows.day(row) > firstDays[rows.customer(row)];
        BitSet joined = new BitSet();
        BitSet signUps = new BitSet();
        empty.stream().forEach(row -> {
            if (!isLater.test(row) && !joined.get(rows.customer(row))) {
                joined.set(rows.customer(row));
                signUps.set(row);
            }
        });
        double share = signUps.cardinality()
                / (double) Indices.occurring(rows.visitCounts().byCustomer()).count();
        if (signUps.cardinality() < FEWEST || share < 0.2) {
            return rows;
        }
        // Rewards are unpaid too, but are no commoner on a first day than on another.
        long later = rows.where(isLater).count();
        if (later < FEWEST || share < 4.0 * empty.stream().filter(isLater).count() / later) {
            return rows;
        }
        LogRows.Draft draft = rows.draft();
        signUps.stream()
                .forEach(row -> draft.outcome(
                        row, rows.earned(row) > 0 ? RowOutcome.POINTS_ADJUSTMENT : RowOutcome.NOT_A_SALE));
        call.warn(
                Warning.Code.FILE_READING,
                rows.place(signUps.nextSetBit(0)) + ": " + Words.count(signUps.cardinality(), "customer")
                        + " start with a row on which nothing was bought, as later rows seldom are. Those were taken for sign-ups, and are no visits.");
        return draft.rows();
    }
}
