package org.fairpoints.model;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.support.Range;

/** The outlook of one type whose customers come and go. */
record TypeForecast(
        CustomerType type, Lifecycle lifecycle, Economics economics, CardResponse response, double periodsPerYear) {
    /** Longer cards are valued at thresholds a tenth apart, and interpolated: their values differ little. */
    private static final int EXACT_UP_TO = 30;

    /** Keeps a chance of 0 or 1 from making a rate 0 or infinite, which a multiplier cannot express. */
    private static final Range RATES = new Range(1e-12, 40);

    Outlook outlook(int maxThreshold) {
        double[][] byStep = new double[Outlook.STEPS][maxThreshold + 1];
        double[] holders = lifecycle.holderShares();
        for (int threshold = 0, before = -1;
                before < maxThreshold;
                before = threshold, threshold = next(threshold, maxThreshold)) {
            double[] values = values(new Program(threshold), holders);
            for (int step = 0; step < values.length; step++) {
                byStep[step][threshold] = values[step];
                for (int between = before + 1; between < threshold; between++) {
                    byStep[step][between] = new Range(byStep[step][before], values[step])
                            .at((between - before) / (double) (threshold - before));
                }
            }
        }
        return Outlook.of(Arrays.stream(byStep).map(ValueCurve::of).toList());
    }

    private static int next(int threshold, int maxThreshold) {
        return Math.min(maxThreshold, threshold < EXACT_UP_TO ? threshold + 1 : threshold + threshold / 10);
    }

    /** The value per period in each step. */
    private double[] values(Program program, double[] holders) {
        double periodsPerStep = Math.max(1, periodsPerYear / Outlook.STEPS_A_YEAR);
        double ownRate = RATES.clamp(Rates.ofChance(type.baseline()));
        CardFlow flow = new CardFlow(
                program, lifecycle, ownRate, multipliers(program, ownRate), economics, periodsPerStep, holders.length);
        double arrivals = lifecycle.arrivals(type.baseline());
        double[] values = new double[Outlook.STEPS];
        NormalQuadrature rule = NormalQuadrature.of(nodes(type.spread()));
        for (int node = 0; node < rule.points().length; node++) {
            double scale = FastMath.exp(type.spread() * rule.points()[node]);
            flow.addToday(rule.weights()[node] / periodsPerStep, scale, holders, values);
            if (arrivals > 0) {
                flow.addNewcomers(rule.weights()[node] * arrivals, scale, values);
            }
        }
        return values;
    }

    /** Enough to get the mean of a log-normal rate to about a thousandth. */
    private static int nodes(double spread) {
        return spread == 0 ? 1 : spread < 0.35 ? 2 : spread < 0.7 ? 3 : spread < 1.2 ? 5 : 15;
    }

    private double[] multipliers(Program program, double ownRate) {
        if (type.link() != Link.RELATIVE) {
            return program.hasCard()
                    ? Arrays.stream(type.chances(type.baseline(), program.threshold()))
                            .map(chance -> RATES.clamp(Rates.ofChance(chance)) / ownRate)
                            .toArray()
                    : new double[] {1};
        }
        double level = FastMath.exp(response.logLevel(program, type.pull(), lifecycle.pause()));
        return program.hasCard()
                ? MathArrays.scale(level, response.pullOn(program, type.pull()).multipliers(program.threshold()))
                : new double[] {level};
    }
}
