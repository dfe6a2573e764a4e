package org.fairpoints.input.rows;

import java.time.LocalDate;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Leaves out the few rows whose dates lie far from all the others, so that a typing error cannot stretch a log. */
final class StrayDates {
    private static final int SHORTEST_GAP = 60;
    private static final int LONGEST_LOG = 60 * 365;

    private StrayDates() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        int[] rowsByDay = rows.visitCounts().byDay();
        int visits = rows.visitCounts().total();
        int[] days = rows.visitCounts().days();
        if (days.length == 0) {
            return rows;
        }
        int trimmed = visits < 5 ? 0 : Math.max(visits < 50 ? 1 : 3, visits / 100);
        int first = inward(days, rowsByDay, 0, 1, trimmed);
        int last = inward(days, rowsByDay, days.length - 1, -1, trimmed);
        int usualGap = (days[last] - days[first]) / Math.max(1, last - first);
        int allowedGap = Math.max(SHORTEST_GAP, Math.max(20 * usualGap, visits < 50 ? 365 : 0));
        while (first > 0 && days[first] - days[first - 1] <= allowedGap) {
            first--;
        }
        while (last < days.length - 1 && days[last + 1] - days[last] <= allowedGap) {
            last++;
        }
        if (days[last] - days[first] > LONGEST_LOG) {
            throw InputException.bad(
                    "the log",
                    "runs from " + LocalDate.ofEpochDay(days[first]) + " to " + LocalDate.ofEpochDay(days[last])
                            + ", which is not believable",
                    "Check `dateColumn` and `dateOrder`.");
        }
        return first > 0 || last < days.length - 1 ? leaveOutBeyond(rows, days[first], days[last], call) : rows;
    }

    /** The index of the first day, from one end, that is left once so many rows are trimmed. */
    private static int inward(int[] days, int[] rowsByDay, int from, int step, int trimmed) {
        int index = from;
        for (int passed = rowsByDay[days[index]]; passed <= trimmed; passed += rowsByDay[days[index]]) {
            index += step;
        }
        return index;
    }

    private static LogRows leaveOutBeyond(LogRows rows, int firstDay, int lastDay, Call call) {
        int[] strays = rows.where(row -> rows.isVisit(row) && (rows.day(row) < firstDay || rows.day(row) > lastDay))
                .toArray();
        call.warn(
                Warning.Code.DATA_LEFT_OUT,
                rows.place(strays[0]) + ": " + LocalDate.ofEpochDay(rows.day(strays[0]))
                        + " lies far from the rest of the log, which runs from " + LocalDate.ofEpochDay(firstDay)
                        + " to " + LocalDate.ofEpochDay(lastDay) + ". " + Words.count(strays.length, "such row")
                        + " left out; correct the dates if they are real sales.");
        return rows.with(strays, RowOutcome.DATE_OUT_OF_RANGE);
    }
}
