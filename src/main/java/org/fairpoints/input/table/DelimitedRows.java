package org.fairpoints.input.table;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.fairpoints.support.Limits;

/** The rows of CSV and its relatives. The text is cut into blocks of whole rows, so that FastCSV can parse several at once. */
final class DelimitedRows implements Rows.Batches {
    /** Blocks are small because a native image gets each large array from the operating system, which takes longer than parsing it. */
    private static final int BLOCK_CHARS = 1 << 15;

    private final Source source;
    private final Reader text;
    private final Dialect dialect;
    private final Limits limits;

    /** The start of a row that the latest block had no room for, and its line. */
    private char[] carried = new char[0];

    private long line = 1;

    DelimitedRows(Source source, Reader text, Dialect dialect, Limits limits) {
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
            int length = carried.length + IOUtils.read(text, block, carried.length, block.length - carried.length);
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
        // String.indexOf is vectorised, and a loop over the array is not. The last character is left out, since it may
        // be half of a CR LF.
        String searched = new String(block, 0, block.length - 1);
        int quote = find(searched, '"', 0);
        int feed = find(searched, '\n', 0);
        int carriageReturn = find(searched, '\r', 0);
        int end = 0;
        int closedAt = -1;
        boolean quoted = false;
        long next = line;
        for (int at; (at = NumberUtils.min(quote, feed, carriageReturn)) < searched.length(); ) {
            if (at == quote) {
                closedAt = quoted ? at : closedAt;
                quoted = !quoted && (closedAt == at - 1 || dialect.startsCell(block, at));
            } else if (at == feed || block[at + 1] != '\n') {
                next++;
                if (!quoted) {
                    end = at + 1;
                    line = next;
                }
            }
            quote = at == quote ? find(searched, '"', at + 1) : quote;
            feed = at == feed ? find(searched, '\n', at + 1) : feed;
            carriageReturn = at == carriageReturn ? find(searched, '\r', at + 1) : carriageReturn;
        }
        return end;
    }

    /** The text's length if the letter does not come again. */
    private static int find(String text, char letter, int from) {
        int at = text.indexOf(letter, from);
        return at < 0 ? text.length() : at;
    }
}
