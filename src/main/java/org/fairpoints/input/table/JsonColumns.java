package org.fairpoints.input.table;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;

/** The rows of JSON that holds a table column by column, as pandas writes it. No row is whole before the end, so all are held. */
final class JsonColumns {
    /** What a cell costs in memory beyond its text. */
    private static final int BYTES_PER_CELL = 60;

    private final Map<String, List<String>> columns = new LinkedHashMap<>();

    /** Each row's key. It is a column too, unless it only counts the rows. */
    private final TextPool index = new TextPool();

    private int next;

    JsonColumns(Source source, JsonParser parser, Call call) throws IOException {
        long bytes = 0;
        parser.nextToken();
        while (!parser.nextValue().isStructEnd()) {
            String name = parser.currentName();
            List<String> cells = columns.computeIfAbsent(name, unused -> new ArrayList<>());
            if (!parser.currentToken().isStructStart()
                    || columns.size() > call.limits().columns()) {
                throw InputException.bad(
                        source.name(),
                        name,
                        "is not a column, as the fields before it are, or is one too many",
                        "Give a list of objects, one for each sale.");
            }
            for (int count = 0; !parser.nextValue().isStructEnd(); count++) {
                int row = index.number(Objects.toString(parser.currentName(), String.valueOf(count)));
                String text = parser.getValueAsString("");
                parser.skipChildren();
                bytes += BYTES_PER_CELL * Math.max(1L, row - cells.size()) + text.length();
                call.requireLogMemory(source.name(), bytes + index.bytes());
                SheetRows.put(cells, row, text);
            }
            call.work().checkpoint();
        }
        List<String> keys =
                IntStream.range(0, index.size()).mapToObj(index::text).toList();
        if (!keys.stream().allMatch(key -> key.matches("[0-9]{1,8}"))) {
            columns.putIfAbsent(DateText.parse(keys.get(0)) == null ? "id" : "time", keys);
        }
    }

    /** Whether each field of the outermost object holds equally many plain values, in a list or under ids. The text may end anywhere. */
    static boolean fits(JsonParser parser) throws IOException {
        Set<Integer> lengths = new HashSet<>();
        int cells = 0;
        try {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return false;
            }
            while (!parser.nextValue().isStructEnd()) {
                if (!parser.currentToken().isStructStart()
                        || parser.currentName().equals("data")) {
                    return false;
                }
                for (cells = 0; !parser.nextValue().isStructEnd(); cells++) {
                    String key = parser.currentName();
                    if (parser.currentToken().isStructStart() || (key != null && !JsonLayout.isId(key))) {
                        return false;
                    }
                }
                lengths.add(cells);
            }
            return cells > 1 && lengths.size() == 1 && parser.nextToken() == null;
        } catch (JsonParseException end) {
            return cells > 1 && lengths.size() <= 1 && (lengths.isEmpty() || cells <= Collections.max(lengths));
        }
    }

    Header header() {
        return new Header(List.copyOf(columns.keySet()), 1L, 0);
    }

    /** Rows have no lines here, so they go by their numbers. */
    boolean addRow(Batch batch) {
        int row = next++;
        batch.addRow(
                next,
                columns.values().stream()
                        .map(cells -> row < cells.size() ? cells.get(row) : "")
                        .toList());
        return next < index.size();
    }
}
