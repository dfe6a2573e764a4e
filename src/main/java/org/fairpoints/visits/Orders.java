package org.fairpoints.visits;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.fairpoints.columns.Columns;
import org.fairpoints.columns.Role;
import org.fairpoints.table.CodedColumn;
import org.jspecify.annotations.Nullable;

/** Line items of one order. Shops write an order's customer, date or status on only one of its rows. */
final class Orders {
    private final Columns columns;
    private final @Nullable CodedColumn orders;

    Orders(Columns columns) {
        this.columns = columns;
        this.orders = columns.has(Role.ORDER) ? columns.cells(Role.ORDER) : null;
    }

    /** Each row's code in a column, with a blank taken from the rest of its order. Code 0 if there is no such column. */
    IntUnaryOperator filled(Role role) {
        if (!columns.has(role)) {
            return row -> 0;
        }
        CodedColumn cells = columns.cells(role);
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

    /** The rows that only repeat their order's total, if the amount is a total and every order does that. */
    BitSet repeatedTotals() {
        BitSet repeats = new BitSet();
        if (orders == null
                || !columns.has(Role.AMOUNT)
                || !Role.key(columns.file.columnName(columns.index(Role.AMOUNT)))
                        .matches("(order|grand|invoice|receipt).*|total")) {
            return repeats;
        }
        CodedColumn amounts = columns.cells(Role.AMOUNT);
        int[] firstAmount = new int[orders.distinct()];
        int noOrder = orders.blankCode();
        for (int row = 0; row < orders.rows(); row++) {
            int order = orders.code(row);
            if (order == noOrder || firstAmount[order] == 0) {
                firstAmount[order] = amounts.code(row) + 1;
            } else if (firstAmount[order] == amounts.code(row) + 1) {
                repeats.set(row);
            } else {
                return new BitSet();
            }
        }
        return repeats;
    }
}
