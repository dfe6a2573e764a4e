package org.fairpoints.serverless;

import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.functions.OpenApi;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.server.Failures;
import org.fairpoints.app.server.Gate;
import org.fairpoints.app.server.Refusal;
import org.fairpoints.app.server.Workers;
import org.fairpoints.support.InputException;

/** What Funqy leaves out under /api/v1: the OpenAPI document, its routes for uploads, and problems for a wrong name or method. */
@Singleton
public class ApiRoutes {
    private static final String PREFIX = "/api/v1/";

    private final Workers workers;

    ApiRoutes(Workers workers) {
        this.workers = workers;
    }

    void install(@Observes Router router) {
        router.get(PREFIX + "openapi.json")
                .order(Gate.ORDER + 1)
                .blockingHandler(context -> context.response()
                        .putHeader("Content-Type", "application/json")
                        .end(OpenApi.DOCUMENT));
        router.route(PREFIX + "*")
                .order(Gate.ORDER + 2)
                .handler(this::check)
                .failureHandler(context -> Failures.send(context, Gate.problem(context)));
    }

    private void check(RoutingContext context) {
        String path = context.request().path();
        String route = path.substring(Math.min(path.length(), PREFIX.length()));
        String name = route.replaceFirst("/(" + OpenApi.AS_FILE + "|" + OpenApi.AS_FORM + ")$", "");
        Operation<?, ?> operation;
        try {
            operation = Catalog.named(name);
        } catch (InputException e) {
            throw new Refusal(404, "Not found", e.text());
        }
        if (!context.request().method().equals(HttpMethod.POST)) {
            context.response().putHeader("Allow", "POST");
            throw new Refusal(
                    405, "Method not allowed", "Functions take POST with a JSON body. The page /api has examples.");
        }
        if (name.equals(route)) {
            context.next();
        } else {
            io.vertx.core.Future.fromCompletionStage(
                            HttpCall.submit(context, operation, workers).thenApply(Json::compact),
                            context.vertx().getOrCreateContext())
                    .onSuccess(result -> context.response()
                            .putHeader("Content-Type", "application/json")
                            .end(result))
                    .onFailure(context::fail);
        }
    }
}
