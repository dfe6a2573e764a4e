package org.fairpoints.app.server;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** The parts of a form that must wait in memory for its later fields. A large file is packed as it arrives. */
final class HeldFiles {
    private final long mostBytes;
    private long held;

    HeldFiles(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    byte[] whole(InputStream content) throws IOException {
        byte[] bytes = content.readNBytes((int) (mostBytes - held + 1));
        count(bytes.length);
        return bytes;
    }

    Source file(InputStream content) throws IOException {
        byte[] head = content.readNBytes(Source.SMALL_BYTES + 1);
        boolean packedAlready =
                head.length > 1 && ((head[0] == 0x1f && head[1] == (byte) 0x8b) || (head[0] == 'P' && head[1] == 'K'));
        if (head.length <= Source.SMALL_BYTES || packedAlready) {
            return Source.of(whole(new SequenceInputStream(new ByteArrayInputStream(head), content)));
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new QuickGzip(packed)) {
            for (byte[] chunk = head; chunk.length > 0; chunk = content.readNBytes(1 << 16)) {
                int before = packed.size();
                out.write(chunk);
                count(packed.size() - before);
            }
        }
        return Source.of(packed.toByteArray());
    }

    private void count(long bytes) {
        held += bytes;
        if (held > mostBytes) {
            throw InputException.tooLarge(
                    "the form",
                    "needs more than the " + Words.megabytes(mostBytes) + " that this server holds for one",
                    "Send the log as the whole body, or in the portal as one file with JavaScript switched on, or use the command line.");
        }
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
