package org.fairpoints.input.columns;

import java.util.ArrayList;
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
import org.fairpoints.input.table.Table;
import org.fairpoints.support.Indices;

/** One column of a table's first rows, for judging what it holds. {@code cells} are those that are filled. */
record SampleColumn(int index, String heading, ColumnName name, List<String> cells, CodedColumn coded) {
    private static final int CELLS_JUDGED = 100;
    private static final Pattern FRACTION_OR_SIGN = Pattern.compile(".*([0-9][.,][0-9]{1,2}(?![0-9]).*|\\p{Sc}.*)");
    private static final Pattern WHOLE_WITH_ZERO = Pattern.compile("[0-9]+\\.0");

    static List<SampleColumn> of(Table table) {
        List<String> headings = table.header().names();
        List<ColumnName> names = ColumnName.of(headings);
        List<SampleColumn> columns = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            List<String> all = table.sampleColumn(index).toList();
            List<String> filled = all.stream().filter(cell -> !cell.isEmpty()).toList();
            columns.add(new SampleColumn(
                    index, headings.get(index), names.get(index), filled, CodedColumn.of(all.stream(), false)));
        }
        return columns;
    }

    /** How surely its name gives it a role, as in {@link NameRanks}. */
    int rank(Role role) {
        return role.rank(name);
    }

    IntStream allRows() {
        return IntStream.range(0, rows());
    }

    String text(int row) {
        return coded.textAt(row);
    }

    boolean isFilled() {
        return !cells.isEmpty();
    }

    boolean fillsMoreThan(double share) {
        return cells.size() > share * rows();
    }

    int rows() {
        return coded.rows();
    }

    /** How nearly it determines another column. */
    Dependence determines(SampleColumn other) {
        return Dependence.of(coded, other.coded, row -> true);
    }

    /** The share of the filled cells that pass, judged on a spread of them. */
    double share(Predicate<String> test) {
        int step = 1 + cells.size() / CELLS_JUDGED;
        Map<String, Boolean> passes = new HashMap<>();
        IntStream spread = IntStream.iterate(0, at -> at < cells.size(), at -> at + step);
        return Indices.share(spread, at -> passes.computeIfAbsent(cells.get(at), test::test));
    }

    /** The share that a regular expression matches whole. */
    double shareMatching(String regex) {
        return share(Pattern.compile(regex).asMatchPredicate());
    }

    int distinct() {
        return coded.distinct() - (cells.size() < rows() ? 1 : 0);
    }

    /** How many of its values stand on rows that are a tenth of the sample apart. */
    long lastingValues() {
        int[] first = new int[coded.distinct()];
        allRows().map(row -> rows() - 1 - row).forEach(row -> first[coded.code(row)] = row);
        return allRows()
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

    /** All but a few, such as a row of units. */
    boolean holdsOnlyNumbers() {
        return share(NumberText::isNumber) > 0.9;
    }

    /** Pandas writes ids as 17850.0, so a fraction of nothing is no sign of money. */
    boolean holdsMoney() {
        return holdsOnlyNumbers()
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
    boolean groupsLines(SampleColumn dates) {
        Set<String> seen = new HashSet<>();
        return allRows()
                .filter(row -> !text(row).isEmpty() && !seen.add(text(row)))
                .allMatch(row -> text(row).equals(text(row - 1))
                        && (dates.text(row).isEmpty() || dates.text(row).equals(dates.text(row - 1))));
    }

    /** Whether it holds a few words or codes, each on many rows. */
    boolean sortsRows() {
        return coded.distinct() > 1
                && distinct() <= Math.min(200, rows() / 8)
                && !holdsMoney()
                && (distinct() <= 12 || !holdsNumbers())
                && share(DateText::isWrittenDate) < 0.5;
    }

    boolean holdsFlags() {
        return share(cell -> Flags.isYes(cell) || Flags.isNo(cell)) > 0.9;
    }
}
