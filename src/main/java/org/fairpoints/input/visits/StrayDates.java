package org.fairpoints.input.visits;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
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

    static void leaveOut(LogRows logRows, int[] rowsByDay, Call call) {
        int rows = Arrays.stream(rowsByDay).sum();
        int[] days = IntStream.range(0, rowsByDay.length)
                .filter(day -> rowsByDay[day] > 0)
                .toArray();
        if (days.length == 0) {
            return;
        }
        int trimmed = rows < 5 ? 0 : Math.max(rows < 50 ? 1 : 3, rows / 100);
        int first = inward(days, rowsByDay, 0, 1, trimmed);
        int last = inward(days, rowsByDay, days.length - 1, -1, trimmed);
        int usualGap = (days[last] - days[first]) / Math.max(1, last - first);
        int allowedGap = Math.max(SHORTEST_GAP, Math.max(20 * usualGap, rows < 50 ? 365 : 0));
        while (first > 0 && days[first] - days[first - 1] <= allowedGap) {
            first--;
        }
        while (last < days.length - 1 && days[last + 1] - days[last] <= allowedGap) {
            last++;
        }
        if (days[last] - days[first] > LONGEST_LOG) {
            throw InputException.bad(
                    "the log",
                    null,
                    "runs from " + LocalDate.ofEpochDay(days[first]) + " to " + LocalDate.ofEpochDay(days[last])
                            + ", which is not believable",
                    "Check `dateColumn` and `dateOrder`.");
        }
        if (first > 0 || last < days.length - 1) {
            leaveOutBeyond(logRows, days[first], days[last], call);
        }
    }

    private static int inward(int[] days, int[] rowsByDay, int from, int step, int trimmed) {
        int index = from;
        for (int passed = rowsByDay[days[index]]; passed <= trimmed; passed += rowsByDay[days[index]]) {
            index += step;
        }
        return index;
    }

    private static void leaveOutBeyond(LogRows logRows, int firstDay, int lastDay, Call call) {
        int[] strays = logRows
                .where(row ->
                        logRows.outcome(row).isVisit() && (logRows.day[row] < firstDay || logRows.day[row] > lastDay))
                .stream()
                .toArray();
        Arrays.stream(strays).forEach(row -> logRows.setOutcome(row, RowOutcome.DATE_OUT_OF_RANGE));
        call.warn(
                Warning.Code.DATA_LEFT_OUT,
                logRows.place(strays[0]) + ": " + LocalDate.ofEpochDay(logRows.day[strays[0]])
                        + " lies far from the rest of the log, which runs from " + LocalDate.ofEpochDay(firstDay)
                        + " to " + LocalDate.ofEpochDay(lastDay) + ". " + Words.count(strays.length, "such row")
                        + " left out; correct the dates if they are real sales.");
    }
}
