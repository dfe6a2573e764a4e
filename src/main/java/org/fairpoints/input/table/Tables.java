package org.fairpoints.input.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables in a file: one in text, one on each sheet of a workbook, and those of each file in a zip archive.
 *
 * @param knownName tells a column's name from a title or a unit
 */
public record Tables(TextOptions options, Predicate<String> knownName) {
    /** A zip archive starts with a file, with its own end, or with a mark that says that it may be split. */
    private static final List<String> ZIP_STARTS = List.of("504b0304", "504b0506", "504b0708", "504b3030504b");

    private static final int SNIFFED_CHARS = 1 << 16;

    /** Opens a table's rows. Messages about them use the name of {@code named}. */
    private interface Opener {
        Rows open(Source named, Call call) throws IOException;
    }

    /** A table that has not been read yet. Unless it is a file's only one, it can be opened again and again. */
    public final class Part {
        private final Source source;
        private final Opener opener;

        /** The name of its sheet, or of its file in an archive. */
        public final String label;

        public final boolean hidden;

        private Part(Source source, String label, boolean hidden, Opener opener) {
            this.source = source;
            this.label = label;
            this.hidden = hidden;
            this.opener = opener;
        }

        /** {@code amongOthers} adds a sheet's name to that of its workbook. */
        public Table open(boolean amongOthers, Call call) {
            Source named = amongOthers && !source.isMember()
                    ? source.called(source.name() + " (" + Words.shortened(label) + ")")
                    : source;
            try {
                Rows rows = opener.open(named, call);
                try {
                    return new Table(named, rows, knownName);
                } catch (RuntimeException e) {
                    rows.input().close();
                    throw e;
                }
            } catch (IOException e) {
                throw named.unreadable(e);
            }
        }

        /** The size of its file in an archive; 0 if it is in none. */
        public long size() {
            return source.isMember() ? source.size() : 0;
        }
    }

