package org.fairpoints.input.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.TextPool;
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
}
