package org.fairpoints.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** Unpacks a workbook once without keeping anything, to refuse a bomb before the XML parser would hold it in memory. */
final class WorkbookGuard {
    /** The parser keeps shared strings and styles whole, at about this many bytes for each byte of XML. */
    private static final int HELD_PER_BYTE = 4;

    private final Source source;
    private final Call call;
    private final long packed;
    private long unpacked;
    private long held;

    private WorkbookGuard(Source source, Call call, long packed) {
        this.source = source;
        this.call = call;
        this.packed = packed;
    }

    static byte[] read(Source source, InputStream in, Call call) throws IOException {
        byte[] bytes = in.readNBytes(
                (int) Math.min(Integer.MAX_VALUE / 2, call.limits().memoryBytes() / HELD_PER_BYTE + 1));
        call.limits().requireMemory(source.name(), (long) HELD_PER_BYTE * bytes.length);
        WorkbookGuard guard = new WorkbookGuard(source, call, bytes.length);
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw InputException.bad(
                        source.name(),
                        null,
                        "is a zip archive but not an .xlsx workbook",
                        "Unzip it and give the CSV files inside, or save the sheet as .xlsx.");
            }
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                if (entry.getMethod() != ZipEntry.DEFLATED && entry.getMethod() != ZipEntry.STORED) {
                    throw new ZipException("a part is packed in a way that spreadsheets do not use");
                }
                try (InputStream part = zip.getInputStream(entry)) {
                    guard.scan(part, entry.getName());
                }
            }
        }
        return bytes;
    }

    private void scan(InputStream part, String name) throws IOException {
        byte[] buffer = new byte[1 << 16];
        boolean streamed = name.contains("worksheets/") || !name.endsWith(".xml");
        long sinceTag = 0;
        for (int read = part.read(buffer); read >= 0; read = part.read(buffer)) {
            call.work().checkpoint();
            unpacked += read;
            held += streamed ? 0 : (long) HELD_PER_BYTE * read;
            Unpacked.requireSize(source, call.limits(), unpacked, packed);
            call.limits().requireMemory(source.name(), held);
            for (int at = 0; at < read; at++) {
                sinceTag = buffer[at] == '<' ? 0 : sinceTag + 1;
            }
            if (name.endsWith(".xml") && sinceTag > 4L * call.limits().fieldChars()) {
                throw InputException.tooLarge(
                        source.name(),
                        "has a cell longer than " + Words.count(call.limits().fieldChars(), "character"),
                        "Remove that cell.");
            }
        }
    }
}
