package org.fairpoints.table;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Words;

/** One row's trimmed cells in a shared buffer, so that a large file is read without a string for each cell. */
public final class Row {
    private static final Pattern TOTAL =
            Pattern.compile("(?iu)((grand|sub) ?)?totals?\\b.*|sum|summe|gesamt|totale|totaal|итого|average|mean");

    private char[] chars = new char[256];
    private int[] ends = new int[16];
    private int size;
    private int width;
    private long line;

    void begin(long firstLine) {
        line = firstLine;
        size = 0;
        width = 0;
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
        int start = start(size);
        if (start + to - from > chars.length) {
            chars = Arrays.copyOf(chars, 2 * (start + to - from));
        }
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size);
        }
        System.arraycopy(buffer, from, chars, start, to - from);
        ends[size++] = start + to - from;
        if (to > from) {
            width = size;
        }
    }

    void add(String cell) {
        add(cell.toCharArray(), 0, cell.length());
    }

    private static boolean isPadding(char letter) {
        return letter <= ' '
                || (letter >= '\u00A0' && (Character.isSpaceChar(letter) || letter == '\uFEFF' || letter == '\u200B'));
    }

    /** The line of the file on which the row starts. */
    public long line() {
        return line;
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        return width;
    }

    int size() {
        return size;
    }

    public char[] chars() {
        return chars;
    }

    public int start(int cell) {
        return cell == 0 ? 0 : end(cell - 1);
    }

    public int end(int cell) {
        return size == 0 ? 0 : ends[Math.min(cell, size - 1)];
    }

    public String text(int cell) {
        return new String(chars, start(cell), end(cell) - start(cell));
    }

    public List<String> texts() {
        return IntStream.range(0, width).mapToObj(this::text).toList();
    }

    /** Whether the first filled cell is a label such as "Total". */
    public boolean isLabelledTotal() {
        int cell = 0;
        while (cell < size && ends[cell] == 0) {
            cell++;
        }
        return cell < size
                && Character.isLetter(chars[0])
                && ends[cell] < 20
                && !Character.isDigit(chars[ends[cell] - 1])
                && TOTAL.matcher(text(cell)).matches();
    }

    Row copy() {
        Row copy = new Row();
        copy.chars = Arrays.copyOf(chars, end(size));
        copy.ends = Arrays.copyOf(ends, size);
        copy.size = size;
        copy.width = width;
        copy.line = line;
        return copy;
    }

    /** Refuses one more cell if it would pass a limit. */
    void requireRoom(Source source, Limits limits, int length) {
        if (size >= limits.columns() && length > 0) {
            throw InputException.tooLarge(
                    source.name() + ", line " + line,
                    "has more than " + Words.count(limits.columns(), "column"),
                    "Export fewer columns, and check the file's line ends.");
        }
        if (length > limits.fieldChars() || size > 20L * limits.columns() || end(size) > 4L * limits.fieldChars()) {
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
