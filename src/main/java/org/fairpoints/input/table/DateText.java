package org.fairpoints.input.table;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.chrono.Chronology;
import java.time.chrono.HijrahChronology;
import java.time.chrono.IsoChronology;
import java.time.chrono.ThaiBuddhistChronology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * The days that a cell could mean, counted from 1970-01-01. The day is taken as written, whatever time or offset
 * follows it.
 *
 * @param needsOrder whether the spelling leaves the order of day, month and year open
 * @param bareNumber whether it is a spreadsheet serial or an epoch time, which an id or an amount could also look like
 */
public record DateText(int dayFirst, int monthFirst, int yearFirst, boolean needsOrder, boolean bareNumber) {
    public static final int NO_DAY = Integer.MIN_VALUE;

    private static final int LONGEST = 100;
    /** A spreadsheet counts days from 1899-12-30. */
    private static final int SERIAL_OF_1970 = 25_569;

    public static final int LAST_DAY = (int) LocalDate.of(2199, 12, 31).toEpochDay();
    /** Arabic, Persian and Thai digits. */
    private static final Pattern OTHER_DIGIT = Pattern.compile("[٠-٩۰-۹๐-๙]");

    /** A serial, an epoch time or a date without separators, with any fraction or time. */
    private static final Pattern NUMBER = Pattern.compile("([0-9]+)(?:[.,][0-9]+|T[0-9]{4,6}Z?)?");
    /** A time of day, with any AM or PM, zone and offset. */
    private static final Pattern TIME = Pattern.compile(
            "(?i)(?:(?<=[0-9])T| at |(?<![0-9]))[0-9]{1,2}(?::[0-9]{2}){1,2}(?:[.,][0-9]+)?(?: ?[ap]\\.? ?m\\.?)?(?: ?(?:Z|UTC|GMT|[A-Z]{1,3}T|Uhr|[A-Z ]+ Time)\\b)?(?: ?[-+][0-9]{1,2}:?[0-9]{0,2})?(?: ?[\\[(].*)?");
    /** Three numbers, parted as in 31.01.24 or 2024年1月31日. */
    private static final Pattern NUMERIC = Pattern.compile(
            "([0-9]{1,4})(?:[-/.年년] ?| )([0-9]{1,2})(?:[-/.月월] ?| )([0-9]{1,4})[.日일,Z]?(?: [0-9]{1,2}\\.[0-9.]{2,5}|[-+][0-9]{2}:[0-9]{2})?");
    /** A weekday in any language before or after a date, and a word such as "afternoon" that went with its time. */
    private static final Pattern WORDS_AROUND = Pattern.compile(
            "^\\p{L}[\\p{L}\\p{M}-]*\\.?,? +(?=[0-9])|(?<=[0-9日일.])[ ,(（-]+\\p{L}[\\p{L}\\p{M} .,()（）-]*$");

    /** As .NET writes a time in JSON. */
    private static final Pattern EPOCH_IN_TEXT = Pattern.compile("/Date\\(([0-9]+)([-+][0-9]{4})?\\)/");

    private static final Pattern TOKEN = Pattern.compile("([0-9]{1,9})(?:st|nd|rd|th)?|\\p{L}+");
    private static final Pattern FILLER =
            Pattern.compile("of|at|de|del|a|as|um|hs|г|года|r|feira|(mon|tue|wed|thu|fri|sat|sun)[a-z]*");
    private static final List<Pattern> MONTHS = Stream.of(
                    "jan(uary|uar|uari|v|vier|eiro)?|ene(ro)?|gen(naio)?|янв.*|sty(czen|cznia)?|oca(k)?",
                    "feb(ruary|ruar|ruari|rero|braio)?|fev(r|rier|ereiro)?|фев.*|lut(y|ego)?|sub(at)?",
                    "mar(ch|z|s|zo|co)?|mrz|mrt|maart|мар(т|та)?|marzec|marca|mart|maret|mars|marts",
                    "apr(il|ile)?|avr(il)?|abr(il)?|апр.*|kwi(ecien|etnia)?|nis(an)?",
                    "mayo?|maio?|mei|mag(gio)?|ма[ия]|maja?|may[ıi]s",
                    "jun(e|i|io|ho)?|juin|giu(gno)?|июн.*|cze(rwiec|rwca)?|haz(iran)?",
                    "jul(y|i|io|ho)?|juil(let)?|lug(lio)?|июл.*|lip(iec|ca)?|tem(muz)?",
                    "aug(ust|ustus)?|aout|ago(sto)?|авг.*|sie(rpien|rpnia)?|agu(stos|stus)?|augusti",
                    "sep(t|tember|tembre|tiembre)?|set(tembre|embro)?|сен.*|wrz(esien|esnia)?|eyl(ul)?",
                    "o[ck]t(ober|obre|ubre)?|ott(obre)?|out(ubro)?|окт.*|paz(dziernika?)?|eki(m)?",
                    "nov(ember|embre|iembre|embro)?|ноя.*|lis(topada?)?|kas([ıi]m)?",
                    "de[cz](ember|embre|embro)?|dic(iembre|embre)?|дек.*|gru(dzien|dnia)?|ara(l[ıi]k)?|des(ember)?")
            .map(Pattern::compile)
            .toList();

