package org.fairpoints.program.search;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Program;
import org.fairpoints.program.rules.Schedule;

/** Finds a launch or an end inside a log, from the days on which nobody earned points. */
final class EarningSpan {
    /** A till that was down for a few days has neither launched nor ended anything. */
    private static final int FEWEST_DAYS = 14;

    private static final int FEWEST_VISITS = 30;

    private EarningSpan() {}

    /** The days on which this program ran. An end is sought only where {@code mayHaveEnded}. */
    static Schedule schedule(Visits visits, float[] earned, Program program, int trialStart, boolean mayHaveEnded) {
        Schedule throughout = Schedule.throughout(program, visits.dateOf(0));
        if (earned.length == 0) {
            return throughout;
        }
        IntSummaryStatistics earning = IntStream.range(0, visits.size())
                .filter(visit -> earned[visit] > 0)
                .map(visit -> visits.period[visit])
                .summaryStatistics();
        // Where few visits ever earn, a long stretch without any may be chance.
        if (2 * earning.getCount() < visitsBetween(visits, earning.getMin(), earning.getMax() + 1)) {
            return throughout;
        }
        boolean launched = isLong(visits, 0, earning.getMin()) && earning.getMin() < trialStart;
        boolean ended = mayHaveEnded && isLong(visits, earning.getMax() + 1, visits.periods);
        Schedule started = launched
                ? new Schedule(List.of(new Schedule.Change(visits.dateOf(earning.getMin()), program)))
                : throughout;
        return ended
                ? started.followedBy(new Schedule.Change(visits.dateOf(earning.getMax() + 1), Program.NONE))
                : started;
    }

    private static boolean isLong(Visits visits, int from, int to) {
        return ChronoUnit.DAYS.between(visits.dateOf(from), visits.dateOf(to)) >= FEWEST_DAYS
                && visitsBetween(visits, from, to) >= FEWEST_VISITS;
    }

    private static long visitsBetween(Visits visits, int from, int to) {
        return Arrays.stream(visits.period, 0, visits.size())
                .filter(period -> period >= from && period < to)
                .count();
    }
}
