package org.fairpoints.app.portal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.fileupload2.core.MultipartInput;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.binding.Option;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.server.Body;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;

/** What a browser sent: fields from the query or the body, and uploads, which stay in memory. */
final class Form {
    private static final int MOST_FIELDS = 20_000;
    private static final Pattern BOUNDARY = Pattern.compile("boundary=\"?([^\";]+)");
    private static final Pattern FIELD_NAME = Pattern.compile("[; ]name=\"?([^\";]*)");

    private final Map<String, List<String>> fields = new HashMap<>();
    private final Map<String, List<Source>> files = new HashMap<>();

    static Form ofQuery(RoutingContext context) {
        Form form = new Form();
        form.addEncoded(requireNonNullElse(context.request().query(), ""));
        return form;
    }

    /** {@code mostHeld} is how many bytes of it may be kept in memory. */
    static Form of(RoutingContext context, long mostHeld) {
        Form form = ofQuery(context);
        Matcher boundary = BOUNDARY.matcher(requireNonNullElse(context.request().getHeader("Content-Type"), ""));
        if (boundary.find()) {
            form.addParts(Body.stream(context), boundary.group(1), mostHeld);
        } else {
            form.addEncoded(new String(Body.take(context), UTF_8));
        }
        return form;
    }

    private static InputException garbled() {
        return InputException.bad("the form", null, "did not arrive whole", "Reload the page and send it again.");
    }

    private void addEncoded(String encoded) {
        try {
            fields.putAll(new QueryStringDecoder(encoded, UTF_8, false, MOST_FIELDS, true).parameters());
        } catch (IllegalArgumentException e) {
            throw garbled();
        }
    }

    private void addParts(InputStream body, String boundary, long mostHeld) {
        try {
            MultipartInput parts = MultipartInput.builder()
                    .setInputStream(body)
                    .setBoundary(boundary.getBytes(UTF_8))
                    .setBufferSize(1 << 16)
                    .setMaxPartHeaderSize(8192)
                    .get();
            parts.setHeaderCharset(UTF_8);
            HeldFiles held = new HeldFiles(mostHeld);
            int count = 0;
            for (boolean more = parts.skipPreamble(); more; more = parts.readBoundary()) {
                String headers = parts.readHeaders();
                Matcher name = FIELD_NAME.matcher(headers);
                if (!name.find() || ++count > MOST_FIELDS) {
                    throw garbled();
                }
                InputStream content = parts.newInputStream();
                if (!headers.contains("filename=")) {
                    fields.computeIfAbsent(name.group(1), unused -> new ArrayList<>())
                            .add(new String(held.whole(content), UTF_8));
                    continue;
                }
                // Our script sends the log last, and says how many files there are. That one is then read as it
                // arrives.
                boolean last = text("fileCount")
                        .equals(String.valueOf(
                                1 + files.values().stream().mapToInt(List::size).sum()));
                Source file = last ? Source.arriving(content, 0) : held.file(content);
                // A file input with nothing chosen still sends a part, with an empty file name.
                if (file.bytes().filter(bytes -> bytes.length == 0).isEmpty() || !headers.contains("filename=\"\"")) {
                    files.computeIfAbsent(name.group(1), unused -> new ArrayList<>())
                            .add(file);
                }
                if (last) {
                    return;
                }
            }
            if (count == 0) {
                throw garbled();
            }
        } catch (IOException | IllegalArgumentException e) {
            throw garbled();
        }
    }

    List<String> all(String name) {
        return fields.getOrDefault(name, List.of());
    }

    /** A field's values, joined by commas; empty if it is blank or absent. */
    String text(String name) {
        return String.join(",", all(name)).strip();
    }

    Form withDefault(String name, String... values) {
        if (text(name).isEmpty()) {
            set(name, List.of(values));
        }
        return this;
    }

    void set(String name, List<String> values) {
        fields.put(name, values);
    }

    List<Source> files(String name) {
        return files.getOrDefault(name, List.of());
    }

    /** The fields that are filled in and are options of this function. An uploaded file replaces a sample. */
    ObjectNode request(Operation<?> operation, Limits limits, Work work) {
        ObjectNode request = Json.object();
        for (Option option : operation.options()) {
            if (option.kind() == Source.class
                    && !option.list()
                    && !files(option.name()).isEmpty()) {
                request.putPOJO(option.name(), files(option.name()).get(0));
            } else if (!option.isInput() && !text(option.name()).isEmpty()) {
                request.put(option.name(), text(option.name()));
            }
        }
        if (!files("file").isEmpty()) {
            request.remove("sample");
            operation.attach(files("file"), request, limits, work);
        }
        return request;
    }
}
