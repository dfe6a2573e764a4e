package org.fairpoints.app.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.Base64;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.decision.trials.TillFile;
import org.fairpoints.support.Words;

/**
 * A file to save, carried in its own link so that the server keeps nothing.
 *
 * @param main whether the page is for this file, as a trial's is for its offers
 */
public record Download(String label, String fileName, String uri, boolean main) {

    /** Whether it lies in object storage, where a browser cannot fetch it. */
    public boolean stored() {
        return !uri.startsWith("data:");
    }

    static Download of(TillFile file) {
        String name = Words.label(file.name());
        boolean main = file.name() != TillFile.Kind.CUSTOMERS;
        String label =
                StringUtils.capitalize(name) + (main && file.name() != TillFile.Kind.OFFERS ? " for the till" : "");
        return file.base64() == null && file.uri() == null
                ? new Download(label + " (CSV)", "fairpoints-" + name + ".csv", uri("text/csv", file.csv()), main)
                : new Download(
                        label + " (zipped CSV)",
                        "fairpoints-" + name + ".zip",
                        requireNonNullElse(file.uri(), "data:application/zip;base64," + file.base64()),
                        main);
    }

    static String slug(String title) {
        return title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    }

    public static Download of(String label, String name, String mediaType, String content) {
        return new Download(label, "fairpoints-" + name, uri(mediaType, content), false);
    }

    private static String uri(String mediaType, String content) {
        return "data:" + mediaType + ";charset=utf-8;base64,"
                + Base64.getEncoder().encodeToString(content.getBytes(UTF_8));
    }
}
