package org.fairpoints.serverless;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.concurrent.TimeUnit;
import org.fairpoints.api.binding.Json;

/** The native binary as a Lambda custom runtime: fetch an event, post its answer, and again. */
public final class RuntimeLoop {
    private RuntimeLoop() {}

    /** Returns only if the Runtime API goes away. */
    public static void run(String runtimeApi) {
        LambdaEvents events = new LambdaEvents();
        String invocations = "http://" + runtimeApi + "/2018-06-01/runtime/invocation/";
        try {
            while (true) {
                HttpURLConnection next = connect(invocations + "next");
                byte[] event = drained(next);
                String invocation = invocations + next.getHeaderField("Lambda-Runtime-Aws-Request-Id");
                long millisLeft = next.getHeaderFieldLong(
                                "Lambda-Runtime-Deadline-Ms",
                                System.currentTimeMillis() + TimeUnit.MINUTES.toMillis(15))
                        - System.currentTimeMillis();
                try {
                    post(invocation + "/response", events.answer(event, millisLeft));
                } catch (InvocationFailed e) {
                    ObjectNode error = Json.object()
                            .put("errorType", e.getClass().getName())
                            .put("errorMessage", e.getMessage());
                    post(invocation + "/error", Json.compact(error).getBytes(UTF_8));
                }
            }
        } catch (IOException e) {
            System.err.println("error: the Lambda Runtime API cannot be reached: " + e.getMessage());
        }
    }

    private static HttpURLConnection connect(String uri) throws IOException {
        return (HttpURLConnection) URI.create(uri).toURL().openConnection(Proxy.NO_PROXY);
    }

    private static byte[] drained(HttpURLConnection connection) throws IOException {
        try (InputStream in = connection.getInputStream()) {
            return in.readAllBytes();
        }
    }

    private static void post(String uri, byte[] body) throws IOException {
        HttpURLConnection connection = connect(uri);
        connection.setDoOutput(true);
        connection.setRequestProperty("Content-Type", "application/json");
        try (OutputStream out = connection.getOutputStream()) {
            out.write(body);
        }
        // Lambda answers 413 to a result that is too large, and has then failed the invocation itself.
        if (connection.getResponseCode() < 400) {
            drained(connection);
        }
    }
}
