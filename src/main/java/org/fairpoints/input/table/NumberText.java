package org.fairpoints.input.table;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people write them: with currency signs, grouped thousands, brackets for minus, and percent. */
public final class NumberText {
    private static final int LONGEST = 60;
    private static final String UNIT =
            "(?:[A-Z]{0,3}\\p{Sc}|[A-Z]{3}|(?i:kr\\.?|zł|kč|ft|fr\\.?|rs\\.?|pts?|points?|stamps?|руб\\.?|р\\.|грн|tl|lei|đ|円|元|원)|R[MpP]?\\.?|S/\\.?)";
    private static final Pattern CURRENCY = Pattern.compile(UNIT);
    private static final Pattern SHAPE = Pattern.compile("(?<open>\\()?(?<before>[-+])? ?(?:" + UNIT
            + " ?)?(?<inner>\\()?(?<sign>[-+])?(?<digits>[0-9.,][0-9.,' ]*?)(?<exponent>[eE][-+]?[0-9]{1,3})? ?(?:(?<percent>%)|"
            + UNIT + ")?(?<after>-)?(?<close>\\))?");

    /** 45,- and 45:- are whole prices, not negative ones. */
    private static final Pattern NO_CENTS = Pattern.compile("(?<=[0-9])[.,:][-–—]{1,2}");

    private static final Pattern PLAIN = Pattern.compile("-?[0-9]{1,15}(?:\\.[0-9]{1,2})?");
    private static final Pattern GROUPED = Pattern.compile("[1-9][0-9]{0,2}(?:_[0-9]{2,3})*_[0-9]{3}");

    private NumberText() {}

    public static boolean isNumber(String cell) {
        return !Double.isNaN(parse(cell, DecimalMark.POINT)) || !Double.isNaN(parse(cell, DecimalMark.COMMA));
    }

    /** With whichever decimal mark fits, and the point where both do. It serves to compare columns, and not to read one. */
    public static double roughly(String cell) {
        double withPoint = parse(cell, DecimalMark.POINT);
        return Double.isNaN(withPoint) ? parse(cell, DecimalMark.COMMA) : withPoint;
    }

    /** How round a sum of money is: 0 for 4.37, 1 for 4.30, 2 for 4, 3 for 40, and a half more where the next digit is a 5. */
    public static double roundness(double sum) {
        double zeros = 0;
        long cents = Math.round(100 * sum);
        for (; cents != 0 && cents % 10 == 0; cents /= 10) {
            zeros++;
        }
        return zeros + (cents % 5 == 0 ? 0.5 : 0);
    }

    /** The sign or the code of a currency that stands beside a number; empty if there is none. */
    public static String unitOf(String cell) {
        if (cell.length() > LONGEST || PLAIN.matcher(cell).matches()) {
            return "";
        }
        Matcher unit = CURRENCY.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC));
        return unit.find() && !unit.group().matches("(?i)pts?|points?|stamps?") ? unit.group() : "";
    }

    /** The finite value of a cell, or NaN if it is not a number with this decimal mark. */
    public static double parse(String cell, DecimalMark decimal) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return Double.NaN;
        }
        if (PLAIN.matcher(cell).matches()) {
            return decimal == DecimalMark.POINT || cell.indexOf('.') < 0 ? Double.parseDouble(cell) : Double.NaN;
        }
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .strip()
                .replace('−', '-')
                .replace('’', '\'');
        Matcher parts = SHAPE.matcher(NO_CENTS.matcher(text).replaceFirst(""));
        if (!parts.matches()) {
            return Double.NaN;
        }
        boolean bracketed = parts.group("open") != null || parts.group("inner") != null;
        String digits = withPoint(parts.group("digits").strip(), decimal);
        if (digits == null || bracketed != (parts.group("close") != null)) {
            return Double.NaN;
        }
        BigDecimal size = new BigDecimal(digits + requireNonNullElse(parts.group("exponent"), ""));
        double value = (parts.group("percent") == null ? size : size.movePointLeft(2)).doubleValue();
        boolean negative = bracketed
                || "-".equals(parts.group("before"))
                || "-".equals(parts.group("sign"))
                || parts.group("after") != null;
        return !Double.isFinite(value) ? Double.NaN : negative ? -value : value;
    }

    private static @Nullable String withPoint(String digits, DecimalMark decimal) {
        int mark = digits.indexOf(decimal.mark);
        String whole = (mark < 0 ? digits : digits.substring(0, mark))
                .replace(decimal.grouping, '_')
                .replace(' ', '_')
                .replace('\'', '_');
        String fraction = mark < 0 ? "" : digits.substring(mark + 1);
        boolean sound = fraction.chars().allMatch(Character::isDigit)
                && (whole.indexOf('_') < 0 || GROUPED.matcher(whole).matches());
        return sound && !(whole + fraction).isEmpty() ? "0" + whole.replace("_", "") + "." + fraction + "0" : null;
    }
}
