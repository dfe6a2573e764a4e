package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Words;

/** A marketplace lists an order whole, and again as its sellers' parts, which name it as their parent and add up to it. */
final class SubOrders {
    /** The whole may have shipping and tax that its parts lack. */
    private static final double SLACK = 0.3;

    private SubOrders() {}

    /** A renewal or a refund names its parent too, but on another day. */
    static void mark(FileRows file) {
        if (!file.columns.has(Role.PARENT)) {
            return;
        }
        LogRows log = file.log;
        CodedColumn ids = file.columns.file.idsByLane(file.columns.cells(Role.ROW_ID));
        CodedColumn parents = file.columns.file.idsByLane(file.columns.cells(Role.PARENT));
        int[] idOfParent = parents.texts()
                .mapToInt(text -> text.isEmpty() ? TextPool.ABSENT : ids.pool().find(text))
                .toArray();
        int[] entryOfId = new int[ids.distinct()];
        IntStream.range(0, file.size()).forEach(row -> entryOfId[ids.code(row)] = file.entry(row));
        IntUnaryOperator parentOf = row -> entryOfId[idOfParent[parents.code(row)]];
        IntStream children = IntStream.range(0, file.size())
                .filter(row -> idOfParent[parents.code(row)] != TextPool.ABSENT
                        && idOfParent[parents.code(row)] != ids.code(row)
                        && log.isVisit(file.entry(row))
                        && log.customerDay(file.entry(row)) == log.customerDay(parentOf.applyAsInt(row)));
        Indices.groupedBy(children, parentOf).forEach((parent, parts) -> {
            double sum = Arrays.stream(parts)
                    .map(file::entry)
                    .mapToDouble(log::amount)
                    .sum();
            if (log.isVisit(parent) && Math.abs(sum / log.amount(parent) - 1) <= SLACK) {
                Arrays.stream(parts).forEach(part -> file.draft.mark(file.entry(part), LogRows.Mark.SUB_ORDER, true));
            }
        });
    }

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        int[] parts = rows.marked(LogRows.Mark.SUB_ORDER).toArray();
        if (parts.length > 0) {
            RowRule.SUB_ORDERS.tell(
                    rows.place(parts[0]) + ": " + Words.count(parts.length, "row")
                            + " name another row as their parent, and add up to it. Only the parents were counted.",
                    call);
        }
        return rows.with(parts, RowOutcome.DUPLICATE);
    }
}
