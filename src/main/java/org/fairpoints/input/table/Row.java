package org.fairpoints.input.table;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Words;

/** One row's trimmed cells, which stand in a buffer that it shares with its neighbours. */
public final class Row {
    private static final Pattern TOTAL =
            Pattern.compile("(?iu)((grand|sub) ?)?totals?\\b.*|sum|summe|gesamt|totale|totaal|итого|average|mean");

    /** Every ASCII letter with which {@link #TOTAL} can start. It spares most rows that test. */
    static final String TOTAL_INITIALS = "agmstAGMST";

    private static final BitSet NONE_MERGED = new BitSet();

    private final Cells cells;
    private final int first;
    private final long line;
    private int size;
    private int width;

    /** The columns whose cell is merged with the one above, and repeats it. */
    final BitSet merged;

    Row(Cells cells, long line) {
        this(cells, line, NONE_MERGED);
    }

    Row(Cells cells, long line, BitSet merged) {
        this.merged = merged;
        this.cells = cells;
        this.first = cells.size;
        this.line = line;
    }

    void add(char[] buffer, int offset, int length) {
        int from = offset;
        int to = offset + length;
        while (from < to && isPadding(buffer[from])) {
            from++;
        }
        while (from < to && isPadding(buffer[to - 1])) {
            to--;
        }
        cells.add(buffer, from, to);
        size++;
        if (to > from) {
            width = size;
        }
    }

    void add(String cell) {
        add(cell.toCharArray(), 0, cell.length());
    }

    static boolean isPadding(char letter) {
        return letter <= ' ' || (letter >= '\u00A0' && isWidePadding(letter));
    }

    private static boolean isWidePadding(char letter) {
        return Character.isSpaceChar(letter) || letter == '\uFEFF' || letter == '\u200B';
    }

    /** The line of the file on which the row starts. */
    public long line() {
        return line;
    }

    /** An empty line, or the fence of a block of code. */
    boolean isBlank() {
        return width == 0 || (width == 1 && text(0).startsWith("```"));
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        return width;
    }

    int size() {
        return size;
    }

    char[] chars() {
        return cells.chars;
    }

    /** Where a cell starts, and so where the one before it ends. Cells past the last are empty. */
    int start(int cell) {
        return cells.starts[first + Math.min(cell, size)];
    }

    public String text(int cell) {
        return cell < size ? cells.text(first + cell) : "";
    }

    public List<String> texts() {
        return IntStream.range(0, width).mapToObj(this::text).toList();
    }

    /** Whether the first filled cell is a label such as "Total". Dates and ids are ruled out without a string. */
    public boolean isLabelledTotal() {
        if (width == 0 || chars()[start(0)] <= '9') {
            return false;
        }
        int cell = 0;
        while (start(cell + 1) == start(0)) {
            cell++;
        }
        return start(cell + 1) - start(0) < 20
                && !Character.isDigit(chars()[start(cell + 1) - 1])
                && TOTAL.matcher(text(cell)).matches();
    }

    /** Refuses one more cell if it would pass a limit. */
    void requireRoom(Source source, Limits limits, int length) {
        if (size >= limits.columns() || length + start(size) - start(0) > limits.fieldChars()) {
            requireRoomNearLimits(source, limits, length);
        }
    }

    private void requireRoomNearLimits(Source source, Limits limits, int length) {
        if (size >= limits.columns() && length > 0) {
            throw InputException.tooLarge(
                    source.name() + ", line " + line,
                    "has more than " + Words.count(limits.columns(), "column"),
                    "Export fewer columns, and check the file's line ends.");
        }
        if (length > limits.fieldChars()
                || size > 20L * limits.columns()
                || start(size) - start(0) > 4L * limits.fieldChars()) {
            throw tooLong(source, limits);
        }
    }

    InputException tooLong(Source source, Limits limits) {
        return InputException.tooLarge(
                source.name() + ", line " + line,
                "is too long: one field may hold " + Words.count(limits.fieldChars(), "character"),
                "Look for a quotation mark that is never closed, or for missing line ends.");
    }
}
