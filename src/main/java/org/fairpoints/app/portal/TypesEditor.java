package org.fairpoints.app.portal;

import static java.util.Objects.requireNonNull;
import static org.fairpoints.api.scenarios.StatedScenario.SHOP_KEYS;
import static org.fairpoints.api.scenarios.StatedScenario.TYPE_KEYS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.binding.OptionParser;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.api.scenarios.PlainType;
import org.fairpoints.api.scenarios.StatedScenario;
import org.fairpoints.app.server.Form;
import org.fairpoints.support.Call;
import org.fairpoints.support.CsvText;
import org.fairpoints.support.SpreadsheetText;
import org.fairpoints.support.Uncertain;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** A scenario as a form: a row for each type, and the shop's figures. Every cell is a key of the scenario, just as it was typed. */
public final class TypesEditor {
    private static final String TYPE = "type.";
    private static final String SHOP = "shop.";
    private static final List<String> PLAIN =
            List.of("name", "customers", "visitsPerMonth", "liftAtReward", "pullFadesAt");
    private static final List<String> PAPER = List.of("name", "baseline", "link", "alpha", "beta");
    private static final List<String> MAIN = List.of("threshold", "price", "margin", "rewardValue", "currency");

    private static final String EXAMPLE = """
            {"threshold": 10, "price": "4.20", "margin": "70%", "rewardValue": "2.80", "types": [
              {"name": "students", "customers": 600, "visitsPerMonth": 2, "liftAtReward": "120%", "pullFadesAt": 6},
              {"name": "commuters", "customers": 300, "visitsPerMonth": 9, "liftAtReward": "80%", "pullFadesAt": 6}]}""";

    private final Form form;
    private final FormRows rows;

    /** One type. Whatever is filled in is among the {@code shown}. */
    public record TypeRow(List<Field> shown, List<Field> folded) {}

    TypesEditor(Form form) {
        this.form = form;
        this.rows = new FormRows(form, TYPE, "name");
    }

    boolean isEmpty() {
        return rows.read().isEmpty();
    }

    public List<TypeRow> types() {
        return rows.read().stream().map(TypesEditor::controls).toList();
    }

    private static TypeRow controls(Map<String, String> row) {
        List<String> main = row.containsKey("baseline") || row.containsKey("alpha") ? PAPER : PLAIN;
        List<Field> shown = new ArrayList<>();
        List<Field> folded = new ArrayList<>();
        for (Option option : TYPE_KEYS) {
            String key = option.name();
            boolean isShown = row.containsKey(key)
                    || (main.contains(key) && !(key.equals("customers") && row.containsKey("share")));
            Field cell = Field.of(option, TYPE + key, row.getOrDefault(key, "")).withoutHint();
            (isShown ? shown : folded).add(cell);
        }
        return new TypeRow(shown, folded);
    }

    public List<FieldGroup> shop() {
        Map<String, Field> left = new LinkedHashMap<>();
        SHOP_KEYS.forEach(key -> left.put(key.name(), Field.of(key, SHOP + key.name(), form.text(SHOP + key.name()))));
        List<Field> main =
                MAIN.stream().map(key -> requireNonNull(left.remove(key))).toList();
        return List.of(
                new FieldGroup("The shop", false, main),
                new FieldGroup("More about the shop", true, List.copyOf(left.values())));
    }

    private Map<String, String> shopCells() {
        Map<String, String> cells = new LinkedHashMap<>();
        SHOP_KEYS.forEach(key ->
                cells.put(key.name(), Workspace.withPercent(key.name(), form.text(SHOP + key.name()))));
        cells.values().removeIf(String::isEmpty);
        return cells;
    }

    ObjectNode scenario() {
        return Json.object(shopCells()).set("types", Json.tree(rows.filled()));
    }

    /** A table of types, as every function reads it. */
    String csv() {
        List<Map<String, String>> types = rows.filled();
        Map<String, String> shop = shopCells();
        // A column of customers holds head counts, so the shop's total has no place here.
        shop.remove("customers");
        List<String> keys = Stream.concat(
                        TYPE_KEYS.stream()
                                .map(Option::name)
                                .filter(key -> types.stream().anyMatch(row -> row.containsKey(key))),
                        shop.keySet().stream())
                .toList();
        return CsvText.of(Stream.concat(
                Stream.of(keys),
                types.stream()
                        .map(row -> keys.stream()
                                .map(key -> SpreadsheetText.inert(row.getOrDefault(key, shop.getOrDefault(key, ""))))
                                .toList())));
    }

