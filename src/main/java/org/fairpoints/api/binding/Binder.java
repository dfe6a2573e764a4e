package org.fairpoints.api.binding;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** Binds JSON to a request record, strictly: an unknown key is an error that names the nearest known one. */
public final class Binder {
    private Binder() {}

    /** {@code bound} hears each option that was given, with its typed value. */
    public static <T> T bind(JsonNode json, Class<T> type, BiConsumer<Option, Object> bound) {
        requireKnownKeys(json, Option.of(type).stream().map(Option::name).toList());
        return build(json, type, bound);
    }

    public static <T> T bind(JsonNode json, Class<T> type) {
        return bind(json, type, (option, value) -> {});
    }

    static void requireKnownKeys(JsonNode json, List<String> known) {
        for (Map.Entry<String, JsonNode> field : json.properties()) {
            if (!known.contains(field.getKey())) {
                throw InputException.bad(
                        Words.shortened(field.getKey()),
                        null,
                        "is not a known key",
                        "The nearest is " + Words.quoted(Words.nearest(field.getKey(), known)) + "; the known keys are "
                                + String.join(", ", known) + ".");
            }
        }
    }

    public static JsonNode requireObject(JsonNode json, String place, String example) {
        if (!json.isObject()) {
            throw InputException.bad(
                    place,
                    json.isMissingNode() ? null : OptionParser.shown(json),
                    json.isMissingNode() ? "is empty" : "is not a JSON object",
                    "Write it like " + example + ".");
        }
        return json;
    }

    /** Generated clients send a list that was never set as an empty one. */
    public static boolean isGiven(JsonNode json) {
        return !json.isMissingNode() && !json.isNull() && !(json.isArray() && json.isEmpty());
    }

    private static <T> T build(JsonNode json, Class<T> type, BiConsumer<Option, Object> bound) {
        RecordComponent[] components = type.getRecordComponents();
        Object[] arguments = new Object[components.length];
        for (int index = 0; index < components.length; index++) {
            JsonNode given = json.path(components[index].getName());
            if (Option.isGroup(components[index])) {
                arguments[index] = build(json, components[index].getType(), bound);
            } else if (isGiven(given)) {
                Option option = Option.of(components[index]);
                arguments[index] = OptionParser.read(option, given);
                bound.accept(option, arguments[index]);
            }
        }
        try {
            return type.getDeclaredConstructor(Arrays.stream(components)
                            .map(RecordComponent::getType)
                            .toArray(Class<?>[]::new))
                    .newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof InputException refusal ? refusal : new IllegalStateException(e);
        }
    }
}
