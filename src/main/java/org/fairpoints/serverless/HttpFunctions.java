package org.fairpoints.serverless;

import io.quarkus.funqy.Funq;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.server.Workers;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Optimum;
import org.fairpoints.paper.guarantees.Guarantees;
import org.fairpoints.report.ComparedDesigns;
import org.fairpoints.report.Inspection;
import org.fairpoints.report.NextStep;
import org.fairpoints.report.Recommendation;
import org.fairpoints.report.TrialOffers;

/**
 * The catalog as Funqy functions. Each gets its typed request from {@link HttpCall} and not as a parameter. Funqy would parse that
 * on the event loop, take no file, and answer a faulty one with a bare 400 after logging what it could not read.
 */
@Singleton
public class HttpFunctions {
    private final Workers workers;
    private final CurrentVertxRequest current;

    HttpFunctions(Workers workers, CurrentVertxRequest current) {
        this.workers = workers;
        this.current = current;
    }

    private <R extends Record> Uni<Answer<R>> answer(Operation<?, R> operation) {
        return Uni.createFrom().completionStage(HttpCall.submit(current.getCurrent(), operation, workers));
    }

    @Funq("api/v1/recommend")
    public Uni<Answer<Recommendation>> recommend() {
        return answer(Catalog.RECOMMEND);
    }

    @Funq("api/v1/compare")
    public Uni<Answer<ComparedDesigns>> compare() {
        return answer(Catalog.COMPARE);
    }

    @Funq("api/v1/optimize")
    public Uni<Answer<Optimum>> optimize() {
        return answer(Catalog.OPTIMIZE);
    }

    @Funq("api/v1/pof")
    public Uni<Answer<Fairness>> pof() {
        return answer(Catalog.POF);
    }

    @Funq("api/v1/inspect")
    public Uni<Answer<Inspection>> inspect() {
        return answer(Catalog.INSPECT);
    }

    @Funq("api/v1/fit")
    public Uni<Answer<Fit>> fit() {
        return answer(Catalog.FIT);
    }

    @Funq("api/v1/simulate")
    public Uni<Answer<Record>> simulate() {
        return answer(Catalog.SIMULATE);
    }

    @Funq("api/v1/next")
    public Uni<Answer<NextStep>> next() {
        return answer(Catalog.NEXT);
    }

    @Funq("api/v1/trial")
    public Uni<Answer<TrialOffers>> trial() {
        return answer(Catalog.TRIAL);
    }

    @Funq("api/v1/bounds")
    public Uni<Answer<Guarantees>> bounds() {
        return answer(Catalog.BOUNDS);
    }

    @Funq("api/v1/study")
    public Uni<Answer<Record>> study() {
        return answer(Catalog.STUDY);
    }

    @Funq("api/v1/plan")
    public Uni<Answer<Record>> plan() {
        return answer(Catalog.PLAN);
    }

    @Funq("api/v1/merge")
    public Uni<Answer<Record>> merge() {
        return answer(Catalog.MERGE);
    }
}
