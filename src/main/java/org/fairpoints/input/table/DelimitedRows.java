package org.fairpoints.input.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** The rows of CSV and its relatives. */
final class DelimitedRows extends CsvCallbackHandler<Row> implements Rows {

    private static final int ROWS_THAT_TELL = 2;

    private final Source source;
    private final Decoder decoder;
    private final Separator separator;
    private final QuotedLines quotedLines;
    private final Limits limits;
    private final boolean paddedQuotes;
    private Iterator<Row> rows;

    /** Those before the text that the parser was given. */
    private long linesBefore;

    private Cells cells = new Cells(0, 0);
    private Row row = new Row(cells, 1);
    private Row rowBefore = row;

    DelimitedRows(
            Source source,
            Decoder decoder,
            Reader text,
            Separator separator,
            boolean paddedQuotes,
            QuotedLines quotedLines,
            Limits limits) {
        this.paddedQuotes = paddedQuotes;
        this.quotedLines = quotedLines;
        this.source = source;
        this.decoder = decoder;
        this.separator = separator;
        this.limits = limits;
        this.rows = parse(text);
    }

    private Iterator<Row> parse(Reader text) {
        return CsvReader.builder()
                .fieldSeparator(separator.mark)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .skipEmptyLines(false)
                .trimWhitespacesAroundQuotes(paddedQuotes)
                .maxBufferSize(2 * limits.fieldChars() + (1 << 16))
                .build(this, text)
                .iterator();
    }

    @Override
    public @Nullable Row next(Cells buffer) {
        cells = buffer;
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (CsvParseException | UncheckedIOException e) {
            throw explained(e);
        }
    }

    @Override
    public boolean readInBlocks(long line, CodedRows into, int headerWidth, Work work) {
        Optional<InputStream> bytes =
                paddedQuotes || quotedLines.width() > 0 ? Optional.empty() : decoder.bytesFrom(line);
        bytes.ifPresent(in -> {
            BlockReader blocks = new BlockReader(source, in, line, into, separator, headerWidth, limits);
            decoder.continueWith(blocks.read(work));
            linesBefore = blocks.line() - 1;
            rows = parse(decoder);
        });
        return bytes.isPresent();
    }

    private RuntimeException explained(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException || cause instanceof CancellationException) {
                return (RuntimeException) cause;
            }
            if (cause instanceof IOException broken) {
                return source.unreadable(broken);
            }
            if (String.valueOf(cause.getMessage()).contains("buffer size")) {
                return row.tooLong(source, limits);
            }
        }
        return strayQuote();
    }

    private InputException strayQuote() {
        return InputException.bad(
                source.name() + ", line " + row.line() + ", column " + (row.size() + 1),
                null,
                "has a quotation mark that is not closed where its field ends",
                "Close it, or double a quotation mark that belongs to the text.");
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
        row.requireRoom(source, limits, length);
        if (quoted && swallowsRows(buffer, offset, length)) {
            throw strayQuote();
        }
        row.add(buffer, offset, length);
    }

    /** An unclosed quote would silently turn the rows that follow into one cell. An address or a note has no lines like the row before. */
    private boolean swallowsRows(char[] buffer, int offset, int length) {
        int breaks = 0;
        for (int at = offset; at < offset + length; at++) {
            breaks += buffer[at] == '\n' || buffer[at] == '\r' ? 1 : 0;
        }
        if (breaks < ROWS_THAT_TELL) {
            return false;
        }
        List<String> model = rowBefore.texts();
        return new String(buffer, offset, length)
                        .lines()
                        .skip(1)
                        .filter(line -> isLike(model, line.split(Pattern.quote(String.valueOf(separator.mark)), -1)))
                        .limit(ROWS_THAT_TELL)
                        .count()
                == ROWS_THAT_TELL;
    }

    /** It has a date where the model has one. Without a date to go by, it is as wide, holds some figure, and starts as this row does. */
    private boolean isLike(List<String> model, String[] cells) {
        if (2 * cells.length <= model.size() || cells.length < 2) {
            return false;
        }
        int[] dates = IntStream.range(0, Math.min(model.size(), cells.length))
                .filter(at -> DateText.isWrittenDate(model.get(at)))
                .toArray();
        return dates.length > 0
                ? Arrays.stream(dates).anyMatch(at -> DateText.isWrittenDate(cells[at].strip()))
                : cells.length == model.size()
                        && Arrays.stream(cells).map(String::strip).anyMatch(Header::isValue)
                        && (row.size() == 0 || Header.isValue(row.text(0)) == Header.isValue(cells[0].strip()));
    }

    @Override
    protected void beginRecord(long line) {
        rowBefore = row.width() > 1 ? row : rowBefore;
        row = new Row(cells, linesBefore + line);
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return row.size();
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
        throw new IllegalStateException("comments are switched off");
    }

    @Override
    protected void setEmpty() {
        // A row without cells is what beginRecord leaves.
    }

    @Override
    protected Row buildRecord() {
        if (quotedLines.width() > 0 && row.width() == 1) {
            quotedLines.cellsOf(row.text(0)).ifPresent(texts -> {
                row = new Row(cells, row.line());
                texts.forEach(row::add);
            });
        }
        return row;
    }

    @Override
    public Format format() {
        return new Format(decoder.encoding(), separator, null, null);
    }

    @Override
    public void close() throws IOException {
        decoder.close();
    }
}
