package org.fairpoints.input.table;

import org.fairpoints.support.InputException;

/** The mark between a number's whole part and its fraction. The other one groups thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    final char mark;
    final char grouping;

    DecimalMark(char mark, char grouping) {
        this.mark = mark;
        this.grouping = grouping;
    }

    /** The mark that most of these cells call for. Refuses where 1.234 or 1,234 is all there is to go by. */
    public static DecimalMark decide(Iterable<String> cells, Format format, TextOptions options, String place) {
        if (options.decimalMark() != null) {
            return options.decimalMark();
        }
        long lead = 0;
        String either = null;
        for (String cell : cells) {
            double withPoint = NumberText.parse(cell, POINT);
            double withComma = NumberText.parse(cell, COMMA);
            if (Double.isNaN(withPoint) != Double.isNaN(withComma)) {
                lead += Double.isNaN(withComma) ? 1 : -1;
            } else if (Double.compare(withPoint, withComma) != 0) {
                either = cell;
            }
        }
        if (lead != 0 || either == null) {
            return lead < 0 ? COMMA : POINT;
        }
        // Commas separate cells only where the point is the decimal mark, and a workbook stores its numbers with one.
        // With a currency, as in Rp 45.000, three decimals are unlikely enough to ask.
        if (either.contains(".")
                ? format.separator() != Separator.SEMICOLON && either.matches("[-+0-9.%]+")
                : format.separator() == Separator.COMMA) {
            return POINT;
        }
        throw InputException.bad(
                place,
                either,
                "could have a decimal mark or a thousands separator",
                "Set `decimalMark` to point or comma.");
    }
}
