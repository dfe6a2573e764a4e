package org.fairpoints.app.portal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.function.BiFunction;
import org.fairpoints.api.functions.Inputs;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.app.server.Failures;
import org.fairpoints.app.server.Form;
import org.fairpoints.app.server.Workers;
import org.fairpoints.report.Reports;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Runs a page's function on a worker, and answers with the whole page, or for htmx with the part that changed. */
@Singleton
class Pages {
    static final String HTML = "text/html;charset=UTF-8";

    /** What a page does with its form. */
    interface Action {
        PageResult run(Form form, Work work);
    }

    private final Workers workers;

    Pages(Workers workers) {
        this.workers = workers;
    }

    Limits limits() {
        return workers.limits();
    }

    long uploadBytes() {
        return workers.capacity().uploadBytes();
    }

    static boolean isPartial(RoutingContext context) {
        return context.request().getHeader("HX-Request") != null;
    }

    /** Whatever goes wrong, the page comes back with what the user had typed. */
    Uni<Response> show(
            RoutingContext context,
            Operation.Cost cost,
            Action action,
            BiFunction<Form, PageResult, TemplateInstance> page) {
        return Uni.createFrom()
                .completionStage(workers.submit(context, cost, work -> {
                    Form form = Form.of(context, workers.capacity().requestBytes());
                    PageResult shown;
                    try {
                        shown = action.run(form, work);
                    } catch (InputException e) {
                        shown = PageResult.of(Problem.of(e), ColumnControls.ofUnread(form, e, limits(), work));
                    }
                    Problem problem = shown.problem();
                    // To a browser's console, an error status on a partial update is a broken page.
                    int status = problem == null || isPartial(context) ? 200 : problem.status();
                    return Response.status(status)
                            .type(HTML)
                            .entity(page.apply(form, shown).render())
                            .build();
                }))
                .onFailure()
                .recoverWithItem(failure -> failed(context, Failures.problem(failure)));
    }

    /** Heavy work whose result htmx swaps in, and which a plain form gets inside its whole page. */
    Uni<Response> compute(
            RoutingContext context,
            boolean withReading,
            Action action,
            BiFunction<Form, PageResult, TemplateInstance> page) {
        return show(
                context,
                Operation.Cost.HEAVY,
                action,
                isPartial(context) ? (form, shown) -> Templates.update(shown, withReading) : page);
    }

    static Response failed(RoutingContext context, Problem problem) {
        return Response.status(problem.status())
                .type(HTML)
                .header("Retry-After", Failures.retryAfter(problem))
                .entity(failurePage(context, problem))
                .build();
    }

    static String failurePage(RoutingContext context, Problem problem) {
        PageResult shown = PageResult.of(problem, ColumnControls.NOTHING);
        return (isPartial(context)
                        ? Templates.update(shown, false)
                        : problem.status() == 401
                                ? Templates.signIn(
                                        false,
                                        context.request().method().equals(HttpMethod.GET)
                                                ? context.request().uri()
                                                : "")
                                : Templates.failure(shown))
                .render();
    }

    /** Calls a function on a form's fields, and on its upload, its sample or the given scenario. */
    PageResult call(Operation<?, ?> operation, Form form, @Nullable JsonNode scenario, Work work) {
        ObjectNode request = form.request(operation, limits(), work);
        if (scenario != null) {
            request.set("scenario", scenario);
        }
        Answer<?> answer = operation.call(request, limits(), work);
        boolean fromScenario =
                operation.takes("scenario") && Reports.fit(answer.result()).isEmpty();
        return PageResult.of(
                answer,
                fromScenario ? Optional.of(Inputs.scenarioOf(request, limits(), work)) : Optional.empty(),
                form);
    }
}
