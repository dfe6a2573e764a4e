package org.fairpoints.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.HttpServerRequest;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.regex.Pattern;

/** HTTP headers, and how CloudEvents spells an attribute in one, which its SDK leaves to the caller. */
public final class Headers {
    private static final Pattern UNSAFE = Pattern.compile("[^!#$&-~]+");

    private Headers() {}

    /** Empty if the request has no such header. */
    public static String text(HttpServerRequest request, String name) {
        return requireNonNullElse(request.getHeader(name), "");
    }

    /** A CloudEvents attribute from its header. A plus stays a plus, and so does a percent sign that starts no escape. */
    public static String decoded(String header) {
        String unquoted = header.matches("\".*\"")
                ? header.substring(1, header.length() - 1).replaceAll("\\\\(.)", "$1")
                : header;
        return URLDecoder.decode(
                unquoted.replaceAll("%(?![0-9a-fA-F]{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    public static String encoded(String value) {
        return UNSAFE.matcher(value)
                .replaceAll(run -> URLEncoder.encode(run.group(), UTF_8).replace("+", "%20"));
    }
}
