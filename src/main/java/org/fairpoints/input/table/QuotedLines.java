package org.fairpoints.input.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Undoes what a spreadsheet does to a file whose separator it does not know: it takes each line for one cell, and quotes those
 * lines whole that have a quotation mark or its own separator in them.
 *
 * @param width how many cells a line has; 0 if the file has no such lines
 */
record QuotedLines(Separator separator, int width) {
    private static final Pattern WHOLE_LINE = Pattern.compile("(?m)^\"((?:[^\"\\r\\n]++|\"\"){1,5000}+)\"$");

    static String unquoted(String head) {
        return WHOLE_LINE
                .matcher(head)
                .replaceAll(line -> Matcher.quoteReplacement(line.group(1).replace("\"\"", "\"")));
    }

    static QuotedLines of(String head, Separator separator) {
        QuotedLines any = new QuotedLines(separator, 0);
        if (head.indexOf('"') < 0 || !WHOLE_LINE.matcher(head).find()) {
            return any;
        }
        Map<Integer, Long> linesByWidth = unquoted(head)
                .lines()
                .limit(200)
                .collect(Collectors.groupingBy(line -> any.split(line).size(), TreeMap::new, Collectors.counting()));
        linesByWidth.remove(1);
        return linesByWidth.isEmpty()
                ? any
                : new QuotedLines(
                        separator,
                        Collections.max(linesByWidth.entrySet(), Map.Entry.comparingByValue())
                                .getKey());
    }

    /** The cells of a line that was read as one; nothing if it is a title or a note. */
    Optional<List<String>> cellsOf(String line) {
        return Optional.of(split(line)).filter(cells -> cells.size() == width);
    }

    private List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int at = 0; at < line.length(); at++) {
            char letter = line.charAt(at);
            if (letter == '"') {
                // Two in a row close the quotation and open it again, and stand for one.
                cell.append(!quoted && at > 0 && line.charAt(at - 1) == '"' ? "\"" : "");
                quoted = !quoted;
            } else if (letter == separator.mark && !quoted) {
                cells.add(cell.toString());
                cell.setLength(0);
            } else {
                cell.append(letter);
            }
        }
        cells.add(cell.toString());
        return cells;
    }
}
