package org.fairpoints.input.rows;

import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;

/**
 * Whether a line's money is for one unit or for all of them. Names mislead: a marketplace's "item price" may be for the whole
 * quantity, and a "product value" for one. So where an item is sold in different quantities, its lines decide.
 */
final class LineAmounts {
    private static final int FEWEST_PAIRS = 3;

    private LineAmounts() {}

    static boolean arePerUnit(Columns columns, Role role, NumberColumn money, NumberColumn quantities, Call call) {
        boolean byName = role == Role.UNIT_PRICE;
        if (!columns.has(role) || !columns.has(Role.ITEM) || !columns.has(Role.QUANTITY)) {
            return byName;
        }
        CodedColumn items = columns.cells(Role.ITEM);
        int[] lastRow = new int[items.distinct()];
        int pairs = 0;
        int perUnit = 0;
        int perLine = 0;
        for (int row = 0; row < items.rows(); row++) {
            if (money.at(row) > 0 && quantities.at(row) > 0) {
                int before = lastRow[items.code(row)] - 1;
                if (before >= 0 && quantities.at(before) != quantities.at(row)) {
                    pairs++;
                    perUnit += money.at(before) == money.at(row) ? 1 : 0;
                    double step = money.at(before) / quantities.at(before) - money.at(row) / quantities.at(row);
                    perLine += Math.abs(step) < 0.011 ? 1 : 0;
                }
                lastRow[items.code(row)] = row + 1;
            }
        }
        boolean contradicted = pairs >= FEWEST_PAIRS && (byName ? perLine : perUnit) > 0.6 * pairs;
        if (contradicted) {
            call.warn(
                    Warning.Code.FILE_READING,
                    columns.place(role)
                            + (byName
                                    ? " grows with the quantity of an item, so it was read as the amount of the whole line."
                                    : " stays the same whatever the quantity of an item, so it was multiplied by the quantity."));
        }
        return byName != contradicted;
    }
}
