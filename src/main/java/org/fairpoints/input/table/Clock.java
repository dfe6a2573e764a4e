package org.fairpoints.input.table;

/**
 * The time of day in a cell, with its offset from UTC, packed into one small number. Every row of a large log passes through here, so
 * it uses no patterns.
 */
public final class Clock {
    public static final int NONE = 0;
    public static final int MINUTES_A_DAY = 1440;

    /** Zones are numbered so that the two usual ones keep a clock within two bytes. Other offsets follow, in quarters of an hour. */
    private static final int UNMARKED = 0;

    private static final int UTC = 1;
    private static final int AT_NO_OFFSET = 62;

    private Clock() {}

    public static int minute(int clock) {
        return (clock - 1) % MINUTES_A_DAY;
    }

    public static boolean hasOffset(int clock) {
        return zone(clock) != UNMARKED;
    }

    public static int offsetMinutes(int clock) {
        return zone(clock) <= UTC ? 0 : 15 * (zone(clock) - AT_NO_OFFSET);
    }

    private static int zone(int clock) {
        return (clock - 1) / MINUTES_A_DAY;
    }

    static int of(char[] chars, int from, int to) {
        int colon = from;

        for (; colon < to && chars[colon] != ':'; colon++) {

            if (isForeign(chars[colon])) {
                // It may be a word for the afternoon.
                return NONE;
            }
        }
        return colon < to ? written(chars, from, colon, to) : inDigits(chars, from, to);
    }

    /** A time without a colon: since 1970, as in 1706732100.25 or /Date(1706732100250)/, or compact, as in 20240131T201500Z. */
    private static int inDigits(char[] chars, int from, int to) {
        int start = from < to && chars[from] == '/' ? from + "/Date(".length() : from;
        int end = start;
        while (digit(chars, end, to) >= 0) {
            end++;
        }
        int length = end - start;
        // Seconds have ten digits, thousandths thirteen, and so on. A date such as 2024013109 starts with its century.
        if (length >= 10 && length % 3 == 1 && chars[start] == '1') {
            int minutes = (int) (Long.parseLong(new String(chars, start, 10)) / 60 % MINUTES_A_DAY);
            return pack(minutes / 60, minutes % 60, UTC);
        }
        boolean followsDate = (length == 12 || length == 14) && chars[start] <= '2';
        int time = followsDate ? start + 8 : length == 8 && end < to && chars[end] == 'T' ? end + 1 : to;
        return pack(
                twoDigits(chars, time, to),
                twoDigits(chars, time + 2, to),
                time < to && chars[to - 1] == 'Z' ? UTC : UNMARKED);
    }

    private static int pack(int hour, int minute, int zone) {
        return hour < 0 || hour > 23 || minute < 0 || minute > 59
                ? NONE
                : 1 + 60 * hour + minute + zone * MINUTES_A_DAY;
    }

    private static int written(char[] chars, int from, int colon, int to) {
        int start = colon;
        while (start > from && start > colon - 2 && digit(chars, start - 1, to) >= 0) {
            start--;
        }
        char before = start > from ? chars[start - 1] : ' ';
        int hour = hourAt(chars, start, to);
        if (hour < 0 || before == '+' || before == '-') {
            return NONE;
        }
        // Programs write an offset after a T or after seconds. People write neither.
        boolean byHand = before != 'T' && !(colon + 3 < to && chars[colon + 3] == ':');
        int zone = UNMARKED;
        int endHour = -1;
        boolean halfKnown = false;
        for (int at = colon + 3; at < to; at++) {
            char letter = chars[at];
            boolean startsWord = Character.isLetter(letter) && !Character.isLetter(chars[at - 1]);
            if (isForeign(letter)) {
                return NONE;
            } else if (letter == '-' && zone == UNMARKED && endOfSlot(chars, at, to, byHand) >= 0) {
                endHour = endOfSlot(chars, at, to, byHand);
            } else if ((letter == '+' || (letter == '-' && isLoneDash(chars, colon, at, to)))
                    && digit(chars, at + 1, to) >= 0) {
                zone = zoneOfOffset(chars, at, to);
                break;
            } else if (startsWord
                    && ((letter == 'Z' && says(chars, at, to, "z"))
                            || says(chars, at, to, "utc")
                            || says(chars, at, to, "gmt"))) {
                zone = UTC;
            } else if (startsWord && !halfKnown) {
                boolean afternoon = says(chars, at, to, "pm") || says(chars, at, to, "p.");
                halfKnown = afternoon || says(chars, at, to, "am") || says(chars, at, to, "a.");
                // In 11:30 - 12:30 PM, the start lies in the other half of the day.
                boolean crosses = endHour >= 0 && hour % 12 > endHour % 12;
                hour = halfKnown ? hour % 12 + (afternoon != crosses ? 12 : 0) : hour;
            }
        }
        return pack(hour, twoDigits(chars, colon + 1, to), zone);
    }

