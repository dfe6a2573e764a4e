package org.fairpoints.ledger;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fairpoints.ledger.Candidates.Candidate;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Words;
import org.fairpoints.table.CodedColumn;
import org.fairpoints.table.DateText;
import org.fairpoints.table.Format;
import org.fairpoints.table.Header;
import org.fairpoints.table.Row;
import org.fairpoints.table.Table;

/** One file of a log, read once, with only the columns that might matter kept. */
final class LogFile {
    /** What a row costs in the later stages, beyond its codes. */
    private static final int BYTES_PER_ROW = 40;

    final String name;
    final Header header;
    final Map<Role, List<Candidate>> candidates;
    final Format format;
    final Lines lines = new Lines();
    final BitSet tooWide = new BitSet();

    /** Rows that are labelled as totals. */
    final BitSet labelled = new BitSet();

    private final Map<Integer, CodedColumn> columns = new TreeMap<>();
    private int rows;

    LogFile(Table table, ReadOptions options, Limits limits, long bytesHeld) {
        this.name = table.name();
        this.header = table.header();
        if (table.sample().isEmpty()) {
            throw InputException.bad(
                    name, null, "has a header but no rows", "Export it again, and check the date range.");
        }
        this.candidates = Candidates.of(table, options);
        requireCandidate(Role.DATE, "no column of dates");
        requireCandidate(Role.CUSTOMER, "no customer column");
        candidates
                .values()
                .forEach(found -> found.forEach(candidate -> columns.put(candidate.column(), new CodedColumn())));
        read(table, limits, bytesHeld);
        this.format = table.format();
    }

    private void requireCandidate(Role role, String lack) {
        if (candidates(role).isEmpty()) {
            throw missing(role, lack);
        }
    }

    InputException missing(Role role, String lack) {
        return InputException.bad(
                name,
                null,
                "has " + lack + " that we can recognise among " + Words.quotedList(header.names()),
                "Name it with `" + role.option()
                        + "`, or export the log again with a date and a customer on each row.");
    }

    private void read(Table table, Limits limits, long bytesHeld) {
        int[] kept = columns.keySet().stream().mapToInt(Integer::intValue).toArray();
        CodedColumn[] coded = columns.values().toArray(CodedColumn[]::new);
        BitSet dates = new BitSet();
        candidates(Role.DATE).forEach(candidate -> dates.set(candidate.column()));
        int width = header.names().size();
        long charsSinceCheck = 0;
        for (Row row = table.next(); row != null; row = table.next()) {
            for (int index = 0; index < kept.length; index++) {
                int from = row.start(kept[index]);
                int to = row.end(kept[index]);
                coded[index].add(
                        row.chars(), from, dates.get(kept[index]) ? DateText.endOfDay(row.chars(), from, to) : to);
            }
            if (row.width() > width) {
                tooWide.set(rows);
            }
            if (row.isLabelledTotal()) {
                labelled.set(rows);
            }
            lines.add(rows++, row.line());
            charsSinceCheck += row.end(width) + 16;
            if (charsSinceCheck > 1 << 18) {
                charsSinceCheck = 0;
                limits.requireMemory(name, bytesHeld + bytes());
            }
        }
    }

    long bytes() {
        return (long) BYTES_PER_ROW * rows
                + lines.bytes()
                + columns.values().stream().mapToLong(CodedColumn::bytes).sum();
    }

    int rows() {
        return rows;
    }

    List<Candidate> candidates(Role role) {
        return candidates.getOrDefault(role, List.of());
    }

    CodedColumn cells(int column) {
        return requireNonNull(columns.get(column));
    }

    String columnName(int column) {
        return header.names().get(column);
    }

    String place(int column) {
        return name + ", column " + Words.quoted(columnName(column));
    }

    String place(int row, int column) {
        return name + ", line " + lines.of(row) + ", column " + Words.quoted(columnName(column));
    }
}
