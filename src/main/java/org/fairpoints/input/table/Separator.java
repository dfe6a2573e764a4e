package org.fairpoints.input.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What stands between the cells of a text file. Earlier ones win a tie, since a comma may also be a decimal mark. */
public enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    PIPE('|'),
    COMMA(','),
    SPACES(' ');

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final int LINES_JUDGED = 200;

    final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    /** The separator that splits the most of these first lines into the same number of cells. */
    static Separator sniff(String head) {
        List<String> lines = (head.indexOf('"') < 0
                        ? head
                        : QUOTED.matcher(head).replaceAll("q"))
                .lines()
                .filter(line -> !line.isBlank())
                .limit(LINES_JUDGED)
                .toList();
        Separator best = COMMA;
        int most = 0;
        for (Separator separator : List.of(TAB, SEMICOLON, PIPE, COMMA)) {
            int agreeing = separator.agreeing(lines);
            if (agreeing > most) {
                best = separator;
                most = agreeing;
            }
        }
        // Spaces also stand inside cells, so they count in full only where the rival is no more than a decimal comma.
        int toWin = best == COMMA && lines.stream().allMatch(Separator::hasOnlyDecimalCommas)
                ? Math.max(1, most)
                : 4 * most + 1;
        return toWin <= lines.size() && toWin <= SPACES.agreeing(lines) ? SPACES : best;
    }

    private static boolean hasOnlyDecimalCommas(String line) {
        return Arrays.stream(line.split(" +", -1))
                .allMatch(cell -> cell.indexOf(',') < 0 || cell.matches("-?[0-9.]{1,12},[0-9]{1,3}"));
    }

    /** The most lines that it splits into one number of cells. */
    private int agreeing(List<String> lines) {
        Map<Integer, Integer> linesByCount = new HashMap<>();
        lines.forEach(line -> linesByCount.merge(countIn(line), 1, Integer::sum));
        linesByCount.keySet().removeIf(count -> count <= 0);
        return linesByCount.values().stream().max(Integer::compare).orElse(0);
    }

    private int countIn(String line) {
        return this == SPACES ? SpacedRows.split(line, false).size() - 1 : StringUtils.countMatches(line, mark);
    }
}
