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
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Where a JSON file keeps its records. An API wraps them, pages them and nests further lists in them, so the first part of the
 * file is surveyed: the records are the outermost objects of which several hold a date.
 *
 * @param path the keys that lead to a record, with {@link #ANY} for a place in a list or an id used as a key
 * @param asLists whether a record is a list of cells, as in a sheet, and no object
 * @param dated whether any record holds a date
 */
record JsonLayout(List<String> path, boolean asLists, boolean dated) {
    static final String ANY = "*";

    /** A bare number counts as a date only under such a key. */
    private static final Pattern TIME_KEY = Pattern.compile("(?i).*(date|time|creat|_at|stamp|^ts).*");

    /** How many possible records one path leads to, and how many of them hold a date or are lists. */
    private static final class Tally {
        int records;
        int dated;
        int lists;
    }

    /** The text may end anywhere. If it has no record at all, it is taken for a list of objects. */
    static JsonLayout survey(JsonParser parser) throws IOException {
        Map<List<String>, Tally> byPath = new LinkedHashMap<>();
        try {
            while (parser.nextToken() != null) {
                survey(parser, List.of(), byPath);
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
                        entry.getKey(), 2 * entry.getValue().lists > entry.getValue().records, mostDated > 0))
                .orElse(new JsonLayout(List.of(ANY), false, false));
    }

    /** Tallies the value at the parser and all inside it. Returns whether it holds a date of its own, outside any list. */
    private static boolean survey(JsonParser parser, List<String> path, Map<List<String>, Tally> byPath)
            throws IOException {
        if (parser.currentToken().isScalarValue()) {
            DateText date = DateText.parse(parser.getText());
            return date != null
                    && (!date.bareNumber() || TIME_KEY.matcher(key(parser)).matches());
        }
        boolean list = parser.hasToken(JsonToken.START_ARRAY);
        boolean mayBeRecord = path.isEmpty() || path.get(path.size() - 1).equals(ANY);
        boolean dated = false;
        boolean flat = true;
        for (JsonToken value = parser.nextValue(); !value.isStructEnd(); value = parser.nextValue()) {
            String step = step(parser);
            List<String> inner = new ArrayList<>(path);
            inner.add(step);
            boolean isOwn = value.isScalarValue() || (value == JsonToken.START_OBJECT && !step.equals(ANY));
            boolean holdsDate = survey(parser, inner, byPath);
            dated |= holdsDate && isOwn;
            flat &= value.isScalarValue();
        }
        if (mayBeRecord && (!list || flat) && byPath.size() < 10_000) {
            Tally tally = byPath.computeIfAbsent(path, unused -> new Tally());
            tally.records++;
            tally.dated += dated ? 1 : 0;
            tally.lists += list ? 1 : 0;
        }
        return dated;
    }

    /** The key of the value at the parser; empty in a list. */
    static String key(JsonParser parser) throws IOException {
        return Objects.toString(parser.currentName(), "");
    }

    /** The last step of the path to the value at the parser. */
    static String step(JsonParser parser) throws IOException {
        String key = parser.currentName();
        return key == null || (parser.currentToken().isStructStart() && isId(key)) ? ANY : key;
    }

    /** A key with several digits, or one that starts with a digit or a dash, is an id. "address2" is not. */
    static boolean isId(String key) {
        return key.matches("[-0-9].*|.*[0-9].*[0-9].*|[A-Z]{1,3}[-_]?[0-9]");
    }
}
