package org.fairpoints.app.portal;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.fairpoints.app.server.AccessToken;
import org.fairpoints.app.server.Form;
import org.fairpoints.app.server.Gate;
import org.fairpoints.input.table.Source;

/** Trades the access token for a cookie, and takes that back. */
@Path(Gate.SIGN_IN)
public class SignInResource {
    private final AccessToken token;

    SignInResource(AccessToken token) {
        this.token = token;
    }

    /** Without a token there is nothing to sign in to. */
    @GET
    public Response form() {
        return token.isOpen() ? redirect("./") : Pages.html(200, Templates.signIn(false, ""));
    }

    @POST
    public Response signIn(RoutingContext context) {
        Form form = Form.of(context, Source.SMALL_BYTES);
        boolean secure = "https".equals(context.request().getHeader("X-Forwarded-Proto"));
        if (form.take("signOut").isPresent()) {
            context.response().addCookie(token.cookie(secure).setValue("").setMaxAge(0));
            return redirect(Gate.SIGN_IN);
        }
        // Only a path of our own: a browser takes // or /\ to start another host.
        String next = form.text("next").matches("/(?![/\\\\])[!-~]*") ? form.text("next") : "";
        if (!token.matches(form.text("token"))) {
            return Pages.html(403, Templates.signIn(true, next));
        }
        context.response().addCookie(token.cookie(secure));
        return redirect(next.isEmpty() ? "./" : next);
    }

    private static Response redirect(String location) {
        return Response.status(303).header("Location", location).build();
    }
}
