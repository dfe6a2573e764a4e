package org.fairpoints.input.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Slice;

/** A column of names, such as segments or items, over all files of a log. It looks each row up in its file's own codes. */
public final class NameColumn {
    private final TextPool names = new TextPool();
    private final int[] firstRows;
    private final List<IntUnaryOperator> byFile = new ArrayList<>();
    private int unnamed;

    /** {@code firstRows} has that of each file that will be added. */
    NameColumn(int[] firstRows) {
        this.firstRows = firstRows;
    }

    /** Adds the next file. {@code codes} gives each of its rows' code among the cells, and {@code name} each cell's name. */
    void add(CodedColumn cells, IntUnaryOperator codes, UnaryOperator<String> name) {
        int[] byCode = cells.texts()
                .map(name)
                .mapToInt(text -> text.isEmpty() ? LogRows.NOBODY : names.number(text))
                .toArray();
        byFile.add(row -> byCode[codes.applyAsInt(row)]);
    }

    /** For a column with too many names to copy, such as that of the orders. They are only numbered, each file's by themselves. */
    void addNumbers(CodedColumn cells) {
        int first = unnamed;
        int blank = cells.blankCode();
        unnamed += cells.distinct();
        byFile.add(row -> cells.code(row) == blank ? LogRows.NOBODY : first + cells.code(row));
    }

    /** For a file without the column. */
    void addBlanks() {
        byFile.add(row -> LogRows.NOBODY);
    }

    /** How many different names there are; 0 where no file has the column. */
    public int size() {
        return names.size() + unnamed;
    }

    /** The number of the row's name; {@link LogRows#NOBODY} for a blank. */
    public int at(int row) {
        int part = Slice.indexOf(row, firstRows);
        return byFile.get(part).applyAsInt(row - firstRows[part]);
    }

    public String name(int number) {
        return names.text(number);
    }

    /** Whether a row has a name that passes. Each name is tested once. */
    IntPredicate rowsThat(Predicate<String> test) {
        BitSet passing = Indices.toSet(IntStream.range(0, names.size()).filter(number -> test.test(name(number))));
        return row -> at(row) != LogRows.NOBODY && passing.get(at(row));
    }

    /**
     * By customer, the name on their first visit that has one, or {@link LogRows#NOBODY}. On one day the first in the alphabet counts, so
     * that the order of the rows cannot matter.
     *
     * @param time 1 to go forward from their earliest day, or -1 to go back from their latest
     */
    public int[] firstByCustomer(LogRows rows, int time) {
        int[] first = new int[rows.customers().size()];
        Arrays.fill(first, LogRows.NOBODY);
        int[] since = new int[first.length];
        for (int row = 0; row < rows.size(); row++) {
            int name = rows.isVisit(row) ? at(row) : LogRows.NOBODY;
            int customer = rows.customer(row);
            int day = time * rows.day(row);
            if (name != LogRows.NOBODY
                    && (first[customer] == LogRows.NOBODY
                            || day < since[customer]
                            || (day == since[customer] && precedes(name, first[customer])))) {
                first[customer] = name;
                since[customer] = day;
            }
        }
        return first;
    }

    /** Whether one name comes before another in the alphabet. */
    public boolean precedes(int one, int other) {
        return one != other && name(one).compareTo(name(other)) < 0;
    }
}
