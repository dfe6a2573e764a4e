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
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.LenientJson;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** The rows of JSON or JSON Lines: one for each record, with a column for each field that the first records have. */
final class JsonRows {
    private static final int SURVEYED_CHARS = 1 << 20;

    /** What people put above JSON when they pass it on: comment lines, and the opening of a Markdown code fence. */
    private static final Pattern PREAMBLE = Pattern.compile("(?:\\s*+(?:(?:#|//).*+|```\\w*+)){0,50}+\\s*+");

    private static final Pattern START = Pattern.compile(PREAMBLE + "(?:\\[\\s*+[{\\[\\]]|\\{\\s*+[\"}])");
    private static final int DEEPEST = 32;
    private static final int RECORDS_NAMING_COLUMNS = 5000;

    private final Source source;
    private final Call call;
    private final Predicate<String> knownName;
    private final JsonRecords records;
    private final Deque<JsonRecords.Fields> first = new ArrayDeque<>();
    private final Set<String> columns = new LinkedHashSet<>();
    private final Set<String> lateFields = new HashSet<>();

    static boolean startsLikeJson(String head) {
        return START.matcher(head).lookingAt();
    }

    /** {@code taken} is the start of the text, which its reader has already given. */
    static Rows of(Source source, Decoded text, String taken, Predicate<String> knownName, Call call)
            throws IOException {
        String head = withoutPreamble(taken + text.take(SURVEYED_CHARS - taken.length()));
        JsonFactory json = factory(call.limits());
        try {
            JsonParser parser = json.createParser(text.after(head));
            if (JsonColumns.fits(json.createParser(head))) {
                JsonColumns columns = new JsonColumns(source, parser, call);
                return new Rows(
                        text.format(null, "$.*"),
                        columns.header(),
                        Batch.filledBy(columns::addRow, source, call.limits()),
                        text.reader());
            }
            JsonLayout layout = JsonLayout.survey(json.createParser(head));
            JsonRows rows =
                    new JsonRows(source, new JsonRecords(parser, layout, source, call.limits()), knownName, call);
            String path = layout.path().isEmpty() ? "$" : "$." + Words.shortened(String.join(".", layout.path()));
            return new Rows(
                    text.format(null, path),
                    rows.readHeader(layout),
                    Batch.filledBy(rows::addRow, source, call.limits()),
                    text.reader());
        } catch (JsonProcessingException e) {
            throw explained(source, e);
        }
    }

    private JsonRows(Source source, JsonRecords records, Predicate<String> knownName, Call call) {
        this.source = source;
        this.records = records;
        this.knownName = knownName;
        this.call = call;
    }

    static boolean hasDatedRecords(String text, Limits limits) {
        String head = withoutPreamble(StringUtils.left(text, SURVEYED_CHARS));
        JsonFactory json = factory(limits);
        try {
            return JsonColumns.fits(json.createParser(head))
                    || JsonLayout.survey(json.createParser(head)).dated();
        } catch (IOException e) {
            return false;
        }
    }

    /** The preamble is blanked, not cut, so that lines and columns keep their numbers. */
    private static String withoutPreamble(String head) {
        Matcher preamble = PREAMBLE.matcher(head);
        String above = preamble.lookingAt() ? preamble.group() : "";
        String json = above.replaceAll("[^\\r\\n]", " ") + head.substring(above.length());
        return above.contains("```") ? json.replaceFirst("```\\s*$", "") : json;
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

    /** Reads ahead for the names of the columns. Null where records are lists, and no names stand before them. */
    private @Nullable Header readHeader(JsonLayout layout) throws IOException {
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
                    source.name(), "is JSON with no records in it", "Give a list of objects, one for each sale.");
        }
        List<String> names = layout.asLists() ? records.columnNames() : List.copyOf(columns);
        return names.isEmpty() ? null : new Header(names, first.getFirst().line(), 0);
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
                "is not valid JSON (" + Words.shortened(cause) + ")",
                "Correct it there, or export it again if it was cut short.");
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
        for (String name : fields.keySet()) {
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
}
