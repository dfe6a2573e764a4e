package org.fairpoints.input.rows;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.support.Call;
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
        IntStream.range(0, file.size())
                .filter(row -> idOfParent[parents.code(row)] != TextPool.ABSENT
                        && idOfParent[parents.code(row)] != ids.code(row)
                        && log.isVisit(file.entry(row)))
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> entryOfId[idOfParent[parents.code(row)]],
                        Collectors.mapping(file::entry, Collectors.toList())))
                .forEach((parent, children) -> {
                    List<Integer> parts = children.stream()
                            .filter(child -> log.customerDay(child) == log.customerDay(parent))
                            .toList();
                    if (log.isVisit(parent)
                            && Math.abs(parts.stream().mapToDouble(log::amount).sum() / log.amount(parent) - 1)
                                    <= SLACK) {
                        parts.forEach(part -> file.draft.mark(part, LogRows.Mark.SUB_ORDER, true));
                    }
                });
    }

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        rows.marked(LogRows.Mark.SUB_ORDER)
                .findFirst()
                .ifPresent(first -> RowRule.SUB_ORDERS.tell(
                        rows.place(first) + ": "
                                + Words.count(
                                        rows.marked(LogRows.Mark.SUB_ORDER).count(), "row")
                                + " name another row as their parent, and add up to it. Only the parents were counted.",
                        call));
        return rows.with(rows.marked(LogRows.Mark.SUB_ORDER), RowOutcome.DUPLICATE);
    }
}
