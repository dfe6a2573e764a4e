package org.fairpoints.serverless;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.fairpoints.binding.Json;
import org.fairpoints.invocation.Operation;
import org.fairpoints.server.Body;
import org.fairpoints.server.Failures;
import org.fairpoints.server.Gate;
import org.fairpoints.server.Workers;

/** Takes CloudEvents at /events, and at / where a Trigger names no path. A bad event gets a 4xx, and so no retry. */
@Singleton
public class EventRoutes {
    private record Reply(CloudEvent event, JsonNode result) {}

    private final Workers workers;

    EventRoutes(Workers workers) {
        this.workers = workers;
    }

    void install(@Observes Router router) {
        router.post("/events").order(Gate.ORDER + 1).handler(this::answer);
        router.post("/").order(Gate.ORDER + 1).handler(this::answer);
    }

    private void answer(RoutingContext context) {
        CompletableFuture<Reply> reply = workers.submit(context, Operation.Cost.HEAVY, work -> {
            CloudEvent event = CloudEvent.read(context.request()::getHeader, Body.take(context));
            return new Reply(
                    event,
                    event.operation().call(event.data(), workers.limits(), work).json());
        });
        io.vertx.core.Future.fromCompletionStage(reply, context.vertx().getOrCreateContext())
                .onSuccess(done -> send(context.response(), done))
                .onFailure(failure -> Failures.send(context, Failures.problem(failure)));
    }

    private static void send(HttpServerResponse response, Reply reply) {
        Map<String, String> attributes = reply.event().replyAttributes();
        if (reply.event().structured()) {
            ObjectNode event = ((ObjectNode) Json.tree(attributes))
                    .put("datacontenttype", "application/json")
                    .set("data", reply.result());
            response.putHeader("Content-Type", CloudEvent.STRUCTURED).end(Json.compact(event));
        } else {
            attributes.forEach((name, value) -> response.putHeader("ce-" + name, value));
            response.putHeader("Content-Type", "application/json").end(Json.compact(reply.result()));
        }
    }
}
