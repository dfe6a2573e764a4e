package org.fairpoints.input.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.LenientJson;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** The rows of JSON or JSON Lines: one for each record, with a column for each field that the first records have. */
final class JsonRows implements Rows {
    static final int SURVEYED_CHARS = 1 << 20;

    /** What people put above JSON when they pass it on: comment lines, and the opening of a Markdown code fence. */
    private static final Pattern PREAMBLE = Pattern.compile("(?:\\s*+(?:(?:#|//).*+|```\\w*+)){0,50}+\\s*+");

    private static final Pattern START = Pattern.compile(PREAMBLE + "(?:\\[\\s*+[{\\[\\]]|\\{\\s*+[\"}])");
    private static final int DEEPEST = 32;
    private static final int RECORDS_NAMING_COLUMNS = 5000;

    private final Source source;
    private final Decoded text;
    private final Call call;
    private final Predicate<String> knownName;
    private final JsonLayout layout;
    private final JsonRecords records;
    private final Deque<JsonRecords.Fields> first = new ArrayDeque<>();
    private final Set<String> columns = new LinkedHashSet<>();
    private final Set<String> lateFields = new HashSet<>();

    static boolean startsLikeJson(String head) {
        return START.matcher(head).lookingAt();
    }

    /** {@code head} has been taken from the text. */
    static Rows of(Source source, Decoded text, String head, Predicate<String> knownName, Call call)
            throws IOException {
        String json = withoutPreamble(head);
        try {
            JsonParser parser =
                    factory(call.limits()).createParser(text.after(json).reader());
            return isByColumns(json, call.limits())
                    ? new JsonColumns(source, text, parser, call)
                    : new JsonRows(
                            source,
                            text,
                            parser,
                            survey(json, call.limits()).orElse(new JsonLayout(List.of(JsonLayout.ANY), false, false)),
                            knownName,
                            call);
        } catch (JsonProcessingException e) {
            throw explained(source, e);
        }
    }

    private JsonRows(
            Source source, Decoded text, JsonParser parser, JsonLayout layout, Predicate<String> knownName, Call call)
            throws IOException {
        this.source = source;
        this.text = text;
        this.call = call;
        this.knownName = knownName;
        this.layout = layout;
        this.records = new JsonRecords(parser, layout, source, call.limits());
        nameColumns();
    }

    static boolean isByColumns(String head, Limits limits) throws IOException {
        try (JsonParser parser = factory(limits).createParser(withoutPreamble(head))) {
            return JsonColumns.fits(parser);
        }
    }

    /** The preamble is blanked, not cut, so that lines and columns keep their numbers. */
    private static String withoutPreamble(String head) {
        Matcher preamble = PREAMBLE.matcher(head);
        String above = preamble.lookingAt() ? preamble.group() : "";
        String json = above.replaceAll("[^\\r\\n]", " ") + head.substring(above.length());
        return above.contains("```") ? json.replaceFirst("```\\s*$", "") : json;
    }

    static Optional<JsonLayout> survey(String head, Limits limits) throws IOException {
        try (JsonParser parser = factory(limits).createParser(withoutPreamble(head))) {
            return JsonLayout.survey(parser);
        }
    }

    private static JsonFactory factory(Limits limits) {
        return LenientJson.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(DEEPEST)
                        .maxStringLength(limits.fieldChars())
                        .maxNameLength(1000)
                        .build())
                // Keys may be ids, and a table of those would only grow.
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .build();
    }

    private void nameColumns() throws IOException {
        long chars = 0;
        while (first.size() < RECORDS_NAMING_COLUMNS && chars < SURVEYED_CHARS * 2L) {
            JsonRecords.Fields record = records.next();
            if (record == null) {
                break;
            }
            first.add(record);
            columns.addAll(record.fields().keySet());
            chars += Stream.of(record.fields().keySet(), record.fields().values(), record.cells())
                    .flatMap(Collection::stream)
                    .mapToLong(String::length)
                    .sum();
            if (columns.size() > call.limits().columns()) {
                throw InputException.tooLarge(
                        source.name(),
                        "has more than " + Words.count(call.limits().columns(), "different field"),
                        "Export fewer fields.");
            }
        }
        if (first.isEmpty() || (columns.isEmpty() && !layout.asLists())) {
            throw InputException.bad(
                    source.name(), null, "is JSON with no records in it", "Give a list of objects, one for each sale.");
        }
    }

    private static InputException explained(Source source, JsonProcessingException failure) {
        if (failure instanceof StreamConstraintsException) {
            return InputException.tooLarge(
                    source.name(),
                    "is nested more than " + DEEPEST + " deep, or has a key, a number or a text that is too long",
                    "Check that it is the right JSON.");
        }
        JsonLocation at = failure.getLocation();
        String cause = failure.getOriginalMessage()
                .replaceFirst("(?s)( \\((start marker|for |code )|: (enable|was expecting|expected)|\\n).*", "");
        return InputException.bad(
                at == null
                        ? source.name()
                        : source.name() + ", line " + at.getLineNr() + ", column " + at.getColumnNr(),
                null,
                "is not valid JSON (" + Words.shortened(cause) + ")",
                "Correct it there, or export it again if it was cut short.");
    }

    @Override
    public Optional<Header> header() {
        List<String> names = layout.asLists() ? records.columnNames() : List.copyOf(columns);
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(new Header(
                        names, first.isEmpty() ? 1L : first.getFirst().line(), 0));
    }

    @Override
    public Optional<Supplier<Batch>> next() throws IOException {
        return Batch.filledBy(this::addRow, source, call.limits());
    }

    private boolean addRow(Batch batch) throws IOException {
        JsonRecords.Fields record;
        try {
            record = first.isEmpty() ? records.next() : first.remove();
        } catch (JsonProcessingException e) {
            throw explained(source, e);
        }
        if (record == null) {
            return false;
        }
        Map<String, String> fields = record.fields();
        batch.addRow(
                record.line(),
                Stream.concat(record.cells().stream(), columns.stream().map(column -> fields.getOrDefault(column, "")))
                        .toList());
        for (String name : record.fields().keySet()) {
            if (!columns.contains(name)
                    && lateFields.size() < call.limits().columns()
                    && lateFields.add(name)
                    && knownName.test(name)) {
                call.warn(
                        Warning.Code.DATA_LEFT_OUT,
                        source.name() + ", line " + record.line() + ": the field " + Words.quoted(name)
                                + " is in none of the first records, so it was not read. If it matters, move a record that has it to the top.");
            }
        }
        return true;
    }

    @Override
    public Format format() {
        return text.format(
                null, layout.path().isEmpty() ? "$" : "$." + Words.shortened(String.join(".", layout.path())));
    }

    @Override
    public void close() throws IOException {
        text.reader().close();
    }
}
