package org.fairpoints.decision.advice;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.model.Program;
import org.fairpoints.support.Range;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** A one-way sensitivity analysis: the best threshold at each end of a figure's range, with any other figure at its middle. */
public record Driver(
        String input,
        double low,
        double high,
        @Nullable Integer thresholdAtLow,
        @Nullable Integer thresholdAtMiddle,
        @Nullable Integer thresholdAtHigh,
        @JsonIgnore String option) {
    /** With what it would cost to choose the card for the wrong end. */
    record Weighed(Driver driver, double cost) {
        static Weighed of(String input, String option, Range range, DoubleFunction<Prospects> at) {
            Prospects low = at.apply(range.low());
            Prospects high = at.apply(range.high());
            Program atLow = low.best();
            Program atHigh = high.best();
            return new Weighed(
                    new Driver(
                            input,
                            range.low(),
                            range.high(),
                            atLow.orNull(),
                            at.apply(range.at(0.5)).best().orNull(),
                            atHigh.orNull(),
                            option),
                    low.from(atHigh).gain(atLow).estimate()
                            + high.from(atLow).gain(atHigh).estimate());
        }
    }

    /** Whether the best threshold differs between its ends. */
    public boolean decides() {
        return !Objects.equals(thresholdAtLow, thresholdAtHigh);
    }

    /** Those first whose ends would cost most, if the card were chosen for the other end. */
    public static List<Driver> of(AdviceBasis basis) {
        Stream<Weighed> ofMoney = basis.ranges().open().stream()
                .map(input -> Weighed.of(
                        Words.label(input),
                        input.option(),
                        basis.ranges().of(input),
                        value -> basis.at(basis.economics().with(input, value)).prospects()));
        Stream<Weighed> ofTypes = basis.stated().figures().stream()
                .map(input -> Weighed.of(
                        input.name(), input.name(), input.range(), value -> basis.prospectsWith(input, value)));
        return Stream.concat(ofMoney, ofTypes)
                .sorted(Comparator.comparingDouble(weighed -> -weighed.cost))
                .map(Weighed::driver)
                .toList();
    }
}
