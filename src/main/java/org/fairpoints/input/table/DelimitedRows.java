package org.fairpoints.input.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.io.IOUtils;
import org.fairpoints.support.Limits;

/** The rows of CSV and its relatives. The text is cut into blocks of whole rows, so that FastCSV can parse several at once. */
final class DelimitedRows implements Rows {
    /** A native image asks the system for each larger array, which takes longer than parsing it. */
    private static final int BLOCK_CHARS = 1 << 15;

    private final Source source;
    private final Decoded text;
    private final Dialect dialect;
    private final Limits limits;

    /** The start of a row that the latest block had no room for, and its line. */
    private char[] carried = new char[0];

    private long line = 1;

    DelimitedRows(Source source, Decoded text, Dialect dialect, Limits limits) {
        this.source = source;
        this.text = text;
        this.dialect = dialect;
        this.limits = limits;
    }

    @Override
    public Optional<Supplier<Batch>> next() throws IOException {
        long firstLine = line;
        while (carried.length <= 4L * limits.fieldChars()) {
            char[] block = Arrays.copyOf(carried, 2 * carried.length + BLOCK_CHARS);
            int length =
                    carried.length + IOUtils.read(text.reader(), block, carried.length, block.length - carried.length);
            int end = length < block.length ? length : passWholeRows(block);
            carried = Arrays.copyOfRange(block, end, length);
            if (end > 0 || length == 0) {
                return length == 0
                        ? Optional.empty()
                        : Optional.of(() -> new CsvBlock(source, dialect, limits, firstLine, end).parse(block));
            }
        }
        throw Batch.tooLong(source, line, limits);
    }

    /** Returns where the last whole row ends, and counts the lines up to there. A line end inside quotes ends no row. */
    private int passWholeRows(char[] block) {
        int end = 0;
        int closedAt = -1;
        boolean quoted = false;
        long next = line;
        for (int at = 0; at < block.length - 1; at++) {
            char letter = block[at];
            if (letter > '"') {
                continue;
            }
            if (letter == '"') {
                closedAt = quoted ? at : closedAt;
                quoted = !quoted && (closedAt == at - 1 || dialect.startsCell(block, at));
            } else if (letter == '\n' || (letter == '\r' && block[at + 1] != '\n')) {
                next++;
                if (!quoted) {
                    end = at + 1;
                    line = next;
                }
            }
        }
        return end;
    }

    @Override
    public Format format() {
        return text.format(dialect.separator(), null);
    }

    @Override
    public void close() throws IOException {
        text.reader().close();
    }
}
