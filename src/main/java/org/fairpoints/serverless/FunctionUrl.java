package org.fairpoints.serverless;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.app.server.AccessToken;
import org.fairpoints.app.server.Gate;
import org.fairpoints.app.server.Server;
import org.jspecify.annotations.Nullable;

/**
 * Passes a Function URL's request to our own server on loopback, which starts with the first one. So Lambda gets the same
 * portal, functions and token check as everywhere else, from the same binary. Quarkus's Lambda extension needs a build
 * of its own, and cannot also take direct invocations.
 */
final class FunctionUrl {
    /** Lambda returns 6 MB, and base64 adds a third. */
    private static final int MOST_REPLY_BYTES = 4_500_000;

    private static final Set<String> HOP_HEADERS = Set.of(
            "host",
            "origin",
            "connection",
            "content-length",
            "transfer-encoding",
            "keep-alive",
            "expect",
            "upgrade",
            "te");

    /** Payload format 2.0. */
    record Reply(
            int statusCode, Map<String, String> headers, List<String> cookies, String body, boolean isBase64Encoded) {
        static Reply of(Problem problem) {
            return new Reply(
                    problem.status(),
                    Map.of("content-type", Problem.MEDIA_TYPE),
                    List.of(),
                    Json.compact(problem),
                    false);
        }
    }

    private final Supplier<Server> starter;
    private final AccessToken token;
    private @Nullable Server server;

    /** {@code starter} is asked once, for the first request. */
    FunctionUrl(Supplier<Server> starter, AccessToken token) {
        this.token = token;
        this.starter = starter;
    }

    private synchronized Server server() {
        if (server == null) {
            server = starter.get();
        }
        return server;
    }

    Reply answer(JsonNode event) throws IOException {
        String method = event.at("/requestContext/http/method").asText();
        if (!Set.of("GET", "HEAD", "POST").contains(method)) {
            return Reply.of(Problem.of(405, "Method not allowed", "Pages take GET, and functions take POST."));
        }
        // Our server takes this for a local program, so whether it may be answered at all is decided here.
        if (!token.isGuarded() && !event.at("/requestContext/authorizer").isObject()) {
            return Reply.of(Problem.of(
                    403,
                    "No token is set",
                    "This address is open to anybody, so it answers nobody. " + AccessToken.HOW_TO_GUARD));
        }
        String query = event.path("rawQueryString").asText("");
        String target =
                "/" + event.path("rawPath").asText("/").replaceFirst("^/", "") + (query.isEmpty() ? "" : "?" + query);
        HttpURLConnection local = (HttpURLConnection)
                URI.create(server().uri() + Gate.escaped(target)).toURL().openConnection(Proxy.NO_PROXY);
        local.setInstanceFollowRedirects(false);
        local.setRequestMethod(method);
        local.setRequestProperty("Accept", "*/*");
        event.path("headers")
                .propertyStream()
                .filter(header -> !HOP_HEADERS.contains(header.getKey().toLowerCase(Locale.ROOT)))
                .forEach(header -> local.setRequestProperty(
                        header.getKey(), header.getValue().asText()));
        if (!event.path("cookies").isEmpty()) {
            local.setRequestProperty(
                    "Cookie",
                    event.path("cookies").valueStream().map(JsonNode::asText).collect(Collectors.joining("; ")));
        }
        if (method.equals("POST")) {
            String body = event.path("body").asText("");
            local.setDoOutput(true);
            try (OutputStream out = local.getOutputStream()) {
                out.write(
                        event.path("isBase64Encoded").asBoolean()
                                ? Base64.getDecoder().decode(body)
                                : body.getBytes(UTF_8));
            }
        }
        return reply(local);
    }

    private static Reply reply(HttpURLConnection local) throws IOException {
        int status = local.getResponseCode();
        byte[] body;
        try (InputStream in = status < 400 ? local.getInputStream() : local.getErrorStream()) {
            body = in == null ? new byte[0] : in.readAllBytes();
        }
        if (body.length > MOST_REPLY_BYTES) {
            return Reply.of(
                    Problem.of(
                            413,
                            "Too large",
                            "The result is larger than Lambda can return. Use fewer types or a lower maxThreshold, or the command line."));
        }
        Map<String, String> headers = new TreeMap<>();
        List<String> cookies = new ArrayList<>();
        local.getHeaderFields().forEach((name, values) -> {
            if ("set-cookie".equalsIgnoreCase(name)) {
                cookies.addAll(values);
            } else if (name != null && !HOP_HEADERS.contains(name.toLowerCase(Locale.ROOT))) {
                headers.put(name.toLowerCase(Locale.ROOT), String.join(",", values));
            }
        });
        boolean text = !headers.containsKey("content-encoding")
                && headers.getOrDefault("content-type", "").matches("text/.*|.*json.*");
        return new Reply(
                status,
                headers,
                cookies,
                text ? new String(body, UTF_8) : Base64.getEncoder().encodeToString(body),
                !text);
    }
}
