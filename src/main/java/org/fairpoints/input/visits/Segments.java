package org.fairpoints.input.visits;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.rows.LogRows;
import org.fairpoints.input.rows.NameColumn;
import org.fairpoints.input.table.Table;
import org.fairpoints.input.table.Tables;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/**
 * Each customer's segment, from a column of the log or from a second table.
 *
 * @param names in alphabetical order; empty if no segments were asked for
 */
public record Segments(List<String> names, int[] ofCustomer) {
    public static final Segments NONE = new Segments(List.of(), new int[0]);

    private static final String UNASSIGNED = "(no segment)";
    private static final int MOST_VALUES_CROSSED = 12;

    static Segments of(LogRows rows, Visits visits, ReadOptions options, TextOptions text, Call call) {
        String[] byIdentity = new String[rows.customers().size()];
        if (options.segments() != null) {
            try (Table table = new Tables(
                            new TextOptions(text.encoding(), null, null),
                            name -> Role.SEGMENT.isSuggestedBy(name) || Role.isKnownName(name))
                    .one(options.segments(), call)) {
                fromTable(table, rows, options, byIdentity);
            }
        } else if (rows.parts().get(0).summary().columns().containsKey(Role.SEGMENT)) {
            fromLog(rows, byIdentity, call);
        } else {
            return NONE;
        }
        List<String> labels = Arrays.stream(visits.identity)
                .mapToObj(identity -> requireNonNullElse(byIdentity[identity], UNASSIGNED))
                .toList();
        List<String> names = labels.stream().distinct().sorted().toList();
        long unassigned = labels.stream().filter(UNASSIGNED::equals).count();
        if (unassigned == labels.size()) {
            throw InputException.bad(
                    "segments",
                    "gives none of the log's customers a segment",
                    "Check that both use the same ids, and check `segmentColumn`.");
        }
        if (names.size() > Math.min(call.limits().types(), Math.max(10, labels.size() / 2))) {
            throw InputException.bad(
                    "segmentColumn",
                    "sorts " + Words.count(labels.size(), "customer") + " into " + Words.count(names.size(), "segment"),
                    "Choose a column with a few values, such as a tier.");
        }
        if (unassigned > 0) {
            call.warn(
                    Warning.Code.FILE_READING,
                    Words.count(unassigned, "customer") + " had no segment, and form one called " + UNASSIGNED + ".");
        }
        return new Segments(
                names,
                labels.stream()
                        .mapToInt(label -> Collections.binarySearch(names, label))
                        .toArray());
    }

    /** The earliest segment counts: a tier earned by coming often would otherwise sort customers by their outcome. */
    private static void fromLog(LogRows rows, String[] byIdentity, Call call) {
        NameColumn segments = rows.names(Role.SEGMENT);
        int[] earliest = segments.firstByCustomer(rows, 1);
        IntStream.range(0, earliest.length)
                .filter(customer -> earliest[customer] != LogRows.NOBODY)
                .forEach(customer -> byIdentity[customer] = segments.name(earliest[customer]));
        IntStream inOthers = rows.where(row -> rows.isVisit(row)
                && segments.at(row) != LogRows.NOBODY
                && segments.at(row) != earliest[rows.customer(row)]);
        BitSet moved = Indices.toSet(inOthers.map(rows::customer));
        if (!moved.isEmpty()) {
            call.warn(
                    Warning.Code.FILE_READING,
                    Words.count(moved.cardinality(), "customer")
                            + " had more than one segment, and were put in their earliest.");
        }
    }

    private static void fromTable(Table table, LogRows rows, ReadOptions options, String[] byIdentity) {
        List<String> names = table.header().names();
        IntToDoubleFunction matches = column -> table.sampleColumn(column)
                .map(rows::find)
                .distinct()
                .filter(customer -> customer != LogRows.NOBODY)
                .count();
        int idColumn = names.isEmpty() ? 0 : Indices.argMax(names.size(), matches);
        int[] columns = segmentColumns(table, options, idColumn);
        table.forEachRow(row -> {
            int customer = rows.find(row.text(idColumn));
            List<String> parts = new ArrayList<>();
            for (int column : columns) {
                parts.add(columns.length == 1 ? row.text(column) : names.get(column) + " " + row.text(column));
            }
            String label = Words.tidy(String.join(", ", parts));
            if (customer == LogRows.NOBODY || label.isEmpty()) {
                return;
            }
            if (byIdentity[customer] != null && !byIdentity[customer].equals(label)) {
                throw InputException.bad(
                        table.name() + ", line " + row.line(),
                        label,
                        "is a second segment for a customer who is already in " + Words.quoted(byIdentity[customer]),
                        "Give each customer one segment.");
            }
            byIdentity[customer] = label;
        });
    }

    /** The stated column, or one named like a segment, or else every column with few values, crossed. */
    private static int[] segmentColumns(Table table, ReadOptions options, int idColumn) {
        List<String> names = table.header().names();
        if (options.segmentColumn() != null) {
            return new int[] {table.header().locate("segmentColumn", options.segmentColumn(), table.name())};
        }
        int[] others = IntStream.range(0, names.size())
                .filter(column -> column != idColumn)
                .toArray();
        int[] named = Arrays.stream(others)
                .filter(column -> others.length == 1 || Role.SEGMENT.isSuggestedBy(names.get(column)))
                .toArray();
        IntToLongFunction distinct =
                column -> table.sampleColumn(column).distinct().count();
        int[] few = Arrays.stream(others)
                .filter(column -> distinct.applyAsLong(column) <= MOST_VALUES_CROSSED)
                .toArray();
        int[] chosen = named.length > 0 ? named : few;
        if (chosen.length == 0 || chosen.length > 2) {
            throw InputException.bad(
                    table.name(),
                    "has no single column of segments among " + Words.quotedList(names),
                    "Name it with `segmentColumn`.");
        }
        return chosen;
    }
}
