package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fairpoints.input.table.CodedColumn;
import org.jspecify.annotations.Nullable;

/** Line items of one order. Shops write an order's customer, date or status on only one of its rows, or its total on all. */
public final class OrderLines {
    /** Of the orders with several lines, this share must repeat one amount for it to be their total. */
    private static final double NEARLY_ALL = 0.9;

    private final LogFile file;
    private final @Nullable CodedColumn orders;

    OrderLines(LogFile file) {
        this.file = file;
        this.orders = file.has(Role.ORDER) ? file.idsByLane(file.cells(file.first(Role.ORDER))) : null;
    }

    /** For a file that has a column of orders. */
    public CodedColumn ids() {
        return requireNonNull(orders);
    }

    /** Each row's code in a column, with a blank taken from the rest of its order. */
    IntUnaryOperator filled(CodedColumn cells) {
        CodedColumn ids = orders;
        int blank = ids == null ? -1 : cells.blankCode();
        if (ids == null || blank < 0) {
            return cells::code;
        }
        int[] byOrder = new int[ids.distinct()];
        Arrays.fill(byOrder, blank);
        BitSet conflicting = new BitSet();
        int noOrder = ids.blankCode();
        for (int row = 0; row < cells.rows(); row++) {
            int order = ids.code(row);
            if (cells.code(row) != blank && order != noOrder) {
                conflicting.set(
                        order,
                        conflicting.get(order) || (byOrder[order] != blank && byOrder[order] != cells.code(row)));
                byOrder[order] = cells.code(row);
            }
        }
        // Receipt numbers that are used again for other customers or days do not name one order.
        if (conflicting.cardinality() > 0.02 * ids.distinct()) {
            return cells::code;
        }
        return row ->
                cells.code(row) != blank || conflicting.get(ids.code(row)) ? cells.code(row) : byOrder[ids.code(row)];
    }

    /** As {@link #filled}, but an accounting report may also name each customer just once, in a heading above their sales. */
    IntUnaryOperator customers(CodedColumn cells) {
        CodedColumn dates = file.cells(file.first(Role.DATE));
        int blank = cells.blankCode();
        int undated = dates.blankCode();
        if (blank < 0
                || undated < 0
                || IntStream.range(0, cells.rows())
                        .anyMatch(row -> cells.code(row) != blank && dates.code(row) != undated)) {
            return filled(cells);
        }
        int[] codes = new int[cells.rows()];
        int heading = blank;
        for (int row = 0; row < codes.length; row++) {
            heading = cells.code(row) == blank ? heading : cells.code(row);
            codes[row] = dates.code(row) == undated ? blank : heading;
        }
        return row -> codes[row];
    }

    /** The share of the orders with several lines in which a column keeps one value; NaN if there are none. */
    double shareSteady(CodedColumn cells) {
        return orders == null
                ? Double.NaN
                : lines(cells, orders::code, row -> true).shareSteady();
    }

    /**
     * How a column behaves within the orders that have several lines.
     *
     * @param repeats the rows that repeat the value of their order's first line
     * @param amounts how many different values the lines after the first have
     */
    private record Lines(BitSet repeats, double shareSteady, int amounts) {}

    /** {@code orderOf} gives a number from 0, or -1 for none. */
    private Lines lines(CodedColumn cells, IntUnaryOperator orderOf, IntPredicate counts) {
        int noOrder = orders == null ? -1 : orders.blankCode();
        int blank = cells.blankCode();
        int[] first = new int[orders == null ? file.rows() : orders.distinct()];
        BitSet repeats = new BitSet();
        BitSet several = new BitSet();
        BitSet unsteady = new BitSet();
        BitSet values = new BitSet();
        for (int row = 0; row < cells.rows(); row++) {
            int order = orderOf.applyAsInt(row);
            if (order < 0 || order == noOrder || cells.code(row) == blank || !counts.test(row)) {
                continue;
            }
            if (first[order] == 0) {
                first[order] = cells.code(row) + 1;
            } else {
                several.set(order);
                values.set(cells.code(row));
                if (first[order] == cells.code(row) + 1) {
                    repeats.set(row);
                } else {
                    unsteady.set(order);
                }
            }
        }
        return new Lines(repeats, 1 - unsteady.cardinality() / (double) several.cardinality(), values.cardinality());
    }

    /**
     * The sales that only repeat their order's total. That takes a name that says "total", or else enough orders to rule out
     * two of the same item.
     *
     * @param visitOf stands in for the order where there is no such column: the same number for one customer and day
     */
    public BitSet repeatedTotals(int amountColumn, IntPredicate isSale, IntToLongFunction visitOf) {
        ColumnName name = file.nameOf(amountColumn);
        CodedColumn amounts = file.cells(amountColumn);
        boolean ofOrder = name.has(Concept.ORDER, Concept.TOTAL) && !name.has(Concept.LINE, Concept.PRODUCT);
        if (orders == null && !(ofOrder && name.has(Concept.ORDER) && file.has(Role.ITEM))) {
            return new BitSet();
        }
        Map<Long, Integer> visits = new HashMap<>();
        Lines lines = lines(
                amounts,
                orders != null
                        ? orders::code
                        : row -> visits.computeIfAbsent(visitOf.applyAsLong(row), unused -> visits.size()),
                isSale);
        return lines.shareSteady() >= NEARLY_ALL && (ofOrder || lines.amounts() >= 5) ? lines.repeats() : new BitSet();
    }
}
