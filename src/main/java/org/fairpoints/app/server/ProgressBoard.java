package org.fairpoints.app.server;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fairpoints.api.binding.Json;
import org.fairpoints.support.Stage;
import org.fairpoints.support.Work;

/** How far each running call has come, for the page that started it to ask. It holds nothing once a call has ended. */
@Singleton
public class ProgressBoard {
    /** A page makes up an id for its request, and sends it in this header. */
    private static final String HEADER = "Fairpoints-Progress";

    private record Reached(Stage stage, long done, long total) {}

    private final Map<String, Reached> byId = new ConcurrentHashMap<>();

    void install(@Observes Router router) {
        router.get("/progress/:id").order(Gate.ORDER + 1).handler(context -> {
            Reached reached = byId.get(context.pathParam("id"));
            ObjectNode json = reached == null
                    ? Json.object()
                    : Json.object()
                            .put("text", reached.stage().describe(reached.done(), reached.total()))
                            .put("done", reached.done())
                            .put("total", reached.total());
            context.response().putHeader("Content-Type", "application/json").end(Json.compact(json));
        });
    }

    Work.Progress of(RoutingContext context) {
        String id = context.request().getHeader(HEADER);
        if (id == null || !id.matches("[\\w-]{8,64}")) {
            return Work.Progress.UNSEEN;
        }
        byId.put(id, new Reached(Stage.READING, 0, 0));
        Gate.onEnd(context, () -> byId.remove(id));
        return (stage, done, total) -> byId.replace(id, new Reached(stage, done, total));
    }
}
