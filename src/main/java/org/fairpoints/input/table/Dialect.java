package org.fairpoints.input.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * How a delimited file is written.
 *
 * @param paddedQuotes whether spaces stand between separators and quotation marks
 * @param quotedWidth above 0 where a spreadsheet took each line for one cell and quoted it whole: how many cells such a line holds
 * @param model an ordinary line, split at each separator
 */
record Dialect(Separator separator, boolean paddedQuotes, int quotedWidth, List<String> model) {
    private static final Pattern WHOLE_LINE = Pattern.compile("(?m)^\"((?:[^\"\\r\\n]++|\"\"){1,5000}+)\"$");
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[ \\t;,]*[\\r\\n]");
    private static final int LINES_JUDGED = 200;

    static Dialect sniff(String head) {
        String unquoted = head.indexOf('"') < 0
                ? head
                : WHOLE_LINE
                        .matcher(head)
                        .replaceAll(
                                line -> Matcher.quoteReplacement(line.group(1).replace("\"\"", "\"")));
        Matcher declared = DECLARED.matcher(head);
        Separator separator = Arrays.stream(Separator.values())
                .filter(each -> declared.lookingAt() && declared.group(1).charAt(0) == each.mark)
                .findFirst()
                .orElseGet(() -> Separator.sniff(unquoted));
        Dialect plain = new Dialect(separator, false, 0, List.of());
        List<String> lines = unquoted.lines().limit(LINES_JUDGED).toList();
        int width = unquoted.equals(head)
                ? 0
                : Header.usualWidth(
                        lines.stream().map(line -> plain.cellsOf(line).size()));
        return new Dialect(
                separator,
                head.contains(separator.mark + " \"") || head.contains("\" " + separator.mark),
                width > 1 ? width : 0,
                lines.isEmpty() ? List.of() : plain.split(lines.get(lines.size() / 2)));
    }

    CsvReader.CsvReaderBuilder parser() {
        return CsvReader.builder()
                .fieldSeparator(separator.mark)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .skipEmptyLines(false)
                .trimWhitespacesAroundQuotes(paddedQuotes);
    }

    /** One line by itself. It stays whole if it is no row. */
    List<String> cellsOf(String line) {
        try {
            return parser().ofCsvRecord(line).iterator().next().getFields();
        } catch (CsvParseException | NoSuchElementException e) {
            return List.of(line);
        }
    }

    /** At each separator, whatever is quoted. */
    List<String> split(String line) {
        return Arrays.stream(StringUtils.splitPreserveAllTokens(line, separator.mark))
                .map(String::strip)
                .toList();
    }

    boolean startsCell(char[] text, int at) {
        int before = at - 1;
        while (paddedQuotes && before >= 0 && text[before] == ' ') {
            before--;
        }
        return before < 0 || text[before] == separator.mark || text[before] == '\n' || text[before] == '\r';
    }
}
