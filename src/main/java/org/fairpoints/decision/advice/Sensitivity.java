package org.fairpoints.decision.advice;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.fairpoints.inference.estimation.AssumedPull;
import org.fairpoints.model.Program;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.support.Range;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * The advice under a weak, a typical and a strong pull, for a log that cannot show which is true.
 *
 * @param breakEvenLift the lift on a card of 10 from which some card pays; null if none does up to a lift of 5
 */
public record Sensitivity(List<Case> cases, @Nullable Double breakEvenLift) {
    private static final double HIGHEST_LIFT = 5;

    public enum Strength {
        WEAK,
        TYPICAL,
        STRONG
    }

    /** Gains are in money a year against no program: under this pull's best threshold, and under the advised one. */
    public record Case(
            Strength strength, double lift, @Nullable Integer bestThreshold, double gainAtBest, double gainAtAdvised) {}

    public static Sensitivity of(AdviceBasis basis, AssumedPull assumption, Program advised, Work work) {
        DoubleFunction<ValueCurve> valuesAt = lift -> {
            work.checkpoint();
            return AssumedPull.pull(lift).appliedTo(basis.curves().scenario()).values();
        };
        BiFunction<Strength, Double, Case> under = (strength, lift) -> {
            ValueCurve values = valuesAt.apply(lift);
            Program best = values.best();
            double yearly = Math.abs(basis.prospects().today() / values.at(basis.current()));
            double scale = Double.isFinite(yearly) ? yearly : 0;
            return new Case(
                    strength,
                    lift,
                    best.orNull(),
                    scale * (values.at(best) - values.noProgram()),
                    scale * (values.at(advised) - values.noProgram()));
        };
        return new Sensitivity(
                List.of(
                        under.apply(Strength.WEAK, assumption.weakLift()),
                        under.apply(Strength.TYPICAL, assumption.typicalLift()),
                        under.apply(Strength.STRONG, assumption.strongLift())),
                breakEven(valuesAt));
    }

    private static @Nullable Double breakEven(DoubleFunction<ValueCurve> valuesAt) {
        Range bracket = new Range(1, HIGHEST_LIFT);
        if (!valuesAt.apply(HIGHEST_LIFT).best().hasCard()) {
            return null;
        }
        while (bracket.width() > 1e-4) {
            double middle = bracket.at(0.5);
            bracket = !valuesAt.apply(middle).best().hasCard()
                    ? new Range(middle, bracket.high())
                    : new Range(bracket.low(), middle);
        }
        return bracket.high();
    }
}
