package org.fairpoints.input.table;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The content of a gzip file, which may be several files joined end to end. The JDK's reader takes a pause or damage between
 * two of them for the end, and so would give part of a log for the whole. That of Commons Compress reads each
 * member here, but by itself refuses the padding that transfers add.
 */
public final class GzipMembers extends InputStream {
    private final Packed packed;
    private @Nullable InputStream member;

    public GzipMembers(BufferedInputStream in) {
        this.packed = new Packed(in);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        while (member != null || packed.skipPadding()) {
            if (member == null) {
                member = new GzipCompressorInputStream(packed);
            }
            int read = member.read(into, offset, length);
            if (read >= 0) {
                return read;
            }
            member = null;
        }
        return -1;
    }

    @Override
    public void close() throws IOException {
        (member == null ? packed : member).close();
    }

    private static final class Packed extends FilterInputStream {
        /** The library reads a header byte by byte and keeps it, so one without an end must be stopped. */
        private static final int MOST_SINGLE_BYTES = 1 << 20;

        private int singleBytes;

        Packed(BufferedInputStream in) {
            super(in);
        }

        /** Tapes and transfers add zeros or line ends after a member. Returns whether anything else follows. */
        boolean skipPadding() throws IOException {
            int next;
            do {
                in.mark(1);
                next = in.read();
            } while (next == 0 || next == '\n' || next == '\r');
            in.reset();
            singleBytes = 0;
            return next >= 0;
        }

        @Override
        public int read() throws IOException {
            if (++singleBytes > MOST_SINGLE_BYTES) {
                throw new IOException("its gzip header has no end");
            }
            return in.read();
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            return in.read(into, offset, length);
        }
    }
}
