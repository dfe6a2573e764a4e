package org.fairpoints.input.visits;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.columns.RowOutcome;
import org.jspecify.annotations.Nullable;

/** What visits got for nothing or for less. Any of these may be a program's reward, or just a promotion. */
public final class Giveaways {
    /** How a till recorded it. */
    public enum Kind {
        DISCOUNT,
        ZERO_LINE,
        NEGATIVE_LINE
    }

    /**
     * One row's giveaway.
     *
     * @param label stands for the name of the item or the discount; below 0 if it has none
     * @param value what it was worth; NaN for a line at zero whose item is never seen at a price
     */
    public record Giveaway(int visit, int row, Kind kind, int label, float value) {}

    private Giveaways() {}

    /** In the order of the rows. */
    public static Stream<Giveaway> of(Visits visits) {
        return of(visits, value -> true);
    }

    /** Those that are known to be worth something. */
    public static Stream<Giveaway> valued(Visits visits) {
        return of(visits, value -> value > 0);
    }

    /** Finding a row's visit is the slow part, so the value is looked at first. */
    private static Stream<Giveaway> of(Visits visits, DoublePredicate wanted) {
        LogRows rows = visits.logRows;
        int[] customerOf = new int[rows.customers.size()];
        Arrays.fill(customerOf, Integer.MAX_VALUE);
        IntStream.range(0, visits.customers()).forEach(customer -> customerOf[visits.identity[customer]] = customer);
        float[] prices = usualPrices(rows);
        return rows
                .where(row -> (!rows.isPaid(row) || rows.discount.length > 0)
                        && kindOf(rows, row) != null
                        && wanted.test(valueOf(rows, row, prices))
                        && rows.customer[row] != LogRows.NOBODY
                        && customerOf[rows.customer[row]] < visits.customers())
                .stream()
                .mapToObj(row -> {
                    int customer = customerOf[rows.customer[row]];
                    int period = visits.unit.of(rows.day[row]) - visits.firstPeriod;
                    int visit = Arrays.binarySearch(
                            visits.period, visits.start[customer], visits.start[customer + 1], period);
                    return new Giveaway(
                            visit,
                            row,
                            requireNonNull(kindOf(rows, row)),
                            labelOf(rows, row),
                            valueOf(rows, row, prices));
                })
                // A negative line on a day with no purchase is a refund.
                .filter(giveaway -> giveaway.visit() >= 0);
    }

    private static int labelOf(LogRows rows, int row) {
        return rows.label.length == 0 ? LogRows.NOBODY : rows.label[row];
    }

    private static float valueOf(LogRows rows, int row, float[] prices) {
        return switch (requireNonNull(kindOf(rows, row))) {
            case DISCOUNT -> rows.discount[row];
            case NEGATIVE_LINE -> (float) -rows.amount[row];
            case ZERO_LINE -> labelOf(rows, row) == LogRows.NOBODY ? Float.NaN : prices[labelOf(rows, row)];
        };
    }

    /** By visit; empty where the log has no column of discounts. */
    public static float[] discounts(Visits visits) {
        float[] sums = new float[visits.logRows.discount.length == 0 ? 0 : visits.size()];
        if (sums.length > 0) {
            valued(visits)
                    .filter(giveaway -> giveaway.kind() == Kind.DISCOUNT)
                    .forEach(giveaway -> sums[giveaway.visit()] += giveaway.value());
        }
        return sums;
    }

    private static @Nullable Kind kindOf(LogRows rows, int row) {
        RowOutcome outcome = rows.outcome(row);
        double amount = rows.amount.length > 0 ? rows.amount[row] : Double.NaN;
        if (amount < 0) {
            return outcome == RowOutcome.REFUND || outcome == RowOutcome.REWARD ? Kind.NEGATIVE_LINE : null;
        }
        if (!outcome.isVisit()) {
            return null;
        }
        return rows.discount.length > 0 && rows.discount[row] > 0 ? Kind.DISCOUNT : amount == 0 ? Kind.ZERO_LINE : null;
    }

    /** By label, the median amount of its lines with a price; NaN if it has none. */
    private static float[] usualPrices(LogRows rows) {
        Map<Integer, List<Double>> ofFreeItems = new HashMap<>();
        int end = Math.min(rows.label.length, rows.amount.length);
        for (int row = 0; row < end; row++) {
            if (rows.amount[row] == 0 && rows.label[row] != LogRows.NOBODY) {
                ofFreeItems.computeIfAbsent(rows.label[row], label -> new ArrayList<>());
            }
        }
        for (int row = 0; row < end && !ofFreeItems.isEmpty(); row++) {
            List<Double> prices = ofFreeItems.get(rows.label[row]);
            if (prices != null && rows.amount[row] > 0 && rows.outcome(row) == RowOutcome.PURCHASE) {
                prices.add(rows.amount[row]);
            }
        }
        float[] medians = new float[rows.labels.size()];
        Arrays.fill(medians, Float.NaN);
        ofFreeItems.forEach((label, prices) -> {
            Collections.sort(prices);
            medians[label] =
                    prices.isEmpty() ? Float.NaN : prices.get(prices.size() / 2).floatValue();
        });
        return medians;
    }
}
