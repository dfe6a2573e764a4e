package org.fairpoints.app.portal;

import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.server.Form;

/** The paper's studies, and the API page. */
@Path("/")
public class ReferenceResource {
    /** The full comparison of policies is more than a server takes on at once. */
    private static final String POLICY_INSTANCES = "200";

    private final Pages pages;

    ReferenceResource(Pages pages) {
        this.pages = pages;
    }

    @GET
    @Path("studies")
    public Uni<Response> studies(RoutingContext context) {
        return pages.show(
                context, Operation.Cost.LIGHT, (form, work) -> PageResult.NOTHING, ReferenceResource::studiesPage);
    }

    @POST
    @Path("studies")
    public Uni<Response> study(RoutingContext context) {
        return pages.compute(
                context,
                /* withReading= */ false,
                (form, work) -> pages.call(
                        Catalog.STUDY,
                        form.text("name").equals("policies")
                                ? form.withDefault("replications", POLICY_INSTANCES)
                                : form,
                        null,
                        work),
                ReferenceResource::studiesPage);
    }

    private static TemplateInstance studiesPage(Form form, PageResult shown) {
        return Templates.studies(form.withDefault("name", "pof").text("name"), Fields.study(form), shown);
    }

    @GET
    @Path("api")
    public Uni<Response> api(RoutingContext context) {
        return pages.show(
                context,
                Operation.Cost.LIGHT,
                (form, work) -> PageResult.NOTHING,
                (form, shown) ->
                        Templates.api(Catalog.ALL.stream().map(ApiEntry::of).toList()));
    }
}
