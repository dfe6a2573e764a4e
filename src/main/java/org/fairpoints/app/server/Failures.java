package org.fairpoints.app.server;

import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.support.InputException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Turns whatever went wrong into a problem, and answers with it. */
public final class Failures {
    private static final Logger LOG = Logger.getLogger(Failures.class);
    private static final String RETRY_SECONDS = "5";

    private Failures() {}

    public static Problem problem(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException refusal) {
                return Problem.of(refusal);
            }
            if (cause instanceof Refusal refusal) {
                return refusal.problem();
            }
            if (cause instanceof OutOfMemoryError) {
                return Problem.of(
                        413,
                        "Too large",
                        "The request needs more memory than this server has. Use a shorter date range, or the command line.");
            }
        }
        LOG.error(Problem.trace(failure));
        return Problem.ourFault();
    }

    /** Null for a problem that trying again will not mend. */
    public static @Nullable String retryAfter(Problem problem) {
        return problem.status() == 503 ? RETRY_SECONDS : null;
    }

    public static void send(RoutingContext context, Problem problem) {
        send(context, problem, Problem.MEDIA_TYPE, Json.compact(problem));
    }

    public static void send(RoutingContext context, Problem problem, String mediaType, String body) {
        if (!context.response().closed() && !context.response().headWritten()) {
            Optional.ofNullable(retryAfter(problem))
                    .ifPresent(seconds -> context.response().putHeader("Retry-After", seconds));
            context.response()
                    .setStatusCode(problem.status())
                    .putHeader("Content-Type", mediaType)
                    .end(body);
        }
    }
}
