package org.fairpoints.model;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Range;

/** The trade of one type whose customers come and go: a {@link CardFlow} for each program, reward and quadrature node. */
record TypeForecast(CustomerType type, Lifecycle lifecycle, Scenario shop, CardResponse response) {
    /** Longer cards are valued at thresholds a tenth apart, and interpolated: their values differ little. */
    private static final int EXACT_UP_TO = 30;

    Trade trade(Ladder ladder) {
        int top = ladder.size() - 1;
        Trade trade = Trade.none(ladder);
        CardFlow flow = new CardFlow(shop, lifecycle, periodsPerStep());
        for (int index = 0, before = -1; before < top; before = index, index = next(index, top)) {
            add(trade, index, flow);
            for (int between = before + 1; between < index; between++) {
                interpolate(trade, before, between, index);
            }
        }
        return trade;
    }

    /** Fills in one program's trade from those of two others, linearly in the threshold. */
    private static void interpolate(Trade trade, int before, int between, int after) {
        Ladder ladder = trade.ladder();
        double from = ladder.at(before).threshold();
        double share =
                (ladder.at(between).threshold() - from) / (ladder.at(after).threshold() - from);
        for (double[] figures : List.of(trade.sales(), trade.rewards())) {
            for (int first = 0; first < figures.length; first += ladder.size()) {
                figures[first + between] = new Range(figures[first + before], figures[first + after]).at(share);
            }
        }
    }

    private static int next(int index, int top) {
        return Math.min(top, index < EXACT_UP_TO ? index + 1 : index + index / 10);
    }

    private double periodsPerStep() {
        return Math.max(1, shop.yearLength() / Outlook.STEPS_A_YEAR);
    }

    private void add(Trade trade, int index, CardFlow flow) {
        Program program = trade.ladder().at(index);
        double arrivals = lifecycle.arrivals(type.baseline());

        NormalQuadrature rule = NormalQuadrature.of(nodes(type.spread()));
        for (Track track : Track.of(shop.scheme(), program)) {
            flow.lay(
                    track,
                    type.ownRate(),
                    type.multipliers(program, response, track.stages()),
                    response.leaving(program),
                    lifecycle.lockIn() * response.lockIn(program));
            for (int node = 0; node < rule.points().length; node++) {
                double scale = FastMath.exp(type.spread() * rule.points()[node]);
                double weight = track.rung().share() * rule.weights()[node];
                flow.addToday(weight / periodsPerStep(), scale, trade, index);
                if (arrivals > 0) {
                    flow.addNewcomers(weight * arrivals, scale, trade, index);
                }
            }
        }
    }

    /** Enough Gauss-Hermite nodes to get the mean of a log-normal rate to about a thousandth. */
    private static int nodes(double spread) {
        return spread == 0 ? 1 : spread < 0.35 ? 2 : spread < 0.7 ? 3 : spread < 1.2 ? 5 : 15;
    }
}
