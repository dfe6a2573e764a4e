package org.fairpoints.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.fairpoints.api.invocation.Problem;
import org.jspecify.annotations.Nullable;

/** Every request passes here first: health, security headers, the token, then the bounded body. */
@Singleton
public class Gate {
    /** Before all of Quarkus's own routes, and its body handler above all. */
    public static final int ORDER = Integer.MIN_VALUE;

    public static final String SIGN_IN = "/sign-in";

    public static final String DEAD_LETTERS = "/dead-letters";
    public static final Set<String> EVENTS = Set.of("/events", "/");

    private static final String ENDED = Gate.class.getName();
    /** The form carries the address to return to, which may hold a scenario. */
    private static final long SIGN_IN_BYTES = 64 << 10;

    private static final Pattern NOT_IN_URI = Pattern.compile("%(?![0-9a-fA-F]{2})|[^\\w%/?&=.~!$'()*+,;:@-]");
    private static final long DRAIN_MILLIS = 10_000;
    private static final Set<String> HEALTH = Set.of("/q/health", "/q/health/live", "/q/health/ready");
    private static final Set<String> SIGN_IN_FILES = Set.of(SIGN_IN, "/static/base.css", "/static/icon.svg");
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private final AccessToken token;
    private final @Nullable LocalHosts localHosts;
    private final Body.Room room;

    Gate(AccessToken token, Workers workers) {
        Capacity capacity = workers.capacity();
        this.token = token;
        this.room =
                new Body.Room(new AtomicLong(), capacity.bufferBytes(), capacity.requestBytes(), capacity.fileBytes());
        this.localHosts = token.isOpen() && new LocalHosts(Set.of()).admits(Server.listeningHost(), null)
                ? LocalHosts.fromEnvironment()
                : null;
    }

    void install(@Observes Router router) {
        router.route().order(ORDER).handler(this::admit).failureHandler(Gate::drain);
    }

    /** People type margin=70% as it stands, and browsers leave braces and bars unescaped. {@link java.net.URI} refuses all of those. */
    public static String escaped(String target) {
        return NOT_IN_URI.matcher(target).replaceAll(found -> URLEncoder.encode(found.group(), UTF_8));
    }

    private void admit(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (NOT_IN_URI.matcher(request.uri()).find()) {
            // The server hands over each byte of the address as one character.
            context.reroute(escaped(new String(request.uri().getBytes(StandardCharsets.ISO_8859_1), UTF_8)));
            return;
        }
        String path = context.normalizedPath();
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        context.put(ENDED, ended).addEndHandler(unused -> ended.complete(true));
        // With no-referrer, a browser would also hide the Origin of our own forms.
        context.response()
                .putHeader("Content-Security-Policy", POLICY)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "same-origin");
        if (!path.startsWith("/static/")) {
            context.response().putHeader("Cache-Control", "no-store");
        }
        boolean posted = request.method().equals(HttpMethod.POST);
        if (HEALTH.contains(path)) {
            context.response().putHeader("Content-Type", "application/json").end("{\"status\":\"UP\"}");
        } else if (localHosts != null && !localHosts.admits(request.getHeader("Host"), request.getHeader("Origin"))) {
            context.fail(
                    new Refusal(
                            403,
                            "Foreign host",
                            "This server has no access token, so it answers only its own pages and local programs. Open it as localhost, set FAIRPOINTS_TOKEN, or list the host's name in FAIRPOINTS_HOSTS."));
        } else if (posted && path.equals(SIGN_IN)) {
            Body.gather(context, new Body.Room(room.held(), room.budget(), SIGN_IN_BYTES, SIGN_IN_BYTES));
        } else if (!token.admits(request) && !SIGN_IN_FILES.contains(path)) {
            withoutToken(context, posted);
        } else if (posted) {
            Body.gather(context, room);
        } else if (request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD)) {
            context.next();
        } else {
            context.response().putHeader("Allow", "GET, HEAD, POST");
            context.fail(new Refusal(405, "Method not allowed", "Pages take GET, and functions take POST."));
        }
    }

    /** A structured event has its token in its body, so its route must check it. Strangers get only half of the room for bodies. */
    private void withoutToken(RoutingContext context, boolean posted) {
        String path = context.normalizedPath();
        boolean structured = Headers.text(context.request(), "Content-Type")
                .toLowerCase(Locale.ROOT)
                .startsWith("application/cloudevents+json");
        if (posted && ((structured && EVENTS.contains(path)) || path.equals(DEAD_LETTERS))) {
            Body.gather(context, new Body.Room(room.held(), room.budget() / 2, room.wholeBytes(), room.wholeBytes()));
            return;
        }
        // A browser would answer a Basic challenge with a prompt, and then keep the token with no way to sign out.
        context.response().putHeader("WWW-Authenticate", "Bearer");
        context.fail(Refusal.noToken());
    }

    /** Runs once the response has been sent or the client has gone. Unlike Vert.x's own, it is safe from any thread. */
    static void onEnd(RoutingContext context, Runnable action) {
        CompletableFuture<Boolean> ended = requireNonNull(context.get(ENDED));
        CompletableFuture<Void> unused = ended.thenRun(action);
    }

    private static void drain(RoutingContext context) {
        discardRest(context);
        context.next();
    }

    /** A client that is still sending cannot read a refusal if we hang up, so the rest is discarded for a while. */
    static void discardRest(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (!request.isEnded()) {
            long timer = context.vertx().setTimer(DRAIN_MILLIS, unused -> {
                if (!request.isEnded()) {
                    request.connection().close();
                }
            });
            request.handler(discarded -> {})
                    .exceptionHandler(hungUp -> {})
                    .endHandler(unused -> context.vertx().cancelTimer(timer))
                    .resume();
        }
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
