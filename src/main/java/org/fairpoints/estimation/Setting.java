package org.fairpoints.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.ledger.Ledger;
import org.fairpoints.model.Rates;
import org.fairpoints.model.Threshold;
import org.fairpoints.support.Call;
import org.fairpoints.support.Range;
import org.fairpoints.support.Work;

/** What all fits of one log share: its calendar, the layout of the parameters, and the weak anchors. */
record Setting(Ledger ledger, TradingCalendar calendar, Layout layout, Work work) {
    private static final double FASTEST_DECAY = 2;
    private static final double SLOWEST_DECAY = 0.005;

    static Setting of(Ledger ledger, Call call) {
        TradingCalendar calendar = new TradingCalendar(ledger, call);
        return new Setting(ledger, calendar, new Layout(calendar.blocks(), ledger.highestThreshold()), call.work());
    }

    /** The customers in an order that depends on their visits alone, so that names and row order cannot matter. */
    int[] customersInFixedOrder() {
        long[] keys = new long[ledger.customers()];
        for (int customer = 0; customer < keys.length; customer++) {
            long hash = 0;
            for (int visit = ledger.start()[customer]; visit < ledger.start()[customer + 1]; visit++) {
                hash = (hash + ((long) ledger.period()[visit] << 16) + ledger.balance()[visit] + 2)
                        * 0x9E3779B97F4A7C15L;
                hash ^= hash >>> 29;
            }
            keys[customer] = hash << 28 | customer;
        }
        Arrays.sort(keys);
        return Arrays.stream(keys)
                .mapToInt(key -> (int) (key & ((1 << 28) - 1)))
                .toArray();
    }

    Histories histories(int[] customers, int end) {
        return new Histories(ledger, calendar, layout, customers, end);
    }

    /** The card on which the lift is measured: today's, or the longest in the log if none runs now. */
    int liftThreshold() {
        int last = ledger.thresholds()[ledger.periods() - 1];
        return last == Threshold.NONE ? ledger.highestThreshold() : last;
    }

    /** A pull that hardly fades along the card looks just like a higher baseline, unless the baseline is known. */
    Range decays(boolean baselineKnown) {
        return new Range(baselineKnown ? SLOWEST_DECAY : 1.0 / ledger.highestThreshold(), FASTEST_DECAY);
    }

    Solution start(Histories histories) {
        double[] parameters = new double[layout.size];
        parameters[Layout.MEDIAN_RATE] = FastMath.log(0.7 * Rates.ofChance(histories.crudeRate()));
        parameters[Layout.SPREAD] = FastMath.log(0.7);
        parameters[Layout.FIRST_DROPOUT] = -1;
        parameters[Layout.LATER_DROPOUT] = -3;
        return new Solution(parameters, Pull.NONE);
    }

    List<Anchor> weakAnchors(Solution start) {
        List<Anchor> anchors = new ArrayList<>(List.of(
                Anchor.on(layout, Layout.MEDIAN_RATE, start.parameters()[Layout.MEDIAN_RATE], 3),
                Anchor.on(layout, Layout.SPREAD, FastMath.log(0.7), 0.7),
                Anchor.on(layout, Layout.FIRST_DROPOUT, -1, 2),
                Anchor.on(layout, Layout.LATER_DROPOUT, -3, 2),
                Anchor.on(layout, Layout.UNKNOWN_BALANCE, 0, 2),
                // The habit is there to keep it from passing for a pull, so it is left out where there is no card.
                Anchor.on(layout, Layout.HABIT, 0, ledger.highestThreshold() == Threshold.NONE ? 1e-3 : 0.3)));
        IntStream.range(1, layout.blocks).forEach(block -> anchors.add(Anchor.onStep(layout, block, 0.7, false)));
        // The median rate and the calendar factors trade off exactly; this makes the former that of the last year.
        double[] lastYear = new double[layout.size];
        System.arraycopy(calendar.lastYearShares(), 0, lastYear, Layout.FIRST_BLOCK, layout.blocks);
        anchors.add(new Anchor(lastYear, 0, 0.01, false));
        return anchors;
    }

    /** Whether enough was seen on both sides of the launch for the step between them to show the baseline. */
    boolean showsLaunch() {
        int launch = calendar.launch;
        int least = ledger.data().period().inDays(21);
        return launch >= least
                && ledger.periods() - launch >= least
                && calendar.visitsIn(calendar.blockOf(launch - 1)) >= 50;
    }

    /** Trade would have stepped at the launch no more than it does between other blocks, sampling noise aside. */
    Anchor launchAnchor(Solution free) {
        int launchBlock = calendar.blockOf(calendar.launch);
        double drift = IntStream.range(1, layout.blocks)
                .filter(block ->
                        block != launchBlock && Math.min(calendar.visitsIn(block), calendar.visitsIn(block - 1)) >= 50)
                .mapToDouble(block -> {
                    double step = free.parameters()[Layout.FIRST_BLOCK + block]
                            - free.parameters()[Layout.FIRST_BLOCK + block - 1];
                    return step * step - 1.0 / calendar.visitsIn(block) - 1.0 / calendar.visitsIn(block - 1);
                })
                .average()
                .orElse(0.01);
        return Anchor.onStep(layout, launchBlock, Math.max(0.015, Math.sqrt(Math.max(0, drift))), true);
    }
}
