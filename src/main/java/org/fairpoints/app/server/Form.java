package org.fairpoints.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.fileupload2.core.MultipartInput;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.InputException;
import org.jspecify.annotations.Nullable;

/** What a browser or a program sent: fields from the query or the body, and uploads, which stay in memory. */
public final class Form {
    private static final int MOST_FIELDS = 40_000;
    private static final Pattern BOUNDARY = Pattern.compile("(?i)boundary=\"?([^\";]+)");
    private static final Pattern FIELD_NAME = Pattern.compile("(?i)[; ]name=\"?([^\";\\r\\n]*)");

    private final Map<String, List<String>> fields = new LinkedHashMap<>();
    private final Map<String, List<Source>> files = new HashMap<>();

    public static Form ofQuery(RoutingContext context) {
        Form form = new Form();
        form.addEncoded(requireNonNullElse(context.request().query(), ""));
        return form;
    }

    /** {@code mostHeld} is how many bytes of it may be kept in memory. */
    public static Form of(RoutingContext context, long mostHeld) {
        Form form = ofQuery(context);
        Optional<String> boundary = boundary(context);
        if (boundary.isPresent()) {
            form.addParts(Body.stream(context), boundary.get(), mostHeld, null);
        } else {
            form.addEncoded(new String(Body.take(context), UTF_8));
        }
        return form;
    }

    /** A program's request. Its parts come in any order, and are files by their names, whether or not they have a file's name. */
    public static Form ofParts(RoutingContext context, long mostHeld, Set<String> fileParts) {
        Form form = ofQuery(context);
        form.addParts(Body.stream(context), boundary(context).orElseThrow(Form::garbled), mostHeld, fileParts);
        return form;
    }

    private static Optional<String> boundary(RoutingContext context) {
        return BOUNDARY.matcher(Headers.text(context.request(), "Content-Type"))
                .results()
                .findFirst()
                .map(found -> found.group(1));
    }

    private static InputException garbled() {
        return InputException.bad(
                "the form",
                "did not arrive whole",
                "Send it again. A program must give its boundary in the Content-Type.");
    }

    private void addEncoded(String encoded) {
        try {
            fields.putAll(new QueryStringDecoder(encoded, UTF_8, false, MOST_FIELDS, true).parameters());
        } catch (IllegalArgumentException e) {
            throw garbled();
        }
    }

    private void addParts(InputStream body, String boundary, long mostHeld, @Nullable Set<String> fileParts) {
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
                if (fileParts == null ? !headers.contains("filename=") : !fileParts.contains(name.group(1))) {
                    fields.computeIfAbsent(name.group(1), unused -> new ArrayList<>())
                            .add(new String(held.whole(content), UTF_8));
                    continue;
                }
                // Our script says how many files there are and sends the log last, so that it can be streamed.
                boolean last = fileParts == null
                        && text("fileCount")
                                .equals(String.valueOf(1
                                        + files.values().stream()
                                                .mapToInt(List::size)
                                                .sum()));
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

    public Set<String> fieldNames() {
        return fields.keySet();
    }

    public List<String> all(String name) {
        return fields.getOrDefault(name, List.of());
    }

    /** A field's values, joined by commas; empty if it is blank or absent. */
    public String text(String name) {
        return String.join(",", all(name)).strip();
    }

    public void setIfBlank(String name, String... values) {
        if (text(name).isEmpty()) {
            set(name, List.of(values));
        }
    }

    public void set(String name, List<String> values) {
        fields.put(name, values);
    }

    /** A field that is meant for one use, such as a button's. It is gone afterwards. */
    public Optional<String> take(String name) {
        return Optional.ofNullable(fields.remove(name)).map(values -> values.get(values.size() - 1));
    }

    public void removeIf(Predicate<String> name, Predicate<String> text) {
        fields.keySet().removeIf(field -> name.test(field) && text.test(text(field)));
    }

    public List<Source> files(String name) {
        return files.getOrDefault(name, List.of());
    }
}
