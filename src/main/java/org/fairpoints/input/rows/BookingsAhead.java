package org.fairpoints.input.rows;

import java.time.LocalDate;
import java.util.Arrays;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** A diary's export runs on past the day on which it was made. Its later rows are bookings, and would read as a collapse of trade. */
final class BookingsAhead {
    private static final int DAYS_COMPARED = 28;
    private static final int SHORTEST_PAST = 56;
    private static final int SHORTEST_AHEAD = 14;
    private static final int FEWEST_VISITS = 40;

    /** Trade has ended where it falls below this share of the usual for good. */
    private static final double ENDED = 0.6;

    /** The farthest bookings come to less than this share of the usual trade. */
    private static final double TRICKLE = 0.08;

    private BookingsAhead() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        int[] rowsByDay = rows.visitCounts().byDay();
        LocalDate stated = options.lastDate();
        int last = stated != null ? (int) stated.toEpochDay() : lastDayOfTrade(rows, rowsByDay);
        int ahead = sum(rowsByDay, last + 1, rowsByDay.length);
        if (ahead == 0) {
            return rows;
        }
        if (stated == null) {
            call.warn(
                    Warning.Code.DATA_LEFT_OUT,
                    "After " + LocalDate.ofEpochDay(last)
                            + " the log falls off at once and then thins out, as bookings that lie ahead do. The "
                            + Words.count(ahead, "later row")
                            + " were left out. If that is wrong, give the last day of real sales as `lastDate`.");
        }
        return rows.with(rows.where(row -> rows.counts(row) && rows.day(row) > last), RowOutcome.DATE_OUT_OF_RANGE);
    }

    private static int sum(int[] byDay, int from, int to) {
        return Arrays.stream(byDay, Math.max(0, from), Math.min(to, byDay.length))
                .sum();
    }

    /** The log's own last day, unless it ends in bookings. */
    private static int lastDayOfTrade(LogRows rows, int[] byDay) {
        int[] days = rows.visitCounts().days();
        if (days.length == 0) {
            return DateText.LAST_DAY;
        }
        int end = days[days.length - 1];
        // The usual trade is that of the weeks just before the last fifth of the rows.
        int late = end;
        for (int left = sum(byDay, 0, end + 1) / 5; left > byDay[late]; late--) {
            left -= byDay[late];
        }
        double usual = sum(byDay, late - SHORTEST_PAST, late) / (double) SHORTEST_PAST;
        // One-sided CUSUM: a day is the last of trade so far if the days since the one before average more than ENDED *
        // usual.
        int last = late;
        double lead = 0;
        for (int day = late + 1; day <= end; day++) {
            lead += byDay[day] - ENDED * usual;
            if (lead > 0) {
                last = day;
                lead = 0;
            }
        }
        int before = sum(byDay, last + 1 - DAYS_COMPARED, last + 1);
        int third = (end - last) / 3;
        if (last - days[0] < SHORTEST_PAST || end - last < SHORTEST_AHEAD || before < FEWEST_VISITS) {
            return end;
        }
        int farthest = sum(byDay, end + 1 - third, end + 1);
        boolean fallsAtOnce = sum(byDay, last + 1, last + 1 + DAYS_COMPARED) < 0.55 * before;
        boolean thinsOut = farthest < TRICKLE * usual * third && 2 * farthest <= sum(byDay, last + 1, last + 1 + third);
        return fallsAtOnce && thinsOut && !isCohort(rows, last, before) ? last : end;
    }

    /** A log of those who joined in some months falls off too, when they stop joining. They made much of its trade until then. */
    private static boolean isCohort(LogRows rows, int last, int visitsBefore) {
        int[] joined = Arrays.stream(rows.firstDays(row -> true))
                .filter(day -> day > last - DAYS_COMPARED && day <= DateText.LAST_DAY)
                .toArray();
        return joined.length > 0.3 * visitsBefore && Arrays.stream(joined).allMatch(day -> day <= last + 7);
    }
}
