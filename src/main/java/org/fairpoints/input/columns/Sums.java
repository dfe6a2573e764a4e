package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.support.Indices;
import org.jspecify.annotations.Nullable;

/** The sums that hold among a table's columns of numbers, on its first rows. They tell what a column is, whatever it is called. */
final class Sums {
    /** A column's part in a sum. */
    enum Part {
        /** The money that a sum is about. */
        SALE,
        /** It is the sale plus the change, and round where there is change, as notes are. */
        HANDED_OVER,
        /** That change. It is often nothing, and a sale never is. */
        CHANGE,
        /** Times a whole number, it gives another column. */
        UNIT_PRICE,
        /** Several rows of a customer repeat it, and another column adds up to it over them. */
        REPEATED_TOTAL
    }

    private static final int ROWS = 600;
    private static final int MOST_COLUMNS = 12;
    private static final int FEWEST_ROWS = 8;
    private static final double NEARLY_ALL = 0.9;

    private record Numbers(int column, double[] values) {}

    private final Map<Integer, Set<Part>> parts = new TreeMap<>();
    private final int rows;

    /** {@code visitOf} is the same text for the rows of one customer at one time; null where a column numbers the orders. */
    Sums(List<SampleColumn> columns, int sampleRows, @Nullable IntFunction<String> visitOf) {
        this.rows = Math.min(ROWS, sampleRows);
        List<Numbers> all = columns.stream()
                .filter(column -> column.holdsOnlyNumbers() && column.distinct() > 1)
                .sorted(Comparator.comparing(column -> column.rank(Role.AMOUNT)))
                .limit(MOST_COLUMNS)
                .map(this::numbers)
                .toList();
        for (Numbers whole : all) {
            for (Numbers one : without(all, whole)) {
                if (visitOf != null) {
                    findRepeatedTotal(whole, one, visitOf);
                }
                for (Numbers other : without(without(all, whole), one)) {
                    findChange(whole, one, other);
                    findProduct(whole, one, other);
                }
            }
        }
    }

    private static List<Numbers> without(List<Numbers> all, Numbers one) {
        return all.stream().filter(other -> other.column != one.column).toList();
    }

    private Numbers numbers(SampleColumn column) {
        return new Numbers(
                column.index(),
                IntStream.range(0, rows)
                        .mapToObj(column::text)
                        .mapToDouble(cell -> cell.isEmpty() ? 0 : NumberText.roughly(cell))
                        .toArray());
    }

    Set<Part> of(int column) {
        return parts.getOrDefault(column, Set.of());
    }

    private void note(Numbers numbers, Part part) {
        parts.computeIfAbsent(numbers.column, unused -> EnumSet.noneOf(Part.class))
                .add(part);
    }

    /** Whether two sums of money differ by no more than a cent of rounding. */
    static boolean same(double one, double other) {
        return Math.abs(one - other) < 0.011;
    }

    private static boolean holds(int[] rows, IntPredicate test) {
        return rows.length >= FEWEST_ROWS && Indices.atLeast(NEARLY_ALL, rows, test);
    }

    private void findChange(Numbers paid, Numbers sale, Numbers change) {
        int[] both = IntStream.range(0, rows)
                .filter(row -> sale.values[row] > 0 && change.values[row] > 0)
                .toArray();
        ToDoubleFunction<Numbers> roundness = numbers -> Arrays.stream(both)
                .mapToDouble(row -> NumberText.roundness(numbers.values[row]))
                .average()
                .orElse(0);
        // A round list price is also what the shop keeps plus a fee. But each price has one fee, and each note pays for
        // many sales.
        ToDoubleFunction<Numbers> distinct = numbers -> Arrays.stream(both)
                .mapToDouble(row -> numbers.values[row])
                .distinct()
                .count();
        if (holds(both, row -> same(paid.values[row], sale.values[row] + change.values[row]))
                && roundness.applyAsDouble(paid)
                        >= 0.9 + Math.max(roundness.applyAsDouble(sale), roundness.applyAsDouble(change))
                && distinct.applyAsDouble(sale) >= 2 * distinct.applyAsDouble(paid)) {
            note(paid, Part.HANDED_OVER);
            note(sale, Part.SALE);
            if (zeros(change) > zeros(sale) + 2) {
                note(change, Part.CHANGE);
            }
        }
    }

    private static long zeros(Numbers numbers) {
        return Arrays.stream(numbers.values).filter(value -> value == 0).count();
    }

    private void findProduct(Numbers total, Numbers price, Numbers quantity) {
        int[] several = IntStream.range(0, rows)
                .filter(row -> quantity.values[row] > 1 && price.values[row] > 0)
                .toArray();
        if (holds(
                several,
                row -> quantity.values[row] % 1 == 0
                        && same(total.values[row], price.values[row] * quantity.values[row]))) {
            note(total, Part.SALE);
            note(price, Part.UNIT_PRICE);
        }
    }

    private void findRepeatedTotal(Numbers total, Numbers part, IntFunction<String> visitOf) {
        List<List<Integer>> orders = IntStream.range(0, rows)
                .filter(row -> total.values[row] > 0)
                .boxed()
                .collect(Collectors.groupingBy(row -> visitOf.apply(row) + total.values[row]))
                .values()
                .stream()
                .filter(order -> order.size() > 1)
                .toList();
        Predicate<List<Integer>> addsUp = order -> same(
                total.values[order.get(0)],
                order.stream().mapToDouble(row -> part.values[row]).sum());
        if (orders.size() >= FEWEST_ROWS && Indices.atLeast(NEARLY_ALL, orders, addsUp)) {
            note(total, Part.REPEATED_TOTAL);
            note(part, Part.SALE);
        }
    }
}
