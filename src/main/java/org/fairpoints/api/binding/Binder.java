package org.fairpoints.api.binding;

import com.fasterxml.jackson.databind.JsonNode;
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

    public static void requireKnownKeys(JsonNode json, List<String> known) {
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
        RecordShape shape = RecordShape.of(type);
        Object[] arguments = new Object[shape.parts().size()];
        for (int index = 0; index < arguments.length; index++) {
            RecordShape.Part part = shape.parts().get(index);
            Option option = part.option();
            if (option == null) {
                arguments[index] = build(json, part.type(), bound);
            } else if (isGiven(json.path(option.name()))) {
                arguments[index] = OptionParser.read(option, json.path(option.name()));
                bound.accept(option, arguments[index]);
            }
        }
        try {
            return type.cast(shape.constructor().newInstance(arguments));
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof InputException refusal ? refusal : new IllegalStateException(e);
        }
    }
}
