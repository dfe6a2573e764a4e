package org.fairpoints.app.portal;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.api.invocation.Operation;
import org.fairpoints.api.invocation.Problem;
import org.fairpoints.app.documents.Labels;
import org.fairpoints.app.server.AccessToken;
import org.fairpoints.app.server.Failures;
import org.fairpoints.app.server.Form;
import org.fairpoints.app.server.Headers;
import org.fairpoints.app.server.Workers;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Memo;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Warnings;
import org.fairpoints.support.Work;

/** The portal's pages. Each is rendered whole, or for the script just its form or its result. */
@Path("/")
public class Pages {
    static final String HTML = "text/html;charset=UTF-8";

    private static final String NAMES = "{page: advice|types|compare|trial|next|learning|studies}";

    /** Where no number of runs was given and the usual one would take too long, the first of these that fits is taken. */
    private static final List<String> FEWER_RUNS = List.of("200", "20", "5", "1");

    private final Workers workers;
    private final AccessToken token;
    private final MemoSeal seal = new MemoSeal();

    /**
     * What every page has around its content.
     *
     * @param notices what an edit of the form had to say
     */
    public record Frame(boolean signedIn, long mostBytes, boolean showsProgress, List<String> notices) {
        public List<Page> pages() {
            return List.of(Page.values());
        }
    }

    Pages(Workers workers, AccessToken token) {
        this.workers = workers;
        this.token = token;
    }

    @GET
    public Uni<Response> home(RoutingContext context) {
        return open("advice", context);
    }

    /** A link that names a sample shows its report at once. */
    @GET
    @Path(NAMES)
    public Uni<Response> open(@PathParam("page") String page, RoutingContext context) {
        return show(page, context.request().getParam("sample") != null, context);
    }

    @POST
    @Path(NAMES)
    public Uni<Response> submit(@PathParam("page") String page, RoutingContext context) {
        return show(page, !part(context).equals("form"), context);
    }

    @GET
    @Path("api")
    public Uni<Response> api(RoutingContext context) {
        String address = requireNonNullElse(context.request().getHeader("X-Forwarded-Proto"), "http") + "://"
                + context.request().getHeader("Host");
        return answer(context, Operation.Cost.LIGHT, work -> {
            List<ApiEntry> entries = Catalog.ALL.stream().map(ApiEntry::of).toList();
            return html(200, Templates.api(frame(List.of()), address, entries));
        });
    }

    static Response html(int status, TemplateInstance page) {
        return Response.status(status).type(HTML).entity(page.render()).build();
    }

    /** The part that the script asks for, form or result; empty for a whole page. */
    static String part(RoutingContext context) {
        return Headers.text(context.request(), "Fairpoints-Part");
    }

    private Frame frame(List<String> notices) {
        // On Lambda, a question about progress would reach another instance.
        return new Frame(!token.isOpen(), workers.capacity().uploadBytes(), !Limits.onLambda(), notices);
    }

    private Uni<Response> answer(RoutingContext context, Operation.Cost cost, Function<Work, Response> task) {
        return Uni.createFrom()
                .completionStage(workers.submit(context, cost, task))
                .onFailure()
                .recoverWithItem(failure -> failed(context, Failures.problem(failure)));
    }

    /** Whatever goes wrong, the page comes back with what the user had typed. */
    private Uni<Response> show(String page, boolean runs, RoutingContext context) {
        return answer(context, runs ? Operation.Cost.HEAVY : Operation.Cost.LIGHT, work -> {
            Workspace workspace = new Workspace(
                    Page.valueOf(page.toUpperCase(Locale.ROOT)),
                    Form.of(context, workers.capacity().requestBytes()));
            Frame frame = frame(edit(workspace, new Call(workers.limits(), work)));
            Memo memo = seal.opened(workspace.form().take("memo").orElse(""));
            PageResult shown = runs ? run(workspace, memo, work) : PageResult.NOTHING;
            TemplateInstance rendered = switch (part(context)) {
                case "form" -> Templates.form(frame, workspace, shown);
                case "result" -> Templates.result(shown, seal.sealed(memo));
                default -> Templates.page(frame, workspace, shown);
            };
            // To a browser's console, an error status on a partial update is a broken page.
            Problem problem = shown.problem();
            return html(problem == null || !part(context).isEmpty() ? 200 : problem.status(), rendered);
        });
    }

    private static List<String> edit(Workspace workspace, Call call) {
        try {
            new Edits(workspace, call).apply();
            return call.warnings().seriousFirst().stream()
                    .map(Warning::message)
                    .map(Labels::spoken)
                    .toList();
        } catch (InputException e) {
            return List.of(Labels.spoken(e.text()) + " The form is as it was.");
        }
    }

    private PageResult run(Workspace workspace, Memo memo, Work work) {
        try {
            return PageResult.of(call(workspace, memo, work), workspace);
        } catch (InputException e) {
            ColumnControls reading = workspace.input() == Workspace.Input.LOG
                    ? ColumnControls.ofUnread(workspace.form(), e, new Call(workers.limits(), work))
                    : ColumnControls.NOTHING;
            return new PageResult("", Problem.of(e), reading);
        }
    }

    private Answer<?> call(Workspace workspace, Memo memo, Work work) {
        ObjectNode request = workspace.request(workers.limits(), work);
        boolean mayShorten = workspace.page().waitsToRun() && !request.has("replications");
        Iterator<String> fewerRuns = FEWER_RUNS.iterator();
        while (true) {
            try {
                return workspace
                        .operation()
                        .call(request, new Call(workers.limits(), work, new Warnings(), memo), null);
            } catch (InputException e) {
                if (e.kind() != InputException.Kind.TOO_MUCH_WORK || !mayShorten || !fewerRuns.hasNext()) {
                    throw e;
                }
                request.put("replications", fewerRuns.next());
            }
        }
    }

    static Response failed(RoutingContext context, Problem problem) {
        return Response.status(problem.status())
                .type(HTML)
                .header("Retry-After", Failures.retryAfter(problem))
                .entity(failurePage(context, problem))
                .build();
    }

    static String failurePage(RoutingContext context, Problem problem) {
        if (!part(context).isEmpty()) {
            return Templates.result(PageResult.of(problem), "").render();
        }
        String back = context.request().method().equals(HttpMethod.GET)
                ? context.request().uri()
                : "";
        return (problem.status() == 401
                        ? Templates.signIn(false, back)
                        : Templates.failure(new Frame(false, 0, false, List.of()), PageResult.of(problem)))
                .render();
    }
}
