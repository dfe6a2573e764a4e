package org.fairpoints.program.entries;

import java.util.Arrays;
import java.util.HashSet;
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
    /** Where this share of the earning rows has an amount, a sale always has one. */
    private static final double MOSTLY_PAID = 0.8;

    private Bookkeeping() {}

    public static void setApart(LogRows rows, Call call) {
        leaveOutListedTwice(rows);
        new UndoneRewards(rows).cancel(call);
        if (rows.earned.length > 0) {
            setApartPointsWithoutSale(rows, call);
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

    /** Points with no amount, on a day with no sale, are a balance brought over, a transfer or a gift. */
    private static void setApartPointsWithoutSale(LogRows rows, Call call) {
        IntPredicate earns = row -> rows.outcome(row) == RowOutcome.PURCHASE && rows.earned[row] > 0;
        int[] unpaid = IntStream.range(0, rows.amount.length)
                .filter(row -> earns.test(row) && !rows.isPaid(row) && rows.spent[row] == 0)
                .toArray();
        if (unpaid.length == 0
                || unpaid.length
                        > (1 - MOSTLY_PAID)
                                * IntStream.range(0, rows.size).filter(earns).count()) {
            return;
        }
        Set<Long> withoutSale =
                Arrays.stream(unpaid).mapToObj(rows::customerDay).collect(Collectors.toCollection(HashSet::new));
        IntStream.range(0, rows.size)
                .filter(row -> rows.isPaid(row) && rows.outcome(row).isVisit())
                .forEach(row -> withoutSale.remove(rows.customerDay(row)));
        // A free item may earn its stamp, but no more than that.
        int[] given = Arrays.stream(unpaid)
                .filter(row -> withoutSale.contains(rows.customerDay(row))
                        && (Double.isNaN(rows.amount[row]) || rows.earned[row] > 1))
                .toArray();
        Arrays.stream(given).forEach(row -> rows.setOutcome(row, RowOutcome.POINTS_ADJUSTMENT));
        if (given.length > 0) {
            call.warn(
                    Warning.Code.POINTS_MOVED,
                    rows.place(given[0]) + ": points are given on a day with no sale. "
                            + Words.count(given.length, "such row")
                            + " counted toward the balance, as points brought over or given by hand, and not as visits.");
        }
    }
}
