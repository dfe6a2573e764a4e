package org.fairpoints.decision.trials;

import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;

/**
 * One trial that could be run, and what would come of it.
 *
 * @param value the mean money gained over the horizon by running it and acting on it, against changing nothing
 */
public record TrialDesign(TrialLayout layout, Interval cost, double chanceToSettle, Payoff payoff, double value) {
    /**
     * What a trial gains while it runs, and by the change that follows it.
     *
     * @param meanwhile by draw, the money that the trial itself gains
     * @param changes for each change that may follow it, by draw, the chance that it does
     */
    public record Payoff(Prospects prospects, double trialYears, double[] meanwhile, Map<Program, double[]> changes) {
        /** By draw, the money gained within so many years. */
        public double[] within(double years) {
            double[] totals = MathArrays.scale(Math.min(1, years / trialYears), meanwhile);
            double afterwards = Math.max(0, years - trialYears);
            changes.forEach((to, chances) ->
                    Matrices.add(totals, 1, MathArrays.ebeMultiply(chances, prospects.totals(to, afterwards))));
            return totals;
        }
    }

    /** The value without what the offer earns while it lasts. A trial that only earns is a change in disguise, and would never end. */
    double valueOfLearning() {
        return value - Math.max(0, StatUtils.mean(payoff.meanwhile));
    }

    public Program program() {
        return layout.program();
    }
}
