package org.fairpoints.serverless;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.cloudevents.CloudEvent;
import io.cloudevents.core.builder.CloudEventBuilder;
import io.cloudevents.http.HttpMessageFactory;
import io.cloudevents.jackson.JsonCloudEventData;
import io.cloudevents.jackson.JsonFormat;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.server.Headers;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Require;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of a CloudEvent that asks for a function. They are taken as they come, since even an event that is refused
 * needs a reply and a line in the log.
 *
 * @param body the whole event in structured mode, and its data in binary mode
 * @param structured whether the attributes came in the body and not in headers; the reply goes the same way
 */
record EventEnvelope(Map<String, String> attributes, JsonNode body, boolean structured) {
    static final String STRUCTURED = JsonFormat.CONTENT_TYPE;
    private static final String TYPE_PREFIX = "org.fairpoints.";
    private static final List<String> REQUIRED = List.of("specversion", "id", "source", "type");
    private static final List<String> OPTIONAL = List.of("authtoken", "knativeerrorcode");
    private static final Pattern REQUEST_TYPE = Pattern.compile("org\\.fairpoints\\.[a-zA-Z0-9-]{1,40}");
    private static final JsonFormat FORMAT = new JsonFormat();

    /** What the headers alone show. */
    static EventEnvelope of(HttpServerRequest request) {
        boolean structured = contentType(request).startsWith(STRUCTURED);
        Map<String, String> attributes =
                structured ? Map.of() : attributes(name -> Headers.decoded(Headers.text(request, "ce-" + name)));
        return new EventEnvelope(attributes, Json.object(), structured);
    }

    private static String contentType(HttpServerRequest request) {
        return Headers.text(request, "Content-Type").toLowerCase(Locale.ROOT);
    }

    private static Map<String, String> attributes(Function<String, @Nullable String> valueOf) {
        Map<String, String> attributes = new TreeMap<>();
        for (String name : Stream.concat(REQUIRED.stream(), OPTIONAL.stream()).toList()) {
            String value = valueOf.apply(name);
            if (value != null && !value.isBlank()) {
                attributes.put(name, value);
            }
        }
        return attributes;
    }

    /** What can be made out of a structured event's attributes, even if its data is faulty. */
    EventEnvelope skimmed(byte[] bytes) {
        return structured ? new EventEnvelope(attributes(Json.topLevelTexts(bytes)::get), body, true) : this;
    }

    EventEnvelope with(HttpServerRequest request, byte[] bytes) {
        if (contentType(request).startsWith("application/cloudevents") && !structured) {
            throw InputException.bad(
                    "Content-Type",
                    contentType(request),
                    "is a batch or a format that we do not take",
                    "Send one event at a time, in binary mode or as " + STRUCTURED + ".");
        }
        return new EventEnvelope(attributes, Json.parse(bytes, "the event"), structured);
    }

    String attribute(String name) {
        return attributes.getOrDefault(name, "");
    }

    Operation<?, ?> operation() {
        for (String name : REQUIRED) {
            Require.given(name, attributes.get(name), "A CloudEvent has specversion, id, source and type.");
        }
        if (!attribute("specversion").equals("1.0")) {
            throw InputException.bad(
                    "specversion", attribute("specversion"), "is not supported", "Send CloudEvents 1.0.");
        }
        if (!attribute("type").startsWith(TYPE_PREFIX)) {
            throw InputException.bad(
                    "type",
                    attribute("type"),
                    "does not name a function",
                    "Use " + TYPE_PREFIX + " and the function's name, as in " + TYPE_PREFIX + "pof.");
        }
        return Catalog.named(attribute("type").substring(TYPE_PREFIX.length()));
    }

    JsonNode data() {
        if (!structured || !body.hasNonNull("data_base64")) {
            return structured ? body.path("data") : body;
        }
        try {
            return Json.parse(
                    Base64.getDecoder().decode(body.path("data_base64").asText()), "data_base64");
        } catch (IllegalArgumentException e) {
            throw InputException.bad("data_base64", "is not base64", "Send the request as JSON under data.");
        }
    }

    /** A reply of ours that a broker sends back to us gets no reply in turn, or the two would go round for ever. */
    boolean canBeRepliedTo() {
        return attributes.containsKey("id")
                && REQUEST_TYPE.matcher(attribute("type")).matches();
    }

    /** The reply's id follows from the event's, so that a redelivery gives a duplicate that consumers can drop. */
    void reply(String outcome, JsonNode data, HttpServerResponse response) {
        CloudEvent reply = CloudEventBuilder.v1()
                .withId(DigestUtils.sha256Hex(attribute("source") + "\n" + attribute("id")
                                + (outcome.equals("result") ? "" : "\n" + outcome))
                        .substring(0, 32))
                .withSource(URI.create("/fairpoints"))
                .withType(attribute("type") + "." + outcome)
                .withExtension("requestid", attribute("id"))
                .withData(
                        "application/json",
                        structured
                                ? JsonCloudEventData.wrap(data)
                                : () -> Json.compact(data).getBytes(UTF_8))
                .build();
        var writer = HttpMessageFactory.createWriter(
                (name, value) -> response.putHeader(name, name.startsWith("ce-") ? Headers.encoded(value) : value),
                bytes -> response.end(Buffer.buffer(bytes)));
        if (structured) {
            writer.writeStructured(reply, FORMAT);
        } else {
            writer.writeBinary(reply);
        }
    }

    /** For a log. It has nothing of the data. */
    String summary() {
        return "event id=" + Words.quoted(attribute("id")) + " source=" + Words.quoted(attribute("source")) + " type="
                + Words.quoted(attribute("type"));
    }
}
