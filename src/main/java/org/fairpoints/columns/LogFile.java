package org.fairpoints.columns;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.fairpoints.table.CodedColumn;
import org.fairpoints.table.Format;
import org.fairpoints.table.Header;
import org.fairpoints.table.Row;
import org.fairpoints.table.Table;

/** One file of a log, read once, with only the columns that might matter kept. */
public final class LogFile {
    /** What a row costs in the later stages, beyond its codes. */
    private static final int BYTES_PER_ROW = 40;

    public final String name;
    public final Header header;
    final Map<Role, List<Candidate>> candidates;
    public final Format format;
    public final Lines lines = new Lines();
    public final BitSet tooWide = new BitSet();

    /** Rows that are labelled as totals. */
    public final BitSet labelled = new BitSet();

    private final Map<Integer, CodedColumn> columns = new TreeMap<>();
    private final List<ColumnName> names;
    /** Whether some column shows that points group thousands in this file. */
    public final boolean pointsGroupThousands;

    /** Whether every sale has a day on which it is due, as invoices do. */
    final boolean hasDueDates;

    private int rows;

    public LogFile(Table table, ReadOptions options, Call call, long bytesHeld) {
        this.name = table.name();
        this.header = table.header();
        this.names = ColumnName.of(header.names());
        List<SampleColumn> sample = SampleColumn.of(table);
        this.candidates = requireLog(table, sample, options);
        this.hasDueDates = sample.stream()
                .anyMatch(column ->
                        column.name().has(Concept.DUE) && column.cells().size() > 0.7 * column.rows());
        this.pointsGroupThousands = sample.stream().anyMatch(SampleColumn::showsPointsAsThousands);
        candidates.forEach((role, found) ->
                found.forEach(candidate -> columns.put(candidate.column(), new CodedColumn(role == Role.DATE))));
        read(table, call, bytesHeld);
        this.format = table.format();
    }

    /** The names of the columns that make a table a log. It is refused if it has none. */
    public static List<String> layoutOf(Table table, ReadOptions options) {
        Map<Role, List<Candidate>> found = requireLog(table, SampleColumn.of(table), options);
        return Stream.of(Role.DATE, Role.CUSTOMER, Role.AMOUNT, Role.POINTS)
                .flatMap(role -> found.getOrDefault(role, List.of()).stream().limit(1))
                .map(candidate -> Words.key(table.header().names().get(candidate.column())))
                .toList();
    }

    private static Map<Role, List<Candidate>> requireLog(Table table, List<SampleColumn> sample, ReadOptions options) {
        if (table.sample().isEmpty()) {
            throw InputException.bad(
                    table.name(), null, "has a header but no rows", "Export it again, and check the date range.");
        }
        Map<Role, List<Candidate>> found = Candidates.of(table, sample, options);
        NotALog.require(table, sample, found);
        return found;
    }

    private void read(Table table, Call call, long bytesHeld) {
        call.work().pipeline(table::nextBatch, batch -> {
            code(batch);
            call.limits().requireMemory(name, bytesHeld + bytes());
        });
    }

    private void code(List<Row> batch) {

        columns.forEach((column, coded) -> coded.add(batch, column));
        int width = header.names().size();
        for (Row row : batch) {
            if (row.width() > width) {
                tooWide.set(rows);
            }
            if (row.isLabelledTotal()) {
                labelled.set(rows);
            }
            lines.add(rows++, row.line());
        }
    }

    public long bytes() {
        return (long) BYTES_PER_ROW * rows
                + lines.bytes()
                + columns.values().stream().mapToLong(CodedColumn::bytes).sum();
    }

    public int rows() {
        return rows;
    }

    public List<Candidate> candidates(Role role) {
        return candidates.getOrDefault(role, List.of());
    }

    public boolean has(Role role) {
        return !candidates(role).isEmpty();
    }

    ColumnName nameOf(int column) {
        return names.get(column);
    }

    boolean anyName(Concept concept) {
        return names.stream().anyMatch(each -> each.has(concept));
    }

    CodedColumn cells(int column) {
        return requireNonNull(columns.get(column));
    }

    public String columnName(int column) {
        return header.names().get(column);
    }

    public String place(int column) {
        return name + ", column " + Words.quoted(columnName(column));
    }

    public String place(int row, int column) {
        return name + ", line " + lines.of(row) + ", column " + Words.quoted(columnName(column));
    }
}
