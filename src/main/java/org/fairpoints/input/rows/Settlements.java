package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.Words;

/** A payment on account is no new sale. It shows as a kind of row whose amounts are the sums of a customer's earlier sales of another kind. */
final class Settlements {
    /** The share of the payments that must be such a sum, beyond the share that would be by chance. */
    private static final double LEAST_MATCHED = 0.4;

    /** A payment settles sales among so many before it. */
    private static final int SALES_BACK = 40;

    private Settlements() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        if (rows.kinds().isEmpty() || !rows.hasAmounts()) {
            return rows;
        }
        Purchases sample = rows.sample();
        List<Purchases.Kind> kinds = sample.allKinds();
        for (Purchases.Kind payments : kinds) {
            double[] amounts = sample.amounts(payments).limit(300).toArray();
            // A few list prices add up to each other all the time.
            if (Arrays.stream(amounts).distinct().count() < Math.max(8, 0.3 * amounts.length)) {
                continue;
            }
            Optional<Purchases.Kind> sales = kinds.stream()
                    .filter(other ->
                            !other.equals(payments) && excess(sample, payments, other, amounts) >= LEAST_MATCHED)
                    .findFirst();
            if (sales.isPresent()) {
                int[] settled = sample.rowsOf(payments);
                RowRule.SETTLEMENTS.tell(
                        rows.place(settled[0]) + ": " + payments.counted(settled)
                                + " add up the customer's earlier rows with "
                                + Words.quoted(sales.get().name()) + ". They settle those sales, and are no new ones.",
                        call);
                return rows.with(settled, RowOutcome.NOT_A_SALE);
            }
        }
        return rows;
    }

    /** The share of the first payments that are such a sum, less the share that would be with another payment's amount, as a control. */
    private static double excess(Purchases sample, Purchases.Kind payments, Purchases.Kind sales, double[] amounts) {
        LogRows rows = sample.rows();
        int judged = 0;
        int excess = 0;
        for (int[] own : sample.byCustomer()) {
            for (int row : own) {
                if (judged == amounts.length) {
                    return excess / (double) judged;
                }
                if (rows.isPaid(row) && payments.test(row)) {
                    double[] earlier = Arrays.stream(own)
                            .filter(sale -> rows.day(sale) <= rows.day(row)
                                    && rows.isPaid(sale)
                                    && sales.test(sale)
                                    && !payments.test(sale))
                            .mapToDouble(rows::amount)
                            .toArray();
                    excess += (hasRun(earlier, amounts[judged]) ? 1 : 0)
                            - (hasRun(earlier, amounts[(judged + amounts.length / 2) % amounts.length]) ? 1 : 0);
                    judged++;
                }
            }
        }
        return excess / (double) judged;
    }

    /** Whether some sales in a row add up to a sum. */
    private static boolean hasRun(double[] sales, double sum) {
        double run = 0;
        for (int from = Math.max(0, sales.length - SALES_BACK), to = from; to < sales.length; ) {
            run += sales[to++];
            while (run > sum + 0.005) {
                run -= sales[from++];
            }
            if (run > sum - 0.005) {
                return true;
            }
        }
        return false;
    }
}
