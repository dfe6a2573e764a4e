package org.fairpoints.app.server;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.HttpServerRequest;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a request's body is. JSON is held whole, while files are read as they arrive. */
public enum BodyKind {
    /** JSON, or a form without files. */
    WHOLE,
    MULTIPART,
    /** A function's input file itself, with the options in the query. */
    FILE;

    private static final Pattern FILE_TYPES = Pattern.compile(
            "text/(csv|tab-separated-values)|application/(csv|(x-)?gzip|zip|(x-)?ndjson|jsonl|vnd\\.ms-excel|vnd\\.openxmlformats.*)");

    /** Clients label JSON in all sorts of ways, so where the label leaves it open, {@code start} decides: a request starts with a brace. */
    static BodyKind of(String path, HttpServerRequest request, byte[] start) {
        String type = requireNonNullElse(request.getHeader("Content-Type"), "")
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\s*;.*", "");
        if (!path.startsWith("/api/v1/")) {
            return type.equals("multipart/form-data") && !path.equals(Gate.SIGN_IN) ? MULTIPART : WHOLE;
        }
        if (FILE_TYPES.matcher(type).matches() || ("&" + request.query() + "&").contains("&body=file&")) {
            return FILE;
        }
        String first = new String(start, 0, Math.min(start.length, 64), StandardCharsets.ISO_8859_1)
                .replaceFirst("^[\\s\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]+", "");
        return type.endsWith("json") || first.isEmpty() || first.startsWith("{") || first.startsWith("/")
                ? WHOLE
                : FILE;
    }
}
