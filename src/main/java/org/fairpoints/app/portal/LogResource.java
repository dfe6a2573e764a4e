package org.fairpoints.app.portal;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.function.BiFunction;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.app.server.Form;
import org.fairpoints.support.InputException;

/** The pages that take a log: the first screen with its advice, a trial, and the next step of a live program. */
@Path("/")
public class LogResource {
    private final Pages pages;

    LogResource(Pages pages) {
        this.pages = pages;
    }

    @GET
    public Uni<Response> home(RoutingContext context) {
        return open(context, Catalog.RECOMMEND, this::homePage);
    }

    @GET
    @Path("advice")
    public Uni<Response> homeAgain(RoutingContext context) {
        return home(context);
    }

    @POST
    @Path("advice")
    public Uni<Response> advice(RoutingContext context) {
        return run(context, Catalog.RECOMMEND, this::homePage);
    }

    @GET
    @Path("next")
    public Uni<Response> nextForm(RoutingContext context) {
        return open(context, Catalog.NEXT, this::nextPage);
    }

    @POST
    @Path("next")
    public Uni<Response> next(RoutingContext context) {
        return run(context, Catalog.NEXT, this::nextPage);
    }

    @GET
    @Path("trial")
    public Uni<Response> trialForm(RoutingContext context) {
        return open(context, Catalog.TRIAL, this::trialPage);
    }

    @POST
    @Path("trial")
    public Uni<Response> trial(RoutingContext context) {
        return run(context, Catalog.TRIAL, this::trialPage);
    }

    private TemplateInstance trialPage(Form form, PageResult shown) {
        return Templates.trial(UploadForm.forTrial(form, pages.uploadBytes()), shown);
    }

    private TemplateInstance homePage(Form form, PageResult shown) {
        return Templates.home(UploadForm.forAdvice(form, pages.uploadBytes()), shown);
    }

    private TemplateInstance nextPage(Form form, PageResult shown) {
        return Templates.next(UploadForm.forNext(form, pages.uploadBytes()), shown);
    }

    /** A link that names a sample shows its report at once. */
    private Uni<Response> open(
            RoutingContext context, Operation<?, ?> operation, BiFunction<Form, PageResult, TemplateInstance> page) {
        return requireNonNullElse(context.request().query(), "").contains("sample=")
                ? run(context, operation, page)
                : pages.show(context, Operation.Cost.LIGHT, (form, work) -> PageResult.NOTHING, page);
    }

    private Uni<Response> run(
            RoutingContext context, Operation<?, ?> operation, BiFunction<Form, PageResult, TemplateInstance> page) {
        return pages.compute(
                context,
                /* withReading= */ true,
                (form, work) -> {
                    if (form.files("file").isEmpty() && form.text("sample").isEmpty()) {
                        throw InputException.bad(
                                "The file",
                                null,
                                "is missing",
                                "Choose or drop a file first. Nothing is kept between visits.");
                    }
                    // Somebody who comes back with offers wants the decision, unless they ask for another trial.
                    boolean readsOut = operation.equals(Catalog.TRIAL)
                            && (!form.files("offers").isEmpty()
                                    || (form.files("file").isEmpty()
                                            && Sample.named(form.text("sample"))
                                                    .trial()
                                                    .isPresent()))
                            && form.text("trialThreshold").isEmpty()
                            && form.text("trialMultiplier").isEmpty()
                            && form.text("planTrial").isEmpty();
                    return pages.call(readsOut ? Catalog.RECOMMEND : operation, form, null, work);
                },
                page);
    }
}
