package org.fairpoints.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.jspecify.annotations.Nullable;

/** Bytes to text: by the byte-order mark, the stated encoding, the code page of its header, or UTF-8 with Windows-1252 for what is not UTF-8. */
final class Decoder extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int BUFFER = 1 << 16;

    /** A table's first rows are far shorter, unless they are too odd to be read in blocks. */
    private static final int MOST_REMEMBERED = 8 << 20;

    private InputStream in;
    private @Nullable ByteArrayOutputStream remembered = new ByteArrayOutputStream();
    private final Source source;
    private final Call call;
    private final CharsetDecoder decoder;
    private final boolean guessed;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
    private final CharBuffer chars = CharBuffer.allocate(BUFFER + 1).limit(0);
    private boolean ended;
    private boolean fellBack;

    Decoder(BufferedInputStream in, Source source, @Nullable String stated, Predicate<String> knownName, Call call)
            throws IOException {
        this.in = in;
        this.source = source;
        this.call = call;
        Charset marked = marked(in);
        Charset charset = marked != null
                ? marked
                : stated != null
                        ? named(stated)
                        : LegacyEncoding.of(in, knownName).orElse(UTF_8);
        if (marked == null && stated == null && !charset.equals(UTF_8)) {
            call.warn(
                    Warning.Code.ENCODING_GUESSED,
                    StringUtils.capitalize(source.name()) + " is not UTF-8. Its header makes sense in " + charset.name()
                            + ", so it was read in that. `encoding` picks another.");
        }
        this.guessed = charset.equals(UTF_8) && stated == null;
        this.decoder = charset.newDecoder();
        if (fill() && chars.get(0) == '\uFEFF') {
            chars.position(1);
        }
    }

    private static @Nullable Charset marked(BufferedInputStream in) throws IOException {
        if (Unpacked.startsWith(in, "efbbbf")) {
            return UTF_8;
        }
        if (Unpacked.startsWith(in, "fffe0000") || Unpacked.startsWith(in, "0000feff")) {
            return Charset.forName("UTF-32");
        }
        byte[] head = Unpacked.peek(in, 512);
        int[] zeros = new int[2];
        for (int index = 0; index < head.length; index++) {
            zeros[index % 2] += head[index] == 0 ? 1 : 0;
        }
        // Without a mark, UTF-16 shows as a zero in every other byte of its digits and separators.
        if (Unpacked.startsWith(in, "fffe") || zeros[1] - zeros[0] > head.length / 4) {
            return StandardCharsets.UTF_16LE;
        }
        return Unpacked.startsWith(in, "feff") || zeros[0] - zeros[1] > head.length / 4
                ? StandardCharsets.UTF_16BE
                : null;
    }

    private static Charset named(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException e) {
            throw InputException.bad(
                    "encoding",
                    name,
                    "is not a known encoding",
                    "Give a name such as UTF-8, UTF-16, windows-1252, windows-1251, GBK or Shift_JIS.");
        }
    }

    /** The file's bytes from the start of a line that has been read; nothing unless it is UTF-8 so far, and goes on. */
    Optional<InputStream> bytesFrom(long line) {
        if (remembered == null || ended || fellBack || !decoder.charset().equals(UTF_8)) {
            return Optional.empty();
        }
        byte[] head = remembered.toByteArray();
        int at = 0;
        for (long passed = 1; passed < line; at++) {
            passed += head[at] == '\n' || (head[at] == '\r' && head[at + 1] != '\n') ? 1 : 0;
        }
        return Optional.of(new SequenceInputStream(new ByteArrayInputStream(head, at, head.length - at), in));
    }

    /** Goes on with these bytes, and forgets those that it had read ahead. */
    void continueWith(InputStream rest) {
        in = rest;
        remembered = null;
        bytes.limit(0);
        chars.limit(0);
        decoder.reset();
    }

    String encoding() {
        return fellBack ? WINDOWS.name() : decoder.charset().name();
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (!chars.hasRemaining() && !fill()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        chars.clear();
        while (chars.position() == 0 && !ended) {
            bytes.compact();
            int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = read < 0;
            if (remembered != null && read > 0) {
                remembered.write(bytes.array(), bytes.position(), read);
                remembered = remembered.size() > MOST_REMEMBERED ? null : remembered;
            }
            bytes.position(bytes.position() + Math.max(read, 0)).flip();
            while (decoder.decode(bytes, chars, ended).isError()) {
                chars.put(fallBack(bytes.get()));
            }
        }
        return chars.flip().hasRemaining();
    }

    private String fallBack(byte stray) {
        if (!guessed) {
            throw InputException.bad(
                    source.name(),
                    String.format("0x%02X", stray),
                    "is a byte that is not valid in " + decoder.charset().name(),
                    "Give the file's true `encoding`, or save it as UTF-8.");
        }
        if (!fellBack) {
            fellBack = true;
            call.warn(
                    Warning.Code.ENCODING_GUESSED,
                    StringUtils.capitalize(source.name())
                            + " is not UTF-8, so it was read as Windows-1252. If names look garbled, give its `encoding`, such as windows-1251, GBK or Shift_JIS.");
        }
        // Bytes that Windows-1252 leaves undefined keep their own code, so that two ids never merge.
        String text = new String(new byte[] {stray}, WINDOWS);
        return text.equals("\uFFFD") ? String.valueOf((char) (stray & 0xFF)) : text;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
