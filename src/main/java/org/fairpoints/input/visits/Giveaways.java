package org.fairpoints.input.visits;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.rows.LogRows;
import org.fairpoints.support.Indices;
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
        LogRows rows = visits.rows;
        int[] customerOf = new int[rows.customers().size()];
        Arrays.fill(customerOf, Integer.MAX_VALUE);
        IntStream.range(0, visits.customers()).forEach(customer -> customerOf[visits.identity[customer]] = customer);
        BitSet given = Indices.toSet(rows.where(row -> (!rows.isPaid(row) || rows.has(LogRows.Measure.DISCOUNT))
                && kindOf(rows, row) != null
                && rows.customer(row) != LogRows.NOBODY
                && customerOf[rows.customer(row)] < visits.customers()));
        float[] prices = usualPrices(rows, given);
        return given.stream()
                .filter(row -> wanted.test(valueOf(rows, row, prices)))
                .mapToObj(row -> {
                    int customer = customerOf[rows.customer(row)];
                    int period = visits.unit.of(rows.day(row)) - visits.firstPeriod;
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

    /** Discounts' names are numbered after those of the items. */
    private static int labelOf(LogRows rows, int row) {
        int discount = rows.names(Role.DISCOUNT_NAME).at(row);
        return discount == LogRows.NOBODY
                ? rows.names(Role.ITEM).at(row)
                : rows.names(Role.ITEM).size() + discount;
    }

    private static float valueOf(LogRows rows, int row, float[] prices) {
        return switch (requireNonNull(kindOf(rows, row))) {
            case DISCOUNT -> rows.get(row, LogRows.Measure.DISCOUNT);
            case NEGATIVE_LINE -> (float) -rows.amount(row);
            case ZERO_LINE -> labelOf(rows, row) == LogRows.NOBODY ? Float.NaN : prices[labelOf(rows, row)];
        };
    }

    /** By visit; empty where the log has no column of discounts. */
    public static float[] discounts(Visits visits) {
        float[] sums = new float[visits.rows.has(LogRows.Measure.DISCOUNT) ? visits.size() : 0];
        if (sums.length > 0) {
            valued(visits)
                    .filter(giveaway -> giveaway.kind() == Kind.DISCOUNT)
                    .forEach(giveaway -> sums[giveaway.visit()] += giveaway.value());
        }
        return sums;
    }

    private static @Nullable Kind kindOf(LogRows rows, int row) {
        RowOutcome outcome = rows.outcome(row);
        double amount = rows.amount(row);
        if (amount < 0) {
            return outcome == RowOutcome.REFUND || outcome == RowOutcome.REWARD ? Kind.NEGATIVE_LINE : null;
        }
        if (!outcome.isVisit()) {
            return null;
        }
        return rows.get(row, LogRows.Measure.DISCOUNT) > 0 ? Kind.DISCOUNT : amount == 0 ? Kind.ZERO_LINE : null;
    }

    /** By label, the median amount of its lines with a price. Only those with a line at zero are worked out; the rest have NaN. */
    private static float[] usualPrices(LogRows rows, BitSet given) {
        float[] medians = new float
                [rows.names(Role.ITEM).size() + rows.names(Role.DISCOUNT_NAME).size()];
        Arrays.fill(medians, Float.NaN);
        BitSet free = Indices.toSet(given.stream()
                .filter(row -> rows.amount(row) == 0)
                .map(row -> labelOf(rows, row))
                .filter(label -> label != LogRows.NOBODY));
        if (!free.isEmpty()) {
            IntStream priced = rows.where(row -> rows.isPaid(row)
                    && rows.isPurchase(row)
                    && labelOf(rows, row) != LogRows.NOBODY
                    && free.get(labelOf(rows, row)));
            Indices.groupedBy(priced, row -> labelOf(rows, row)).forEach((label, lines) -> {
                double[] amounts =
                        Arrays.stream(lines).mapToDouble(rows::amount).sorted().toArray();
                medians[label] = (float) amounts[amounts.length / 2];
            });
        }
        return medians;
    }
}
