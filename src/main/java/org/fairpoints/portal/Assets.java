package org.fairpoints.portal;

import io.quarkus.qute.TemplateGlobal;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.support.Digests;
import org.fairpoints.support.Resources;

/** Static files are cached as immutable, so their addresses carry a digest of their content. */
final class Assets {
    private static final String VERSION = Digests.hex(Stream.of(
                            "base.css",
                            "report.css",
                            "portal.css",
                            "charts.js",
                            "upload.js",
                            "portal.js",
                            "vendor/htmx.min.js",
                            "vendor/chart.umd.min.js")
                    .map(file -> Resources.text("META-INF/resources/static/" + file))
                    .collect(Collectors.joining()))
            .substring(0, 10);

    private Assets() {}

    @TemplateGlobal
    static String assetVersion() {
        return VERSION;
    }
}
