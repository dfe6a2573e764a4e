package org.fairpoints.input.table;

import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.CharArrayReader;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;

/** Takes the cells that FastCSV finds in a block of whole rows, without a string for each. */
final class CsvBlock extends AbstractBaseCsvCallbackHandler<Batch> {
    /** A quoted cell with this many lines that look like rows is taken for an unclosed quote. */
    private static final int SWALLOWED_ROWS = 2;

    private final Dialect dialect;
    private final long firstLine;
    private final int length;
    private final Batch batch;

    CsvBlock(Source source, Dialect dialect, Limits limits, long firstLine, int length) {
        this.dialect = dialect;
        this.firstLine = firstLine;
        this.length = length;
        this.batch = new Batch(source, limits, length);
    }

    Batch parse(char[] block) {
        try {
            dialect.parser()
                    .maxBufferSize(2 * length + (1 << 16))
                    .build(this, new CharArrayReader(block, 0, length))
                    .forEach(same -> {});
        } catch (CsvParseException e) {
            throw requireNonNullElse(ExceptionUtils.throwableOfType(e, InputException.class), strayQuote());
        }
        return batch;
    }

    private InputException strayQuote() {
        return InputException.bad(
                batch.openPlace() + ", column " + (batch.openCells() + 1),
                "has a quotation mark that is not closed where its field ends",
                "Close it, or double a quotation mark that belongs to the text.");
    }

    @Override
    protected void handleBegin(long line) {
        batch.beginRow(firstLine + line - 1);
    }

    @Override
    protected void handleField(int column, char[] buffer, int offset, int size, boolean quoted) {
        if (quoted && swallowsRows(buffer, offset, size)) {
            throw strayQuote();
        }
        batch.addCell(buffer, offset, size);
    }

    /** An unclosed quote would silently turn the rows that follow into one cell. Unlike those of an address or a note, its lines look like the row before. */
    private boolean swallowsRows(char[] buffer, int offset, int size) {
        int breaks = 0;
        for (int at = offset; at < offset + size; at++) {
            breaks += buffer[at] == '\n' || buffer[at] == '\r' ? 1 : 0;
        }
        if (breaks < SWALLOWED_ROWS) {
            return false;
        }
        List<String> model =
                batch.size() > 0 ? batch.row(batch.size() - 1).texts() : firstLine > 1 ? dialect.model() : List.of();
        return new String(buffer, offset, size)
                        .lines()
                        .skip(1)
                        .filter(line -> isLike(model, dialect.split(line)))
                        .limit(SWALLOWED_ROWS)
                        .count()
                == SWALLOWED_ROWS;
    }

    /** Cells look like a model row if they have a date where it has one. If it has no date, they must be as many, hold some figure, and start as the open row does. */
    private boolean isLike(List<String> model, List<String> cells) {
        if (2 * cells.size() <= model.size() || cells.size() < 2) {
            return false;
        }
        int[] dates = IntStream.range(0, Math.min(model.size(), cells.size()))
                .filter(at -> DateText.isWrittenDate(model.get(at)))
                .toArray();
        return dates.length > 0
                ? Arrays.stream(dates).anyMatch(at -> DateText.isWrittenDate(cells.get(at)))
                : cells.size() == model.size()
                        && cells.stream().anyMatch(Header::isValue)
                        && (batch.openCells() == 0
                                || Header.isValue(batch.openRow().text(0)) == Header.isValue(cells.get(0)));
    }

    @Override
    protected Batch buildRecord() {
        List<String> inside = dialect.quotedWidth() > 0 && batch.openCells() == 1
                ? dialect.cellsOf(batch.openRow().text(0))
                : List.of();
        if (inside.size() > 1 && inside.size() == dialect.quotedWidth()) {
            batch.addRow(batch.openRow().line(), inside);
        } else {
            batch.endRow();
        }
        return batch;
    }
}