    void showExample(boolean ofPaper) {
        if (ofPaper) {
            show(Json.object(Sample.PAPER.scenario()).put("customers", 2));
            form.setIfBlank("horizon", "5000");
        } else {
            show(Json.parse(EXAMPLE, "the example"));
        }
    }

    /** With {@code keepsShop}, the shop's figures stay wherever the scenario has none. */
    void open(StatedScenario stated, boolean keepsShop, Call call) {
        ObjectNode kept = Json.object(keepsShop ? shopCells() : Map.of()).without(List.of("customers", "fitted"));
        StatedScenario merged = new StatedScenario(kept, stated.placeOfType()).with(stated.json());
        stated.read(call);
        show(merged.json());
    }

    private void show(JsonNode scenario) {
        SHOP_KEYS.forEach(key -> form.set(SHOP + key.name(), List.of(typed(scenario.path(key.name())))));
        rows.write(scenario.get("types").valueStream().map(TypesEditor::cells).toList());
    }

    private static Map<String, String> cells(JsonNode type) {
        Map<String, String> cells = new HashMap<>();
        type.forEachEntry((key, value) -> cells.put(key, typed(value)));
        cells.values().removeIf(String::isEmpty);
        cells.remove("spread", "0");
        return cells;
    }

    /** A value as a user would type it. */
    private static String typed(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(TypesEditor::typed).collect(Collectors.joining(", "));
        }
        return value.isNumber() ? Words.plain(value.doubleValue()) : value.asText("");
    }

    void add() {
        rows.add(Map.of());
    }

    /** The last one is only emptied. */
    void remove(String index) {
        rows.remove(index);
        if (isEmpty()) {
            add();
        }
    }

    /** To plain terms or to the paper's parameters. A figure that has no other form, as under another link, stays as it is. */
    void convert(boolean toPlain, Call call) {
        double periodsPerYear =
                StatedScenario.of(scenario()).read(call.quiet()).central().yearLength();
        List<Map<String, String>> types = rows.read();
        for (Map<String, String> type : types) {
            boolean isRelative = type.containsKey("liftAtReward")
                    || type.getOrDefault("link", "").equals("relative");
            Map<PlainType.Pair, String> converted = new LinkedHashMap<>();
            List<PlainType.Pair> pairs = PlainType.pairs(periodsPerYear);
            pairs.forEach(pair -> Optional.ofNullable(type.get(toPlain ? pair.paper() : pair.plain()))
                    .flatMap(cell -> converted(cell, toPlain ? pair.toPlain() : pair.toPaper()))
                    .ifPresent(cell -> converted.put(pair, cell)));
            boolean convertsPull = isRelative
                    && pairs.stream().filter(PlainType.Pair::isOfPull).allMatch(converted::containsKey);
            converted.forEach((pair, cell) -> {
                if (convertsPull || !pair.isOfPull()) {
                    type.remove(toPlain ? pair.paper() : pair.plain());
                    type.put(toPlain ? pair.plain() : pair.paper(), cell);
                }
            });
            if (convertsPull) {
                type.put("link", toPlain ? "" : "relative");
            } else if (type.containsKey(toPlain ? "alpha" : "liftAtReward")) {
                call.warn(
                        Warning.Code.IGNORED_VALUE,
                        "The pull of " + Words.quoted(type.getOrDefault("name", "a type"))
                                + " has no such form, and stays as it is.");
            }
        }
        rows.write(types);
    }

    /** Nothing where an end has no finite form. */
    private static Optional<String> converted(String cell, DoubleUnaryOperator function) {
        Uncertain figure = OptionParser.uncertain("", TextNode.valueOf(cell));
        double[] ends = DoubleStream.of(figure.low(), figure.high())
                .map(function)
                .sorted()
                .distinct()
                .toArray();
        return Optional.of(ends)
                .filter(all -> Arrays.stream(all).allMatch(Double::isFinite))
                .map(all -> Arrays.stream(all).mapToObj(TypesEditor::rounded).collect(Collectors.joining("..")));
    }

    /** To eight digits, or to four where that is all but the same, so that converting there and back gives what was typed. */
    private static String rounded(double value) {
        BigDecimal rough = new BigDecimal(value).round(new MathContext(4));
        return (Math.abs(rough.doubleValue() - value) <= 1e-6 * Math.abs(value)
                        ? rough
                        : new BigDecimal(value).round(new MathContext(8)))
                .stripTrailingZeros()
                .toPlainString();
    }
}
