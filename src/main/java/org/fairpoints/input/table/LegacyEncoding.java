package org.fairpoints.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the code page of a file that is not Unicode: the one in which its header has the most names that we know. */
final class LegacyEncoding {
    private static final int BYTES_JUDGED = 8192;
    private static final int LINES_JUDGED = 30;
    private static final Pattern BETWEEN_CELLS = Pattern.compile("[,;\t|\"]");

    /** The first wins a tie. */
    private static final List<String> CODE_PAGES = List.of(
            "windows-1252",
            "windows-31j",
            "GB18030",
            "x-windows-949",
            "Big5",
            "windows-1251",
            "windows-1250",
            "windows-1254");

    private LegacyEncoding() {}

    /** Nothing where the file starts as UTF-8, or where no code page does better than Windows-1252. */
    static Optional<Charset> of(BufferedInputStream in, Predicate<String> knownName) throws IOException {
        byte[] head = Unpacked.peek(in, BYTES_JUDGED);
        if (!UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError()) {
            return Optional.empty();
        }
        return CODE_PAGES.stream()
                .map(Charset::forName)
                .max(Comparator.comparingLong(charset -> knownNames(new String(head, charset), knownName)))
                .filter(best -> !best.name().equals(CODE_PAGES.get(0)));
    }

    private static long knownNames(String head, Predicate<String> knownName) {
        return head.lines()
                .limit(LINES_JUDGED)
                .flatMap(BETWEEN_CELLS::splitAsStream)
                .filter(cell -> cell.chars().anyMatch(letter -> letter > 127))
                .distinct()
                .limit(200)
                // A wrong code page turns letters into signs, which a name's words would pass over.
                .filter(cell -> cell.chars()
                        .allMatch(letter -> letter < 128
                                || Character.isLetter(letter)
                                || Character.UnicodeBlock.HALFWIDTH_AND_FULLWIDTH_FORMS.equals(
                                        Character.UnicodeBlock.of(letter))))
                .filter(knownName)
                .count();
    }
}
