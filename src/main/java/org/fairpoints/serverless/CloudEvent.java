package org.fairpoints.serverless;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.fairpoints.binding.Json;
import org.fairpoints.functions.Catalog;
import org.fairpoints.invocation.Operation;
import org.fairpoints.support.Digests;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/**
 * A CloudEvents 1.0 event that asks for a function: its type is {@code org.fairpoints.NAME}, and its data the request.
 *
 * @param structured whether the attributes came in the body and not in headers; the reply goes the same way
 */
record CloudEvent(String id, String source, Operation<?> operation, JsonNode data, boolean structured) {
    static final String STRUCTURED = "application/cloudevents+json";

    private static final String TYPE_PREFIX = "org.fairpoints.";

    static CloudEvent read(Function<String, @Nullable String> header, byte[] body) {
        String contentType =
                requireNonNullElse(header.apply("Content-Type"), "").toLowerCase(Locale.ROOT);
        if (contentType.startsWith("application/cloudevents") && !contentType.startsWith(STRUCTURED)) {
            throw InputException.bad(
                    "Content-Type",
                    contentType,
                    "is a batch or a format that we do not take",
                    "Send one event at a time, in binary mode or as " + STRUCTURED + ".");
        }
        boolean structured = contentType.startsWith(STRUCTURED);
        JsonNode json = Json.parse(body, "the event");
        UnaryOperator<String> attribute = name -> {
            String value = structured ? json.path(name).textValue() : header.apply("ce-" + name);
            return Require.given(
                    name,
                    value == null || value.isBlank() ? null : value,
                    "A CloudEvent has specversion, id, source and type.");
        };
        if (!attribute.apply("specversion").equals("1.0")) {
            throw InputException.bad(
                    "specversion", attribute.apply("specversion"), "is not supported", "Send CloudEvents 1.0.");
        }
        String type = attribute.apply("type");
        if (!type.startsWith(TYPE_PREFIX)) {
            throw InputException.bad(
                    "type",
                    type,
                    "does not name a function",
                    "Use " + TYPE_PREFIX + " and the function's name, as in " + TYPE_PREFIX + "pof.");
        }
        return new CloudEvent(
                attribute.apply("id"),
                attribute.apply("source"),
                Catalog.named(type.substring(TYPE_PREFIX.length())),
                structured ? data(json) : json,
                structured);
    }

    private static JsonNode data(JsonNode event) {
        if (!event.has("data_base64")) {
            return event.path("data");
        }
        try {
            return Json.parse(
                    Base64.getDecoder().decode(event.path("data_base64").asText()), "data_base64");
        } catch (IllegalArgumentException e) {
            throw InputException.bad("data_base64", null, "is not base64", "Send the request as JSON under data.");
        }
    }

    /** The reply's id follows from the event's, so that a redelivery gives a duplicate that consumers can drop. */
    Map<String, String> replyAttributes() {
        return new TreeMap<>(Map.of(
                "specversion",
                "1.0",
                "id",
                Digests.hex(source + "\n" + id).substring(0, 32),
                "source",
                "/fairpoints",
                "type",
                TYPE_PREFIX + operation.name() + ".result",
                "requestid",
                structured ? id : id.replaceAll("[^ -~]", "?")));
    }
}
