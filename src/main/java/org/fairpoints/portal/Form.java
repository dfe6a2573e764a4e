package org.fairpoints.portal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.vertx.ext.web.RoutingContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairpoints.binding.Json;
import org.fairpoints.binding.Option;
import org.fairpoints.invocation.Operation;
import org.fairpoints.server.Body;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.fairpoints.table.Source;
import org.jboss.resteasy.reactive.common.util.CaseInsensitiveMap;
import org.jboss.resteasy.reactive.server.core.multipart.MultipartParser;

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

    static Form of(RoutingContext context) {
        Form form = ofQuery(context);
        Matcher boundary = BOUNDARY.matcher(requireNonNullElse(context.request().getHeader("Content-Type"), ""));
        if (boundary.find()) {
            form.addParts(Body.take(context), boundary.group(1));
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

    private void addParts(byte[] body, String boundary) {
        MultipartParser.ParseState parser =
                MultipartParser.beginParse(new Parts(), boundary.getBytes(UTF_8), UTF_8.name());
        try {
            parser.parse(ByteBuffer.wrap(body));
        } catch (IOException | RuntimeException e) {
            throw garbled();
        }
        if (!parser.isComplete()) {
            throw garbled();
        }
    }

    private final class Parts implements MultipartParser.PartHandler {
        private final ByteArrayOutputStream content = new ByteArrayOutputStream();
        private String disposition = "";
        private int count;

        @Override
        public void beginPart(CaseInsensitiveMap<String> headers) {
            disposition = requireNonNullElse(headers.getFirst("Content-Disposition"), "");
            content.reset();
        }

        @Override
        public void data(ByteBuffer bytes) {
            byte[] chunk = new byte[bytes.remaining()];
            bytes.get(chunk);
            content.writeBytes(chunk);
        }

        @Override
        public void endPart() {
            Matcher name = FIELD_NAME.matcher(disposition);
            if (!name.find() || ++count > MOST_FIELDS) {
                throw garbled();
            }
            // A file input with nothing chosen still sends a part, with an empty file name.
            if (!disposition.contains("filename=")) {
                fields.computeIfAbsent(name.group(1), unused -> new ArrayList<>())
                        .add(content.toString(UTF_8));
            } else if (content.size() > 0 || !disposition.contains("filename=\"\"")) {
                files.computeIfAbsent(name.group(1), unused -> new ArrayList<>())
                        .add(Source.of(content.toByteArray()));
            }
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
