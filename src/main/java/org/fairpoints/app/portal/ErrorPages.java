package org.fairpoints.app.portal;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.app.server.Failures;
import org.fairpoints.app.server.Gate;
import org.fairpoints.app.server.Headers;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Failures as pages, for browsers. */
@Singleton
public class ErrorPages {
    void install(@Observes Router router) {
        router.route().order(Gate.ORDER + 3).failureHandler(context -> {
            Problem problem = Gate.problem(context);
            boolean browser = !Pages.part(context).isEmpty()
                    || Headers.text(context.request(), "Accept").contains("text/html");
            Failures.send(
                    context,
                    problem,
                    browser ? Pages.HTML : Problem.MEDIA_TYPE,
                    browser ? Pages.failurePage(context, problem) : Json.compact(problem));
        });
    }

    @ServerExceptionMapper
    public Response fromResource(Exception failure, RoutingContext context) {
        return Pages.failed(
                context,
                failure instanceof WebApplicationException refused
                        ? Gate.problem(refused.getResponse().getStatus())
                        : Failures.problem(failure));
    }
}
