package org.fairpoints.input.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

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
        double bestScore = 0;
        for (Separator separator : values()) {
            Map<Integer, Integer> linesByCount = new HashMap<>();
            for (String line : lines) {
                int count = separator.countIn(line);
                if (count > 0) {
                    linesByCount.merge(count, 1, Integer::sum);
                }
            }
            int agreeing = linesByCount.values().stream().max(Integer::compare).orElse(0);
            double score = separator == SPACES ? spacesScore(agreeing, lines, best) : agreeing;
            if (score > bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        return best;
    }

    /** Spaces also stand inside cells, so they count in full only where the rival is no more than a decimal comma. */
    private static double spacesScore(int agreeing, List<String> lines, Separator rival) {
        boolean decimalCommas = rival == COMMA
                && lines.stream()
                        .allMatch(line -> Arrays.stream(line.split(" +", -1))
                                .allMatch(cell -> cell.indexOf(',') < 0 || cell.matches("-?[0-9.]{1,12},[0-9]{1,3}")));
        return decimalCommas ? agreeing + 0.5 * Math.min(agreeing, 1) : agreeing / 4.0;
    }

    private int countIn(String line) {
        return this == SPACES
                ? SpacedRows.split(line, false).size() - 1
                : (int) line.chars().filter(letter -> letter == mark).count();
    }
}
