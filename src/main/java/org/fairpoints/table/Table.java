package org.fairpoints.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;

/** A file as a header and rows, with titles, notes and empty rows set aside. */
public final class Table implements AutoCloseable {
    private static final String ZIP = "504b0304";
    private static final int SNIFFED_CHARS = 1 << 16;
    private static final int BATCH_ROWS = 8192;
    private static final int BATCH_CHARS = 2 << 20;
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[ \\t;,]*[\\r\\n]");

    private final Source source;
    private final Rows rows;
    private final List<Row> sample;
    private final Header header;
    private boolean sampleTaken;
    private int expectedChars = 1 << 12;
    private int expectedCells = 1 << 10;
    private boolean ended;

    private Table(Source source, Rows rows, Predicate<String> knownName) throws IOException {
        this.source = source;
        this.rows = rows;
        List<Row> first = readBatch();

        if (first.isEmpty()) {
            throw InputException.bad(
                    source.name(), null, "is empty", "Export it again, and check that it has a header and rows.");
        }
        this.header = Header.find(first, knownName);
        this.sample = first.subList(header.rowsTaken(), first.size());
    }

    /** Opens a table; {@code knownName} tells a column's name from a title or a unit. */
    public static Table open(Source source, TextOptions options, Predicate<String> knownName, Call call) {
        try {
            BufferedInputStream in = Unpacked.open(source, call);
            try {
                Rows rows = Unpacked.startsWith(in, ZIP)
                        ? new SheetRows(source, in, options.sheet(), call)
                        : textRows(source, new Decoder(in, source, options.encoding(), call), call.limits());
                return new Table(source, rows, knownName);
            } catch (IOException | RuntimeException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** The start of a text file, up to {@code mostChars}; nothing for a spreadsheet. */
    public static Optional<String> text(Source source, TextOptions options, int mostChars, Call call) {
        try (BufferedInputStream in = Unpacked.open(source, call)) {
            return Unpacked.startsWith(in, ZIP)
                    ? Optional.empty()
                    : Optional.of(head(new Decoder(in, source, options.encoding(), call), mostChars));
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private static String head(Reader text, int mostChars) throws IOException {
        StringBuilder head = new StringBuilder();
        char[] buffer = new char[8192];
        for (int read = 0;
                read >= 0 && head.length() < mostChars;
                read = text.read(buffer, 0, Math.min(buffer.length, mostChars - head.length()))) {
            head.append(buffer, 0, read);
        }
        return head.toString();
    }

    private static Rows textRows(Source source, Decoder decoder, Limits limits) throws IOException {
        String head = head(decoder, SNIFFED_CHARS);
        if (head.matches("(?s)\\s*+(\\[\\s*+\\{|\\{\\s*+\"|<[?!a-zA-Z]).*")) {
            throw InputException.bad(
                    source.name(),
                    null,
                    "is JSON, XML or HTML, where a table is needed",
                    "Give a log as CSV or .xlsx, with one row for each sale.");
        }
        PushbackReader text = new PushbackReader(decoder, SNIFFED_CHARS);
        text.unread(head.toCharArray());
        Matcher declared = SEPARATOR_LINE.matcher(head);
        Separator separator = (declared.lookingAt()
                        ? Separator.marked(declared.group(1).charAt(0))
                        : Optional.<Separator>empty())
                .orElseGet(() -> Separator.sniff(head));
        if (separator == Separator.SPACES) {
            return new SpacedRows(source, decoder, text, head, limits);
        }
        boolean paddedQuotes = head.contains(separator.mark + " \"") || head.contains("\" " + separator.mark);
        return new DelimitedRows(source, decoder, text, separator, paddedQuotes, limits);
    }

    /** The next rows under the header, starting with the sample; none at the end. */
    public List<Row> nextBatch() {
        try {
            List<Row> batch = sampleTaken ? readBatch() : sample;
            sampleTaken = true;
            return batch;
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    public void forEachRow(Consumer<Row> action) {
        for (List<Row> batch = nextBatch(); !batch.isEmpty(); batch = nextBatch()) {
            batch.forEach(action);
        }
    }

    private List<Row> readBatch() throws IOException {
        Cells cells = new Cells(expectedChars, expectedCells);
        List<Row> batch = new ArrayList<>();
        while (!ended && batch.size() < BATCH_ROWS && cells.length() + cells.size < BATCH_CHARS) {
            int before = cells.size;
            // After a failure there is nothing more to read.
            ended = true;
            Row row = rows.next(cells);
            ended = row == null;
            if (row == null
                    || row.width() == 0
                    || (row.width() == 1 && row.text(0).startsWith("```"))) {
                cells.size = before;
            } else {
                batch.add(row);
            }
        }
        expectedChars = cells.length() + cells.length() / 16;
        expectedCells = cells.size;
        return batch;
    }

    public String name() {
        return source.name();
    }

    public Header header() {
        return header;
    }

    /** The first rows under the header. */
    public List<Row> sample() {
        return sample;
    }

    public Format format() {
        return rows.format();
    }

    @Override
    public void close() {
        try {
            rows.close();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }
}