    /** In the order of the sheets, or of the files' names. */
    public List<Part> in(Source source, Call call) {
        try {
            BufferedInputStream in = Unpacked.open(source, call);
            if (!isZip(in)) {
                warnIfGiven(
                        options.sheet(), "`sheet` was not used for " + source.name() + ", which is no workbook.", call);
                if (source.isMember()) {
                    in.close();
                }
                return List.of(new Part(
                        source,
                        source.memberName(),
                        false,
                        (named, told) -> textRows(named, source.isMember() ? Unpacked.open(source, told) : in, told)));
            }
            try (in) {
                Archive archive = new Archive(source, in, call);
                return archive.isWorkbook
                        ? sheets(source, new Workbook(archive), call)
                        : members(source, archive, call);
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** The table of a file that is held in memory, and so can be opened again. Nothing for any other, or if it has several. */
    public Optional<Table> only(Source source, Call call) {
        List<Part> parts = source.bytes().isEmpty() ? List.of() : in(source, call);
        return parts.size() == 1 ? Optional.of(parts.get(0).open(false, call)) : Optional.empty();
    }

    /** The one table that is wanted of a file. */
    public Table one(Source source, Call call) {
        List<Part> parts = in(source, call);
        if (parts.stream().map(part -> part.source).distinct().count() > 1) {
            throw InputException.bad(
                    source.name(),
                    "is a zip archive of " + Words.count(parts.size(), "file") + ", where one table is needed",
                    "Unzip it, and give the one that you mean.");
        }
        Part best = likeliest(parts, call);
        if (parts.stream()
                .filter(part -> !part.equals(best))
                .anyMatch(part -> !part.hidden && knownNames(part, call.quiet()) > 1)) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    source.name() + " has several such tables. Only " + Words.quoted(best.label)
                            + " was read; `sheet` picks another.");
        }
        return best.open(false, call);
    }

    /** The table with the most known column names. A visible sheet wins a tie. */
    public Part likeliest(List<Part> parts, Call call) {
        return parts.size() == 1
                ? parts.get(0)
                : Collections.max(
                        parts,
                        Comparator.<Part>comparingLong(part -> knownNames(part, call.quiet()))
                                .thenComparing(part -> !part.hidden));
    }

    /** How many of a table's column names are known; -1 if it cannot be read. */
    private long knownNames(Part part, Call call) {
        try (Table table = part.open(false, call)) {
            return table.sample().isEmpty()
                    ? 0
                    : table.header().names().stream().filter(knownName).count();
        } catch (InputException emptyOrTooWide) {
            return -1;
        }
    }

    private List<Part> sheets(Source source, Workbook workbook, Call call) {
        warnIfGiven(
                options.encoding(),
                "`encoding` was not used for " + source.name() + ": a workbook states its own.",
                call);
        String wanted = options.sheet();
        List<Part> sheets = workbook.sheets.stream()
                .filter(sheet -> wanted == null || sheet.name().equalsIgnoreCase(wanted.strip()))
                .map(sheet -> new Part(
                        source,
                        source.isMember() ? source.memberName() : sheet.name(),
                        sheet.hidden(),
                        (named, told) -> new SheetRows(named, workbook, sheet, knownName, told).rows()))
                .toList();
        if (sheets.isEmpty()) {
            throw InputException.bad(
                    "sheet",
                    wanted,
                    "is not a sheet of " + source.name(),
                    "Its sheets are "
                            + Words.quotedList(workbook.sheets.stream()
                                    .map(Workbook.Sheet::name)
                                    .toList()) + ".");
        }
        return sheets;
    }

    /** A file of a kind that cannot be read is refused only when it is opened, since an archive may hold anything beside the log. */
    private List<Part> members(Source source, Archive archive, Call call) {
        List<Source> members = archive.members();
        if (members.isEmpty() || source.isMember()) {
            throw InputException.bad(
                    source.name(),
                    members.isEmpty() ? "is a zip archive with no file in it" : "is a zip archive inside another",
                    "Give the exports themselves, or one archive of them.");
        }
        return members.stream()
                .flatMap(member -> {
                    try {
                        return in(member, call).stream();
                    } catch (InputException refusal) {
                        return Stream.of(new Part(member, member.memberName(), false, (named, told) -> {
                            throw refusal;
                        }));
                    }
                })
                .toList();
    }

    private static void warnIfGiven(@Nullable String option, String message, Call call) {
        if (option != null) {
            call.warn(Warning.Code.IGNORED_VALUE, message);
        }
    }

    private static boolean isZip(BufferedInputStream in) throws IOException {
        return ZIP_STARTS.stream().anyMatch(Unpacked.signature(in)::startsWith);
    }

    private Rows textRows(Source source, BufferedInputStream in, Call call) throws IOException {
        try {
            Decoded text = Decoded.of(in, source, options.encoding(), Integer.MAX_VALUE, call);
            String head = text.take(SNIFFED_CHARS);
            if (JsonRows.startsLikeJson(head)) {
                return JsonRows.of(source, text, head, knownName, call);
            }
            UnreadFormats.requireNoMarkup(source, head);
            Dialect dialect = Dialect.sniff(head);
            Rows.Batches batches = dialect.separator() == Separator.SPACES
                    ? Batch.filledBy(
                            new SpacedRows(source, text.after(head), head, call.limits()), source, call.limits())
                    : new DelimitedRows(source, text.after(head), dialect, call.limits());
            return new Rows(text.format(dialect.separator(), null), null, batches, text.reader());
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** Whether some JSON has records that hold dates, as a log's do. */
    public static boolean hasDatedRecords(String json, Limits limits) {
        return JsonRows.hasDatedRecords(json, limits);
    }

    /** The start of a text file, up to {@code mostChars}; nothing for a spreadsheet. */
    public static Optional<String> text(Source source, TextOptions options, int mostChars, Call call) {
        try (BufferedInputStream in = Unpacked.open(source, call)) {
            return isZip(in)
                    ? Optional.empty()
                    : Optional.of(Decoded.of(in, source, options.encoding(), mostChars, call)
                            .take(mostChars));
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }
}
