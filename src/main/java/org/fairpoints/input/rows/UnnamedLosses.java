package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/**
 * In a ledger that gives only a sign, points that expire, move to another card or go back with a refund look like rewards.
 * They differ in two ways: rewards cost one of a few prices, and losses come on days when the customer earned nothing.
 */
record UnnamedLosses(LogRows rows) {
    private static final int FEWEST_ROWS = 3;
    private static final double LEAST_SHARE_OF_PRICE = 0.02;

    /** Cash-back is spent in odd amounts too, but with a purchase. */
    private static final double LEAST_SHARE_ALONE = 0.7;

    /** A loss of just what was earned this few days before is a refund's. Any other is taken for expiry. */
    private static final int REFUND_DAYS = 30;

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        return rows.hasPoints() ? new UnnamedLosses(rows).asAdjustments(call) : rows;
    }

    private LogRows asAdjustments(Call call) {
        int[] spends =
                rows.where(row -> rows.isVisit(row) && rows.spent(row) > 0).toArray();
        int[] unexplained = Arrays.stream(spends)
                .filter(row -> !rows.has(row, LogRows.Mark.NAMED_REWARD) && !rows.isPaid(row))
                .toArray();
        if (unexplained.length < FEWEST_ROWS) {
            return rows;
        }
        NavigableSet<Float> prices = prices(spends);
        int[] odd = Arrays.stream(unexplained)
                .filter(row -> !prices.isEmpty() && !prices.contains(rows.spent(row)))
                // A round sum above the cheapest price may be a rare reward, or two at once.
                .filter(row -> rows.spent(row) < prices.first() || rows.spent(row) % 10 != 0)
                .toArray();
        if (odd.length < FEWEST_ROWS) {
            return rows;
        }
        Map<Integer, int[]> earnings = earningsOf(odd);
        if (!Indices.atLeast(
                LEAST_SHARE_ALONE,
                odd,
                row -> earningsNear(row, earnings, 0).findAny().isEmpty())) {
            return rows;
        }
        int[] losses = Arrays.stream(odd).filter(row -> !(rows.earned(row) > 0)).toArray();
        Map<Integer, Integer> transfers = transfers(losses);
        LogRows.Draft draft = rows.draft();
        transfers.values().forEach(gain -> draft.outcome(gain, RowOutcome.POINTS_ADJUSTMENT));
        for (int row : losses) {
            float lost = rows.spent(row);
            draft.mark(
                    row,
                    LogRows.Mark.EXPIRY,
                    !transfers.containsKey(row)
                            && earningsNear(row, earnings, REFUND_DAYS).noneMatch(other -> rows.earned(other) == lost));
            draft.points(row, -lost, 0);
            draft.outcome(row, RowOutcome.POINTS_ADJUSTMENT);
        }
        call.warn(
                Warning.Code.PROGRAM_READING,
                rows.place(odd[0]) + ": points are taken away in an amount that no reward costs. "
                        + Words.count(losses.length, "such row") + " read as "
                        + (transfers.isEmpty() ? "expiry or refunds" : "moves to another card, expiry or refunds")
                        + ", and not as visits. Rewards cost "
                        + prices.stream()
                                .map(price -> Words.plain((double) price))
                                .collect(Collectors.joining(", ")) + ".");
        return draft.rows();
    }

    /** By loss, the row on which another card gets the same points that day. A newcomer may match by chance, so most losses must have one. */
    private Map<Integer, Integer> transfers(int[] losses) {
        record Transfer(int day, float points) {}
        int[] firstDays = rows.firstDays(row -> true);
        Map<Transfer, Integer> gains = new HashMap<>();
        rows.where(row -> rows.earned(row) > 0
                        && !rows.isPaid(row)
                        && (rows.outcome(row) == RowOutcome.POINTS_ADJUSTMENT
                                || (rows.isVisit(row)
                                        && (rows.hasAmounts() || rows.day(row) == firstDays[rows.customer(row)]))))
                .forEach(row -> gains.put(new Transfer(rows.day(row), rows.earned(row)), row));
        Map<Integer, Integer> transfers = new HashMap<>();
        for (int loss : losses) {
            Optional.ofNullable(gains.remove(new Transfer(rows.day(loss), rows.spent(loss))))
                    .ifPresent(gain -> transfers.put(loss, gain));
        }
        return 2 * transfers.size() > losses.length ? transfers : Map.of();
    }

    /** The amounts that are spent far more often than those near them. */
    private NavigableSet<Float> prices(int[] spends) {
        NavigableMap<Float, Integer> counts = new TreeMap<>();
        Arrays.stream(spends).forEach(row -> counts.merge(rows.spent(row), 1, Integer::sum));
        float typical = (float) rows.where(row -> rows.isVisit(row) && rows.earned(row) > 0)
                .mapToDouble(rows::earned)
                .average()
                .orElse(Double.POSITIVE_INFINITY);
        NavigableSet<Float> prices = new TreeSet<>();
        counts.tailMap(1.5f * typical).forEach((amount, count) -> {
            if (count >= Math.max(FEWEST_ROWS, LEAST_SHARE_OF_PRICE * spends.length)) {
                float reach = Math.max(0.15f * amount, 1.5f * typical);
                // The two commonest are the amount itself and perhaps another price.
                int background = counts.subMap(amount - reach, true, amount + reach, true).values().stream()
                        .sorted(Comparator.reverseOrder())
                        .skip(2)
                        .findFirst()
                        .orElse(0);
                if (count >= 4 * background) {
                    prices.add(amount);
                }
            }
        });
        return prices;
    }

    /** By customer, the rows on which those with such a row earned points. */
    private Map<Integer, int[]> earningsOf(int[] some) {
        BitSet customers = Indices.toSet(Arrays.stream(some).map(rows::customer));
        IntStream earnings =
                rows.where(row -> rows.isVisit(row) && rows.earned(row) > 0 && customers.get(rows.customer(row)));
        return Indices.groupedBy(earnings, rows::customer);
    }

    /** The same customer's, on this row's day or up to so many days before it. */
    private IntStream earningsNear(int row, Map<Integer, int[]> earnings, int days) {
        return Arrays.stream(earnings.getOrDefault(rows.customer(row), new int[0]))
                .filter(other -> rows.day(other) <= rows.day(row) && rows.day(other) >= rows.day(row) - days);
    }
}
