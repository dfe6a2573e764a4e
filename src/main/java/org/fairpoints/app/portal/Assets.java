package org.fairpoints.app.portal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.TemplateGlobal;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.fairpoints.app.documents.HtmlReport;

/**
 * All styles as one file and all scripts as another, since on Lambda each request takes a place under the concurrency cap.
 * They are cached as immutable, so their addresses carry a digest of their content.
 */
@Path("/static")
public class Assets {
    private static final String STYLES = joined("\n", "base.css", "report.css", "portal.css");
    private static final String SCRIPTS = joined(
            "\n;\n",
            "vendor/chart.umd.min.js",
            "charts.js",
            "model.js",
            "files.js",
            "requests.js",
            "workspace.js",
            "portal.js");
    private static final String VERSION =
            DigestUtils.sha256Hex(STYLES + SCRIPTS).substring(0, 10);
    private static final String ICON = "data:image/svg+xml;base64,"
            + Base64.getEncoder()
                    .encodeToString(HtmlReport.staticFile("icon.svg").getBytes(UTF_8));

    private static String joined(String between, String... files) {
        return Stream.of(files).map(HtmlReport::staticFile).collect(Collectors.joining(between));
    }

    @GET
    @Path("all.css")
    @Produces("text/css")
    public Response styles() {
        return cached(STYLES, "text/css");
    }

    @GET
    @Path("all.js")
    @Produces("text/javascript")
    public Response scripts() {
        return cached(SCRIPTS, "text/javascript");
    }

    private static Response cached(String text, String type) {
        return Response.ok(text, type + ";charset=UTF-8")
                .header("Cache-Control", "public, immutable, max-age=86400")
                .build();
    }

    @TemplateGlobal
    static String assetVersion() {
        return VERSION;
    }

    @TemplateGlobal
    static String icon() {
        return ICON;
    }
}
