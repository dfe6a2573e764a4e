package org.fairpoints.input.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * A table's column names. Columns without one are called "column 1", "column 2" and so on.
 *
 * @param line the header's line in the file; null if the file has none
 * @param rowsTaken how many of the first rows are the header or stand above it
 */
public record Header(List<String> names, @Nullable Long line, int rowsTaken) {
    private static final int ROWS_SEARCHED = 60;

    /** The header is the best row of words above the data: by its known names first, then by its width. */
    static Header find(List<Row> first, Predicate<String> knownName) {
        int usualWidth = usualWidth(first.stream().map(Row::width));
        int chosen = -1;
        long bestScore = 0;
        int firstData = 0;
        for (; firstData < Math.min(first.size(), ROWS_SEARCHED); firstData++) {
            List<String> cells = first.get(firstData).texts();
            long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
            if (cells.stream().anyMatch(Header::isValue)) {
                if (startsData(first, firstData, usualWidth)
                        && (chosen >= 0 || !headerFollows(first, firstData, knownName))) {
                    break;
                }
            } else if (2 * filled >= usualWidth && filled >= Math.min(2, usualWidth)) {
                long known = cells.stream().filter(knownName).distinct().count();
                long score = 1
                        + (known > 1 ? 10_000 * known : 0)
                        + (cells.size() >= usualWidth ? 5_000 : 0)
                        + Math.min(known, 1) * 2_000
                        + filled;
                if (score > bestScore) {
                    chosen = firstData;
                    bestScore = score;
                }
            }
        }
        if (chosen < 0) {
            int width = first.stream().mapToInt(Row::width).max().orElse(0);
            return new Header(
                    named(List.of(), Math.min(width, usualWidth + 2)),
                    null,
                    firstData < Math.min(first.size(), ROWS_SEARCHED) ? firstData : 0);
        }
        Row row = first.get(chosen);
        return new Header(
                named(row.texts(), Math.max(row.width(), Math.min(row.width() + row.emptyAtEnd(), usualWidth))),
                row.line(),
                chosen + 1);
    }

    static boolean isValue(String cell) {
        return NumberText.isNumber(cell) || DateText.parse(cell) != null;
    }

    private static boolean startsData(List<Row> rows, int index, int usualWidth) {
        int width = rows.get(index).width();
        return width >= usualWidth || (width > 2 && 2 * width >= usualWidth);
    }

    /** Export details such as "Created, 2024-05-01" look like data, but a row of known names comes after them. */
    private static boolean headerFollows(List<Row> rows, int index, Predicate<String> knownName) {
        return rows.stream()
                .limit(ROWS_SEARCHED)
                .skip(index)
                .anyMatch(row -> row.texts().stream().filter(knownName).count() > 1
                        && row.texts().stream().noneMatch(Header::isValue));
    }

    /** The commonest width, or the wider of a tie. Rows of one cell are titles and notes, and count only if there are no others. */
    static int usualWidth(Stream<Integer> widths) {
        Map<Integer, Integer> rowsByWidth = new TreeMap<>(Comparator.reverseOrder());
        widths.forEach(width -> rowsByWidth.merge(width, 1, Integer::sum));
        if (rowsByWidth.size() > 1) {
            rowsByWidth.remove(1);
        }
        return Collections.max(rowsByWidth.entrySet(), Map.Entry.comparingByValue())
                .getKey();
    }

    private static List<String> named(List<String> given, int width) {
        return IntStream.range(0, width)
                .mapToObj(index -> index < given.size() && !given.get(index).isEmpty()
                        ? given.get(index)
                        : "column " + (index + 1))
                .toList();
    }

    /** The column that an option names, by its name or its number from 1. */
    public int locate(String option, String wanted, String file) {
        List<Integer> exact = matching(name -> name.equals(wanted.strip()));
        List<Integer> found = exact.isEmpty() ? matching(name -> Words.key(name).equals(Words.key(wanted))) : exact;
        if (found.size() > 1) {
            throw InputException.bad(
                    option,
                    wanted,
                    "names " + found.size() + " columns of " + file,
                    "Give the column's number, such as " + (found.get(0) + 1) + ".");
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        int number = wanted.strip().matches("[0-9]{1,6}") ? Integer.parseInt(wanted.strip()) : 0;
        if (number < 1 || number > names.size()) {
            throw InputException.bad(
                    option,
                    wanted,
                    "is not a column of " + file,
                    "The nearest is " + Words.quoted(Words.nearest(wanted, names)) + ". Give a number from 1 to "
                            + names.size() + ", or one of " + Words.quotedList(names) + ".");
        }
        return number - 1;
    }

    private List<Integer> matching(Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(index -> test.test(names.get(index)))
                .boxed()
                .toList();
    }
}
