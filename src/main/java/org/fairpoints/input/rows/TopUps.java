package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/**
 * Money that is put in a wallet and then spent from it is one sale, and not two. Top-ups show as a kind of row with large, round sums,
 * which come before the rows of another kind and cover them.
 */
final class TopUps {
    private static final int FEWEST_CUSTOMERS = 8;

    /** Round sums that cover nothing are asked about where they are this share of the money. */
    private static final double WORTH_ASKING = 0.25;

    private TopUps() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        if (rows.kinds().isEmpty() || !rows.hasAmounts()) {
            return rows;
        }
        Purchases sample = rows.sample();
        List<Purchases.Kind> kinds = sample.allKinds();
        for (Purchases.Kind round :
                kinds.stream().filter(kind -> isLargeAndRound(sample, kind)).toList()) {
            int[] topUps = sample.rowsOf(round);
            Optional<Purchases.Kind> spending = kinds.stream()
                    .filter(other -> !other.equals(round) && covers(sample, round, other))
                    .findFirst();
            if (spending.isPresent()) {
                RowRule.TOP_UPS.tell(
                        rows.place(topUps[0]) + ": " + round.counted(topUps)
                                + " are round sums that pay for the later rows with "
                                + spending.get().described() + ". The money was counted when it was spent.",
                        call);
                return rows.with(topUps, RowOutcome.NOT_A_SALE);
            }
            if (sample.amounts(round).distinct().count() > 2
                    && sample.amounts(round).sum()
                            >= WORTH_ASKING * sample.amounts(row -> true).sum()) {
                throw InputException.question(
                        rows.place(topUps[0]),
                        round.counted(topUps)
                                + " are large, round sums, such as " + Words.plain(rows.amount(topUps[0]))
                                + ", as top-ups and payments on account are",
                        List.of(
                                round.leftOut("if they are no sales; mean sale " + mean(sample, round.negate())),
                                RowRule.TOP_UPS.skipped("if they are sales; mean " + mean(sample, row -> true))));
            }
        }
        return rows;
    }

    private static String mean(Purchases sample, IntPredicate test) {
        return Words.fixed(sample.amounts(test).average().orElse(0), 2);
    }

    private static boolean isLargeAndRound(Purchases sample, Purchases.Kind kind) {
        double[] own = sample.amounts(kind).toArray();
        double[] others = sample.amounts(kind.negate()).toArray();
        ToDoubleFunction<double[]> roundness =
                sums -> Arrays.stream(sums).map(NumberText::roundness).average().orElse(0);
        return 2 * own.length < others.length
                && StatUtils.mean(own) >= 1.5 * StatUtils.mean(others)
                && roundness.applyAsDouble(own) >= Math.max(2.5, 1.5 + roundness.applyAsDouble(others));
    }

    /** Whether hardly anybody ever spends more in one way than they have put in by that day. */
    private static boolean covers(Purchases sample, Purchases.Kind topUps, Purchases.Kind spending) {
        LogRows rows = sample.rows();
        int spenders = 0;
        int covered = 0;
        double spent = 0;
        for (int[] own : sample.byCustomer()) {
            int[] paidIn = Arrays.stream(own)
                    .filter(row -> rows.isPaid(row) && topUps.test(row))
                    .toArray();
            double ownSpend = 0;
            boolean within = true;
            for (int row : own) {
                if (rows.isPaid(row) && spending.test(row) && !topUps.test(row)) {
                    ownSpend += rows.amount(row);
                    double loaded = Arrays.stream(paidIn)
                            .filter(topUp -> rows.day(topUp) <= rows.day(row))
                            .mapToDouble(rows::amount)
                            .sum();
                    within &= ownSpend <= loaded + 0.01;
                }
            }
            spenders += ownSpend > 0 ? 1 : 0;
            covered += ownSpend > 0 && within ? 1 : 0;
            spent += ownSpend;
        }
        return spenders >= FEWEST_CUSTOMERS
                && covered >= 0.9 * spenders
                && spent >= 0.4 * sample.amounts(topUps).sum();
    }
}
