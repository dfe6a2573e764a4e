package org.fairpoints.input.columns;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairpoints.input.table.Clock;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.jspecify.annotations.Nullable;

/** Moves sales to the shop's own day, where the file's clock passes midnight while the shop is open. */
record TradingDay(CodedColumn dates, String place, boolean namedUtc, Call call) {
    private static final int HOURS = 24;
    private static final int FEWEST_SALES = 50;
    private static final int SHORTEST_NIGHT = 3;

    /** A shop that opens from this hour on has most of its day on the next date. */
    private static final int OPENS_AHEAD = 19;

    /** Few shops sell much before this hour. */
    private static final int DAWN = 6;

    private static final Pattern UTC_IN_NAME =
            Pattern.compile("(?i)(?<![a-z])(utc|gmt)(?![a-z+-])|(?-i:[a-z](Utc|UTC))$");

    /** By row, the days to add to its date; empty if there are none. */
    static byte[] shifts(LogFile file, int column, IntUnaryOperator dayOf, @Nullable String timeZone, Call call) {
        TradingDay day = new TradingDay(
                file.cells(column),
                file.place(column),
                UTC_IN_NAME.matcher(file.columnName(column)).find(),
                call);
        Optional<ZoneId> zone = Optional.ofNullable(timeZone).map(TradingDay::zone);
        int[] byMinute = day.salesByMinute();
        if (Arrays.stream(byMinute).skip(1).allMatch(sales -> sales == 0)) {
            zone.ifPresent(unused -> call.warn(
                    Warning.Code.IGNORED_VALUE, day.place + " has no times of day, so `timeZone` was not used."));
            return new byte[0];
        }
        return zone.map(stated -> day.inZone(stated, byMinute, dayOf)).orElseGet(() -> day.byQuietHours(byMinute));
    }

    private static ZoneId zone(String name) {
        String wanted = name.strip().replace(' ', '_');
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(wanted::equalsIgnoreCase)
                    .findFirst()
                    .orElse(wanted.toUpperCase(Locale.ROOT)));
        } catch (DateTimeException e) {
            throw InputException.bad(
                    "timeZone",
                    name,
                    "is not a time zone",
                    "Give a name such as Australia/Sydney, or an offset such as +10:00.");
        }
    }

    private int[] salesByMinute() {
        int[] sales = new int[Clock.MINUTES_A_DAY];
        for (int row = 0; dates.hasClocks() && row < dates.rows(); row++) {
            int clock = dates.clock(row);
            if (clock != Clock.NONE) {
                sales[Clock.minute(clock)]++;
            }
        }
        return sales;
    }

    private int firstClock() {
        return IntStream.range(0, dates.rows())
                .map(dates::clock)
                .filter(clock -> clock != Clock.NONE)
                .findFirst()
                .orElseThrow();
    }

    private boolean isInUtc() {
        return namedUtc || (Clock.hasOffset(firstClock()) && Clock.offsetMinutes(firstClock()) == 0);
    }

    private byte[] inZone(ZoneId zone, int[] byMinute, IntUnaryOperator dayOf) {
        ZoneRules rules = zone.getRules();
        int lastDay =
                Math.max(0, IntStream.range(0, dates.rows()).map(dayOf).max().orElse(0));
        int usualOffset =
                rules.getOffset(Instant.EPOCH.plus(lastDay, ChronoUnit.DAYS)).getTotalSeconds() / 60;
        boolean unmarkedIsUtc = namedUtc || beforeDawn(byMinute, usualOffset) < beforeDawn(byMinute, 0);
        if (!Clock.hasOffset(firstClock()) && !namedUtc) {
            call.warn(
                    Warning.Code.FILE_READING,
                    place + " does not say what zone its times are in. By their hours, they were taken to be in "
                            + (unmarkedIsUtc ? "UTC, and were moved to " + zone + "." : zone + " already."));
        }
        return byRow(row -> {
            int clock = dates.clock(row);
            if (dayOf.applyAsInt(row) == DateText.NO_DAY || !(unmarkedIsUtc || Clock.hasOffset(clock))) {
                return 0;
            }
            int minuteInUtc = Clock.minute(clock) - Clock.offsetMinutes(clock);
            Instant time =
                    Instant.ofEpochSecond(60 * ((long) dayOf.applyAsInt(row) * Clock.MINUTES_A_DAY + minuteInUtc));
            return Math.floorDiv(minuteInUtc + rules.getOffset(time).getTotalSeconds() / 60, Clock.MINUTES_A_DAY);
        });
    }

    private static int beforeDawn(int[] byMinute, int offset) {
        return IntStream.range(0, DAWN * 60)
                .map(local -> byMinute[Math.floorMod(local - offset, Clock.MINUTES_A_DAY)])
                .sum();
    }

    /** The day turns in the middle of the longest run of quiet hours, unless midnight is in that run already. */
    private byte[] byQuietHours(int[] byMinute) {
        int[] byHour = IntStream.range(0, HOURS)
                .map(hour -> Arrays.stream(byMinute, 60 * hour, 60 * hour + 60).sum())
                .toArray();
        boolean utc = isInUtc();
        // Outside UTC, a heap of sales at 00:00 is of those whose time is not known.
        if (!utc && byMinute[0] > 3 * Arrays.stream(byMinute).skip(1).max().orElseThrow()) {
            return new byte[0];
        }
        int sales = Arrays.stream(byHour).sum();
        double mean = sales / (double) HOURS;
        // A web shop never shuts. Only where its clock is known to be UTC is a lull enough.
        int least = Arrays.stream(byHour).min().orElseThrow();
        double quiet = utc && least < 0.4 * mean ? least + 0.25 * (mean - least) : 0.05 * mean;
        IntUnaryOperator quietHours = from -> (int) IntStream.range(0, HOURS)
                .takeWhile(hours -> byHour[(from + hours) % HOURS] <= quiet)
                .count();
        int shuts = Indices.argMax(HOURS, quietHours::applyAsInt);
        int opens = shuts + quietHours.applyAsInt(shuts);
        if (sales < FEWEST_SALES || opens - shuts < SHORTEST_NIGHT || shuts == 0 || opens >= HOURS) {
            return new byte[0];
        }
        int turn = (shuts + opens) / 2;
        boolean ahead = opens >= OPENS_AHEAD;
        call.warn(
                Warning.Code.FILE_READING,
                place + ": little or nothing is sold from " + shuts + ":00 to " + opens + ":00" + (utc ? " UTC" : "")
                        + ", so the shop's day was taken to turn at " + turn + ":00. "
                        + (ahead ? "Later sales count on the next date." : "Earlier sales count on the date before.")
                        + " `timeZone` overrules that.");
        return byRow(row -> (Clock.minute(dates.clock(row)) >= 60 * turn ? 1 : 0) - (ahead ? 0 : 1));
    }

    /** A line with no date goes with the line of its order above it. */
    private byte[] byRow(IntUnaryOperator shiftOfTimedRow) {
        byte[] shifts = new byte[dates.rows()];
        int blank = dates.blankCode();
        for (int row = 0; row < shifts.length; row++) {
            shifts[row] = dates.clock(row) != Clock.NONE
                    ? (byte) shiftOfTimedRow.applyAsInt(row)
                    : row > 0 && dates.code(row) == blank ? shifts[row - 1] : 0;
        }
        return shifts;
    }
}
