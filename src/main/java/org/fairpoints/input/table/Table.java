package org.fairpoints.input.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** A file as a header and rows, with titles, notes and empty rows set aside. */
public final class Table implements AutoCloseable {
    /** A zip archive starts with a file, with its own end, or with a mark that says that it may be split. */
    private static final List<String> ZIP_STARTS = List.of("504b0304", "504b0506", "504b0708", "504b3030504b");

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

    Table(Source source, Rows rows, Predicate<String> knownName) throws IOException {
        this.source = source;
        this.rows = rows;
        Optional<Header> given = rows.header();
        List<Row> first = readBatch();

        if (first.isEmpty()) {
            throw InputException.bad(
                    source.name(), null, "is empty", "Export it again, and check that it has a header and rows.");
        }
        this.header = given.orElseGet(() -> Header.find(first, knownName));
        this.sample = first.subList(header.rowsTaken(), first.size());
    }

    /** An archive must hold just one file. */
    public static Table open(Source source, TextOptions options, Expected expected, Call call) {
        List<Source> members = new ArrayList<>();
        Optional<Table> table = openUnlessArchive(source, options, expected, members::addAll, call);
        if (table.isEmpty() && members.size() > 1) {
            throw InputException.bad(
                    source.name(),
                    null,
                    "is a zip archive of " + Words.count(members.size(), "file") + ", where one table is needed",
                    "Unzip it, and give the one that you mean.");
        }
        return table.orElseGet(() -> open(members.get(0), options, expected, call));
    }

    /** Nothing for a zip archive of exports. Its files then go to {@code onArchive}, the largest first. */
    public static Optional<Table> openUnlessArchive(
            Source source, TextOptions options, Expected expected, Consumer<List<Source>> onArchive, Call call) {
        Predicate<String> knownName = expected.knownName();
        try {
            BufferedInputStream in = Unpacked.open(source, call);
            try {
                if (!isZip(in)) {
                    warnIfGiven(
                            options.sheet(),
                            "`sheet` was not used for " + source.name() + ", which is no workbook.",
                            call);
                    return Optional.of(new Table(
                            source,
                            textRows(
                                    source,
                                    new Decoder(in, source, options.encoding(), knownName, call),
                                    knownName,
                                    call),
                            knownName));
                }
                Archive archive = new Archive(source, in, call);
                in.close();
                if (archive.isWorkbook()) {
                    warnIfGiven(
                            options.encoding(),
                            "`encoding` was not used for " + source.name() + ": a workbook states its own.",
                            call);
                    return Optional.of(new Table(
                            source,
                            new SheetChoice(source, new Workbook(archive), expected, call).rows(options.sheet()),
                            knownName));
                }
                onArchive.accept(members(source, archive));
                return Optional.empty();
            } catch (IOException | RuntimeException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private static void warnIfGiven(@Nullable String option, String message, Call call) {
        if (option != null) {
            call.warn(Warning.Code.IGNORED_VALUE, message);
        }
    }

    private static boolean isZip(BufferedInputStream in) throws IOException {
        String head = HexFormat.of().formatHex(Unpacked.peek(in, 6));
        return ZIP_STARTS.stream().anyMatch(head::startsWith);
    }

    private static List<Source> members(Source source, Archive archive) throws IOException {
        List<Source> members = archive.members();
        if (members.isEmpty() || source.isMember()) {
            throw InputException.bad(
                    source.name(),
                    null,
                    members.isEmpty() ? "is a zip archive with no file in it" : "is a zip archive inside another",
                    "Give the exports themselves, or one archive of them.");
        }
        return members.stream()
                .sorted(Comparator.comparingLong(Source::size).reversed())
                .toList();
    }

    /** Whether some JSON has records that hold dates, as a log's do. */
    public static boolean hasDatedRecords(String json, Limits limits) {
        try {
            String head = json.substring(0, Math.min(json.length(), JsonRows.SURVEYED_CHARS));
            return JsonRows.isByColumns(head, limits)
                    || JsonRows.survey(head, limits).filter(JsonLayout::dated).isPresent();
        } catch (IOException e) {
            return false;
        }
    }

    /** The start of a text file, up to {@code mostChars}; nothing for a spreadsheet. */
    public static Optional<String> text(Source source, TextOptions options, int mostChars, Call call) {
        try (BufferedInputStream in = Unpacked.open(source, call)) {
            return isZip(in)
                    ? Optional.empty()
                    : Optional.of(head(new Decoder(in, source, options.encoding(), name -> false, call), mostChars));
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

    private static Rows textRows(Source source, Decoder decoder, Predicate<String> knownName, Call call)
            throws IOException {
        Limits limits = call.limits();
        String head = head(decoder, SNIFFED_CHARS);
        if (JsonRows.startsLikeJson(head)) {
            return JsonRows.of(
                    source, decoder, head + head(decoder, JsonRows.SURVEYED_CHARS - head.length()), knownName, call);
        }
        UnreadFormats.requireNoMarkup(source, head);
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
        return new DelimitedRows(
                source, decoder, text, separator, paddedQuotes, QuotedLines.of(head, separator), limits);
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

    /** Reads these columns of every row. {@code afterEachPart} may refuse a table that grows too large. */
    public CodedRows code(Map<Integer, CodedColumn> columns, Work work, Consumer<CodedRows> afterEachPart) {
        CodedRows coded = new CodedRows(columns, header.names().size(), afterEachPart);
        coded.add(nextBatch());
        try {
            Row next = ended ? null : rows.next(new Cells(64, 16));
            ended = next == null;
            if (next != null
                    && !rows.readInBlocks(next.line(), coded, header.names().size(), work)
                    && !next.isBlank()) {
                coded.add(List.of(next));
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        work.pipeline(this::nextBatch, coded::add);
        return coded;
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
            if (row == null || row.isBlank()) {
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
