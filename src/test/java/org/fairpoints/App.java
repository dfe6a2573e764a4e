package org.fairpoints;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.Mock;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import org.eclipse.microprofile.config.ConfigProvider;
import org.fairpoints.api.binding.Json;
import org.fairpoints.app.server.AccessToken;

/** Calls the app that a Quarkus test has started on loopback. It runs with a token, as a deployed one does. */
public final class App {
    public static final String TOKEN = "token-of-the-tests";

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    private App() {}

    @Singleton
    static class Token {
        @Produces
        @Mock
        @Singleton
        AccessToken token() {
            return new AccessToken(TOKEN);
        }
    }

    public static int port() {
        return URI.create(ConfigProvider.getConfig().getValue("test.url", String.class))
                .getPort();
    }

    public static HttpRequest.Builder withoutToken(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + path));
    }

    public static HttpRequest.Builder request(String path) {
        return withoutToken(path).header("Authorization", "Bearer " + TOKEN);
    }

    public static HttpResponse<String> send(HttpRequest.Builder request) {
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    public static HttpResponse<String> get(String path) {
        return send(request(path));
    }

    public static HttpResponse<String> post(String path, String body, String... headers) {
        HttpRequest.Builder request = request(path).POST(HttpRequest.BodyPublishers.ofString(body));
        return send(headers.length == 0 ? request : request.headers(headers));
    }

    /** A form as a browser sends it, with text fields and with files. */
    public static HttpResponse<String> upload(String path, Map<String, String> fields, Map<String, String> files) {
        StringBuilder body = new StringBuilder();
        String start = "--edge\r\nContent-Disposition: form-data; name=\"";
        fields.forEach((name, value) -> body.append(start + name + "\"\r\n\r\n" + value + "\r\n"));
        files.forEach(
                (name, content) -> body.append(start + name + "\"; filename=\"f.csv\"\r\n\r\n" + content + "\r\n"));
        return post(path, body + "--edge--\r\n", "Content-Type", "multipart/form-data; boundary=edge");
    }

    public static JsonNode json(HttpResponse<String> response) {
        return Json.parse(response.body(), "the response");
    }

    public static String header(HttpResponse<String> response, String name) {
        return response.headers().firstValue(name).orElse("");
    }
}
