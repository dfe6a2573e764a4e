package org.fairpoints.api.scenarios;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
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
    /** The keys of each type. */
    public static final List<Option> TYPE_KEYS = Option.of(ScenarioJson.TypeInput.class);

    /** The keys that hold for the whole shop. */
    public static final List<Option> SHOP_KEYS = Option.of(ScenarioJson.ScenarioInput.class).stream()
            .filter(option -> !option.isInput())
            .toList();

    private static final int MOST_RANGES = 200;

    /** A range, at a key of the type with this index, or of the shop where that is below 0. */
    private record Found(int type, String key, Range range) {
        ScenarioRanges.Input named(Scenario scenario) {
            String prefix = type < 0 ? "" : scenario.types().get(type).name() + ".";
            return new ScenarioRanges.Input(prefix + key, range);
        }
    }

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
        Scenario central = at(found, each -> each.range.at(0.5), call);
        if (!found.isEmpty()) {
            // An impossible end of a range is refused now, with the value that the user wrote.
            at(found, each -> each.range.low(), call.quiet());
            at(found, each -> each.range.high(), call.quiet());
        }
        List<Found> open = found.stream().filter(each -> each.range.width() > 0).toList();
        if (open.isEmpty()) {
            return ScenarioRanges.exactly(central);
        }
        return new ScenarioRanges(
                central,
                open.stream().map(each -> each.named(central)).toList(),
                values -> at(
                        found,
                        each -> open.contains(each) ? values[open.indexOf(each)] : each.range.low(),
                        call.quiet()),
                json);
    }

    private Stream<Found> rangesOf(int type) {
        JsonNode keys = type < 0 ? json : json.path("types").path(type);
        String place = type < 0 ? "" : placeOfType.apply(type);
        List<Option> options = type < 0 ? SHOP_KEYS : TYPE_KEYS;
        return options.stream()
                .filter(option -> option.isFraction() && !option.list())
                .map(Option::name)
                .filter(key -> keys.path(key).asText().contains(".."))
                .map(key -> new Found(
                        type,
                        key,
                        OptionParser.uncertain(place + key, keys.get(key)).range()));
    }

    /** The exact scenario in which each range is replaced by one value. */
    private Scenario at(List<Found> found, ToDoubleFunction<Found> value, Call call) {
        ObjectNode exact = found.isEmpty() ? json : json.deepCopy();
        for (Found figure : found) {
            JsonNode holder = figure.type < 0 ? exact : exact.path("types").path(figure.type);
            ((ObjectNode) holder).put(figure.key, value.applyAsDouble(figure));
        }
        return ScenarioJson.read(exact, placeOfType, call);
    }
}
