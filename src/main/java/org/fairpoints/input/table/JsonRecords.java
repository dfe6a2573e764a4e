package org.fairpoints.input.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Streams the records of a JSON file as flat fields. A nested field is named by its path, as in customer.id. */
final class JsonRecords {
    /** One record. {@code cells} is set in place of {@code fields} where records are lists. */
    record Fields(long line, Map<String, String> fields, List<String> cells) {}

    /** An object or a list on the way to the records, with the fields that it has shown so far. */
    private record Level(String name, Map<String, String> fields) {}

    private final JsonParser parser;
    private final JsonLayout layout;
    private final Source source;
    private final Limits limits;
    private final Deque<Level> levels = new ArrayDeque<>();
    private List<String> columnNames = List.of();
    private long chars;

    JsonRecords(JsonParser parser, JsonLayout layout, Source source, Limits limits) {
        this.parser = parser;
        this.layout = layout;
        this.source = source;
        this.limits = limits;
    }

    /** The names that stood under "columns" before the records, where those are lists. */
    List<String> columnNames() {
        return columnNames;
    }

    @Nullable
    Fields next() throws IOException {
        List<String> path = layout.path();
        for (JsonToken token = parser.nextValue(); token != null; token = parser.nextValue()) {
            if (token.isStructEnd()) {
                levels.removeLast();
                continue;
            }
            int depth = levels.size();
            boolean onPath = depth == 0 || path.get(depth - 1).equals(JsonLayout.step(parser));
            // Null in a list, and at the top.
            String key = parser.currentName();
            String outerName = depth == 0 ? "" : levels.getLast().name();
            chars = 0;
            if (onPath
                    && depth == path.size()
                    && token == (layout.asLists() ? JsonToken.START_ARRAY : JsonToken.START_OBJECT)) {
                return record();
            } else if (onPath && depth < path.size() && token.isStructStart()) {
                levels.add(new Level(key == null ? outerName : key, new LinkedHashMap<>()));
            } else if (layout.asLists() && "columns".equals(key) && token == JsonToken.START_ARRAY) {
                columnNames = cells();
            } else if (key != null
                    && path.subList(0, depth - 1).contains(JsonLayout.ANY)
                    && levels.getLast().fields().size() < limits.columns()) {
                // A customer who holds a list of orders lends them their own fields.
                flatten(nested(outerName, key), levels.getLast().fields());
            } else {
                parser.skipChildren();
            }
        }
        return null;
    }

    private Fields record() throws IOException {
        long line = parser.currentTokenLocation().getLineNr();
        if (layout.asLists()) {
            return new Fields(line, Map.of(), cells());
        }
        Map<String, String> fields = new LinkedHashMap<>();
        flatten("", fields);
        Map<String, String> all = withoutTypePrefix(fields);
        levels.forEach(level -> level.fields()
                .forEach((name, text) -> all.putIfAbsent(all.containsKey(name) ? "parent." + name : name, text)));
        return new Fields(line, all, List.of());
    }

    /** An event of the type "earn" may have "earn.points", and one of the type "redeem" "redeem.points". Both become "points". */
    private static Map<String, String> withoutTypePrefix(Map<String, String> fields) {
        String prefix = fields.getOrDefault("type", "").toLowerCase(Locale.ROOT) + ".";
        Map<String, String> renamed = new LinkedHashMap<>();
        fields.forEach((name, text) -> {
            boolean ofKind = name.startsWith(prefix) && !fields.containsKey(name.substring(prefix.length()));
            renamed.put(ofKind ? name.substring(prefix.length()) : name, text);
        });
        return renamed;
    }

    private List<String> cells() throws IOException {
        List<String> texts = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            Map<String, String> cell = new LinkedHashMap<>();
            flatten("", cell);
            texts.add(cell.values().stream().findFirst().orElse(""));
            requireRoom(texts.size());
        }
        return texts;
    }

    private void flatten(String name, Map<String, String> into) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            while (parser.nextValue() != JsonToken.END_OBJECT) {
                // What stands under ids would make a new column for every record.
                if (JsonLayout.step(parser).equals(JsonLayout.ANY)) {
                    parser.skipChildren();
                } else {
                    flatten(nested(name, parser.currentName()), into);
                }
            }
        } else if (token == JsonToken.START_ARRAY) {
            flattenList(name, into);
        } else if (token != JsonToken.VALUE_NULL) {
            String text = parser.getText();
            chars += name.length() + text.length();
            into.put(name, text);
            requireRoom(into.size());
        }
    }

    private static String nested(String outer, String key) {
        return outer.isEmpty() ? key : outer + "." + key;
    }

    /** Keeps a list's sums of money and its first element, as in lines[0].sku. That may name a customer, but is no total. */
    private void flattenList(String name, Map<String, String> into) throws IOException {
        ListSums sums = new ListSums();
        for (boolean first = true; parser.nextToken() != JsonToken.END_ARRAY; first = false) {
            long charsBefore = chars;
            Map<String, String> element = new LinkedHashMap<>();
            flatten("", element);
            sums.add(element);
            if (first) {
                element.forEach((field, text) ->
                        into.put(name + "[0]" + (field.isEmpty() || field.startsWith("[") ? "" : ".") + field, text));
            } else {
                chars = charsBefore;
            }
            requireRoom(into.size() + sums.size());
        }
        sums.putInto(into, name);
    }

    private void requireRoom(int fields) {
        if (fields > limits.columns() || chars > 4L * limits.fieldChars()) {
            throw InputException.tooLarge(
                    source.name() + ", line " + parser.currentTokenLocation().getLineNr(),
                    fields > limits.columns()
                            ? "has a record with more than " + Words.count(limits.columns(), "field")
                            : "has a record that is too long",
                    "Export fewer fields, with one record for each sale.");
        }
    }
}
