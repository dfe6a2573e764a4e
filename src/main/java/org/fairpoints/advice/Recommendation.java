package org.fairpoints.advice;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fairpoints.estimation.Estimate;
import org.fairpoints.estimation.Fit;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Optimum;
import org.fairpoints.model.Period;
import org.fairpoints.model.Threshold;
import org.fairpoints.simulation.Simulation;
import org.fairpoints.support.Call;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The answer to the main question. Money is for a year, and gains are against today.
 *
 * @param threshold the one to use from now on; null for no program
 * @param bestThreshold the best under the estimate, whether or not it is safe to move there
 * @param yearlyValue what the counted customers bring in a year as things stand
 * @param valueByThreshold money a year; its band is that of the difference from today
 * @param moreDays for {@code wait}, roughly how much more data it takes
 * @param fit null for a scenario
 * @param projection null where it would take too long; a warning then says so
 */
public record Recommendation(
        Action action,
        @Nullable Integer threshold,
        @Nullable Integer bestThreshold,
        @Nullable Integer currentThreshold,
        String headline,
        String summary,
        Interval gain,
        double chanceOfGain,
        double lossIfWrong,
        double yearlyValue,
        double customersCounted,
        Period period,
        @Nullable Integer moreDays,
        List<YearlyValue> valueByThreshold,
        @Nullable RaiseCost raise,
        @Nullable Sensitivity sensitivity,
        List<String> assumptions,
        @Nullable Fit fit,
        Optimum optimum,
        Fairness fairness,
        Simulation.@Nullable Result projection) {
    public record YearlyValue(@Nullable Integer threshold, Interval value) {}

    /** {@code project} gets the advised threshold. */
    public static Recommendation of(
            AdviceBasis basis,
            int horizon,
            boolean allowRaise,
            IntFunction<Optional<Simulation.Result>> project,
            Call call) {
        Decision decision = Decision.of(basis, horizon, allowRaise, call.warnings());
        Estimate estimate = basis.estimate();
        int threshold = decision.threshold();
        Fairness fairness = Fairness.of(basis.curves());
        RaiseCost raise = RaiseCost.of(basis, decision);
        Sensitivity sensitivity = estimate != null && estimate.isAssumed()
                ? Sensitivity.of(basis, estimate.assumption(), threshold, call.work())
                : null;
        Simulation.Result projection = project.apply(threshold).orElse(null);
        Narrator narrator = new Narrator(basis, decision);
        List<YearlyValue> values = IntStream.range(0, basis.values().length)
                .mapToObj(card -> {
                    Interval gain = basis.gain(card);
                    return new YearlyValue(
                            Threshold.orNull(card),
                            new Interval(
                                    basis.today() + gain.estimate(),
                                    basis.today() + gain.low(),
                                    basis.today() + gain.high()));
                })
                .toList();
        return new Recommendation(
                decision.action(),
                Threshold.orNull(threshold),
                Threshold.orNull(basis.best()),
                Threshold.orNull(basis.current()),
                narrator.headline(),
                narrator.summary(raise, sensitivity, fairness, projection),
                basis.gain(threshold),
                basis.chanceOfGain(threshold),
                basis.lossIfWrong(threshold),
                basis.today(),
                basis.customers(),
                basis.period(),
                decision.moreDays() == 0 ? null : decision.moreDays(),
                values,
                raise,
                sensitivity,
                Caveats.of(basis),
                estimate == null ? null : estimate.fit(),
                Optimum.of(basis.curves()),
                fairness,
                projection);
    }
}
