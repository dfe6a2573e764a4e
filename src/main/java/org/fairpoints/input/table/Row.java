package org.fairpoints.input.table;

import java.util.List;
import java.util.regex.Pattern;

/**
 * One row's trimmed cells, up to the last that is not empty.
 *
 * @param line the line of the file on which it starts
 * @param emptyAtEnd how many empty cells followed those
 */
public record Row(long line, List<String> texts, int emptyAtEnd) {
    private static final Pattern TOTAL =
            Pattern.compile("(?iu)((grand|sub) ?)?totals?\\b.*|sum|summe|gesamt|totale|totaal|итого|average|mean");

    /** No label for a total is longer. */
    private static final int LONGEST_LABEL = 19;

    public int width() {
        return texts.size();
    }

    /** Empty past the last. */
    public String text(int cell) {
        return cell < texts.size() ? texts.get(cell) : "";
    }

    /** Whether the first filled cell is a label such as "Total". */
    public boolean isLabelledTotal() {
        return isTotal(
                texts.stream().filter(text -> !text.isEmpty()).findFirst().orElse(""));
    }

    static boolean isTotal(String cell) {
        return cell.length() <= LONGEST_LABEL
                && TOTAL.matcher(cell).matches()
                && !Character.isDigit(cell.charAt(cell.length() - 1));
    }
}
