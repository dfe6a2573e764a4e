package org.fairpoints.app.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.Base64;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.decision.trials.TillFile;
import org.fairpoints.support.Words;

/** A file to save, carried in its own link so that the server keeps nothing. */
public record Download(String label, String fileName, String uri) {
    private static final String FOR_TILL = " for the till";

    /** The files for the till are what the page is for. */
    public boolean main() {
        return label.startsWith("Offers") || label.contains(FOR_TILL);
    }

    /** Whether it lies in object storage, where a browser cannot fetch it. */
    public boolean stored() {
        return !uri.startsWith("data:");
    }

    static Download of(TillFile file) {
        String name = Words.label(file.name());
        String label = StringUtils.capitalize(name)
                + (file.name() == TillFile.Kind.OFFERS || file.name() == TillFile.Kind.CUSTOMERS ? "" : FOR_TILL);
        return file.base64() == null && file.uri() == null
                ? of(label + " (CSV)", name + ".csv", "text/csv", file.csv())
                : new Download(
                        label + " (zipped CSV)",
                        "fairpoints-" + name + ".zip",
                        requireNonNullElse(file.uri(), "data:application/zip;base64," + file.base64()));
    }

    static String slug(String title) {
        return title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    }

    public static Download of(String label, String name, String mediaType, String content) {
        return new Download(
                label,
                "fairpoints-" + name,
                "data:" + mediaType + ";charset=utf-8;base64,"
                        + Base64.getEncoder().encodeToString(content.getBytes(UTF_8)));
    }
}
