package org.fairpoints.app.portal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.fairpoints.api.binding.Json;
import org.fairpoints.app.server.Form;

/** The designs of a comparison, as rows of a threshold and a reward. */
public final class DesignsEditor {
    private static final String PREFIX = "design.";

    private final FormRows rows;

    DesignsEditor(Form form) {
        this.rows = new FormRows(form, PREFIX, "threshold");
    }

    /** There is always one to type in. */
    public List<List<Field>> rows() {
        List<Map<String, String>> shown = rows.read().isEmpty() ? List.of(Map.of()) : rows.read();
        return shown.stream()
                .map(row -> List.of(cell(row, "threshold", "Threshold"), cell(row, "reward", "Reward")))
                .toList();
    }

    private static Field cell(Map<String, String> row, String key, String label) {
        return new Field(PREFIX + key, label, "", row.getOrDefault(key, ""), List.of());
    }

    /** Adds a design such as 12:5.00 in place of any blank rows, or for an empty text one more blank row. */
    void add(String design) {
        if (!design.isEmpty()) {
            rows.write(rows.filled());
        }
        String[] parts = (design + ":").split(":", -1);
        rows.add(Map.of("threshold", parts[0], "reward", parts[1]));
    }

    void remove(String index) {
        rows.remove(index);
    }

    JsonNode written() {
        return Json.tree(rows.filled().stream()
                .map(row ->
                        row.getOrDefault("threshold", "") + (row.containsKey("reward") ? ":" + row.get("reward") : ""))
                .toList());
    }
}
