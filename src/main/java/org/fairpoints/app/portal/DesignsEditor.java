package org.fairpoints.app.portal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.app.server.Form;

/** The designs of a comparison, as rows of a threshold and a reward. */
public final class DesignsEditor {
    private static final String PREFIX = "design.";

    private final FormRows rows;

    DesignsEditor(Form form) {
        this.rows = new FormRows(form, PREFIX);
    }

    /** There is always one to type in. */
    public List<List<Field>> rows() {
        return (rows.read().isEmpty() ? List.of(Map.<String, String>of()) : rows.read())
                .stream()
                        .map(row -> List.of(
                                new Field(
                                        PREFIX + "threshold",
                                        "Threshold",
                                        "",
                                        row.getOrDefault("threshold", ""),
                                        List.of()),
                                new Field(PREFIX + "reward", "Reward", "", row.getOrDefault("reward", ""), List.of())))
                        .toList();
    }

    /** {@code design} is as the option takes it, or empty for a blank row. */
    void add(String design) {
        String[] parts = (design + ":").split(":", -1);
        List<Map<String, String>> kept = rows.read().stream()
                .filter(row -> design.isEmpty() || !row.isEmpty())
                .toList();
        rows.write(
                Stream.concat(kept.stream(), Stream.of(Map.of("threshold", parts[0], "reward", parts[1])))
                        .toList(),
                "threshold");
    }

    void remove(String index) {
        rows.write(rows.without(index), "threshold");
    }

    JsonNode written() {
        return Json.tree(rows.read().stream()
                .filter(row -> !row.isEmpty())
                .map(row ->
                        row.getOrDefault("threshold", "") + (row.containsKey("reward") ? ":" + row.get("reward") : ""))
                .toList());
    }
}
