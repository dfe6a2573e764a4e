package org.fairpoints.input.columns;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.CodedRows;
import org.fairpoints.input.table.DateColumn;
import org.fairpoints.input.table.DecimalMark;
import org.fairpoints.input.table.Format;
import org.fairpoints.input.table.Header;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.input.table.Table;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** One file of a log, read once, with only the columns that might matter kept. */
public final class LogFile {
    /** What a row costs in the later stages, beyond its codes and its numbers. */
    private static final int BYTES_PER_ROW = 24;

    public final String name;
    public final Header header;
    final Map<Role, List<Candidate>> candidates;
    public final Format format;
    public final CodedRows coded;

    private final List<ColumnName> names;
    /** Whether some column shows that points group thousands in this file. */
    public final boolean pointsGroupThousands;

    /** Whether every sale has a day on which it is due, as invoices do. */
    final boolean hasDueDates;

    /** Whether it would be a list of rewards taken, if another file held the sales. */
    public final boolean mayListRedemptions;

    LogFile(Table table, Layout layout, Call call, long bytesHeld) {
        this.name = table.name();
        this.header = table.header();
        this.names = ColumnName.of(header.names());
        this.candidates = layout.candidates();
        this.mayListRedemptions = layout.mayListRedemptions();
        this.hasDueDates = layout.hasDueDates();
        this.pointsGroupThousands = layout.pointsGroupThousands();
        Map<Integer, Boolean> holdsDates = new TreeMap<>();
        candidates.forEach((role, found) -> found.forEach(
                candidate -> holdsDates.merge(candidate.column(), role == Role.DATE, Boolean::logicalOr)));
        this.coded =
                table.code(holdsDates, call.work(), rows -> call.requireLogMemory(name, bytesHeld + bytesOf(rows)));
        this.format = table.format();
    }

    private long bytesOf(CodedRows rows) {
        int numbers = (has(Role.AMOUNT) || has(Role.UNIT_PRICE) ? 12 : 0)
                + (has(Role.POINTS) || has(Role.POINTS_SPENT) ? 24 : 0)
                + (int) (6
                        * Stream.of(Role.BALANCE, Role.DISCOUNT, Role.ITEM, Role.SEGMENT, Role.LOCATION, Role.EMAIL)
                                .filter(this::has)
                                .count());
        return (long) (BYTES_PER_ROW + numbers) * rows.size() + rows.bytes();
    }

    public long bytes() {
        return bytesOf(coded);
    }

    public int rows() {
        return coded.size();
    }

    public List<Candidate> candidates(Role role) {
        return candidates.getOrDefault(role, List.of());
    }

    public boolean has(Role role) {
        return !candidates(role).isEmpty();
    }

    /** The column of a role's first candidate. */
    int first(Role role) {
        return candidates(role).get(0).column();
    }

    DateColumn dates(Candidate candidate) {
        return new DateColumn(place(candidate.column()), cells(candidate.column()));
    }

    /** Each row's number, read without asking, so that columns can be compared. */
    IntToDoubleFunction numbers(int column) {
        CodedColumn cells = cells(column);
        Map<Integer, Double> byCode = new HashMap<>();
        return row -> byCode.computeIfAbsent(
                cells.code(row),
                code -> pointsGroupThousands
                        ? NumberText.parse(cells.text(code), DecimalMark.COMMA)
                        : NumberText.roughly(cells.text(code)));
    }

    /** The way to settle a question by giving a column a role. A name that stands twice is given by its number. */
    InputException.Way way(Role role, int column, String figure) {
        CodedColumn cells = cells(column);
        int row = IntStream.range(0, rows())
                .filter(each -> !cells.textAt(each).isEmpty())
                .findFirst()
                .orElse(0);
        return new InputException.Way(
                role.option(),
                Collections.frequency(header.names(), columnName(column)) > 1
                        ? String.valueOf(column + 1)
                        : columnName(column),
                figure + "; line " + coded.lines.of(row) + " has " + Words.quoted(cells.textAt(row)));
    }

    ColumnName nameOf(int column) {
        return names.get(column);
    }

    boolean anyName(Concept concept) {
        return names.stream().anyMatch(each -> each.has(concept));
    }

    CodedColumn cells(int column) {
        return coded.column(column);
    }

    public String columnName(int column) {
        return header.names().get(column);
    }

    public String place(int column) {
        return name + ", column " + Words.quoted(columnName(column));
    }

    public String place(int row, int column) {
        return name + ", line " + coded.lines.of(row) + ", column " + Words.quoted(columnName(column));
    }
}
