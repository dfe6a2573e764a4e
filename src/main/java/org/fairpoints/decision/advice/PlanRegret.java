package org.fairpoints.decision.advice;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.decision.trials.TrialDesign;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/** How far a plan falls short, over the horizon, of knowing the truth today: the mean over what may be true, and its range. */
public record PlanRegret(Plan plan, Interval regret) {
    public enum Plan {
        KEEP,
        CHANGE_NOW,
        /** Run the trial, and change only if it speaks for that. */
        TRIAL_FIRST
    }

    /**
     * @param open the programs that somebody who knew the truth could choose from
     * @param trial null if there is no card to try
     */
    static List<PlanRegret> of(
            Prospects prospects, List<Program> open, Program change, @Nullable TrialDesign trial, double years) {
        List<double[]> totals =
                open.stream().map(program -> prospects.totals(program, years)).toList();
        double[] changed = prospects.totals(change, years);
        double[] most = IntStream.range(0, changed.length)
                .mapToDouble(draw ->
                        totals.stream().mapToDouble(total -> total[draw]).max().orElseThrow())
                .toArray();
        Function<IntToDoubleFunction, Interval> regret = gained -> Interval.ofMean(IntStream.range(0, most.length)
                .mapToDouble(draw -> Math.max(0, most[draw] - gained.applyAsDouble(draw)))
                .toArray());
        return List.of(
                new PlanRegret(Plan.KEEP, regret.apply(draw -> 0)),
                new PlanRegret(Plan.CHANGE_NOW, regret.apply(draw -> changed[draw])),
                new PlanRegret(Plan.TRIAL_FIRST, regret.apply(draw -> trial == null ? 0 : trial.values()[draw])));
    }
}
