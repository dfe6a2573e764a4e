package org.fairpoints.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers, names and users' text as they appear in messages. */
public final class Words {
    private static final int LONGEST_QUOTE = 80;
    public static final int MOST_LISTED = 12;
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\x00]+");
    private static final Pattern NOT_IN_KEY = Pattern.compile("[^\\p{L}\\p{N}]");

    private Words() {}

    /** The public spelling of an enum constant: {@code FAIR_GREEDY} is {@code fair-greedy}. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A name reduced to its letters and digits, so that case, accents, width and punctuation do not matter. */
    public static String key(String name) {
        return NOT_IN_KEY
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** Users' text without the characters that would steer a terminal or reorder a line. */
    public static String printable(String text) {
        return CONTROLS.matcher(text).replaceAll(" ");
    }

    /** A name in one spelling, however its accents and spaces were typed. */
    public static String tidy(String name) {
        return SPACES.matcher(Normalizer.normalize(name, Normalizer.Form.NFC))
                .replaceAll(" ")
                .strip();
    }

    public static String shortened(String text) {
        return printable(text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE - 1) + "…");
    }

    public static String quoted(String text) {
        return '"' + shortened(text) + '"';
    }

    public static String quotedList(Collection<String> texts) {
        String listed = texts.stream().limit(MOST_LISTED).map(Words::quoted).collect(Collectors.joining(", "));
        return texts.size() <= MOST_LISTED ? listed : listed + " and " + (texts.size() - MOST_LISTED) + " more";
    }

    /** A value as a user would type it. */
    public static String plain(Object value) {
        if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
            return Long.toString(number.longValue());
        }
        return value instanceof Enum<?> constant ? label(constant) : value.toString();
    }

    public static String fixed(double value, int decimals) {
        String text = String.format(Locale.ROOT, "%,." + decimals + "f", value);
        return text.matches("-[0.]*") ? text.substring(1) : text;
    }

    public static String whole(long value) {
        return whole((double) value);
    }

    public static String whole(double value) {
        return fixed(value, 0);
    }

    /** To a number of significant digits, in plain notation unless it is huge. */
    public static String significant(double value, int digits) {
        if (Math.abs(value) >= 1e15) {
            return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
        return fixed(rounded.doubleValue(), Math.max(0, Math.min(9, rounded.scale())));
    }

    /** Money to three digits: more would claim a precision that no estimate here has. */
    public static String money(double value) {
        return Math.abs(value) >= 100
                ? significant(value, 3)
                : fixed(value, Math.abs(value) < 10 && value != 0 ? 2 : 0);
    }

    public static String percent(double share) {
        return fixed(100 * share, Math.abs(share) < 0.0995 && share != 0 ? 1 : 0) + "%";
    }

    public static String count(long count, String noun) {
        return count((double) count, noun);
    }

    public static String count(double count, String noun) {
        return whole(count) + " " + noun + (Math.round(count) == 1 ? "" : "s");
    }

    public static String megabytes(long bytes) {
        return significant(bytes / (double) Limits.MEGABYTE, 3) + " MB";
    }

    /** The known name that takes the fewest edits to reach. */
    public static String nearest(String typed, Collection<String> known) {
        String wanted = key(shortened(typed));
        return Collections.min(known, Comparator.comparingInt(name -> editDistance(wanted, key(name))));
    }

    /** Whether a name is close enough to a known one to be a slip of the keys. */
    public static boolean isMistyped(String typed, String known) {
        return editDistance(key(shortened(typed)), key(known)) <= (known.length() > 5 ? 2 : 1);
    }

    /** The Levenshtein distance, by the Wagner-Fischer algorithm with one row. */
    private static int editDistance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[to.length()];
    }
}
