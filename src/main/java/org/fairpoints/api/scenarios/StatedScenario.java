package org.fairpoints.api.scenarios;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.api.binding.Binder;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.binding.OptionParser;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ScenarioRanges;
import org.fairpoints.model.ShopToday;
import org.fairpoints.support.Call;
import org.fairpoints.support.Money;
import org.fairpoints.support.Range;
import org.fairpoints.support.Require;

/**
 * A scenario as its user wrote it, in the keys of JSON. Any figure may be a range, as in "2..4".
 *
 * @param placeOfType says where each type stands, for errors
 */
public record StatedScenario(ObjectNode json, IntFunction<String> placeOfType) {
    private static final int MOST_RANGES = 200;

    /** A range, at a key of the type with this index, or of the shop where that is below 0. */
    private record Found(int type, String key, Range range) {}

    /** A list of types serves too, and so does a saved result of fit or of advice. */
    public static StatedScenario of(JsonNode given) {
        JsonNode holder = given.has("provenance") && given.hasNonNull("fit") ? given.get("fit") : given;
        boolean isSaved =
                holder.has("scenario") && !holder.has("types") && (given.has("provenance") || given.size() == 1);
        JsonNode json = isSaved ? holder.get("scenario") : given;
        ObjectNode copy = (ObjectNode) (json.isArray()
                        ? Json.object().set("types", json)
                        : Binder.requireObject(json, "the scenario", ScenarioJson.EXAMPLE))
                .deepCopy();
        if (holder.has("population")) {
            // A fit has the shop beside its scenario, even where it was saved before scenarios held that.
            ShopToday shop = new ShopToday(
                    holder.at("/program/threshold").asInt(),
                    holder.at("/population/activeCustomers").asDouble(),
                    Money.currencyOf(
                            given.path("currency").textValue(),
                            holder.at("/data/currency").textValue()),
                    true);
            Json.tree(shop).properties().forEach(field -> copy.putIfAbsent(field.getKey(), field.getValue()));
        }
        return new StatedScenario(copy, type -> "types[" + type + "].");
    }

    /** With these keys in place of its own, apart from those that are null. A margin and a unit cost replace each other. */
    public StatedScenario with(ObjectNode overrides) {
        ObjectNode copy = json.deepCopy();
        if (overrides.hasNonNull("margin") || overrides.hasNonNull("unitCost")) {
            copy.remove(List.of("margin", "unitCost"));
        }
        overrides
                .propertyStream()
                .filter(field -> !field.getValue().isNull())
                .forEach(field -> copy.set(field.getKey(), field.getValue()));
        return new StatedScenario(copy, placeOfType);
    }

    public ScenarioRanges read(Call call) {
        List<Found> found = IntStream.range(-1, json.path("types").size())
                .boxed()
                .flatMap(this::rangesOf)
                .toList();
        Require.between("the scenario (how many ranges)", found.size(), 0, MOST_RANGES);
        Scenario central =
                at(found, found.stream().mapToDouble(each -> each.range.at(0.5)).toArray(), call);
        if (!found.isEmpty()) {
            // An end that cannot be is refused now, with the value that the user wrote.
            at(found, found.stream().mapToDouble(each -> each.range.low()).toArray(), call.quiet());
            at(found, found.stream().mapToDouble(each -> each.range.high()).toArray(), call.quiet());
        }
        List<Found> open = found.stream().filter(each -> each.range.width() > 0).toList();
        return open.isEmpty()
                ? ScenarioRanges.exactly(central)
                : new ScenarioRanges(
                        central,
                        open.stream()
                                .map(each -> new ScenarioRanges.Input(
                                        (each.type < 0
                                                        ? ""
                                                        : central.types()
                                                                        .get(each.type)
                                                                        .name() + ".")
                                                + each.key,
                                        each.range))
                                .toList(),
                        values -> at(
                                found,
                                found.stream()
                                        .mapToDouble(each ->
                                                open.contains(each) ? values[open.indexOf(each)] : each.range.low())
                                        .toArray(),
                                call.quiet()),
                        json);
    }

    private Stream<Found> rangesOf(int type) {
        JsonNode keys = type < 0 ? json : json.path("types").path(type);
        return Option.of(type < 0 ? ScenarioJson.ScenarioInput.class : ScenarioJson.TypeInput.class).stream()
                .filter(option -> option.isFraction()
                        && !option.list()
                        && keys.path(option.name()).asText().contains(".."))
                .map(option -> new Found(
                        type,
                        option.name(),
                        OptionParser.uncertain(
                                        (type < 0 ? "" : placeOfType.apply(type)) + option.name(),
                                        keys.get(option.name()))
                                .range()));
    }

    private Scenario at(List<Found> found, double[] values, Call call) {
        ObjectNode exact = found.isEmpty() ? json : json.deepCopy();
        for (int index = 0; index < values.length; index++) {
            Found figure = found.get(index);
            ((ObjectNode) (figure.type < 0 ? exact : exact.path("types").path(figure.type)))
                    .put(figure.key, values[index]);
        }
        return ScenarioJson.read(exact, placeOfType, call);
    }
}
