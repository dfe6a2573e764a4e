package org.fairpoints.input.columns;

import java.util.regex.Pattern;
import org.fairpoints.support.Words;

/** Yes and no, as exports write them. */
public final class Flags {
    private static final Pattern YES = Pattern.compile("1|10|true|t|yes|y|x|ja|oui|si|sim|wahr|vrai|да|是");
    private static final Pattern NO =
            Pattern.compile("0+|false|f|no|n|nein|nee|non|nao|falsch|faux|нет|否|null|na|none|");

    private Flags() {}

    static boolean isYes(String cell) {
        return YES.matcher(Words.key(Words.shortened(cell))).matches();
    }

    /** A blank is a no, and so is the 0000-00-00 that databases write for no date. */
    public static boolean isNo(String cell) {
        return NO.matcher(Words.key(Words.shortened(cell))).matches();
    }
}
