package org.fairpoints.api.binding;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.BiConsumer;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** Binds JSON to a request record, strictly: an unknown key is an error that names the nearest known one. */
public final class Binder {
    private Binder() {}

    /** {@code bound} is called with each option that was given, and its typed value. */
    public static <T> T bind(JsonNode json, Class<T> type, BiConsumer<Option, Object> bound) {
        requireKnownKeys(json, Option.namesOf(type));
        return build(json, type, bound);
    }

    public static <T> T bind(JsonNode json, Class<T> type) {
        return bind(json, type, (option, value) -> {});
    }

    static void requireKnownKeys(JsonNode json, List<String> known) {
        json.fieldNames().forEachRemaining(key -> requireKnownKey(key, known));
    }

    public static void requireKnownKey(String key, List<String> known) {
        if (!known.contains(key)) {
            throw InputException.bad(Words.shortened(key), "is not a known key", suggestion(key, "known keys", known));
        }
    }

    /** The remedy for a name that is not known: the nearest one, and then all of them. */
    public static String suggestion(String typed, String plural, List<String> known) {
        return "The nearest is " + Words.quoted(Words.nearest(typed, known)) + "; the " + plural + " are "
                + String.join(", ", known) + ".";
    }

    public static JsonNode requireObject(JsonNode json, String place, String example) {
        String remedy = "Write it like " + example + ".";
        if (json.isMissingNode()) {
            throw InputException.bad(place, "is empty", remedy);
        }
        if (!json.isObject()) {
            throw InputException.bad(place, OptionParser.shown(json), "is not a JSON object", remedy);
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
