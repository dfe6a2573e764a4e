package org.fairpoints.model;

import java.util.Arrays;
import org.fairpoints.support.QuickMath;
import org.fairpoints.support.Range;

/** The outlook of one type whose customers come and go. */
record TypeForecast(CustomerType type, Lifecycle lifecycle, Scenario shop, CardResponse response) {
    /** Longer cards are valued at thresholds a tenth apart, and interpolated: their values differ little. */
    private static final int EXACT_UP_TO = 30;

    Outlook outlook() {
        Ladder ladder = shop.ladder();
        int top = ladder.size() - 1;
        double[][] byStep = new double[Outlook.STEPS][ladder.size()];
        CardFlow flow = new CardFlow(shop, lifecycle, periodsPerStep());
        for (int index = 0, before = -1; before < top; before = index, index = next(index, top)) {
            double[] values = values(ladder.at(index), flow);
            for (int step = 0; step < values.length; step++) {
                byStep[step][index] = values[step];
                for (int between = before + 1; between < index; between++) {
                    double from = ladder.at(before).threshold();
                    byStep[step][between] = new Range(byStep[step][before], values[step])
                            .at((ladder.at(between).threshold() - from)
                                    / (ladder.at(index).threshold() - from));
                }
            }
        }
        return Outlook.of(Arrays.stream(byStep)
                .map(values -> new ValueCurve(ladder, values))
                .toList());
    }

    private static int next(int index, int top) {
        return Math.min(top, index < EXACT_UP_TO ? index + 1 : index + index / 10);
    }

    private double periodsPerStep() {
        return Math.max(1, shop.yearLength() / Outlook.STEPS_A_YEAR);
    }

    /** The value per period in each step. */
    private double[] values(Program program, CardFlow flow) {
        double arrivals = lifecycle.arrivals(type.baseline());
        double[] values = new double[Outlook.STEPS];
        NormalQuadrature rule = NormalQuadrature.of(nodes(type.spread()));
        for (Track track : Track.of(shop.scheme(), program)) {
            flow.lay(
                    track,
                    type.ownRate(),
                    type.multipliers(program, response, track.stages()),
                    response.leaving(program),
                    lifecycle.lockIn() * response.lockIn(program));
            for (int node = 0; node < rule.points().length; node++) {
                double scale = QuickMath.exp(type.spread() * rule.points()[node]);
                double weight = track.rung().share() * rule.weights()[node];
                flow.addToday(weight / periodsPerStep(), scale, values);
                if (arrivals > 0) {
                    flow.addNewcomers(weight * arrivals, scale, values);
                }
            }
        }
        return values;
    }

    /** Enough to get the mean of a log-normal rate to about a thousandth. */
    private static int nodes(double spread) {
        return spread == 0 ? 1 : spread < 0.35 ? 2 : spread < 0.7 ? 3 : spread < 1.2 ? 5 : 15;
    }
}
