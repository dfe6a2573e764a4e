package org.fairpoints.columns;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairpoints.table.NumberText;
import org.fairpoints.table.Table;

/** One column of a table's first rows, for judging what it holds. {@code cells} are those that are filled. */
record SampleColumn(int index, ColumnName name, List<String> cells, int rows) {
    private static final int CELLS_JUDGED = 100;
    private static final Pattern FRACTION_OR_SIGN = Pattern.compile(".*([0-9][.,][0-9]{1,2}(?![0-9]).*|\\p{Sc}.*)");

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
                        table.sample().size()))
                .toList();
    }

    /** The share of the filled cells that pass, judged on a spread of them. */
    double share(Predicate<String> test) {
        int step = 1 + cells.size() / CELLS_JUDGED;
        return IntStream.iterate(0, at -> at < cells.size(), at -> at + step)
                .map(at -> test.test(cells.get(at)) ? 1 : 0)
                .average()
                .orElse(0);
    }

    long distinct() {
        return cells.stream().distinct().count();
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
                && share(cell -> FRACTION_OR_SIGN.matcher(cell).matches() && !cell.matches("[0-9]+\\.0")) > 0.3;
    }

    boolean holdsFlags() {
        return !cells.isEmpty() && share(cell -> Flags.isYes(cell) || Flags.isNo(cell)) > 0.9;
    }
}
