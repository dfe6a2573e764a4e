package org.fairpoints.input.columns;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.input.table.Row;
import org.fairpoints.input.table.Table;

/** One column of a table's first rows, for judging what it holds. {@code cells} are those that are filled. */
record SampleColumn(int index, ColumnName name, List<String> cells, CodedColumn coded) {
    private static final int CELLS_JUDGED = 100;
    private static final Pattern FRACTION_OR_SIGN = Pattern.compile(".*([0-9][.,][0-9]{1,2}(?![0-9]).*|\\p{Sc}.*)");
    private static final Pattern WHOLE_WITH_ZERO = Pattern.compile("[0-9]+\\.0");

    static List<SampleColumn> of(Table table) {
        List<ColumnName> names = ColumnName.of(table.header().names());
        return IntStream.range(0, names.size())
                .mapToObj(column -> new SampleColumn(
                        column,
                        names.get(column),
                        table.sample().stream()
                                .map(row -> row.text(column))
                                .filter(cell -> !cell.isEmpty())
                                .toList(),
                        CodedColumn.of(table.sample().stream().map(row -> row.text(column)), false)))
                .toList();
    }

    int rows() {
        return coded.rows();
    }

    /** How nearly it determines another column. */
    Dependence determines(SampleColumn other) {
        return Dependence.of(IntStream.range(0, rows()), coded, other.coded);
    }

    /** The share of the filled cells that pass, judged on a spread of them. */
    double share(Predicate<String> test) {
        int step = 1 + cells.size() / CELLS_JUDGED;
        Map<String, Boolean> passes = new HashMap<>();
        return IntStream.iterate(0, at -> at < cells.size(), at -> at + step)
                .map(at -> passes.computeIfAbsent(cells.get(at), test::test) ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** The share that a regular expression matches whole. */
    double shareMatching(String regex) {
        return share(Pattern.compile(regex).asMatchPredicate());
    }

    long distinct() {
        return coded.distinct() - (cells.size() < rows() ? 1L : 0);
    }

    /** How many of its values stand on rows that are a tenth of the sample apart. */
    long lastingValues() {
        int[] first = new int[coded.distinct()];
        IntStream.range(0, rows()).map(row -> rows() - 1 - row).forEach(row -> first[coded.code(row)] = row);
        return IntStream.range(0, rows())
                .filter(row -> row - first[coded.code(row)] > rows() / 10)
                .map(coded::code)
                .distinct()
                .count();
    }

    boolean repeats() {
        return distinct() < cells.size();
    }

    /** Whether any of its first different values passes. */
    boolean any(Predicate<String> test) {
        return cells.stream().distinct().limit(50).anyMatch(test);
    }

    boolean holdsNumbers() {
        return share(NumberText::isNumber) > 0.3;
    }

    /** Pandas writes ids as 17850.0, so a fraction of nothing is no sign of money. */
    boolean holdsMoney() {
        return share(NumberText::isNumber) > 0.9
                && share(cell -> FRACTION_OR_SIGN.matcher(cell).matches()
                                && !WHOLE_WITH_ZERO.matcher(cell).matches())
                        > 0.3;
    }

    /** Whether it has 9.000 beside a bare 0, or 1.200.000. A number with three decimals is written neither way. */
    boolean showsPointsAsThousands() {
        return shareMatching("-?[0-9]{1,3}(\\.[0-9]{3})*") > 0.95
                && any(cell -> cell.matches(".*\\.[0-9]{2}0"))
                && any(cell -> cell.indexOf('.') < 0 || cell.indexOf('.') != cell.lastIndexOf('.'));
    }

    /** Whether equal values stand together and share a date, as the lines of an order do. */
    static boolean groupsLines(Table table, int column, int dateColumn) {
        Set<String> seen = new HashSet<>();
        List<Row> rows = table.sample();
        for (int at = 0; at < rows.size(); at++) {
            String id = rows.get(at).text(column);
            String date = rows.get(at).text(dateColumn);
            if (!id.isEmpty()
                    && !seen.add(id)
                    && !(id.equals(rows.get(at - 1).text(column))
                            && (date.isEmpty() || date.equals(rows.get(at - 1).text(dateColumn))))) {
                return false;
            }
        }
        return true;
    }

    /** Whether it holds a few words or codes, each on many rows. */
    boolean sortsRows() {
        return distinct() + (cells.size() < rows() ? 1 : 0) > 1
                && distinct() <= Math.min(200, rows() / 8)
                && !holdsMoney()
                && (distinct() <= 12 || !holdsNumbers())
                && share(DateText::isWrittenDate) < 0.5;
    }

    boolean holdsFlags() {
        return !cells.isEmpty() && share(cell -> Flags.isYes(cell) || Flags.isNo(cell)) > 0.9;
    }
}
