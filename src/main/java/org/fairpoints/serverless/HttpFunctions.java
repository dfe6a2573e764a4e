package org.fairpoints.serverless;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.funqy.Funq;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.server.Body;
import org.fairpoints.app.server.Workers;

/** The catalog as Funqy functions. They take no parameter because {@link Body} has the request, to parse it off the event loop. */
@Singleton
public class HttpFunctions {
    private final Workers workers;
    private final CurrentVertxRequest current;

    HttpFunctions(Workers workers, CurrentVertxRequest current) {
        this.workers = workers;
        this.current = current;
    }

    private Uni<JsonNode> answer(Operation<?> operation) {
        return Uni.createFrom().completionStage(HttpCall.submit(current.getCurrent(), operation, workers));
    }

    @Funq("api/v1/recommend")
    public Uni<JsonNode> recommend() {
        return answer(Catalog.RECOMMEND);
    }

    @Funq("api/v1/optimize")
    public Uni<JsonNode> optimize() {
        return answer(Catalog.OPTIMIZE);
    }

    @Funq("api/v1/pof")
    public Uni<JsonNode> pof() {
        return answer(Catalog.POF);
    }

    @Funq("api/v1/inspect")
    public Uni<JsonNode> inspect() {
        return answer(Catalog.INSPECT);
    }

    @Funq("api/v1/fit")
    public Uni<JsonNode> fit() {
        return answer(Catalog.FIT);
    }

    @Funq("api/v1/simulate")
    public Uni<JsonNode> simulate() {
        return answer(Catalog.SIMULATE);
    }

    @Funq("api/v1/next")
    public Uni<JsonNode> next() {
        return answer(Catalog.NEXT);
    }

    @Funq("api/v1/trial")
    public Uni<JsonNode> trial() {
        return answer(Catalog.TRIAL);
    }

    @Funq("api/v1/bounds")
    public Uni<JsonNode> bounds() {
        return answer(Catalog.BOUNDS);
    }

    @Funq("api/v1/study")
    public Uni<JsonNode> study() {
        return answer(Catalog.STUDY);
    }

    @Funq("api/v1/plan")
    public Uni<JsonNode> plan() {
        return answer(Catalog.PLAN);
    }

    @Funq("api/v1/merge")
    public Uni<JsonNode> merge() {
        return answer(Catalog.MERGE);
    }
}
