package org.fairpoints.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.Map;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.SequenceReader;
import org.apache.commons.lang3.StringUtils;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** A file's bytes as text. A byte that is not valid in the encoding ends the reading, so a wrong guess cannot pass for data. */
record Decoded(Reader reader, Charset charset) {
    private static final int BYTES_JUDGED = 1 << 20;

    /** The detector names the standard, and spreadsheets write Microsoft's superset of it. ASCII is a part of UTF-8. */
    private static final Map<String, String> SUPERSETS =
            Map.of("SHIFT_JIS", "windows-31j", "EUC-KR", "x-windows-949", "US-ASCII", "UTF-8");

    /** {@code mostChars} is how far it will be read. */
    static Decoded of(BufferedInputStream in, Source source, @Nullable String stated, int mostChars, Call call)
            throws IOException {
        byte[] head = Unpacked.peek(in, (int) Math.min(BYTES_JUDGED, 8L * mostChars));
        BOMInputStream text = BOMInputStream.builder()
                .setInputStream(in)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
        String declared = text.hasBOM() ? text.getBOMCharsetName() : stated;
        Charset charset = named(declared == null ? detected(head) : declared);
        if (declared == null && !charset.equals(UTF_8)) {
            call.warn(
                    Warning.Code.ENCODING_GUESSED,
                    StringUtils.capitalize(source.name()) + " is not UTF-8, and was read as " + charset.name()
                            + ". If names look garbled, give its `encoding`.");
        }
        return new Decoded(new InputStreamReader(text, charset.newDecoder()), charset);
    }

    /** Digits are kept from the detector: they are the same in all code pages, and make it take "£4" for one Chinese character. */
    private static String detected(byte[] head) throws IOException {
        // The detector knows UTF-16 only by a byte-order mark. Without one, every other byte of Latin text is zero.
        if (head.length > 1 && (head[0] == 0) != (head[1] == 0)) {
            return head[0] == 0 ? "UTF-16BE" : "UTF-16LE";
        }
        byte[] letters = new byte[head.length];
        int count = 0;
        for (byte next : head) {
            if (next < '0' || next > '9') {
                letters[count++] = next;
            }
        }
        String name = requireNonNullElse(
                UniversalDetector.detectCharset(new ByteArrayInputStream(letters, 0, count)), "UTF-8");
        return SUPERSETS.getOrDefault(name, name);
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

    /** Takes up to so many characters. */
    String take(int mostChars) throws IOException {
        StringWriter text = new StringWriter();
        IOUtils.copyLarge(reader, text, 0, mostChars);
        return text.toString();
    }

    /** The rest of the text, with what was taken put back before it. */
    Reader after(String taken) {
        return new SequenceReader(new StringReader(taken), reader);
    }

    Format format(@Nullable Separator separator, @Nullable String records) {
        return new Format(charset.name(), separator, null, records);
    }
}
