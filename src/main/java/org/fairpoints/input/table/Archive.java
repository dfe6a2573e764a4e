package org.fairpoints.input.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.function.IOConsumer;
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
    private final ZipFile zip;
    private final List<ZipArchiveEntry> entries;

    /** Windows takes a part's name in any case, and some writers rely on that. */
    private final Map<String, ZipArchiveEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final Set<ZipArchiveEntry> mergingCells = new HashSet<>();
    private long unpacked;
    private long held;

    final boolean isWorkbook;

    Archive(Source source, InputStream in, Call call) throws IOException {
        this.source = source;
        this.call = call;
        byte[] bytes = in.readNBytes(
                (int) Math.min(Integer.MAX_VALUE / 2, call.limits().memoryBytes() / HELD_PER_BYTE + 1));
        call.limits().requireMemory(source.name(), (long) HELD_PER_BYTE * bytes.length);
        try {
            // It is in memory, so it needs no closing.
            this.zip = ZipFile.builder().setByteArray(bytes).get();
            this.entries = Collections.list(zip.getEntries());
            if (entries.size() > MOST_PARTS) {
                throw InputException.tooLarge(
                        source.name(),
                        "holds more than " + Words.count(MOST_PARTS, "file"),
                        "Join them, or give fewer.");
            }
            List<String> names = entries.stream().map(ZipArchiveEntry::getName).toList();
            UnreadFormats.requireNone(source, names);
            this.isWorkbook = names.contains("[Content_Types].xml");
            for (ZipArchiveEntry entry : entries) {
                requireReadable(entry);
                try (InputStream part = zip.getInputStream(entry)) {
                    scan(part, entry, bytes.length);
                }
                parts.putIfAbsent(entry.getName().replace('\\', '/'), entry);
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

    /** Checks a part's checksum, its size and the length of its cells, and notes whether it mentions merged cells. */
    private void scan(InputStream part, ZipArchiveEntry entry, long packed) throws IOException {
        String name = entry.getName();
        boolean xml = isWorkbook && name.endsWith(".xml");
        byte[] buffer = new byte[1 << 16];
        CRC32 checksum = new CRC32();
        long sinceTag = 0;
        String tail = "";
        for (int read = part.read(buffer); read >= 0; read = part.read(buffer)) {
            call.work().checkpoint();
            checksum.update(buffer, 0, read);
            unpacked += read;
            held += xml && !name.contains("worksheets/") ? (long) HELD_PER_BYTE * read : 0;
            Unpacked.requireSize(source, call.limits(), unpacked, packed);
            call.limits().requireMemory(source.name(), held);
            if (xml) {
                // The end of the last read is kept, since a tag's name may span two.
                String text = tail + new String(buffer, 0, read, StandardCharsets.ISO_8859_1);
                if (text.contains(MERGED_CELLS)) {
                    mergingCells.add(entry);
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

    boolean has(String part) {
        return parts.containsKey(part);
    }

    boolean mayMergeCells(String part) {
        return mergingCells.contains(parts.get(part));
    }

    XmlPart xml(String part) throws IOException {
        if (!has(part)) {
            throw new IOException("it lacks " + part);
        }
        return new XmlPart(zip.getInputStream(parts.get(part)));
    }

    /** Stops at each opening tag of one name. A part that is missing has none. */
    void forEachTag(String part, String tag, IOConsumer<XmlPart> action) throws IOException {
        if (has(part)) {
            try (XmlPart xml = xml(part)) {
                while (xml.find(tag)) {
                    action.accept(xml);
                }
            }
        }
    }

    /** The files in it, in the order of their names. */
    List<Source> members() {
        return entries.stream()
                .filter(entry -> !LITTER.matcher(entry.getName()).matches())
                .sorted(Comparator.comparing(ZipArchiveEntry::getName))
                .map(entry -> Source.member(
                        source.name() + " (" + Words.shortened(entry.getName()) + ")",
                        entry.getSize(),
                        () -> zip.getInputStream(entry)))
                .toList();
    }
}
