package org.fairpoints.input.rows;

import java.util.Arrays;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/**
 * Points with no sale that open a customer's history were brought over, from an old system or from another card. A sale whose
 * amount is missing may fall anywhere, and a free first visit earns the same for everybody.
 */
final class OpeningBalances {
    private static final int FEWEST_ROWS = 3;
    private static final double MOSTLY = 0.7;

    private OpeningBalances() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        if (!rows.hasPoints() || !rows.hasAmounts()) {
            return rows;
        }
        int[] unpaid = rows.where(row -> rows.earns(row) && !rows.isPaid(row) && rows.spent(row) == 0)
                .toArray();
        if (unpaid.length < FEWEST_ROWS) {
            return rows;
        }
        int[] firstSale = rows.firstDays(rows::isPaid);
        int[] opening = Arrays.stream(unpaid)
                .filter(row -> rows.day(row) <= firstSale[rows.customer(row)])
                .toArray();
        boolean varied = Arrays.stream(opening)
                .anyMatch(row -> Double.isNaN(rows.amount(row)) || rows.earned(row) != rows.earned(opening[0]));
        if (!varied
                || opening.length < MOSTLY * unpaid.length
                || unpaid.length > rows.where(rows::earns).count() / 2) {
            return rows;
        }
        call.warn(
                Warning.Code.PROGRAM_READING,
                rows.place(opening[0]) + ": points are given with no sale, before the customer's first. "
                        + Words.count(opening.length, "such row")
                        + " counted toward the balance, as points brought over, and not as visits.");
        return rows.with(opening, RowOutcome.POINTS_ADJUSTMENT);
    }
}
