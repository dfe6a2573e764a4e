package org.fairpoints.app.portal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.scenarios.ScenarioJson;
import org.fairpoints.app.server.Form;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.model.Link;
import org.fairpoints.model.Period;
import org.fairpoints.model.Scenario;
import org.fairpoints.support.Words;

/** The type editor: its rows as the user typed them, and the shop's figures. */
public record Editor(List<TypeRow> rows, TypeRow blank, List<Field> shop, List<Field> rules) {
    private static final String PLAIN = "plain terms";
    private static final String PAPER = "the paper's parameters";

    /** The keys of a type, with their labels: plain terms, then the paper's, and then those of its lifecycle. */
    private static final List<Key> KEYS = List.of(
            new Key("name", "Name", ""),
            new Key("share", "Share", "1"),
            new Key("terms", "Described in", PLAIN),
            new Key("visitsAMonth", "Visits a month", "3"),
            new Key("moreOften", "% more often at the reward", "50"),
            new Key("stampsAway", "From how many stamps away", "5"),
            new Key("monthsStaying", "Months they stay (blank: for good)", ""),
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
            new Key("leavingToday", "Leaving today, times a newcomer's", ""),
            new Key("holders", "Customers with 0, 1, 2… stamps", ""));

    private static final int UNFOLDED_KEYS = 13;
    private static final List<String> SHOP_KEYS = List.of(
            "maxThreshold", "price", "unitCost", "rewardValue", "periodsPerYear", "threshold", "currency", "fitted");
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
                        choices(KEYS.get(index).name()).stream()
                                .map(choice -> new Field.Choice(choice, choice, choice.equals(values.get(index))))
                                .toList()))
                .toList();
        return new TypeRow(fields.subList(0, UNFOLDED_KEYS), fields.subList(UNFOLDED_KEYS, fields.size()));
    }

    private static List<String> choices(String key) {
        return switch (key) {
            case "link" -> Field.labels(Link.values());
            case "terms" -> List.of(PAPER, PLAIN);
            default -> List.of();
        };
    }

    /** Fills a form as if the user had typed this scenario. Plain terms are rounded, so only an example is shown {@code plainly}. */
    static Form fill(Form form, Scenario scenario, boolean plainly) {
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
        List<Optional<PlainTerms>> plain = scenario.types().stream()
                .map(type -> PlainTerms.of(type, scenario.yearLength()))
                .toList();
        form.set(
                PREFIX + "terms",
                plain.stream()
                        .map(terms -> plainly && terms.isPresent() ? PLAIN : PAPER)
                        .toList());
        PlainTerms.KEYS.forEach(key -> form.set(
                PREFIX + key,
                plain.stream()
                        .map(terms -> terms.map(found -> found.cells().get(PlainTerms.KEYS.indexOf(key)))
                                .orElse(""))
                        .toList()));
        SHOP_KEYS.forEach(key -> form.set(key, List.of(typed(json.path(key)))));
        RULE_KEYS.forEach(key -> form.set(RULES + key, List.of(typed(json.path(key)))));
        // The same field says how many customers are simulated, so it is a whole number.
        if (scenario.today().customers() != null) {
            form.set(
                    "customers",
                    List.of(Long.toString(
                            Math.max(1, Math.round(scenario.today().customers())))));
        }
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
            types.add(type(form, row));
        }
        Stream.concat(SHOP_KEYS.stream(), Stream.of("customers"))
                .filter(key -> !form.text(key).isEmpty())
                .forEach(key -> scenario.put(key, form.text(key)));
        RULE_KEYS.stream()
                .filter(key -> !form.text(RULES + key).isEmpty())
                .forEach(key -> scenario.put(key, form.text(RULES + key)));
        return scenario;
    }

    private static ObjectNode type(Form form, int row) {
        ObjectNode type = Json.object();
        boolean plain = cell(form, "terms", row).equals(PLAIN);
        for (String key : KEYS.stream().map(Key::name).toList()) {
            if (!cell(form, key, row).isEmpty() && isUsed(key, plain ? "none" : cell(form, "link", row))) {
                type.put(key, cell(form, key, row));
            }
        }
        if (plain) {
            double given = NumberText.roughly(form.text("periodsPerYear"));
            double periodsPerYear = given > 0 ? given : Period.DAY.perYear();
            if (!cell(form, "spread", row).isEmpty()) {
                type.put("spread", cell(form, "spread", row));
            }
            type.remove(List.of("baseline", "link", "leavePerPeriod"));
            PlainTerms.parse(
                            PlainTerms.KEYS.stream()
                                    .map(key -> cell(form, key, row))
                                    .toList(),
                            "Type " + (row + 1) + ", ",
                            periodsPerYear)
                    .writeTo(type, periodsPerYear);
        }
        return type;
    }

    private static boolean isUsed(String key, String link) {
        return switch (key) {
            case "terms", "visitsAMonth", "moreOften", "stampsAway", "monthsStaying" -> false;
            case "alpha", "beta" -> !link.equals("none") && !link.equals("table");
            case "spread" -> link.equals("relative");
            case "probabilities" -> link.equals("table");
            default -> true;
        };
    }
}
