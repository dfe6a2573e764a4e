package org.fairpoints.decision.trials;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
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
 * One trial that could be run, and what would come of it.
 *
 * @param meanwhile by draw, the money that the trial itself gains
 * @param changes for each change that may follow it, by draw, the chance that it does
 * @param value the mean money gained over the horizon by running it and acting on it, against changing nothing
 */
public record TrialDesign(
        TrialLayout layout,
        Interval cost,
        double chanceToSettle,
        double[] meanwhile,
        Map<Program, double[]> changes,
        double value) {
    /** What the trial may show is tried at so many points, out to three standard errors beyond every draw. */
    private static final int OUTCOMES = 48;

    /** With a smaller chance that the tried program pays, a trial has settled that it does not. */
    private static final double RULED_OUT = 0.1;

    private static final double LESS_LIKELY = 3;

    /**
     * What a trial of one program could lead to.
     *
     * @param valued the prospects by which its cost and its gain are counted. They may allow for more doubt than those by which the shop chooses.
     * @param moves those that the shop may make afterwards
     */
    record Question(
            Prospects prospects, Prospects valued, Program program, List<LastingChange> moves, double horizonYears) {
        static Question of(Prospects prospects, Program program, boolean allowRaise, double horizonYears) {
            return new Question(
                    prospects,
                    prospects,
                    program,
                    prospects.programs().stream()
                            .filter(other -> allowRaise || !other.isLongerThan(prospects.current()))
                            .filter(other -> LastingChange.isWithinReach(other, prospects.current(), program))
                            .map(other -> LastingChange.of(prospects, other, /* triedLess= */ true, horizonYears, 1))
                            .toList(),
                    horizonYears);
        }

        Question valuedBy(Prospects other) {
            return new Question(prospects, other, program, moves, horizonYears);
        }

        /**
         * Goes through what the trial might measure. At each outcome the draws are weighed by how well they explain it, and the
         * shop chooses its move.
         */
        TrialDesign design(TrialLayout layout, TrialPrecision.Signal signal) {
            double[] effects = signal.byDraw();
            double error = signal.error();

            DoubleSummaryStatistics span = Arrays.stream(effects).summaryStatistics();
            Range outcomes = new Range(span.getMin() - 3 * error, span.getMax() + 3 * error);
            // An error finer than the spacing of the outcomes could fall between them.
            double spread = Math.max(error, outcomes.width() / OUTCOMES);
            double[] pays = Arrays.stream(prospects.gains(program))
                    .map(gain -> gain > 0 ? 1 : 0)
                    .toArray();
            // A program that is unlikely already is ruled out only by a trial that makes it much less likely still.
            double ruledOut = Math.min(RULED_OUT, StatUtils.mean(pays) / LESS_LIKELY);
            Map<Program, double[]> changes = new LinkedHashMap<>();
            double[] all = new double[effects.length];

            double settled = 0;
            Likelihoods likelihoods =
                    new Likelihoods(effects, outcomes.at(0.5 / OUTCOMES), outcomes.width() / OUTCOMES, spread);
            for (int outcome = 0; outcome < OUTCOMES; outcome++) {
                double[] weights = likelihoods.ofOutcome[outcome];
                double total = likelihoods.totals[outcome];
                // A cut or a launch also needs the trial itself to show a rise.
                boolean speaksForIt = program.isLessGenerousThan(prospects.current())
                        || outcomes.at((outcome + 0.5) / OUTCOMES) > LastingChange.CLEAR_RISE * error;
                Optional<LastingChange> made = speaksForIt && total > 0
                        ? LastingChange.chosen(prospects, moves, MathArrays.scale(1 / total, weights))
                        : Optional.empty();
                made.ifPresent(move -> Matrices.add(
                        changes.computeIfAbsent(move.program(), to -> new double[all.length]), 1, weights));
                Matrices.add(all, 1, weights);
                settled += made.isPresent() || Matrices.dot(weights, pays) < ruledOut * total ? total : 0;
            }

            double[] meanwhile = MathArrays.scale(
                    layout.share(),
                    layout.terms().isFaster()
                            ? valued.fasterTotals(program, layout.daysOn() / 365.0)
                            : valued.withoutProgramCost().trialTotals(program, layout.days() / 365.0, horizonYears));
            double running = Math.max(0, valued.money().extraCost(program, valued.current())) * layout.days() / 365.0;
            Arrays.setAll(meanwhile, draw -> meanwhile[draw] - running);
            changes.replaceAll((to, weights) -> MathArrays.ebeDivide(weights, all));
            return new TrialDesign(
                    layout,
                    // It falls due now, at today's trade and not at last year's.
                    Interval.ofMean(meanwhile)
                            .times(1 / prospects.scale().now())
                            .negated(),
                    Math.min(1, settled / Arrays.stream(all).sum()),
                    meanwhile,
                    changes,
                    StatUtils.mean(totals(layout, meanwhile, changes, valued, horizonYears, horizonYears)));
        }
    }

    /** How well each draw explains each of some evenly spaced outcomes. Beyond five standard errors it does not at all. */
    private static final class Likelihoods {
        final double[][] ofOutcome;
        final double[] totals = new double[OUTCOMES];

        /** Along an even grid, each normal density is the last times a ratio, and each ratio the last times a constant. */
        Likelihoods(double[] effects, double first, double spacing, double error) {
            this.ofOutcome = new double[OUTCOMES][effects.length];
            double step = spacing / error;
            double fall = FastMath.exp(-step * step);
            for (int draw = 0; draw < effects.length; draw++) {
                double start = (first - effects[draw]) / error;
                int from = (int) Math.max(0, Math.ceil((-5 - start) / step));
                int last = (int) Math.min(OUTCOMES - 1, Math.floor((5 - start) / step));
                double z = start + from * step;
                double density = FastMath.exp(-z * z / 2);
                double ratio = FastMath.exp(-step * (z + step / 2));
                for (int outcome = from; outcome <= last; outcome++) {
                    ofOutcome[outcome][draw] = density;
                    totals[outcome] += density;
                    density *= ratio;
                    ratio *= fall;
                }
            }
        }
    }

    /** By draw, the money gained within so many years of the horizon. */
    public double[] totals(Prospects prospects, double years, double horizonYears) {
        return totals(layout, meanwhile, changes, prospects, years, horizonYears);
    }

    private static double[] totals(
            TrialLayout layout,
            double[] meanwhile,
            Map<Program, double[]> changes,
            Prospects prospects,
            double years,
            double horizonYears) {
        double length = Math.min(horizonYears, layout.days() / 365.0);
        double[] totals = MathArrays.scale(Math.min(1, years / length), meanwhile);
        changes.forEach((to, chances) -> Matrices.add(
                totals, 1, MathArrays.ebeMultiply(chances, prospects.totals(to, Math.max(0, years - length)))));
        return totals;
    }

    /** The value without what the offer earns while it lasts. A trial that only earns is a change in disguise, and would never end. */
    double valueOfLearning() {
        return value - Math.max(0, StatUtils.mean(meanwhile));
    }

    public Program program() {
        return layout.program();
    }
}
