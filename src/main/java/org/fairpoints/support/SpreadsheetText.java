package org.fairpoints.support;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running a user's text as a formula, by a leading apostrophe that can be taken off again. */
public final class SpreadsheetText {
    /** Text that already starts with apostrophes gets one more, so that no two texts become the same. */
    private static final Pattern FORMULA_START = Pattern.compile("'*\\s*[-=+@＝＋－＠]");

    /** A phone number or a negative id. Without a letter it can call nothing, and a till matches it only as it stands. */
    private static final Pattern SIGNED_DIGITS = Pattern.compile("[-+][ (]*[0-9][-0-9 ()./]*");

    private SpreadsheetText() {}

    public static String inert(String text) {
        String printable = Words.printable(text);
        return FORMULA_START.matcher(printable).lookingAt()
                        && !SIGNED_DIGITS.matcher(printable).matches()
                ? "'" + printable
                : printable;
    }

    public static String restored(String cell) {
        return cell.startsWith("'") && FORMULA_START.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }
}
