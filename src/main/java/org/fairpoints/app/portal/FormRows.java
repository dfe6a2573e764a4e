package org.fairpoints.app.portal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.app.server.Form;

/** Rows of controls in a form, where each column is a field with a value for every row. */
record FormRows(Form form, String prefix) {
    /** Each row's filled cells, by their keys. */
    List<Map<String, String>> read() {
        List<Map<String, String>> rows = new ArrayList<>();
        for (String name : form.fieldNames().stream()
                .filter(field -> field.startsWith(prefix))
                .toList()) {
            for (int row = 0; row < form.all(name).size(); row++) {
                if (row == rows.size()) {
                    rows.add(new LinkedHashMap<>());
                }
                if (!form.all(name).get(row).isBlank()) {
                    rows.get(row)
                            .put(
                                    name.substring(prefix.length()),
                                    form.all(name).get(row).strip());
                }
            }
        }
        return rows;
    }

    /** {@code first} is the key of a column that is kept even when blank, so that an empty row is too. */
    void write(List<Map<String, String>> rows, String first) {
        form.removeIf(name -> name.startsWith(prefix), value -> true);
        Stream.concat(Stream.of(first), rows.stream().flatMap(row -> row.keySet().stream()))
                .forEach(key -> form.set(
                        prefix + key,
                        rows.stream().map(row -> row.getOrDefault(key, "")).toList()));
    }

    /** {@code index} is as a button sends it. */
    List<Map<String, String>> without(String index) {
        List<Map<String, String>> rows = read();
        return IntStream.range(0, rows.size())
                .filter(row -> !index.equals(String.valueOf(row)))
                .mapToObj(rows::get)
                .toList();
    }
}
