package org.fairpoints.serverless;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.app.server.AccessToken;
import org.fairpoints.app.server.Body;
import org.fairpoints.app.server.Failures;
import org.fairpoints.app.server.Gate;
import org.fairpoints.app.server.Refusal;
import org.fairpoints.app.server.Workers;
import org.fairpoints.support.Call;
import org.fairpoints.support.Words;
import org.jboss.logging.Logger;

/** Takes CloudEvents at /events, and at / where a Trigger names no path. A broker's dead letters are logged. */
@Singleton
public class EventRoutes {
    private static final Logger LOG = Logger.getLogger(EventRoutes.class);
    private static final String ENVELOPE = EventEnvelope.class.getName();

    private final Workers workers;
    private final AccessToken token;

    EventRoutes(Workers workers, AccessToken token) {
        this.workers = workers;
        this.token = token;
    }

    void install(@Observes Router router) {
        for (String path : Gate.EVENTS) {
            router.post(path)
                    .order(Gate.ORDER + 1)
                    .handler(this::answer)
                    .failureHandler(context -> refuse(context, Gate.problem(context)));
        }
        router.post(Gate.DEAD_LETTERS)
                .order(Gate.ORDER + 1)
                .blockingHandler(EventRoutes::noteDeadLetter)
                .failureHandler(EventRoutes::noteDeadLetter);
    }

    private void answer(RoutingContext context) {
        HttpServerRequest request = context.request();
        AtomicReference<EventEnvelope> known = new AtomicReference<>(EventEnvelope.of(request));
        context.put(ENVELOPE, known);
        boolean admitted = token.admits(request);
        CompletableFuture<JsonNode> result = workers.submit(context, Operation.Cost.HEAVY, work -> {
            byte[] bytes = Body.take(context);
            EventEnvelope skimmed = EventEnvelope.of(request).skimmed(bytes);
            known.set(skimmed);
            if (!admitted && !token.matches(skimmed.attribute("authtoken"))) {
                throw Refusal.noToken();
            }
            EventEnvelope event = skimmed.with(request, bytes);
            Call call = new Call(workers.limits(), work);
            return event.operation()
                    .call(HttpCall.withQuery(event.data(), context, event.operation()), call, null)
                    .json();
        });
        io.vertx.core.Future.fromCompletionStage(result, context.vertx().getOrCreateContext())
                .onSuccess(data -> envelope(context).reply("result", data, context.response()))
                .onFailure(failure -> refuse(context, Failures.problem(failure)));
    }

    private static EventEnvelope envelope(RoutingContext context) {
        AtomicReference<EventEnvelope> known = context.get(ENVELOPE);
        return known == null ? EventEnvelope.of(context.request()) : requireNonNull(known.get());
    }

    /** A broker drops an event that gets a 4xx, so it is told in a reply where it asks for one. A 5xx makes it try again. */
    private static void refuse(RoutingContext context, Problem problem) {
        EventEnvelope event = envelope(context);
        if (context.response().closed() || context.response().headWritten()) {
            return;
        }
        LOG.warn("refused " + event.summary() + " status=" + problem.status() + " title="
                + Words.quoted(problem.title()));
        boolean wantsReply = context.request().headers().getAll("Prefer").stream()
                .anyMatch(prefer -> prefer.matches("(?i)(.*,)?\\s*reply\\s*([,;].*)?"));
        if (wantsReply && problem.status() < 500 && event.canBeRepliedTo()) {
            event.reply("failed", Json.tree(problem), context.response().setStatusCode(200));
        } else {
            Failures.send(context, problem);
        }
    }

    private static void noteDeadLetter(RoutingContext context) {
        EventEnvelope headers = EventEnvelope.of(context.request());
        EventEnvelope event = context.failed() ? headers : headers.skimmed(Body.take(context));
        LOG.warn("dead letter: " + event.summary() + " status=" + Words.quoted(event.attribute("knativeerrorcode")));
        context.response().setStatusCode(202).end();
    }
}
