package org.fairpoints.server;

import static java.util.Objects.requireNonNull;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.fairpoints.invocation.Problem;

/** Every request passes here first: health, security headers, the token, then the bounded body. */
@Singleton
public class Gate {
    /** Before all of Quarkus's own routes, and its body handler above all. */
    public static final int ORDER = Integer.MIN_VALUE;

    public static final String SIGN_IN = "/sign-in";

    private static final String ENDED = Gate.class.getName();
    private static final long SIGN_IN_BYTES = 4096;
    private static final long DRAIN_MILLIS = 10_000;
    private static final Set<String> HEALTH = Set.of("/q/health", "/q/health/live", "/q/health/ready");
    private static final Set<String> SIGN_IN_FILES = Set.of("/static/base.css", "/static/icon.svg");
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private final AccessToken token;
    private final AtomicLong heldBytes = new AtomicLong();
    private final long requestBytes;
    private final long bufferBytes;

    Gate(AccessToken token, Workers workers) {
        this.token = token;
        this.requestBytes = workers.capacity().requestBytes();
        this.bufferBytes = workers.capacity().bufferBytes();
    }

    void install(@Observes Router router) {
        router.route().order(ORDER).handler(this::admit).failureHandler(Gate::drain);
    }

    private void admit(RoutingContext context) {
        HttpServerRequest request = context.request();
        String path = context.normalizedPath();
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        context.put(ENDED, ended).addEndHandler(unused -> ended.complete(true));
        context.response()
                .putHeader("Content-Security-Policy", POLICY)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "no-referrer");
        if (!path.startsWith("/static/")) {
            context.response().putHeader("Cache-Control", "no-store");
        }
        if (HEALTH.contains(path)) {
            context.response().putHeader("Content-Type", "application/json").end("{\"status\":\"UP\"}");
        } else if (!token.admits(request) && !path.equals(SIGN_IN) && !SIGN_IN_FILES.contains(path)) {
            context.response()
                    .putHeader(
                            "WWW-Authenticate",
                            path.startsWith("/api/v1") ? "Bearer" : "Basic realm=\"fairpoints\", charset=\"UTF-8\"");
            context.fail(new Refusal(
                    401,
                    "No valid token",
                    "This server needs its access token. Send it as \"Authorization: Bearer TOKEN\"."));
        } else if (request.method().equals(HttpMethod.POST)) {
            Body.gather(context, heldBytes, path.equals(SIGN_IN) ? SIGN_IN_BYTES : requestBytes, bufferBytes);
        } else if (request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD)) {
            context.next();
        } else {
            context.response().putHeader("Allow", "GET, HEAD, POST");
            context.fail(new Refusal(405, "Method not allowed", "Pages take GET, and functions take POST."));
        }
    }

    /** Runs once the response has been sent or the client has gone. Unlike Vert.x's own, it is safe from any thread. */
    static void onEnd(RoutingContext context, Runnable action) {
        CompletableFuture<Boolean> ended = requireNonNull(context.get(ENDED));
        CompletableFuture<Void> unused = ended.thenRun(action);
    }

    /** A client that is still sending cannot read a refusal if we hang up, so the rest is discarded for a while. */
    private static void drain(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (!request.isEnded()) {
            long timer = context.vertx()
                    .setTimer(DRAIN_MILLIS, unused -> request.connection().close());
            request.handler(discarded -> {})
                    .exceptionHandler(hungUp -> {})
                    .endHandler(unused -> context.vertx().cancelTimer(timer))
                    .resume();
        }
        context.next();
    }

    /** Why a request failed. */
    public static Problem problem(RoutingContext context) {
        int status = context.statusCode();
        return context.failure() == null || (status >= 400 && status < 500)
                ? problem(status)
                : Failures.problem(context.failure());
    }

    /** For a status that a framework chose. */
    public static Problem problem(int status) {
        return status == 404
                ? Problem.of(status, "Not found", "There is nothing at this address.")
                : Problem.of(status, "Bad request", "This address does not take such a request.");
    }
}
