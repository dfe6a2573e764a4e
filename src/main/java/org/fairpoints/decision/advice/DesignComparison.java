package org.fairpoints.decision.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fairpoints.model.Design;
import org.fairpoints.model.Ladder;
import org.fairpoints.model.Program;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Range;
import org.fairpoints.support.Require;
import org.jspecify.annotations.Nullable;

/**
 * Some designs side by side, over a map of thresholds against rewards. Both are empty where the shop runs a scheme without a
 * threshold: that is no design, and taking it for no program would set every card against the wrong baseline.
 *
 * @param designs today's comes first
 * @param map from the shortest card up, and for each from the cheapest reward up
 */
public record DesignComparison(List<DesignValue> designs, List<MapRow> map) {
    private static final int MOST_DESIGNS = 50;

    /** The map's thresholds, as multiples of today's or, for a first card, of ten typical visits. */
    private static final List<Double> LENGTHS = List.of(0.3, 0.5, 0.8, 1.0, 1.4);

    private static final List<Double> REWARDS = List.of(0.5, 1.0, 1.5, 2.0);

    public record MapRow(int threshold, List<MapCell> cells) {}

    public record MapCell(double rewardValue, Interval gain, String design) {}

    /** Without any {@code given}, those of the map are compared, and having no program. */
    public static DesignComparison of(@Nullable List<Design> given, AdviceBasis basis, Call call) {
        List<Design> grid = grid(basis);
        List<Design> designs = Stream.concat(
                        Stream.of(Design.of(basis.current())),
                        given == null
                                ? Stream.concat(grid.stream(), Stream.of(Design.of(Program.NONE)))
                                : given.stream())
                .map(design -> checked(design, basis, call.limits()))
                .distinct()
                .toList();
        Require.between("designs (how many)", designs.size() - 1, 0, MOST_DESIGNS);
        if (basis.hasOtherScheme()) {
            return new DesignComparison(List.of(), List.of());
        }
        List<Design> all =
                Stream.concat(designs.stream(), grid.stream()).distinct().toList();
        call.limits()
                .requireTime(
                        "the designs",
                        basis.valuation().seconds(all),
                        share -> "Give fewer or shorter designs, or use the command line.");
        List<double[]> gains = call.work()
                .map(
                        all.size(),
                        index -> basis.valuation().gains(all.get(index), isLessGenerous(all.get(index), basis)));
        Map<Integer, MapRow> rows = new TreeMap<>();
        for (Design design : grid) {
            Interval gain = Interval.ofMean(gains.get(all.indexOf(design)));
            rows.computeIfAbsent(design.program().threshold(), threshold -> new MapRow(threshold, new ArrayList<>()))
                    .cells()
                    .add(new MapCell(basis.rewardValue(design), gain, design.written()));
        }
        return new DesignComparison(
                call.work().map(designs.size(), index -> DesignValue.of(designs.get(index), gains.get(index), basis)),
                List.copyOf(rows.values()));
    }

    static boolean isLessGenerous(Design design, AdviceBasis basis) {
        return design.isLessGenerousThan(
                basis.current(), basis.ranges().rewardValue().high(), basis.scheme());
    }

    /** A reward that is known to be today's is written as today's, so that one design is valued once. */
    private static Design checked(Design design, AdviceBasis basis, Limits limits) {
        Require.between(
                "designs",
                design.program().threshold(),
                0,
                limits.maxThreshold(basis.scheme().pointsPerVisit()));
        double value = basis.rewardValue(design);
        if (!basis.priced() && value > Math.max(5, basis.economics().rewardValue())) {
            throw InputException.bad(
                    "designs",
                    design.written(),
                    "has a reward with no price to be set against",
                    "Give the spend of an average visit as `price`.");
        }
        return basis.ranges().rewardValue().equals(new Range(value, value)) ? Design.of(design.program()) : design;
    }

    private static List<Design> grid(AdviceBasis basis) {
        Program current = basis.current();
        double middle = current.hasCard()
                ? current.threshold()
                : basis.scheme().ofLength(10).threshold();
        int step = Ladder.step(basis.scheme());
        double reward = basis.economics().rewardValue();
        return LENGTHS.stream()
                .map(length -> length == 1 && current.hasCard()
                        ? current
                        : new Program(step * (int) Math.max(1, Math.round(length * middle / step))))
                .flatMap(card -> REWARDS.stream()
                        .map(multiple -> multiple == 1 || reward == 0
                                ? Design.of(card)
                                : new Design(
                                        card, new BigDecimal(multiple * reward, new MathContext(2)).doubleValue())))
                .distinct()
                .toList();
    }

    public boolean changesReward() {
        return designs.stream().anyMatch(DesignValue::changesReward);
    }

    /** That with the highest mean gain; today's wins a tie. */
    public DesignValue best() {
        return Collections.max(
                designs, Comparator.comparingDouble(design -> design.gain().estimate()));
    }

    /** Whether the ranges settle if any design gains on today's. */
    public boolean isClear() {
        return best().equals(designs.get(0))
                ? designs.stream().allMatch(design -> design.gain().high() <= 0)
                : best().gain().low() > 0;
    }
}
