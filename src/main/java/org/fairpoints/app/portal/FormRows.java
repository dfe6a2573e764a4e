package org.fairpoints.app.portal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.app.server.Form;

/**
 * Rows of controls in a form, where each column is a field with a value for every row.
 *
 * @param firstKey that of a column which is kept even when it is blank, so that a blank row is too
 */
record FormRows(Form form, String prefix, String firstKey) {
    /** Each row's filled cells, by their keys. */
    List<Map<String, String>> read() {
        List<Map<String, String>> rows = new ArrayList<>();
        for (String name : form.fieldNames()) {
            List<String> cells = name.startsWith(prefix) ? form.all(name) : List.of();
            for (int row = 0; row < cells.size(); row++) {
                if (row == rows.size()) {
                    rows.add(new LinkedHashMap<>());
                }
                if (!cells.get(row).isBlank()) {
                    rows.get(row)
                            .put(name.substring(prefix.length()), cells.get(row).strip());
                }
            }
        }
        return rows;
    }

    /** Without the rows that are wholly blank. */
    List<Map<String, String>> filled() {
        return read().stream().filter(row -> !row.isEmpty()).toList();
    }

    void write(List<Map<String, String>> rows) {
        form.removeIf(name -> name.startsWith(prefix), value -> true);
        Stream.concat(Stream.of(firstKey), rows.stream().flatMap(row -> row.keySet().stream()))
                .forEach(key -> form.set(
                        prefix + key,
                        rows.stream().map(row -> row.getOrDefault(key, "")).toList()));
    }

    void add(Map<String, String> row) {
        write(Stream.concat(read().stream(), Stream.of(row)).toList());
    }

    /** {@code index} is as a button sends it. */
    void remove(String index) {
        List<Map<String, String>> rows = read();
        write(IntStream.range(0, rows.size())
                .filter(row -> !index.equals(String.valueOf(row)))
                .mapToObj(rows::get)
                .toList());
    }
}
