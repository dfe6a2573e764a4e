package org.fairpoints.input.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Words;

/**
 * Some rows of a file in one buffer, so that a large file is read without an object for each row or cell. Dates, prices and events
 * mostly repeat the row before, and such a cell shares the text above it.
 */
final class Batch {
    private static final int MOST_ROWS = 8192;
    private static final int MOST_CHARS = 2 << 20;

    /** Adds a file's next row to a batch, and returns false at the end of the file. */
    interface RowSource {
        boolean addTo(Batch batch) throws IOException;
    }

    /** The number of the empty text. */
    private static final int EMPTY = 0;

    final Cells texts;

    /** By cell, whether it is merged with the one above it, and repeats it. */
    final BitSet merged = new BitSet();

    private final Source source;
    private final Limits limits;

    /** Row r has the cells from {@code firstCell[r]} up to {@code firstCell[r + 1]}. */
    private int[] firstCell = new int[1025];

    private long[] lines = new long[1024];
    private int[] emptyAtEnd = new int[1024];
    private int size;

    /** By cell, its number among the texts. */
    private int[] textOf;

    private int cells;

    /** The characters and separators of the whole rows, and the characters of the open one. */
    private long length;

    private int openLength;

    Batch(Source source, Limits limits, int expectedChars) {
        this.source = source;
        this.limits = limits;
        this.texts = new Cells(expectedChars / 2, expectedChars / 12);
        this.textOf = new int[expectedChars / 6 + 1];
        texts.add(new char[0], 0, 0);
    }

    /** The batches of a format that can only be read row by row, and so on one thread. */
    static Rows.Batches filledBy(RowSource rows, Source source, Limits limits) {
        return () -> {
            Batch batch = new Batch(source, limits, 1 << 12);
            boolean more = true;
            while (more && batch.size < MOST_ROWS && batch.length < MOST_CHARS) {
                more = rows.addTo(batch);
            }
            return batch.size == 0 ? Optional.empty() : Optional.of(() -> batch);
        };
    }

    void addRow(long line, Collection<String> texts) {
        beginRow(line);
        texts.forEach(text -> addCell(text.toCharArray(), 0, text.length()));
        endRow();
    }

    /** Opens a row, to which cells are added until {@link #endRow}. The cells of a row that is still open are dropped. */
    void beginRow(long line) {
        if (size == lines.length) {
            lines = Arrays.copyOf(lines, 2 * size);
            emptyAtEnd = Arrays.copyOf(emptyAtEnd, 2 * size);
            firstCell = Arrays.copyOf(firstCell, 2 * size + 1);
        }
        lines[size] = line;
        cells = firstCell[size];
        openLength = 0;
    }

    void addCell(char[] buffer, int offset, int length) {
        int above = firstCell[Math.max(0, size - 1)] + openCells();
        int text = above < firstCell[size] && texts.holds(textOf[above], buffer, offset, offset + length)
                ? textOf[above]
                : addText(buffer, offset, length);
        if (cells == textOf.length) {
            textOf = Arrays.copyOf(textOf, 2 * cells);
        }
        textOf[cells++] = text;
        openLength += texts.starts[text + 1] - texts.starts[text];
    }

    private int addText(char[] buffer, int offset, int length) {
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
        if (from == to) {
            return EMPTY;
        }
        texts.add(buffer, from, to);
        return texts.size - 1;
    }

    private static boolean isPadding(char letter) {
        return letter <= ' '
                || (letter >= '\u00A0' && (Character.isSpaceChar(letter) || letter == '\uFEFF' || letter == '\u200B'));
    }

    /** An empty row is dropped, and so is a Markdown code fence around pasted rows. */
    void endRow() {
        emptyAtEnd[size] = 0;
        while (openCells() > 0 && textOf[cells - 1] == EMPTY) {
            cells--;
            emptyAtEnd[size]++;
        }
        if (openCells() > 1
                || (openCells() == 1 && !texts.text(textOf[cells - 1]).startsWith("```"))) {
            length += openLength + openCells();
            firstCell[++size] = cells;
        }
    }

    /** How many cells the open row has so far. */
    int openCells() {
        return cells - firstCell[size];
    }

    Row openRow() {
        return row(size, cells);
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

    /** The index of a row's cell among all of the batch. */
    int cell(int row, int column) {
        return firstCell[row] + column;
    }

    /** The number among {@link #texts} of a row's cell, which is empty past its last. */
    int text(int row, int column) {
        return column < width(row) ? textOf[cell(row, column)] : EMPTY;
    }

    long length() {
        return length;
    }

    Row row(int row) {
        return row(row, firstCell[row + 1]);
    }

    private Row row(int row, int endCell) {
        String[] own = new String[endCell - firstCell[row]];
        Arrays.setAll(own, column -> texts.text(textOf[cell(row, column)]));
        return new Row(lines[row], List.of(own), emptyAtEnd[row]);
    }

    /** As {@link Row#isLabelledTotal}, but dates and most ids are ruled out by their characters, before a string is made. */
    boolean isLabelledTotal(int row) {
        int cell = firstCell[row];
        while (textOf[cell] == EMPTY) {
            cell++;
        }
        int text = textOf[cell];
        return texts.chars[texts.starts[text]] > '9'
                && !Character.isDigit(texts.chars[texts.starts[text + 1] - 1])
                && Row.isTotal(texts.text(text));
    }
}
