package org.fairpoints.input.table;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.LongSupplier;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Stage;
import org.fairpoints.support.Words;

/** A source's bytes with gzip undone, its size held to the limit, and formats that we cannot read named. */
final class Unpacked {
    private static final int BUFFER = 1 << 16;

    /** Real logs pack by about 5 to 30 times. Past this ratio and size, a file is taken for a bomb. */
    private static final int MOST_RATIO = 150;

    private static final long ANY_RATIO_UP_TO = 16 * Limits.MEGABYTE;

    private Unpacked() {}

    static BufferedInputStream open(Source source, Call call) throws IOException {
        Meter packed = new Meter(source.open(), source, call, () -> Long.MAX_VALUE / MOST_RATIO, true);
        BufferedInputStream in = new BufferedInputStream(packed, BUFFER);
        try {
            if (startsWith(in, "1f8b")) {
                in = new BufferedInputStream(
                        new Meter(new GzipMembers(in), source, call, () -> packed.count, false), BUFFER);
            }
            in = new BufferedInputStream(source.digesting(in), BUFFER);
            UnreadFormats.requireNone(source, in);
            return in;
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    static boolean startsWith(BufferedInputStream in, String hex) throws IOException {
        byte[] magic = HexFormat.of().parseHex(hex);
        return Arrays.equals(magic, peek(in, magic.length));
    }

    static byte[] peek(BufferedInputStream in, int length) throws IOException {
        in.mark(length);
        byte[] head = in.readNBytes(length);
        in.reset();
        return head;
    }

    static void requireSize(Source source, Limits limits, long unpacked, long packed) {
        if (unpacked > limits.logBytes()) {
            throw InputException.tooLarge(
                    source.name(),
                    "is larger than " + Words.megabytes(limits.logBytes()) + " unpacked",
                    "Use a shorter date range or fewer columns, or the command line, which has no such limit.");
        }
        if (unpacked > ANY_RATIO_UP_TO && unpacked > MOST_RATIO * packed) {
            throw InputException.tooLarge(
                    source.name(),
                    "unpacks to more than " + MOST_RATIO + " times its size, which no real log does",
                    "If it is real, unpack it and give the plain CSV.");
        }
    }

    private static final class Meter extends FilterInputStream {
        private final Source source;
        private final Call call;
        private final LongSupplier packedBytes;
        private final boolean reports;
        private long count;

        Meter(InputStream in, Source source, Call call, LongSupplier packedBytes, boolean reports) {
            super(in);
            this.reports = reports;
            this.source = source;
            this.call = call;
            this.packedBytes = packedBytes;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            call.work().checkpoint();
            int read = in.read(into, offset, length);
            count += Math.max(read, 0);
            requireSize(source, call.limits(), count, packedBytes.getAsLong());
            if (reports) {
                call.work().progress().report(Stage.READING, count, source.size());
            }
            return read;
        }
    }
}
