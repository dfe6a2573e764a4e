package org.fairpoints.input.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.fairpoints.support.Work;

/** Rewrites the two parts of Strict Open XML that the workbook library does not know: its namespaces, and ISO date cells. */
final class WorkbookRepair {
    static final int LONGEST_MARK = 40;

    private static final String STRICT = "http://purl.oclc.org/ooxml/";
    private static final Pattern DATE_CELL = Pattern.compile("(<(?:\\w+:)?c\\s[^<>]*?\\bt=)[\"']d[\"']");

    private WorkbookRepair() {}

    static boolean isNeededBy(String xml) {
        return xml.contains(STRICT) || xml.contains(" t=\"d\"") || xml.contains(" t='d'");
    }

    static byte[] of(ZipFile zip, Work work) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream repaired = new ZipOutputStream(bytes)) {
            repaired.setLevel(Deflater.BEST_SPEED);
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                if (entry.getName().endsWith(".xml") || entry.getName().endsWith(".rels")) {
                    repaired.putNextEntry(new ZipEntry(entry.getName()));
                    try (InputStream part = zip.getInputStream(entry)) {
                        copy(part, repaired, work);
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    /** Latin-1 keeps every byte as it is. Each piece ends before a tag, so that no tag is cut in two. */
    private static void copy(InputStream part, OutputStream out, Work work) throws IOException {
        String rest = "";
        for (boolean ended = false; !ended; ) {
            work.checkpoint();
            byte[] chunk = part.readNBytes(1 << 16);
            ended = chunk.length == 0;
            String text = rest + new String(chunk, StandardCharsets.ISO_8859_1);
            int cut = ended || text.lastIndexOf('<') < text.length() - 1000
                    ? text.length()
                    : Math.max(0, text.lastIndexOf('<'));
            rest = text.substring(cut);
            String piece = text.substring(0, cut)
                    .replace(STRICT + "spreadsheetml/", "http://schemas.openxmlformats.org/spreadsheetml/2006/")
                    .replace(STRICT + "officeDocument/", "http://schemas.openxmlformats.org/officeDocument/2006/");
            out.write(DATE_CELL.matcher(piece).replaceAll("$1\"str\"").getBytes(StandardCharsets.ISO_8859_1));
        }
    }
}
