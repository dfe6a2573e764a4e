package org.fairpoints.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import org.fairpoints.support.Limits;

/**
 * Some whole lines of a UTF-8 file, split as bytes. It gives what {@link DelimitedRows} would, several times faster, but only
 * where each line is one row. At anything else, such as a line break inside quotes or a fault, it gives up and leaves the
 * file to that class, which also has the words for what is wrong.
 */
final class Block {
    /** A line that may be no ordinary row. {@code row} is its number among the block's rows, if it is one. */
    record OddLine(int row, int line, boolean blank, boolean tooWide, boolean labelledTotal) {}

    /** Words are read 8 bytes at a time, up to two of them past the end. */
    static final int SLACK = 16;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    static final long HIGH_BITS = 0x8080808080808080L;

    final byte[] bytes;
    final BlockColumn[] columns;
    final List<OddLine> oddLines = new ArrayList<>();
    int length;
    int rows;
    int lines;
    boolean gaveUp;

    private final byte separator;
    private final int headerWidth;
    private final int longestLine;

    /** The cells of the line being split. */
    private final int[] starts;

    private final int[] ends;
    private int cells;
    private boolean mayBePadded;

    private final char[] decoded;
    private final char[] date = new char[80];

    /** The length of {@link #bytes} that the lines take. A cell with doubled quotes is written out plainly after them. */
    private int used;

    /** Shows whether any byte may be beyond ASCII. */
    private long seenBits;

    Block(int capacity, List<BlockColumn> columns, Separator separator, int headerWidth, Limits limits) {
        this.bytes = new byte[2 * capacity + 2 * SLACK];
        this.decoded = new char[capacity];
        this.columns = columns.toArray(BlockColumn[]::new);
        this.separator = (byte) separator.mark;
        this.headerWidth = headerWidth;
        this.longestLine = limits.fieldChars();
        this.starts = new int[Math.min(limits.columns(), headerWidth + 100)];
        this.ends = new int[starts.length];
    }

    static long word(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }

    /** The high bit of each byte of a word that equals the byte which {@code repeated} is made of. */
    private static long matches(long word, long repeated) {
        long zeroed = word ^ repeated;
        return ~(((zeroed & ~HIGH_BITS) + ~HIGH_BITS) | zeroed) & HIGH_BITS;
    }

    void split() {
        for (BlockColumn column : columns) {
            column.clear(rows);
        }
        rows = 0;
        lines = 0;
        used = length + SLACK;
        oddLines.clear();

        gaveUp = length == 0 || bytes[length - 1] != '\n';
        seenBits = 0;
        for (int at = 0; at < length && !gaveUp; lines++) {
            int next = splitPlainLine(at);
            next = next > 0 ? next : splitQuotedLine(at);
            gaveUp = next < 0 || next - at > longestLine;
            if (!gaveUp) {
                addRow();
            }
            at = next;
        }
        gaveUp = gaveUp || !isValidUtf8();
        for (int index = 0; index < columns.length && !gaveUp; index++) {
            columns[index].decode(bytes);
        }
    }

