package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Some systems write a row when a customer joins. Where no word says so, it shows as a first row with no money on it. */
final class SignUps {
    private static final int FEWEST = 10;

    private SignUps() {}

    /** In a log without amounts, it shows as a first row with no goods or no order. */
    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        Stream<IntPredicate> signs = rows.hasAmounts()
                ? Stream.of(row -> !rows.isPaid(row))
                : Stream.concat(
                                Stream.of(rows.names(Role.ITEM), rows.names(Role.ORDER)),
                                rows.kinds().values().stream())
                        .filter(names -> names.size() > 0)
                        .map(names -> row -> names.at(row) == LogRows.NOBODY);
        return signs.reduce(rows, (judged, isEmpty) -> setApart(judged, isEmpty, call), (earlier, later) -> later);
    }

    private static LogRows setApart(LogRows rows, IntPredicate isEmpty, Call call) {
        IntPredicate isUnpaid = row -> isEmpty.test(row)
                && rows.outcome(row) == RowOutcome.PURCHASE
                && !rows.has(row, LogRows.Mark.FURTHER_LINE)
                && !rows.has(row, LogRows.Mark.NO_OWN_AMOUNT);
        if (rows.where(isUnpaid).count() < FEWEST) {
            return rows;
        }
        int[] firstDays = rows.firstDays(row -> true);
        BitSet joined = new BitSet();
        BitSet signUps = new BitSet();
        int later = 0;
        int laterUnpaid = 0;
        for (int row = 0; row < rows.size(); row++) {
            if (rows.isVisit(row) && rows.day(row) > firstDays[rows.customer(row)]) {
                later++;
                laterUnpaid += isUnpaid.test(row) ? 1 : 0;
            } else if (isUnpaid.test(row) && !joined.get(rows.customer(row))) {
                joined.set(rows.customer(row));
                signUps.set(row);
            }
        }
        // Rewards are unpaid too, but are no commoner on a first day than on another.
        double share = signUps.cardinality()
                / (double) Arrays.stream(firstDays)
                        .filter(day -> day <= DateText.LAST_DAY)
                        .count();
        if (signUps.cardinality() < FEWEST || later < FEWEST || share < Math.max(0.2, 4.0 * laterUnpaid / later)) {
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
