package org.fairpoints.input.table;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a JSON file keeps its records. An API wraps them, pages them and nests further lists in them, so the first part of the
 * file is surveyed: the records are the outermost objects of which several hold a date.
 *
 * @param path the keys that lead to a record, with {@link #ANY} for a place in a list or an id used as a key
 * @param asLists whether a record is a list of cells, as in a sheet, and no object
 */
record JsonLayout(List<String> path, boolean asLists, boolean dated) {
    static final String ANY = "*";

    private static final Pattern OF_TIME = Pattern.compile("(?i).*(date|time|creat|_at|stamp|^ts).*");

    private static final class Tally {
        int records;
        int dated;
        int lists;
    }

    /** Nothing if the text has no record at all. It may end in the middle of anything. */
    static Optional<JsonLayout> survey(JsonParser parser) throws IOException {
        Map<List<String>, Tally> byPath = new LinkedHashMap<>();
        try {
            while (parser.nextToken() != null) {
                survey(parser, List.of(), "", byPath);
            }
        } catch (JsonParseException e) {
            // The survey ends where the text does. If the file itself is damaged there, reading it will say so.
        }
        int mostDated =
                byPath.values().stream().mapToInt(tally -> tally.dated).max().orElse(0);
        int most =
                byPath.values().stream().mapToInt(tally -> tally.records).max().orElse(0);
        return byPath.entrySet().stream()
                .filter(entry -> entry.getValue().records > 0)
                .filter(entry -> mostDated > 0
                        ? entry.getValue().dated >= Math.min(2, mostDated) && 8 * entry.getValue().dated >= mostDated
                        : entry.getValue().records == most)
                .min(Comparator.<Map.Entry<List<String>, Tally>>comparingInt(
                                entry -> entry.getKey().size())
                        .thenComparingInt(entry -> -entry.getValue().dated))
                .map(entry -> new JsonLayout(
                        entry.getKey(), 2 * entry.getValue().lists > entry.getValue().records, mostDated > 0));
    }

    /** Returns whether the value at the parser holds a date of its own, outside any list. */
    private static boolean survey(JsonParser parser, List<String> path, String key, Map<List<String>, Tally> byPath)
            throws IOException {
        JsonToken start = parser.currentToken();
        if (start == null || !start.isStructStart()) {
            DateText date = start == null ? null : DateText.parse(parser.getText());
            return date != null && (!date.bareNumber() || OF_TIME.matcher(key).matches());
        }
        boolean list = start == JsonToken.START_ARRAY;
        boolean mayBeRecord = path.isEmpty() || path.get(path.size() - 1).equals(ANY);
        boolean dated = false;
        boolean flat = true;
        while (parser.nextToken() != null && !parser.currentToken().isStructEnd()) {
            String name = list ? "" : parser.currentName();
            JsonToken value = list ? parser.currentToken() : parser.nextToken();
            String step = step(list, name, value);
            boolean holdsDate = survey(parser, append(path, step), name, byPath);
            boolean nested = value != null && value.isStructStart();
            flat &= !nested;
            dated |= holdsDate && !(nested && (step.equals(ANY) || value == JsonToken.START_ARRAY));
        }
        if (mayBeRecord && (!list || flat) && byPath.size() < 10_000) {
            Tally tally = byPath.computeIfAbsent(path, unused -> new Tally());
            tally.records++;
            tally.dated += dated ? 1 : 0;
            tally.lists += list ? 1 : 0;
        }
        return dated;
    }

    static String step(boolean inList, String key, @Nullable JsonToken value) {
        return inList || (value != null && value.isStructStart() && isId(key)) ? ANY : key;
    }

    /** A key with several digits, or one that starts with a digit or a dash, is an id. "address2" is not. */
    static boolean isId(String key) {
        return key.matches("[-0-9].*|.*[0-9].*[0-9].*|[A-Z]{1,3}[-_]?[0-9]");
    }

    static List<String> append(List<String> path, String step) {
        List<String> longer = new ArrayList<>(path);
        longer.add(step);
        return longer;
    }
}
