package org.fairpoints.program.entries;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.visits.LogRows;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Finds the rows that move points and are no visits, where the ledger's own words do not say so. */
public final class Bookkeeping {
    private static final int FEWEST_ROWS = 3;
    private static final double MOSTLY = 0.7;

    private Bookkeeping() {}

    public static void setApart(LogRows rows, Call call) {
        leaveOutListedTwice(rows);
        new UndoneRewards(rows).cancel(call);
        if (rows.earned.length > 0) {
            setApartOpeningBalances(rows, call);
            new UnnamedLosses(rows).setApart(call);
        }
    }

    /** The sales may show the rewards that a list of redemptions repeats. */
    private static void leaveOutListedTwice(LogRows rows) {
        Set<Long> inSales = IntStream.range(0, rows.firstListedRedemption < rows.size ? rows.firstListedRedemption : 0)
                .filter(row -> rows.outcome(row).isVisit() && rows.spent.length > 0 && rows.spent[row] > 0)
                .mapToObj(rows::customerDay)
                .collect(Collectors.toSet());
        IntStream.range(rows.firstListedRedemption, rows.size)
                .filter(row -> rows.outcome(row).isVisit() && inSales.contains(rows.customerDay(row)))
                .forEach(row -> rows.setOutcome(row, RowOutcome.DUPLICATE));
    }

    /**
     * Points with no sale that open a customer's history were brought over, from an old system or from another card. A sale whose
     * amount is missing may fall anywhere, and a free first visit earns the same for everybody.
     */
    private static void setApartOpeningBalances(LogRows rows, Call call) {
        IntPredicate earns = row -> rows.outcome(row) == RowOutcome.PURCHASE && rows.earned[row] > 0;
        int[] unpaid = IntStream.range(0, rows.amount.length)
                .filter(row -> earns.test(row) && !rows.isPaid(row) && rows.spent[row] == 0)
                .toArray();
        if (unpaid.length < FEWEST_ROWS) {
            return;
        }
        int[] firstSale = rows.firstDays(rows::isPaid);
        int[] opening = Arrays.stream(unpaid)
                .filter(row -> rows.day[row] <= firstSale[rows.customer[row]])
                .toArray();
        boolean varied = Arrays.stream(opening)
                .anyMatch(row -> Double.isNaN(rows.amount[row]) || rows.earned[row] != rows.earned[opening[0]]);
        if (varied
                && opening.length >= MOSTLY * unpaid.length
                && unpaid.length <= IntStream.range(0, rows.size).filter(earns).count() / 2) {
            Arrays.stream(opening).forEach(row -> rows.setOutcome(row, RowOutcome.POINTS_ADJUSTMENT));
            call.warn(
                    Warning.Code.PROGRAM_READING,
                    rows.place(opening[0]) + ": points are given with no sale, before the customer's first. "
                            + Words.count(opening.length, "such row")
                            + " counted toward the balance, as points brought over, and not as visits.");
        }
    }
}
