package org.fairpoints.decision.trials;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.decision.prospects.LastingChange;
import org.fairpoints.decision.prospects.Prospects;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.Program;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Range;

/**
 * Preposterior analysis (Raiffa and Schlaifer, 1961) of the trials of one program. For each result that a trial might have, the draws
 * are weighed by its likelihood, and the shop chooses its change. The mean gain from that is the expected value of sample information.
 *
 * @param changes those that the shop may make afterwards
 */
record Preposterior(Prospects prospects, Program program, List<LastingChange> changes, double horizonYears) {
    /** What the trial may show is tried at so many points, out to three standard errors beyond every draw. */
    private static final int OUTCOMES = 48;

    /** With a smaller chance that the tried program pays, a trial has settled that it does not. */
    private static final double RULED_OUT = 0.1;

    /** A program that is unlikely already is ruled out only by a trial that makes it so many times less likely still. */
    private static final double LESS_LIKELY = 3;

    static Preposterior of(Prospects prospects, Program program, boolean allowRaise, double horizonYears) {
        List<LastingChange> changes = prospects.alternatives(allowRaise).stream()
                .filter(other -> LastingChange.isWithinReach(other, prospects.current(), program))
                .map(other -> LastingChange.of(prospects, other, /* triedLess= */ true, horizonYears, 1))
                .toList();
        return new Preposterior(prospects, program, changes, horizonYears);
    }

    /** {@code valued} counts the trial's cost and gain. It may allow for more doubt than the prospects by which the shop chooses. */
    TrialDesign design(TrialLayout layout, TrialPrecision.Signal signal, Prospects valued) {
        double error = signal.error();
        Range outcomes =
                new Range(StatUtils.min(signal.byDraw()) - 3 * error, StatUtils.max(signal.byDraw()) + 3 * error);
        double[][] likelihoods = likelihoods(signal, outcomes);
        double[] pays = Arrays.stream(prospects.gains(program))
                .map(gain -> gain > 0 ? 1 : 0)
                .toArray();
        double ruledOut = Math.min(RULED_OUT, StatUtils.mean(pays) / LESS_LIKELY);
        Map<Program, double[]> chances = new LinkedHashMap<>();
        double[] all = new double[pays.length];
        double settled = 0;
        for (int outcome = 0; outcome < OUTCOMES; outcome++) {
            double[] weights = likelihoods[outcome];
            double total = StatUtils.sum(weights);
            // A cut or a launch also needs the trial itself to show a rise.
            boolean speaksForIt = program.isLessGenerousThan(prospects.current())
                    || outcomes.at((outcome + 0.5) / OUTCOMES) > LastingChange.CLEAR_RISE * error;
            Optional<LastingChange> made = speaksForIt && total > 0
                    ? LastingChange.chosen(prospects, changes, MathArrays.scale(1 / total, weights))
                    : Optional.empty();
            made.ifPresent(change ->
                    Matrices.add(chances.computeIfAbsent(change.program(), to -> new double[all.length]), 1, weights));
            Matrices.add(all, 1, weights);
            settled += made.isPresent() || Matrices.dot(weights, pays) < ruledOut * total ? total : 0;
        }
        chances.replaceAll((to, weights) -> MathArrays.ebeDivide(weights, all));

        double[] meanwhile = gainWhileRunning(layout, valued);
        // The cost falls due now, at today's trade and not at last year's.
        Interval cost =
                Interval.ofMean(meanwhile).times(1 / prospects.scale().now()).negated();
        TrialDesign.Payoff payoff =
                new TrialDesign.Payoff(valued, Math.min(horizonYears, layout.days() / 365.0), meanwhile, chances);
        double chanceToSettle = Math.min(1, settled / Arrays.stream(all).sum());
        return new TrialDesign(layout, cost, chanceToSettle, payoff, StatUtils.mean(payoff.within(horizonYears)));
    }

    private double[] gainWhileRunning(TrialLayout layout, Prospects valued) {
        // Faster earning gives no windfall to those who hold stamps, and leaves nothing to honour.
        double[] gains = layout.terms().isFaster()
                ? MathArrays.scale(layout.daysOn() / 365.0, valued.gains(program))
                : valued.trialTotals(program, layout.days() / 365.0, horizonYears);
        // A trial saves none of a program's running cost, and one of a first card bears all of it.
        double running = Math.max(0, valued.money().extraCost(program, valued.current())) * layout.days() / 365.0;
        Arrays.setAll(gains, draw -> layout.share() * gains[draw] - running);
        return gains;
    }

    /**
     * By outcome and then by draw, the normal likelihood exp(−z²/2), or 0 beyond five standard errors. Along an even grid, each is
     * the last times a ratio, and each ratio the last times a constant, which saves most calls of exp.
     */
    private static double[][] likelihoods(TrialPrecision.Signal signal, Range outcomes) {
        double[] effects = signal.byDraw();
        double[][] likelihoods = new double[OUTCOMES][effects.length];
        double spacing = outcomes.width() / OUTCOMES;
        // An error finer than the spacing of the outcomes could fall between them.
        double error = Math.max(signal.error(), spacing);
        double step = spacing / error;
        double fall = FastMath.exp(-step * step);
        for (int draw = 0; draw < effects.length; draw++) {
            double start = (outcomes.at(0.5 / OUTCOMES) - effects[draw]) / error;
            int first = (int) Math.max(0, Math.ceil((-5 - start) / step));
            int last = (int) Math.min(OUTCOMES - 1, Math.floor((5 - start) / step));
            double z = start + first * step;
            double density = FastMath.exp(-z * z / 2);
            double ratio = FastMath.exp(-step * (z + step / 2));
            for (int outcome = first; outcome <= last; outcome++) {
                likelihoods[outcome][draw] = density;
                density *= ratio;
                ratio *= fall;
            }
        }
        return likelihoods;
    }
}
