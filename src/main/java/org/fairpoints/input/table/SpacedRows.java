package org.fairpoints.input.table;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairpoints.support.Limits;

/** The rows of text whose cells are parted by runs of spaces. */
final class SpacedRows implements Batch.RowSource {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S++");
    private static final Pattern PHRASE = Pattern.compile("\"([^\"]*+)\"|\\S++(?: \\S++){0,40}+");
    private static final Pattern TIME = Pattern.compile("[0-9]{1,2}:[0-9]{2}\\S*|[AP]M");

    private final Source source;
    private final PushbackReader text;
    private final Limits limits;

    /** Whether only two or more spaces part cells. That is so if it gives all lines one width, and single spaces do not. */
    private final boolean wideGaps;

    private long lines;

    SpacedRows(Source source, Reader text, String head, Limits limits) {
        this.source = source;
        this.text = new PushbackReader(new BufferedReader(text));
        this.limits = limits;
        this.wideGaps = distinctWidths(head, true) == 1
                && distinctWidths(head, false) > 1
                && split(head.strip().lines().findFirst().orElse(""), true).size() > 1;
    }

    private static long distinctWidths(String head, boolean wideGaps) {
        return head.lines()
                .filter(line -> !line.isBlank())
                .limit(100)
                .map(line -> split(line, wideGaps).size())
                .distinct()
                .count();
    }

    /** With wide gaps a single space stays inside its cell. A time of day stays with the date before it. */
    static List<String> split(String line, boolean wideGaps) {
        List<String> cells = new ArrayList<>();
        Matcher cell = (wideGaps ? PHRASE : WORD).matcher(line);
        while (cell.find()) {
            String text = requireNonNullElse(cell.group(1), cell.group());
            if (!wideGaps && !cells.isEmpty() && TIME.matcher(text).matches()) {
                text = cells.remove(cells.size() - 1) + " " + text;
            }
            cells.add(text);
        }
        return cells;
    }

    /** The JDK's readLine has no limit, and a file may have no line ends. */
    @Override
    public boolean addTo(Batch batch) throws IOException {
        StringBuilder line = new StringBuilder();
        int letter = text.read();
        if (letter < 0) {
            return false;
        }
        lines++;
        for (; letter >= 0 && letter != '\n' && letter != '\r'; letter = text.read()) {
            if (line.append((char) letter).length() > limits.fieldChars()) {
                throw Batch.tooLong(source, lines, limits);
            }
        }
        int after = letter == '\r' ? text.read() : -1;
        if (after >= 0 && after != '\n') {
            text.unread(after);
        }
        batch.addRow(lines, split(line.toString(), wideGaps));
        return true;
    }
}
