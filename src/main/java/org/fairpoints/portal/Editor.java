package org.fairpoints.portal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.binding.Json;
import org.fairpoints.binding.Option;
import org.fairpoints.model.Link;
import org.fairpoints.model.Scenario;
import org.fairpoints.scenarios.ScenarioJson;
import org.fairpoints.support.Words;

/** The type editor: its rows as the user typed them, and the shop's figures. */
public record Editor(List<TypeRow> rows, TypeRow blank, List<Field> shop, List<Field> rules) {
    /** The keys of a type, with their labels: the paper's first, and then those of its lifecycle. */
    private static final List<Key> KEYS = List.of(
            new Key("name", "Name", ""),
            new Key("share", "Share", "1"),
            new Key("baseline", "Baseline", "0.1"),
            new Key("link", "Link", "relative"),
            new Key("alpha", "Alpha", "0"),
            new Key("beta", "Beta", "0.3"),
            new Key("spread", "Spread", ""),
            new Key("probabilities", "Probabilities", ""),
            new Key("leaveAfterFirstVisit", "Chance to leave after a first visit", ""),
            new Key("leaveAfterVisit", "Chance to leave after a later visit", ""),
            new Key("leaveAfterReward", "Chance to leave after a reward", ""),
            new Key("leavePerPeriod", "Chance to leave in a period", ""),
            new Key("lockIn", "Fall in leaving for each stamp held", ""),
            new Key("fading", "Fall in visits each period", ""),
            new Key("pause", "Extra wait after a reward", ""),
            new Key("basket", "Usual basket, times the price", ""),
            new Key("basketShrink", "Shrinking of baskets under a pull", ""),
            new Key("newcomers", "Newcomers a period, per customer", ""),
            new Key("pace", "Visit rate today, times a newcomer's", ""),
            new Key("holders", "Customers with 0, 1, 2… stamps", ""));

    private static final int PAPER_KEYS = 8;
    private static final List<String> SHOP_KEYS =
            List.of("maxThreshold", "price", "unitCost", "rewardValue", "periodsPerYear");
    private static final String PREFIX = "type.";
    private static final String RULES = "rules.";
    private static final List<String> RULE_KEYS =
            Option.of(ScenarioJson.RulesInput.class).stream().map(Option::name).toList();

    /** A key of a type. A new type starts with {@code fresh}. */
    private record Key(String name, String label, String fresh) {}

    public record TypeRow(List<Field> cells, List<Field> lifecycle) {
        /** Whether anything is filled in that the folded part would hide. */
        public boolean hasLifecycle() {
            return lifecycle.stream().anyMatch(field -> !field.value().isEmpty());
        }
    }

    static Editor of(Form form) {

        return new Editor(
                IntStream.range(0, form.all(PREFIX + "name").size())
                        .mapToObj(row -> row(KEYS.stream()
                                .map(key -> cell(form, key.name(), row))
                                .toList()))
                        .toList(),
                row(KEYS.stream().map(Key::fresh).toList()),
                Fields.shop(form),
                Fields.scenarioRules(form, RULES));
    }

    /** Whether anything is filled in that the folded rules would hide. */
    public boolean hasRules() {
        return rules.stream().anyMatch(field -> !field.value().isEmpty());
    }

    private static String cell(Form form, String key, int row) {
        List<String> column = form.all(PREFIX + key);
        return row < column.size() ? column.get(row).strip() : "";
    }

    private static TypeRow row(List<String> values) {
        List<Field> fields = IntStream.range(0, KEYS.size())
                .mapToObj(index -> new Field(
                        PREFIX + KEYS.get(index).name(),
                        KEYS.get(index).label(),
                        "",
                        values.get(index),
                        KEYS.get(index).name().equals("link")
                                ? Field.labels(Link.values()).stream()
                                        .map(link -> new Field.Choice(link, link, link.equals(values.get(index))))
                                        .toList()
                                : List.of()))
                .toList();
        return new TypeRow(fields.subList(0, PAPER_KEYS), fields.subList(PAPER_KEYS, fields.size()));
    }

    /** Fills a form as if the user had typed this scenario. */
    static Form fill(Form form, Scenario scenario) {
        JsonNode json = Json.tree(scenario);
        for (String key : KEYS.stream().map(Key::name).toList()) {
            form.set(
                    PREFIX + key,
                    json.get("types")
                            .valueStream()
                            .map(type ->
                                    key.equals("spread") && type.path(key).asDouble() == 0 ? "" : typed(type.path(key)))
                            .toList());
        }
        SHOP_KEYS.forEach(key -> form.set(key, List.of(typed(json.path(key)))));
        RULE_KEYS.forEach(key -> form.set(RULES + key, List.of(typed(json.path(key)))));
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
            for (String key : KEYS.stream().map(Key::name).toList()) {
                if (!cell(form, key, row).isEmpty() && isUsed(key, cell(form, "link", row))) {
                    type.put(key, cell(form, key, row));
                }
            }
        }
        SHOP_KEYS.stream().filter(key -> !form.text(key).isEmpty()).forEach(key -> scenario.put(key, form.text(key)));
        RULE_KEYS.stream()
                .filter(key -> !form.text(RULES + key).isEmpty())
                .forEach(key -> scenario.put(key, form.text(RULES + key)));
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
