package org.fairpoints.input.rows;

import java.util.BitSet;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.CodedColumn;
import org.jspecify.annotations.Nullable;

/** Reads each row's amount, its discount and its units. A negative amount or quantity makes it a refund. */
record MoneyCells(FileRows file, @Nullable Double price) {
    void read() {
        Columns columns = file.columns;
        LogRows log = file.log;
        Role role = columns.has(Role.AMOUNT) ? Role.AMOUNT : Role.UNIT_PRICE;
        NumberColumn amounts = file.numbers(role);
        NumberColumn quantities = file.numbers(Role.QUANTITY);
        NumberColumn discounts = file.numbers(Role.DISCOUNT);
        boolean perUnit = LineAmounts.arePerUnit(columns, role, amounts, quantities, file.call);
        BitSet repeatedTotals = role != Role.AMOUNT || perUnit
                ? new BitSet()
                : columns.orders.repeatedTotals(
                        columns.index(role),
                        row -> log.isVisit(file.entry(row)) && amounts.at(row) >= 0 && !(quantities.at(row) < 0),
                        row -> log.customerDay(file.entry(row)));
        double divisor = MinorUnits.divisor(columns, role, amounts, price, file.call);
        boolean hasMore = log.has(LogRows.Measure.DISCOUNT) || log.has(LogRows.Measure.UNITS);
        file.forEachRow(row -> {
            int entry = file.entry(row);
            double quantity = quantities.at(row);
            double amount = amounts.at(row) * (perUnit && !Double.isNaN(quantity) ? quantity : 1);
            if ((amount < 0 || quantity < 0) && log.isPurchase(entry)) {
                file.draft.outcome(entry, RowOutcome.REFUND);
            }
            file.draft.amount(entry, amount / divisor);
            if (hasMore) {
                file.draft.set(entry, LogRows.Measure.DISCOUNT, Math.abs(discounts.at(row) / divisor));
                file.draft.set(entry, LogRows.Measure.UNITS, quantity > 1 ? Math.floor(quantity) : 1);
            }
        });
        if (role == Role.AMOUNT) {
            repeatedTotals.or(columns.cells(role).mergedRows());
        }
        repeatedTotals.stream().forEach(row -> file.draft.dropAmount(file.entry(row)));
        if (columns.has(Role.ORDER)) {
            markFurtherLines(columns.orders.ids());
        }
    }

    /** Tills may number their orders afresh each day. */
    private void markFurtherLines(CodedColumn orders) {
        int blank = orders.blankCode();
        int[] lastDay = new int[orders.distinct()];
        for (int row = 0; row < file.size(); row++) {
            int order = orders.code(row);
            int entry = file.entry(row);
            int day = file.log.day(entry);
            if (order != blank) {
                file.draft.mark(entry, LogRows.Mark.FURTHER_LINE, lastDay[order] == day);
                file.draft.mark(
                        entry, LogRows.Mark.ORDER_SPANS_DAYS, lastDay[order] > 0 && day > 0 && lastDay[order] != day);
                lastDay[order] = day;
            }
        }
    }
}
