package org.fairpoints.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.ledger.Ledger;
import org.fairpoints.model.Program;
import org.fairpoints.model.Rates;
import org.fairpoints.support.Call;
import org.fairpoints.support.Range;
import org.fairpoints.support.Work;

/** What all fits of one log share: its calendar, the layout of the parameters, and the weak anchors. */
record FitContext(Ledger ledger, TradingCalendar calendar, ParameterLayout layout, Work work) {
    private static final double HIGHEST_BETA = 2;
    private static final double LOWEST_BETA = 0.005;

    static FitContext of(Ledger ledger, Call call) {
        TradingCalendar calendar = new TradingCalendar(ledger, call);
        return new FitContext(
                ledger, calendar, new ParameterLayout(calendar.blocks(), ledger.highestThreshold()), call.work());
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
        Program last = ledger.programs()[ledger.periods() - 1];
        return last.hasCard() ? last.threshold() : ledger.highestThreshold();
    }

    /** A pull that hardly fades along the card looks just like a higher baseline, unless the baseline is known. */
    Range betas(boolean baselineKnown) {
        return new Range(baselineKnown ? LOWEST_BETA : 1.0 / ledger.highestThreshold(), HIGHEST_BETA);
    }

    FittedParameters start(Histories histories) {
        double[] parameters = new double[layout.size];
        parameters[ParameterLayout.MEDIAN_RATE] = FastMath.log(0.7 * Rates.ofChance(histories.crudeRate()));
        parameters[ParameterLayout.SPREAD] = FastMath.log(0.7);
        parameters[ParameterLayout.FIRST_DROPOUT] = -1;
        parameters[ParameterLayout.LATER_DROPOUT] = -3;
        return new FittedParameters(parameters, Pull.NONE);
    }

    List<GaussianPrior> weakPriors(FittedParameters start) {
        List<GaussianPrior> priors = new ArrayList<>(List.of(
                GaussianPrior.on(
                        layout, ParameterLayout.MEDIAN_RATE, start.parameters()[ParameterLayout.MEDIAN_RATE], 3),
                GaussianPrior.on(layout, ParameterLayout.SPREAD, FastMath.log(0.7), 0.7),
                GaussianPrior.on(layout, ParameterLayout.FIRST_DROPOUT, -1, 2),
                GaussianPrior.on(layout, ParameterLayout.LATER_DROPOUT, -3, 2),
                GaussianPrior.on(layout, ParameterLayout.UNKNOWN_BALANCE, 0, 2),
                // Customers speed up as they settle in, which on a first card looks like a pull. This term absorbs
                // that.
                GaussianPrior.on(layout, ParameterLayout.HABIT, 0, ledger.everHadCard() ? 0.3 : 1e-3)));
        IntStream.range(1, layout.blocks).forEach(block -> priors.add(GaussianPrior.onStep(layout, block, 0.7, false)));
        // The median rate and the calendar factors trade off exactly; this makes the former that of the last year.
        double[] lastYear = new double[layout.size];
        System.arraycopy(calendar.lastYearShares(), 0, lastYear, ParameterLayout.FIRST_BLOCK, layout.blocks);
        priors.add(new GaussianPrior(lastYear, 0, 0.01, false));
        return priors;
    }

    /** Whether enough was seen on both sides of the launch for the step between them to show the baseline. */
    boolean showsLaunch() {
        int launch = calendar.launch;
        int least = ledger.data().period().periodsFor(21);
        return launch >= least
                && ledger.periods() - launch >= least
                && calendar.visitsIn(calendar.blockOf(launch - 1)) >= 50;
    }

    /** Trade would have stepped at the launch no more than it does between other blocks, sampling noise aside. */
    GaussianPrior launchPrior(FittedParameters free) {
        int launchBlock = calendar.blockOf(calendar.launch);
        double drift = IntStream.range(1, layout.blocks)
                .filter(block ->
                        block != launchBlock && Math.min(calendar.visitsIn(block), calendar.visitsIn(block - 1)) >= 50)
                .mapToDouble(block -> {
                    double step = free.parameters()[ParameterLayout.FIRST_BLOCK + block]
                            - free.parameters()[ParameterLayout.FIRST_BLOCK + block - 1];
                    return step * step - 1.0 / calendar.visitsIn(block) - 1.0 / calendar.visitsIn(block - 1);
                })
                .average()
                .orElse(0.01);
        return GaussianPrior.onStep(layout, launchBlock, Math.max(0.015, Math.sqrt(Math.max(0, drift))), true);
    }
}
