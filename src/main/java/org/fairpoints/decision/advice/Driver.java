package org.fairpoints.decision.advice;

import java.util.Comparator;
import java.util.List;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.support.Range;
import org.jspecify.annotations.Nullable;

/** The best threshold at each end of a figure's range, with any other figure at its middle. */
public record Driver(
        MoneyRanges.Input input,
        double low,
        double high,
        @Nullable Integer thresholdAtLow,
        @Nullable Integer thresholdAtHigh) {

    /** Those first whose ends would cost most, if the card were chosen for the other end. */
    public static List<Driver> of(AdviceBasis basis) {
        record Weighed(Driver driver, double cost) {}
        return basis.ranges().open().stream()
                .map(input -> {
                    Range range = basis.ranges().of(input);
                    Prospects low =
                            basis.at(basis.economics().with(input, range.low())).prospects();
                    Prospects high = basis.at(basis.economics().with(input, range.high()))
                            .prospects();
                    Program atLow = low.best();
                    Program atHigh = high.best();
                    return new Weighed(
                            new Driver(input, range.low(), range.high(), atLow.orNull(), atHigh.orNull()),
                            low.from(atHigh).gain(atLow).estimate()
                                    + high.from(atLow).gain(atHigh).estimate());
                })
                .sorted(Comparator.comparingDouble(weighed -> -weighed.cost))
                .map(Weighed::driver)
                .toList();
    }
}
