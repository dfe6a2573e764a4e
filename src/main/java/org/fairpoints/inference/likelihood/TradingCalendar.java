package org.fairpoints.inference.likelihood;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.model.Period;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.Call;
import org.fairpoints.support.Range;
import org.fairpoints.support.Warning;

/** Which periods the shop was open, and the blocks of 4 to 9 weeks that each get one factor for season and growth. */
public final class TradingCalendar {
    /** A quiet spell counts as closed if the days around it lead one to expect this many visits: a 1 in 1,000 event. */
    private static final double EXPECTED_IF_CLOSED = 7;

    /** Enough to measure a block's factor to about 4%. */
    private static final int VISITS_PER_BLOCK = 600;

    private static final int MOST_BLOCKS = 40;

    private static final int SHORTEST_BLOCK_DAYS = 28;
    private static final int LONGEST_BLOCK_DAYS = 63;
    private static final int DAYS_AROUND = 14;
    private static final int LONG_CLOSURE_DAYS = 28;

    private final int[] openBefore;
    private final int[] blockOf;
    private final int[] blockEnd;

    private final Period unit;

    TradingCalendar(Ledger ledger, Call call) {
        this.unit = ledger.data().period();
        int periods = ledger.periods();
        int[] visits = new int[periods];
        for (int visit = 0; visit < ledger.data().visits(); visit++) {
            visits[ledger.period()[visit]]++;
        }
        BitSet closed = closed(visits, ledger, call);
        this.openBefore = new int[periods + 1];
        for (int period = 0; period < periods; period++) {
            openBefore[period + 1] = openBefore[period] + (closed.get(period) ? 0 : 1);
        }
        // A block starts wherever a program does, so that no calendar factor spans two.
        int[] edges = Stream.of(
                        IntStream.of(0, periods),
                        ledger.timeline().trials().stream()
                                .limit(TrialWeeks.MOST_TRIALS)
                                .mapToInt(Trial::firstPeriod),
                        Arrays.stream(ledger.timeline().shopWideChanges()))
                .flatMapToInt(some -> some)
                .distinct()
                .sorted()
                .toArray();
        double wanted = (double) VISITS_PER_BLOCK * periods / ledger.data().visits();
        double length = Math.max(
                periods / (double) MOST_BLOCKS,
                new Range(unit.periodsFor(SHORTEST_BLOCK_DAYS), unit.periodsFor(LONGEST_BLOCK_DAYS)).clamp(wanted));
        this.blockEnd = IntStream.range(1, edges.length)
                .flatMap(edge -> ends(edges[edge - 1], edges[edge], length))
                .toArray();
        this.blockOf = new int[periods];

        for (int period = 0, block = 0; period < periods; period++) {
            block += period == blockEnd[block] ? 1 : 0;
            blockOf[period] = block;
        }
    }

    private static IntStream ends(int from, int to, double length) {
        int blocks = from == to ? 0 : (int) Math.max(1, Math.round((to - from) / length));
        return IntStream.rangeClosed(1, blocks).map(block -> from + (int) ((long) (to - from) * block / blocks));
    }

    private BitSet closed(int[] visits, Ledger ledger, Call call) {
        BitSet closed = new BitSet();
        for (int from = 0, to = 0; from < visits.length; from = to + 1) {
            to = from;
            while (visits[to] == 0) {
                to++;
            }
            int around = Math.max(2, unit.periodsFor(DAYS_AROUND));
            if (to > from
                    && (to - from) * Math.min(mean(visits, from - around, from), mean(visits, to, to + around))
                            >= EXPECTED_IF_CLOSED) {
                closed.set(from, to);
                if (to - from >= unit.periodsFor(LONG_CLOSURE_DAYS)) {
                    call.warn(
                            Warning.Code.DATA_LEFT_OUT,
                            "The log has no sale from " + ledger.dateOf(from) + " to "
                                    + ledger.dateOf(to).minusDays(1)
                                    + ", which was taken for a closure. If a file is missing, add it: the stamps earned then are not counted.");
                }
            }
        }
        for (int weekday = 0;
                unit == Period.DAY && weekday < 7 && ledger.data().visits() >= 7 * EXPECTED_IF_CLOSED;
                weekday++) {
            int[] days = IntStream.iterate(weekday, day -> day < visits.length, day -> day + 7)
                    .toArray();
            if (days.length >= 4 && Arrays.stream(days).allMatch(day -> visits[day] == 0)) {
                Arrays.stream(days).forEach(closed::set);
            }
        }
        return closed;
    }

    private static double mean(int[] visits, int from, int to) {
        return Arrays.stream(visits, Math.max(0, from), Math.min(visits.length, to))
                .average()
                .orElse(0);
    }

    public int periods() {
        return blockOf.length;
    }

    public int blocks() {
        return blockEnd.length;
    }

    public int blockOf(int period) {
        return blockOf[period];
    }

    /** The first period of a block, or the first after the log for the block after the last. */
    public int startOf(int block) {
        return block == 0 ? 0 : blockEnd[block - 1];
    }

    public int endOfBlockAt(int period) {
        return blockEnd[blockOf[period]];
    }

    /** The open periods from the log's start to the middle of a block. */
    double middleOf(int block) {
        return (openBefore[startOf(block)] + openBefore[blockEnd[block]]) / 2.0;
    }

    public int openPeriods(int from, int to) {
        return openBefore[to] - openBefore[from];
    }

    public double openPeriodsPerYear() {
        return unit.perYear() * openPeriods(0, periods()) / (double) periods();
    }

    /** Each block's share of the open periods in the log's last year. Reported rates are for that year. */
    double[] lastYearShares() {
        int from = Math.max(0, periods() - unit.perYear());
        double[] shares = new double[blocks()];
        for (int period = from; period < periods(); period++) {
            shares[blockOf[period]] += openPeriods(period, period + 1) / (double) openPeriods(from, periods());
        }
        return shares;
    }
}
