package org.fairpoints.input.table;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.function.LongConsumer;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Stage;
import org.fairpoints.support.Words;

/** A source's bytes with gzip undone, its size held to the limit, and formats that we cannot read named. */
final class Unpacked {
    static final String GZIP = "1f8b";

    private static final int BUFFER = 1 << 16;

    /** Real logs pack by about 5 to 30 times. Past this ratio and size, a file is taken for a bomb. */
    private static final int MOST_RATIO = 150;

    private static final long ANY_RATIO_UP_TO = 16 * Limits.MEGABYTE;

    private Unpacked() {}

    static BufferedInputStream open(Source source, Call call) throws IOException {
        Meter packed = new Meter(source.open(), call, count -> {
            requireSize(source, call.limits(), count, count);
            call.work().progress().report(Stage.READING, count, source.size());
        });
        BufferedInputStream in = new BufferedInputStream(packed, BUFFER);
        try {
            if (signature(in).startsWith(GZIP)) {
                LongConsumer check = count -> requireSize(source, call.limits(), count, packed.count);
                in = new BufferedInputStream(new Meter(new GzipMembers(in), call, check), BUFFER);
            }
            in = new BufferedInputStream(source.digesting(in), BUFFER);
            UnreadFormats.requireNone(source, in);
            return in;
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** The first bytes, which tell a file's format, in hexadecimal. */
    static String signature(BufferedInputStream in) throws IOException {
        return HexFormat.of().formatHex(peek(in, 16));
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

    /** Passes on the count of bytes so far after each read, and stops once the answer is no longer wanted. */
    private static final class Meter extends FilterInputStream {
        private final Call call;
        private final LongConsumer afterRead;
        private long count;

        Meter(InputStream in, Call call, LongConsumer afterRead) {
            super(in);
            this.call = call;
            this.afterRead = afterRead;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            call.work().checkpoint();
            int read = in.read(into, offset, length);
            count += Math.max(read, 0);
            afterRead.accept(count);
            return read;
        }
    }
}
