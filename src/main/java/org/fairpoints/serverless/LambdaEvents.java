package org.fairpoints.serverless;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.app.server.AccessToken;
import org.fairpoints.app.server.Capacity;
import org.fairpoints.app.server.Failures;
import org.fairpoints.app.server.Server;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Work;

/** Answers one Lambda event: a direct invocation, or a request to a Function URL. */
final class LambdaEvents {
    /** Stopping this early leaves time to report it. */
    private static final long MARGIN_MILLIS = 500;

    private static final Set<String> DIRECT_KEYS = Set.of("function", "request");

    private final FunctionUrl functionUrl;

    LambdaEvents() {
        this(Server::startOnLoopback, AccessToken.fromEnvironment());
    }

    LambdaEvents(Supplier<Server> starter, AccessToken token) {
        this.functionUrl = new FunctionUrl(starter, token);
    }

    /** Direct invocations need no token: IAM has already let the caller in. */
    byte[] answer(byte[] event, long millisLeft) {
        long due = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millisLeft - MARGIN_MILLIS);
        try {
            JsonNode json = Json.parse(event, "the event");
            Object answer = json.path("requestContext").has("http") ? functionUrl.answer(json) : direct(json, due);
            return Json.compact(answer).getBytes(UTF_8);
        } catch (CancellationException e) {
            throw new InvocationFailed(
                    Problem.of(
                            422,
                            "Too much work",
                            "The request was not done within the function's timeout. Ask for less, use more shards, or raise the timeout."));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            throw new InvocationFailed(Failures.problem(e));
        }
    }

    private static JsonNode direct(JsonNode event, long dueNanos) {
        if (!event.path("function").isTextual()
                || event.propertyStream().anyMatch(field -> !DIRECT_KEYS.contains(field.getKey()))) {
            throw InputException.bad(
                    "the event",
                    "is neither a Function URL request nor a direct invocation",
                    "Invoke with {\"function\": \"pof\", \"request\": {…}}, and no other keys.");
        }
        int threads = Runtime.getRuntime().availableProcessors();
        Work work = new Work(threads, () -> System.nanoTime() - dueNanos > 0, Work.Progress.UNSEEN);
        return Catalog.named(event.path("function").asText())
                .call(event.path("request"), Capacity.fromEnvironment().limits(), work)
                .json();
    }
}
