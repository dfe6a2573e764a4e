package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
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
import org.fairpoints.support.Indices;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Slice;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** One file of a log, or a {@link Series} of them, read once, with only the columns that might matter kept. */
public final class LogFile {
    /** What a row costs in the later stages, beyond its codes and its numbers. */
    private static final int BYTES_PER_ROW = 24;

    /** One table's rows among those of the series. */
    public record Piece(
            String name, Format format, @Nullable Long headerLine, int firstRow, int rows) {}

    public final String name;
    public final List<Piece> pieces;

    private final int[] firstRows;
    public final Header header;
    private final Map<Role, List<Candidate>> candidates = new EnumMap<>(Role.class);
    public final Format format;
    public final CodedRows coded;

    private final List<ColumnName> names;
    public final Layout layout;

    /** It closes the {@code others}. */
    LogFile(Table table, Iterator<Table> others, ReadOptions options, Call call, long bytesHeld) {
        this.layout = Layout.of(table, options);
        this.header = table.header();
        this.names = ColumnName.of(header.names());
        candidates.putAll(layout.candidates());
        Map<Integer, Boolean> holdsDates = new TreeMap<>();
        candidates.forEach((role, found) -> found.forEach(
                candidate -> holdsDates.merge(candidate.column(), role == Role.DATE, Boolean::logicalOr)));
        this.coded = new CodedRows(holdsDates, header.names().size());
        coded.watch(layout.open());
        List<Piece> all = new ArrayList<>(List.of(add(table, call, bytesHeld)));
        others.forEachRemaining(other -> {
            try (other) {
                all.add(add(other, call, bytesHeld));
            }
        });
        if (!coded.lateRows().isEmpty()) {
            table.sampleAlso(coded.lateRows());
            candidates.putAll(layout.changedBy(Layout.of(table, options)));
        }
        this.pieces = List.copyOf(all);
        this.firstRows = all.stream().mapToInt(Piece::firstRow).toArray();
        this.name = table.name() + (all.size() == 1 ? "" : " and " + Words.whole(all.size() - 1L) + " more");
        this.format = table.format();
    }

    private Piece add(Table table, Call call, long bytesHeld) {
        int first = coded.size();
        table.addTo(coded, call.work(), () -> call.requireLogMemory(table.name(), bytesHeld + bytes()));
        return new Piece(table.name(), table.format(), table.header().line(), first, coded.size() - first);
    }

    public Piece pieceOf(int row) {
        return pieces.get(Slice.indexOf(row, firstRows));
    }

    /**
     * A column of ids that hold within one table, such as those of orders. Tables that follow one another share their ids. Those with a
     * day in common are of different tills, or repeat each other, so each gets the first lane in which none of its days has been seen.
     */
    public CodedColumn idsByLane(CodedColumn ids) {
        CodedColumn dates = cells(first(Role.DATE));
        int undated = dates.blankCode();
        List<BitSet> daysByLane = new ArrayList<>();
        List<Stream<String>> lanes = new ArrayList<>();
        for (Piece piece : pieces.size() == 1 ? List.<Piece>of() : pieces) {
            BitSet days = Indices.toSet(IntStream.range(piece.firstRow, piece.firstRow + piece.rows)
                    .map(dates::code)
                    .filter(code -> code != undated));
            int lane = (int) daysByLane.stream().takeWhile(days::intersects).count();
            if (lane == daysByLane.size()) {
                daysByLane.add(new BitSet());
            }
            daysByLane.get(lane).or(days);
            lanes.add(Collections.nCopies(piece.rows, String.valueOf(lane)).stream());
        }
        return daysByLane.size() < 2
                ? ids
                : CodedColumn.joined(CodedColumn.of(lanes.stream().flatMap(lane -> lane), false), ids);
    }

    public long bytes() {
        long others = Stream.of(Role.BALANCE, Role.DISCOUNT, Role.ITEM, Role.SEGMENT, Role.LOCATION, Role.EMAIL)
                .filter(this::has)
                .count();
        long numbers = (has(Role.AMOUNT) || has(Role.UNIT_PRICE) ? 12 : 0)
                + (has(Role.POINTS) || has(Role.POINTS_SPENT) ? 24 : 0)
                + 6 * others;
        return (BYTES_PER_ROW + numbers) * coded.size() + coded.bytes();
    }

    public int rows() {
        return coded.size();
    }

    public List<Candidate> candidates(Role role) {
        return requireNonNull(candidates.get(role));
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
                code -> layout.pointsGroupThousands()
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
        return pieceOf(row).name + ", line " + coded.lines.of(row) + ", column " + Words.quoted(columnName(column));
    }

    /** Whether so many unreadable cells spoil the answer: more than 2% of the rows, or in a short file more than three or a quarter. */
    public boolean isSpoiltBy(int unreadable) {
        return unreadable > Math.max(0.02 * rows(), Math.min(3, 0.25 * rows()));
    }
}
