package org.fairpoints.input.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/**
 * A zip archive in memory: a workbook, or some exports. It is unpacked once without keeping anything, to refuse a bomb before
 * a parser would hold it in memory.
 */
final class Archive {
    /** The XML parser keeps shared strings and styles whole, at about this many bytes for each byte of XML. */
    private static final int HELD_PER_BYTE = 4;

    private static final int MOST_PARTS = 2000;
    private static final String MERGED_CELLS = "mergeCell";
    /** Folders, and what macOS and Windows leave in an archive unasked. */
    private static final Pattern LITTER =
            Pattern.compile("(?is).*/|(.*/)?(__MACOSX/.*|\\.[^/]*|thumbs\\.db|desktop\\.ini)");

    private final Source source;
    private final Call call;
    private final byte[] bytes;
    private final List<String> parts;
    private long unpacked;
    private long held;
    private final Set<String> mergingCells = new HashSet<>();
    private final ZipFile zip;

    Archive(Source source, InputStream in, Call call) throws IOException {
        this.source = source;
        this.call = call;
        this.bytes = in.readNBytes(
                (int) Math.min(Integer.MAX_VALUE / 2, call.limits().memoryBytes() / HELD_PER_BYTE + 1));
        call.limits().requireMemory(source.name(), (long) HELD_PER_BYTE * bytes.length);
        try {
            // It is in memory, so it needs no closing.
            this.zip = ZipFile.builder().setByteArray(bytes).get();
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            if (entries.size() > MOST_PARTS) {
                throw InputException.tooLarge(
                        source.name(),
                        "holds more than " + Words.count(MOST_PARTS, "file"),
                        "Join them, or give fewer.");
            }
            this.parts = entries.stream().map(ZipArchiveEntry::getName).toList();
            UnreadFormats.requireNone(source, parts);
            for (ZipArchiveEntry entry : entries) {
                requireReadable(entry);
                try (InputStream part = zip.getInputStream(entry)) {
                    scan(part, entry);
                }
            }
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            // The library reports some damage with whatever unchecked exception it runs into.
            throw source.unreadable(e);
        }
    }

    private void requireReadable(ZipArchiveEntry entry) {
        boolean locked = entry.getGeneralPurposeBit().usesEncryption();
        if (locked || (entry.getMethod() != ZipEntry.DEFLATED && entry.getMethod() != ZipEntry.STORED)) {
            throw InputException.bad(
                    source.name(),
                    entry.getName(),
                    locked
                            ? "is locked with a password"
                            : "is packed in an unusual way, which fairpoints does not read",
                    "Unpack the archive, and give the files inside.");
        }
    }

    private void scan(InputStream part, ZipArchiveEntry entry) throws IOException {
        String name = entry.getName();
        boolean xml = isWorkbook() && name.endsWith(".xml");
        byte[] buffer = new byte[1 << 16];
        CRC32 checksum = new CRC32();
        long sinceTag = 0;
        String tail = "";
        for (int read = part.read(buffer); read >= 0; read = part.read(buffer)) {
            call.work().checkpoint();
            checksum.update(buffer, 0, read);
            unpacked += read;
            held += xml && !name.contains("worksheets/") ? (long) HELD_PER_BYTE * read : 0;
            Unpacked.requireSize(source, call.limits(), unpacked, bytes.length);
            call.limits().requireMemory(source.name(), held);
            if (xml) {
                // A mark may span two reads.
                String text = tail + new String(buffer, 0, read, StandardCharsets.ISO_8859_1);
                if (text.contains(MERGED_CELLS)) {
                    mergingCells.add(name);
                }
                tail = text.substring(Math.max(0, text.length() - MERGED_CELLS.length()));
                int lastTag = text.lastIndexOf('<');
                sinceTag = lastTag < text.length() - read ? sinceTag + read : text.length() - lastTag;
            }
            if (sinceTag > 4L * call.limits().fieldChars()) {
                throw InputException.tooLarge(
                        source.name(),
                        "has a cell longer than " + Words.count(call.limits().fieldChars(), "character"),
                        "Remove that cell.");
            }
        }
        if (checksum.getValue() != entry.getCrc()) {
            throw new ZipException("the checksum of " + name + " does not match");
        }
    }

    boolean isWorkbook() {
        return parts.contains("[Content_Types].xml");
    }

    /** Windows takes a part's name in any case, and some writers rely on that. */
    private Optional<String> nameOf(String part) {
        return parts.stream()
                .filter(name -> name.replace('\\', '/').equalsIgnoreCase(part))
                .findFirst();
    }

    boolean has(String part) {
        return nameOf(part).isPresent();
    }

    boolean mayMergeCells(String part) {
        return nameOf(part).filter(mergingCells::contains).isPresent();
    }

    XmlPart xml(String part) throws IOException {
        return new XmlPart(
                zip.getInputStream(zip.getEntry(nameOf(part).orElseThrow(() -> new IOException("it lacks " + part)))));
    }

    /** The files in it, in the order of their names. */
    List<Source> members() {
        return Collections.list(zip.getEntries()).stream()
                .filter(entry -> !LITTER.matcher(entry.getName()).matches())
                .sorted(Comparator.comparing(ZipArchiveEntry::getName))
                .map(entry -> Source.member(
                        source.name() + " (" + Words.shortened(entry.getName()) + ")",
                        entry.getSize(),
                        () -> zip.getInputStream(entry)))
                .toList();
    }
}