    /**
     * The hour at which an appointment ends, if a dash leads to one, as in 10:00-11:00 or 11:30 AM - 12:30 PM; otherwise negative.
     * It goes by the spelling alone, so that a whole column is read alike.
     */
    private static int endOfSlot(char[] chars, int dash, int to, boolean byHand) {
        if (dash + 1 < to && chars[dash + 1] == ' ') {
            return hourAt(chars, dash + 2, to);
        }
        return byHand && chars[dash - 1] != ' ' ? hourAt(chars, dash + 1, to) : -1;
    }

    /** The one or two digits that stand here before a colon; negative if there are none. */
    private static int hourAt(char[] chars, int at, int to) {
        if (at + 1 < to && chars[at + 1] == ':') {
            return digit(chars, at, to);
        }
        return at + 2 < to && chars[at + 2] == ':' ? twoDigits(chars, at, to) : -1;
    }

    /** A dash after the time starts an offset, unless its word has another: then it is part of a date, as in 10:15 31-01-2024. */
    private static boolean isLoneDash(char[] chars, int from, int dash, int to) {
        int start = dash;
        while (start > from && chars[start - 1] != ' ') {
            start--;
        }
        for (int at = start; at < to && chars[at] != ' ' && chars[at] != '[' && chars[at] != '('; at++) {
            if (chars[at] == '-' && at != dash) {
                return false;
            }
        }
        return true;
    }

    /** Reads an offset such as +2, -0800 or +05:45. */
    private static int zoneOfOffset(char[] chars, int sign, int to) {
        boolean oneDigit = twoDigits(chars, sign + 1, to) < 0;
        int hours = oneDigit ? digit(chars, sign + 1, to) : twoDigits(chars, sign + 1, to);
        int afterHours = sign + (oneDigit ? 2 : 3);
        int minutesAt = afterHours < to && chars[afterHours] == ':' ? afterHours + 1 : afterHours;
        int minutes = 60 * hours + Math.max(0, twoDigits(chars, minutesAt, to));
        return minutes == 0 ? UTC : AT_NO_OFFSET + (chars[sign] == '-' ? -1 : 1) * Math.min(minutes / 15, 56);
    }

    /** Java and Apple put a narrow no-break space before PM, and others a plain no-break one. Those are only spaces. */
    private static boolean isForeign(char letter) {
        return letter > '~' && !Character.isSpaceChar(letter);
    }

    /** Whether a whole word or an abbreviation stands here, in any case. The "Am" of America/Chicago is neither. */
    private static boolean says(char[] chars, int at, int to, String word) {
        for (int index = 0; index < word.length(); index++) {
            if (at + index >= to || (chars[at + index] | ' ') != word.charAt(index)) {
                return false;
            }
        }
        int end = at + word.length();
        return end == to || word.endsWith(".") || !Character.isLetter(chars[end]);
    }

    /** Negative if there is none. */
    private static int digit(char[] chars, int at, int to) {
        return at < to && chars[at] >= '0' && chars[at] <= '9' ? chars[at] - '0' : -100;
    }

    private static int twoDigits(char[] chars, int at, int to) {
        return 10 * digit(chars, at, to) + digit(chars, at + 1, to);
    }
}
