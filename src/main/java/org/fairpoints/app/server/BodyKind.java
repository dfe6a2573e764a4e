package org.fairpoints.app.server;

import io.vertx.core.http.HttpServerRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.fairpoints.api.functions.OpenApi;

/** What a request's body is. JSON is held whole, while files are read as they arrive. */
public enum BodyKind {
    /** JSON, or a form without files. */
    WHOLE,
    MULTIPART,
    /** A function's input file itself, with the options in the query. */
    FILE;

    private static final Pattern FILE_TYPES = Pattern.compile(
            "text/(csv|tab-separated-values)|application/(csv|(x-)?gzip|zip|(x-)?ndjson|jsonl|vnd\\.ms-excel|vnd\\.openxmlformats.*)");

    /** Clients label JSON in all sorts of ways, so where the label leaves it open, its start decides: a request starts with a brace. */
    static BodyKind of(String path, HttpServerRequest request, byte[] arrived) {
        String type =
                Headers.text(request, "Content-Type").toLowerCase(Locale.ROOT).replaceFirst("\\s*;.*", "");
        if (type.equals("multipart/form-data")
                && !path.equals(Gate.SIGN_IN)
                && !path.equals(Gate.DEAD_LETTERS)
                && !path.equals("/events")) {
            return MULTIPART;
        }
        if (!path.startsWith("/api/v1/")) {
            return WHOLE;
        }
        if (FILE_TYPES.matcher(type).matches()
                || path.endsWith("/" + OpenApi.AS_FILE)
                || ("&" + request.query() + "&").contains("&body=file&")) {
            return FILE;
        }
        byte[] start = isGzipped(request) ? unpackedStart(arrived) : arrived;
        String first = new String(start, 0, Math.min(start.length, 64), StandardCharsets.ISO_8859_1)
                .replaceFirst("^[\\s\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]+", "");
        return type.endsWith("json") || first.isEmpty() || first.startsWith("{") || first.startsWith("/")
                ? WHOLE
                : FILE;
    }

    static boolean isGzipped(HttpServerRequest request) {
        return Headers.text(request, "Content-Encoding").matches("(?i)(x-)?gzip");
    }

    private static byte[] unpackedStart(byte[] packed) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            byte[] start = new byte[64];
            return Arrays.copyOf(start, Math.max(0, in.read(start)));
        } catch (IOException tooLittleOfIt) {
            return packed;
        }
    }
}
