package org.fairpoints.app.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Locale;

/** A file to save, carried in its own link so that the server keeps nothing. */
public record Download(String label, String fileName, String uri) {
    /** The files for the till are what the page is for. */
    public boolean main() {
        return fileName.endsWith(".csv");
    }

    static Download of(String label, String title, String extension, String mediaType, String content) {
        String name = title.toLowerCase(Locale.ROOT)
                .replaceAll(":.*", "")
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return new Download(
                label,
                "fairpoints-" + name + "." + extension,
                "data:" + mediaType + ";charset=utf-8;base64,"
                        + Base64.getEncoder().encodeToString(content.getBytes(UTF_8)));
    }
}