    public int dayIn(DateOrder order) {
        return switch (order) {
            case DMY -> dayFirst;
            case MDY -> monthFirst;
            case YMD -> yearFirst;
        };
    }

    boolean fits(DateOrder order) {
        return dayIn(order) != NO_DAY;
    }

    /** Whether a cell is a date that no id or amount could look like. */
    public static boolean isWrittenDate(String cell) {
        DateText date = parse(cell);
        return date != null && !date.bareNumber();
    }

    /** Null if the cell is a date in no order. */
    public static @Nullable DateText parse(String cell) {
        if (cell.length() < 5 || cell.length() > LONGEST) {
            return null;
        }
        String text = Normalizer.normalize(
                cell.charAt(0) == '/' ? EPOCH_IN_TEXT.matcher(cell).replaceFirst("$1") : cell, Normalizer.Form.NFKC);
        text = OTHER_DIGIT
                .matcher(text)
                .replaceAll(
                        digit -> String.valueOf(Character.digit(digit.group().charAt(0), 10)));
        text = (text.indexOf(':') < 0 ? text : TIME.matcher(text).replaceFirst(" ")).strip();
        Matcher number = NUMBER.matcher(text);
        if (number.matches()) {
            return fromDigits(number.group(1));
        }
        Matcher parts = NUMERIC.matcher(text);
        if (!parts.matches()) {
            parts = NUMERIC.matcher(WORDS_AROUND.matcher(text).replaceAll(""));
        }
        return parts.matches() ? fromParts(parts.group(1), parts.group(2), parts.group(3)) : fromMonthName(text);
    }

    /** Where the day ends in a cell that also holds a time, so that one day's many times are parsed once. */
    static int endOfDay(char[] chars, int from, int to) {
        // The shortest date with a time is 1/1/24 9:05.
        if (to - from < 11) {
            return to;
        }
        int digits = 0;
        for (int at = from; at < to; at++) {
            if (chars[at] == ':') {
                int end = at;
                for (; end > from && Character.isDigit(chars[end - 1]); end--) {
                    digits--;
                }
                boolean timeIsLast = digits >= 4 && (Character.isSpaceChar(chars[end - 1]) || chars[end - 1] == 'T');
                return timeIsLast ? end - 1 : to;
            }
            digits += chars[at] >= '0' && chars[at] <= '9' ? 1 : 0;
        }
        return to;
    }