    private boolean isValidUtf8() {
        return (seenBits & HIGH_BITS) == 0
                || !UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(bytes, 0, length), CharBuffer.wrap(decoded), true)
                        .isError();
    }

    /** Returns where the next line starts, or -1 if this one has a quote, a lone carriage return or too many cells. */
    private int splitPlainLine(int from) {
        byte[] text = bytes;
        int[] cellStarts = starts;
        int[] cellEnds = ends;
        long separators = separator * ONES;
        long bits = 0;
        boolean spaces = false;
        int count = 0;
        int start = from;
        for (int at = from; ; at += 8) {
            long word = word(text, at);
            bits |= word;
            // Line ends, spaces and the quotation mark all come before # in ASCII.
            long low = ~(((word & ~HIGH_BITS) + (0x80 - '#') * ONES) | word) & HIGH_BITS;
            for (long found = matches(word, separators) | low; found != 0; found &= found - 1) {
                int end = at + (Long.numberOfTrailingZeros(found) >>> 3);
                byte mark = text[end];
                if (mark != separator && mark != '\n' && mark != '\r' && mark != '"') {
                    spaces = true;
                    continue;
                }
                if (mark == '"' || count == cellStarts.length) {
                    return -1;
                }
                cellStarts[count] = start;
                cellEnds[count++] = end;
                start = end + 1;
                if (mark != separator) {
                    cells = count;
                    seenBits |= bits;
                    mayBePadded = spaces || (bits & HIGH_BITS) != 0;
                    return afterLineEnd(end);
                }
            }
        }
    }

    private int afterLineEnd(int at) {
        return bytes[at] == '\n' ? at + 1 : bytes[at] == '\r' && bytes[at + 1] == '\n' ? at + 2 : -1;
    }

    private int splitQuotedLine(int from) {
        cells = 0;
        seenBits = -1;
        mayBePadded = true;
        for (int at = from; cells < starts.length; at++) {
            if (bytes[at] == '"') {
                at = splitQuotedCell(at + 1);
            } else {
                starts[cells] = at;
                while (bytes[at] != separator && bytes[at] != '\n' && bytes[at] != '\r') {
                    at++;
                }
                ends[cells] = at;
            }
            cells++;
            if (at < 0 || bytes[at] != separator) {
                return at < 0 ? -1 : afterLineEnd(at);
            }
        }
        return -1;
    }

    /** Returns the place after the closing quote, or -1 if that is not on this line. */
    private int splitQuotedCell(int from) {
        boolean doubled = false;
        int at = from;
        for (; bytes[at] != '"' || bytes[at + 1] == '"'; at++) {
            if (bytes[at] == '\n' || bytes[at] == '\r') {
                return -1;
            }
            doubled |= bytes[at] == '"';
            at += bytes[at] == '"' ? 1 : 0;
        }
        starts[cells] = doubled ? used : from;
        for (int next = from; doubled && next < at; next += bytes[next] == '"' ? 2 : 1) {
            bytes[used++] = bytes[next];
        }
        ends[cells] = doubled ? used : at;
        return at + 1;
    }

    private void addRow() {
        for (int cell = 0; mayBePadded && cell < cells; cell++) {
            // As signed numbers, the bytes beyond ASCII are below the space too.
            if (ends[cell] > starts[cell] && (bytes[starts[cell]] <= ' ' || bytes[ends[cell] - 1] <= ' ')) {
                trim(cell);
            }
        }
        int width = cells;
        while (width > 0 && ends[width - 1] == starts[width - 1]) {
            width--;
        }
        if ((width <= 1 || width > headerWidth || (!startsWithDigit() && mayBeLabel())) && !noteOddLine(width)) {
            return;
        }
        for (BlockColumn column : columns) {
            int from = column.column < cells ? starts[column.column] : 0;
            int to = column.column < cells ? ends[column.column] : 0;
            // Most dates are ten bytes with a mark after the year, and hold no time.
            if (column.daysOnly
                    && (to - from > 10 || (to - from == 10 && bytes[from + 4] >= '0' && bytes[from + 2] >= '0'))) {
                addTime(column, from, to);
            } else {
                column.add(rows, bytes, from, to);
            }
        }
        rows++;
    }

    private void trim(int cell) {
        String text = new String(bytes, starts[cell], ends[cell] - starts[cell], UTF_8);
        int from = 0;
        int to = text.length();
        while (from < to && Row.isPadding(text.charAt(from))) {
            starts[cell] += utf8Length(text.charAt(from++));
        }
        while (from < to && Row.isPadding(text.charAt(to - 1))) {
            ends[cell] -= utf8Length(text.charAt(--to));
        }
    }

    private static int utf8Length(char letter) {
        return letter < 0x80 ? 1 : letter < 0x800 ? 2 : 3;
    }

    private boolean startsWithDigit() {
        byte first = bytes[starts[0]];
        return first >= '0' && first <= '9' && ends[0] > starts[0];
    }

    /** A label such as "Total" neither starts nor ends with a digit. */
    private boolean mayBeLabel() {
        int cell = 0;
        while (ends[cell] == starts[cell]) {
            cell++;
        }
        byte first = bytes[starts[cell]];
        byte last = bytes[ends[cell] - 1];
        return (first < 0 || (first > '9' && Row.TOTAL_INITIALS.indexOf(first) >= 0))
                && (last < '0' || last > '9')
                && ends[cell] - starts[cell] < 60;
    }

    /** Returns whether the line is a row. */
    private boolean noteOddLine(int width) {
        Row row = new Row(new Cells(64, cells), 0);
        for (int cell = 0; cell < width; cell++) {
            row.add(new String(bytes, starts[cell], ends[cell] - starts[cell], UTF_8));
        }
        OddLine odd = new OddLine(rows, lines, row.isBlank(), width > headerWidth, row.isLabelledTotal());
        if (odd.blank() || odd.tooWide() || odd.labelledTotal()) {
            oddLines.add(odd);
        }
        return !odd.blank();
    }

    private void addTime(BlockColumn column, int from, int to) {
        int length = Math.min(to - from, date.length);
        int bits = 0;
        for (int at = 0; at < length; at++) {
            date[at] = (char) (bytes[from + at] & 0xFF);
            bits |= bytes[from + at];
        }
        if (bits < 0) {
            // Beyond ASCII, a byte is not a character.
            char[] text = new String(bytes, from, to - from, UTF_8).toCharArray();
            column.add(
                    rows,
                    bytes,
                    from,
                    from + new String(text, 0, DateText.endOfDay(text, 0, text.length)).getBytes(UTF_8).length);
            column.clocks[rows] = Clock.of(text, 0, text.length);
            return;
        }
        int end = DateText.endOfDay(date, 0, length);
        column.add(rows, bytes, from, end == length ? to : from + end);
        column.clocks[rows] = Clock.of(date, 0, length);
    }
}
