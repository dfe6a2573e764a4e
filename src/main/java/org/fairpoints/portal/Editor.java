package org.fairpoints.portal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.binding.Json;
import org.fairpoints.model.Link;
import org.fairpoints.model.Scenario;
import org.fairpoints.support.Words;

/** The type editor: its rows as the user typed them, and the shop's figures. */
public record Editor(List<TypeRow> rows, TypeRow blank, List<Field> shop) {
    private static final List<String> KEYS =
            List.of("name", "share", "baseline", "link", "alpha", "beta", "spread", "probabilities");
    private static final List<String> LABELS =
            List.of("Name", "Share", "Baseline", "Link", "Alpha", "Beta", "Spread", "Probabilities");
    private static final List<String> SHOP_KEYS = List.of("maxThreshold", "price", "unitCost", "rewardValue");
    private static final String PREFIX = "type.";

    public record TypeRow(List<Field> cells) {}

    static Editor of(Form form) {
        List<String> fresh = List.of("", "1", "0.1", "relative", "0", "0.3", "", "");
        return new Editor(
                IntStream.range(0, form.all(PREFIX + "name").size())
                        .mapToObj(row -> row(
                                KEYS.stream().map(key -> cell(form, key, row)).toList()))
                        .toList(),
                row(fresh),
                Fields.shop(form));
    }

    private static String cell(Form form, String key, int row) {
        List<String> column = form.all(PREFIX + key);
        return row < column.size() ? column.get(row).strip() : "";
    }

    private static TypeRow row(List<String> values) {
        return new TypeRow(IntStream.range(0, KEYS.size())
                .mapToObj(index -> new Field(
                        PREFIX + KEYS.get(index),
                        LABELS.get(index),
                        "",
                        values.get(index),
                        KEYS.get(index).equals("link")
                                ? Field.labels(Link.values()).stream()
                                        .map(link -> new Field.Choice(link, link, link.equals(values.get(index))))
                                        .toList()
                                : List.of()))
                .toList());
    }

    /** Fills a form as if the user had typed this scenario. */
    static Form fill(Form form, Scenario scenario) {
        JsonNode json = Json.tree(scenario);
        for (String key : KEYS) {
            form.set(
                    PREFIX + key,
                    json.get("types")
                            .valueStream()
                            .map(type ->
                                    key.equals("spread") && type.path(key).asDouble() == 0 ? "" : typed(type.path(key)))
                            .toList());
        }
        SHOP_KEYS.forEach(key -> form.set(key, List.of(typed(json.path(key)))));
        // Left blank, the reward's value follows the price as that is edited.
        if (scenario.rewardValue() == scenario.price()) {
            form.set("rewardValue", List.of());
        }
        return form;
    }

    private static String typed(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(Editor::typed).collect(Collectors.joining(", "));
        }
        return value.isNumber() ? Words.plain(value.doubleValue()) : value.asText();
    }

    /** The scenario that a form's rows spell. Cells that a row's link does not use are hidden, and so left out. */
    static ObjectNode scenario(Form form) {
        ObjectNode scenario = Json.object();
        ArrayNode types = scenario.putArray("types");
        for (int row = 0; row < form.all(PREFIX + "name").size(); row++) {
            ObjectNode type = types.addObject();
            for (String key : KEYS) {
                if (!cell(form, key, row).isEmpty() && isUsed(key, cell(form, "link", row))) {
                    type.put(key, cell(form, key, row));
                }
            }
        }
        SHOP_KEYS.stream().filter(key -> !form.text(key).isEmpty()).forEach(key -> scenario.put(key, form.text(key)));
        return scenario;
    }

    private static boolean isUsed(String key, String link) {
        return switch (key) {
            case "alpha", "beta" -> !link.equals("none") && !link.equals("table");
            case "spread" -> link.equals("relative");
            case "probabilities" -> link.equals("table");
            default -> true;
        };
    }
}
