package org.fairpoints.advice;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fairpoints.estimation.Estimate;
import org.fairpoints.estimation.Fit;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Optimum;
import org.fairpoints.model.Period;
import org.fairpoints.model.Program;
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
        @JsonIgnore Reason reason,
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
            Function<Program, Optional<Simulation.Result>> project,
            Call call) {
        Decision decision = basis.decide(horizon, allowRaise);
        Estimate estimate = basis.estimate();
        Program advised = decision.program();
        Fairness fairness = Fairness.of(basis.curves());
        RaiseCost raise = RaiseCost.of(basis, decision);
        Sensitivity sensitivity = estimate != null && estimate.isAssumed()
                ? Sensitivity.of(basis, estimate.assumption(), advised, call.work())
                : null;
        Simulation.Result projection = project.apply(advised).orElse(null);
        Narrator narrator = new Narrator(basis, decision);
        List<YearlyValue> values = Program.upTo(basis.curves().overall().maxThreshold()).stream()
                .map(card -> {
                    Interval gain = basis.prospects().gain(card);
                    return new YearlyValue(
                            card.orNull(),
                            new Interval(
                                    basis.prospects().today() + gain.estimate(),
                                    basis.prospects().today() + gain.low(),
                                    basis.prospects().today() + gain.high()));
                })
                .toList();
        return new Recommendation(
                decision.action(),
                decision.reason(),
                advised.orNull(),
                basis.prospects().best().orNull(),
                basis.current().orNull(),
                narrator.headline(),
                narrator.summary(raise, sensitivity, fairness, projection),
                basis.prospects().gain(advised),
                basis.prospects().chanceOfGain(advised),
                basis.prospects().lossIfWrong(advised),
                basis.prospects().today(),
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
