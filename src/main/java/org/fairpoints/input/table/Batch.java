package org.fairpoints.input.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Words;

/** Some rows of a file in one buffer, so that a large file is read without an object for each row or cell. */
final class Batch {
    private static final int MOST_ROWS = 8192;
    private static final int MOST_CHARS = 2 << 20;

    /** Adds a file's next row to a batch, and returns false at the end of the file. */
    interface RowSource {
        boolean addTo(Batch batch) throws IOException;
    }

    final Cells cells;

    /** By cell, whether it is merged with the one above it, and repeats it. */
    final BitSet merged = new BitSet();

    private final Source source;
    private final Limits limits;

    /** Row r has the cells from {@code firstCell[r]} up to {@code firstCell[r + 1]}. */
    private int[] firstCell = new int[1025];

    private long[] lines = new long[1024];
    private int[] emptyAtEnd = new int[1024];
    private int size;

    Batch(Source source, Limits limits, int expectedChars) {
        this.source = source;
        this.limits = limits;
        this.cells = new Cells(expectedChars, expectedChars / 6);
    }

    /** For a format that can only be read row by row. Nothing at the end of the file. */
    static Optional<Supplier<Batch>> filledBy(RowSource rows, Source source, Limits limits) throws IOException {
        Batch batch = new Batch(source, limits, 1 << 12);
        boolean more = true;
        while (more && batch.size < MOST_ROWS && batch.cells.length() + batch.cells.size < MOST_CHARS) {
            more = rows.addTo(batch);
        }
        return batch.size == 0 ? Optional.empty() : Optional.of(() -> batch);
    }

    void addRow(long line, Collection<String> texts) {
        beginRow(line);
        texts.forEach(text -> addCell(text.toCharArray(), 0, text.length()));
        endRow();
    }

    /** Drops the cells of a row that was begun and not ended. */
    void beginRow(long line) {
        if (size == lines.length) {
            lines = Arrays.copyOf(lines, 2 * size);
            emptyAtEnd = Arrays.copyOf(emptyAtEnd, 2 * size);
            firstCell = Arrays.copyOf(firstCell, 2 * size + 1);
        }
        lines[size] = line;
        cells.size = firstCell[size];
    }

    void addCell(char[] buffer, int offset, int length) {
        int from = offset;
        int to = offset + length;
        while (from < to && isPadding(buffer[from])) {
            from++;
        }
        while (from < to && isPadding(buffer[to - 1])) {
            to--;
        }
        if (openCells() >= limits.columns() && to > from) {
            throw InputException.tooLarge(
                    openPlace(),
                    "has more than " + Words.count(limits.columns(), "column"),
                    "Export fewer columns, and check the file's line ends.");
        }
        if (length > limits.fieldChars() || openCells() > 20L * limits.columns()) {
            throw tooLong(source, lines[size], limits);
        }
        cells.add(buffer, from, to);
    }

    private static boolean isPadding(char letter) {
        return letter <= ' '
                || (letter >= '\u00A0' && (Character.isSpaceChar(letter) || letter == '\uFEFF' || letter == '\u200B'));
    }

    /** An empty row is dropped, and so is the fence of a block of code. */
    void endRow() {
        emptyAtEnd[size] = 0;
        while (openCells() > 0 && cells.starts[cells.size - 1] == cells.length()) {
            cells.size--;
            emptyAtEnd[size]++;
        }
        if (openCells() > 1 || (openCells() == 1 && !cells.text(cells.size - 1).startsWith("```"))) {
            firstCell[++size] = cells.size;
        }
    }

    /** How many cells the row that was begun has so far. */
    int openCells() {
        return cells.size - firstCell[size];
    }

    /** That row. */
    Row openRow() {
        return row(size, cells.size);
    }

    String openPlace() {
        return source.name() + ", line " + lines[size];
    }

    static InputException tooLong(Source source, long line, Limits limits) {
        return InputException.tooLarge(
                source.name() + ", line " + line,
                "is too long: one field may hold " + Words.count(limits.fieldChars(), "character"),
                "Look for a quotation mark that is never closed, or for missing line ends.");
    }

    int size() {
        return size;
    }

    long line(int row) {
        return lines[row];
    }

    int width(int row) {
        return firstCell[row + 1] - firstCell[row];
    }

    /** The index among {@link #cells} of a row's cell; past its last, that of the next row's first. */
    int cell(int row, int column) {
        return Math.min(firstCell[row] + column, firstCell[row + 1]);
    }

    Row row(int row) {
        return row(row, firstCell[row + 1]);
    }

    private Row row(int row, int endCell) {
        return new Row(
                lines[row],
                IntStream.range(firstCell[row], endCell).mapToObj(cells::text).toList(),
                emptyAtEnd[row]);
    }

    /** As {@link Row#isLabelledTotal}. Dates and most ids are ruled out without a string. */
    boolean isLabelledTotal(int row) {
        int cell = firstCell[row];
        while (cells.starts[cell + 1] == cells.starts[cell]) {
            cell++;
        }
        return cells.chars[cells.starts[cell]] > '9'
                && !Character.isDigit(cells.chars[cells.starts[cell + 1] - 1])
                && Row.isTotal(cells.text(cell));
    }
}
