package org.fairpoints.app.portal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.function.BiFunction;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.functions.Inputs;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.server.Form;
import org.fairpoints.model.Scenario;
import org.fairpoints.paper.policy.ParameterBox;
import org.fairpoints.paper.policy.Policy;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;

/** The pages with the type editor: advice from customer types, and the comparison of learning policies. */
@Path("/")
public class TypesResource {
    private final Pages pages;

    TypesResource(Pages pages) {
        this.pages = pages;
    }

    @GET
    @Path("types")
    public Uni<Response> editor(RoutingContext context) {
        return pages.show(
                context,
                Operation.Cost.LIGHT,
                (form, work) -> PageResult.preview(open(form, Sample.CAFE, work)),
                TypesResource::withPreview);
    }

    /** On success htmx replaces the whole editor; on failure only the preview, so that no typing is lost. */
    @POST
    @Path("types/import")
    public Uni<Response> importFile(RoutingContext context) {
        return pages.show(
                context,
                Operation.Cost.LIGHT,
                (form, work) -> {
                    ObjectNode request = Json.object();
                    request.putPOJO(
                            "scenario",
                            form.files("import").stream()
                                    .findFirst()
                                    .orElseThrow(() -> InputException.bad(
                                            "The file",
                                            null,
                                            "is missing",
                                            "Choose a CSV, .xlsx or JSON file of customer types.")));
                    Scenario scenario = Inputs.scenarioOf(request, pages.limits(), work);
                    Editor.fill(form, scenario, false);
                    return PageResult.preview(scenario);
                },
                TypesResource::withPreview);
    }

    @POST
    @Path("types/preview")
    public Uni<Response> preview(RoutingContext context) {
        return pages.show(
                context,
                Operation.Cost.LIGHT,
                (form, work) -> PageResult.preview(
                        Inputs.scenarioOf(Json.object().set("scenario", Editor.scenario(form)), pages.limits(), work)),
                (form, shown) -> Templates.update(shown, false));
    }

    @POST
    @Path("types")
    public Uni<Response> advice(RoutingContext context) {
        return run(
                context,
                Catalog.RECOMMEND,
                (form, shown) -> Templates.types(Editor.of(form), Fields.typesAdvice(form), PageResult.NOTHING, shown));
    }

    @GET
    @Path("learning")
    public Uni<Response> learningForm(RoutingContext context) {
        return pages.show(
                context,
                Operation.Cost.LIGHT,
                (form, work) -> {
                    if (form.text("scenario").isEmpty()) {
                        form.withDefault("customers", "2").withDefault("horizon", "5000");
                    }
                    ParameterBox box = ParameterBox.PAPER.widenedTo(
                            open(form, Sample.PAPER, work).types());
                    form.withDefault(
                                    "policy",
                                    Policy.LEARNING.stream().map(Words::label).toArray(String[]::new))
                            .withDefault(
                                    "alphaRange",
                                    Words.plain(box.alpha().low()),
                                    Words.plain(box.alpha().high()))
                            .withDefault(
                                    "betaRange",
                                    Words.plain(box.beta().low()),
                                    Words.plain(box.beta().high()));
                    return PageResult.NOTHING;
                },
                TypesResource::learningPage);
    }

    @POST
    @Path("learning")
    public Uni<Response> simulate(RoutingContext context) {
        return run(context, Catalog.SIMULATE, TypesResource::learningPage);
    }

    /** Fills the form with the scenario of a link, or else with an example. */
    private Scenario open(Form form, Sample example, Work work) {
        String linked = form.text("scenario");
        Scenario scenario = linked.isEmpty()
                ? example.scenario()
                : Inputs.scenarioOf(
                        Json.object().set("scenario", Json.parse(linked, "the link's scenario")), pages.limits(), work);
        Editor.fill(form, scenario, linked.isEmpty());
        return scenario;
    }

    private Uni<Response> run(
            RoutingContext context, Operation<?, ?> operation, BiFunction<Form, PageResult, TemplateInstance> page) {
        return pages.compute(
                context,
                /* withReading= */ false,
                (form, work) -> pages.call(operation, form, Editor.scenario(form), work),
                page);
    }

    private static TemplateInstance withPreview(Form form, PageResult preview) {
        return Templates.types(Editor.of(form), Fields.typesAdvice(form), preview, PageResult.NOTHING);
    }

    private static TemplateInstance learningPage(Form form, PageResult shown) {
        return Templates.learning(
                Editor.of(form),
                Field.select(form, "policy", "Policies", "", Field.labels(Policy.values())),
                Fields.simulation(form),
                shown);
    }
}