    private static @Nullable DateText fromDigits(String digits) {
        int length = digits.length();
        boolean startsWithYear = digits.startsWith("20") || (digits.startsWith("19") && length != 10);
        if (length == 8 || (startsWithYear && (length == 10 || length == 12 || length == 14))) {
            DateText compact = startsWithYear
                    ? fromParts(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6, 8))
                    : null;
            return compact != null || length > 8
                    ? compact
                    : fromParts(digits.substring(0, 2), digits.substring(2, 4), digits.substring(4));
        }
        if (length == 5) {
            return unambiguous(Integer.parseInt(digits) - SERIAL_OF_1970, true);
        }
        // Seconds, milliseconds, microseconds or nanoseconds: dropping three digits at a time leaves seconds.
        int secondsLength = length < 9 || length > 19 || length % 3 == 2 ? 0 : 9 + length % 3;
        return secondsLength == 0
                ? null
                : unambiguous((int) (Long.parseLong(digits.substring(0, secondsLength)) / 86_400), true);
    }

    private static @Nullable DateText fromParts(String first, String second, String third) {
        int one = Integer.parseInt(first);
        int two = Integer.parseInt(second);
        int three = Integer.parseInt(third);
        if (first.length() == 4) {
            return third.length() > 2 ? null : unambiguous(day(one, two, three), false);
        }
        if (first.length() == 3 || third.length() % 2 == 1) {
            return null;
        }
        int yearFirst = first.length() == 2 && third.length() == 2 ? day(fullYear(first), two, three) : NO_DAY;
        DateText date =
                new DateText(day(fullYear(third), two, one), day(fullYear(third), one, two), yearFirst, true, false);
        return date.dayFirst == NO_DAY && date.monthFirst == NO_DAY && yearFirst == NO_DAY ? null : date;
    }

    private static @Nullable DateText fromMonthName(String text) {
        int month = 0;
        int otherWords = 0;
        List<String> numbers = new ArrayList<>();
        Matcher token = TOKEN.matcher(text);
        while (token.find()) {
            if (token.group(1) != null) {
                numbers.add(token.group(1));
                continue;
            }
            String word = Words.key(token.group());
            int named = 1
                    + IntStream.range(0, 12)
                            .filter(index -> MONTHS.get(index).matcher(word).matches())
                            .findFirst()
                            .orElse(-1);
            // One other word may be a weekday. In Spanish and French, that of Tuesday looks like March.
            if (named == 0 && !FILLER.matcher(word).matches() && ++otherWords > 1) {
                return null;
            }
            month = named == 0 || (month > 0 && word.equals("mar")) ? month : named;
        }
        if (month == 0 || numbers.size() != 2) {
            return null;
        }
        int year = numbers.get(0).length() == 4 ? 0 : 1;
        return unambiguous(day(fullYear(numbers.get(year)), month, Integer.parseInt(numbers.get(1 - year))), false);
    }

    private static int fullYear(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() != 2 ? year : year + (year < 70 ? 2000 : 1900);
    }

    /** The year tells the calendar: Thai Buddhist, Iran's solar Hijri or the lunar Hijri, each within the years that a shop's log can have. */
    private static int day(int year, int month, int dayOfMonth) {
        if (month < 1 || month > 12 || dayOfMonth < 1 || dayOfMonth > 31) {
            return NO_DAY;
        }
        if (year >= 1370 && year <= 1420) {
            return solarHijriDay(year, month, dayOfMonth);
        }
        Chronology calendar = year > 1420 && year < 1480
                ? HijrahChronology.INSTANCE
                : year > 2530 && year < 2620 ? ThaiBuddhistChronology.INSTANCE : IsoChronology.INSTANCE;
        boolean known = !calendar.equals(IsoChronology.INSTANCE) || (year > 1970 && year < 2200);
        return known && dayOfMonth <= calendar.date(year, month, 1).lengthOfMonth()
                ? (int) calendar.date(year, month, dayOfMonth).toEpochDay()
                : NO_DAY;
    }

    /** The solar Hijri calendar, which the JDK lacks: six months of 31 days, five of 30, and a last of 29 or 30. Leap years follow the arithmetic rule of eight in 33, which matches the official ones for centuries. */
    private static int solarHijriDay(int year, int month, int dayOfMonth) {
        IntUnaryOperator newYear = each -> 365 * each + (8 * each + 21) / 33 - 492_633;
        int day = newYear.applyAsInt(year) + 30 * (month - 1) + Math.min(6, month - 1) + dayOfMonth - 1;
        return (month <= 6 || dayOfMonth <= 30) && day < newYear.applyAsInt(year + 1) ? day : NO_DAY;
    }

    /** A day that is the same in every order. 1970 and before give null, since databases write them for "no date". */
    private static @Nullable DateText unambiguous(int day, boolean bareNumber) {
        return day >= 365 && day <= LAST_DAY ? new DateText(day, day, day, false, bareNumber) : null;
    }
}
