package org.fairpoints.inference.estimation;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.Gaussian;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.model.Program;
import org.fairpoints.model.Rates;
import org.fairpoints.support.Interval;

/** The rate in every state of every program, before any reading is fitted to them. It says what a log measured, whatever is believed. */
public final class MeasuredRates {
    /** Trials that never happened, drawn on real logs, miss 0 by up to this many times their standard error. */
    private static final double MODEL_ALLOWANCE = 1.15;

    /** With a larger standard error, a comparison is none: a season or chance could explain any effect that a card has. */
    private static final double ROUGHEST = 0.15;

    private static final double MUCH_SHARPER = 1.5;

    /** In standard errors of the counts. */
    private static final double CONTRADICTION = 3;

    private final FitContext context;
    private final Gaussian evidence;
    private final VisitCounts counts;
    private final double typicalChance;

    /** {@code typicalChance} is that of a visit in a period, for the customer behind a typical visit. */
    MeasuredRates(FitContext context, Gaussian evidence, VisitCounts counts, double typicalChance) {
        this.context = context;
        this.evidence = evidence;
        this.counts = counts;
        this.typicalChance = typicalChance;
    }

    /** How much more often customers came on one program than on another, as a share, with any novelty in it. */
    public Interval visitChange(Program from, Program to) {
        return logChange(from, to).map(this::inVisits);
    }

    /** A change in the logarithm of the rate, as a share of visits. A period holds one at most, so they rise a little less. */
    public double inVisits(double logChange) {
        return Rates.toChance(Rates.ofChance(typicalChance) * FastMath.exp(logChange)) / typicalChance - 1;
    }

    /** The programs whose rate is known against this one's, from a trial, the same season of another year, or a baseline. */
    public List<Program> comparedWith(Program program) {
        List<Program> seen = Stream.concat(Stream.of(Program.NONE), context.ledger().timeline().cards().stream())
                .toList();
        return seen.stream()
                .filter(other -> seen.contains(program) && !other.equals(program))
                .filter(other -> logChange(program, other).standardError() < ROUGHEST)
                .toList();
    }

    /** The model's, unless the plain counts of a trial are much sharper or contradict it. */
    private Interval logChange(Program from, Program to) {
        Interval modelled = modelled(from, to);
        return TrialCounts.countable(context.ledger())
                .filter(trial -> trial.usual().equals(from) && trial.program().equals(to))
                .map(trial -> TrialCounts.logChange(trial, context.ledger()))
                .filter(counted -> modelled.standardError() > MUCH_SHARPER * counted.standardError()
                        || Math.abs(modelled.estimate() - counted.estimate()) > CONTRADICTION * counted.standardError())
                .orElse(modelled);
    }

    private Interval modelled(Program from, Program to) {
        Wait before = meanWait(from);
        Wait after = meanWait(to);
        return Interval.around(
                before.log - after.log,
                MODEL_ALLOWANCE * Math.sqrt(evidence.varianceOf(MathArrays.ebeSubtract(before.slopes, after.slopes))));
    }

    /** The logarithm of a mean wait, in units of each customer's own, with its slopes by the parameters. */
    private record Wait(double log, double[] slopes) {}

    private Wait meanWait(Program program) {
        double[] mean = evidence.mean();
        double[] slopes = new double[mean.length];
        double count = 0;
        double waits = 0;
        for (int state : context.states().of(program).toArray()) {
            // With no visit yet, every state of the program counts alike.
            double visits = counts.byState()[state] + 1e-6;
            double newness = counts.newness()[state] / visits;
            int parameter = context.layout().state(state);
            double each = FastMath.exp(-mean[parameter] - newness * mean[ParameterLayout.NOVELTY]);
            double paused = counts.afterReward()[state] * each * FastMath.exp(-mean[ParameterLayout.AFTER_REWARD]);
            double wait = (visits - counts.afterReward()[state]) * each + paused;
            slopes[parameter] -= wait;
            slopes[ParameterLayout.NOVELTY] -= newness * wait;
            slopes[ParameterLayout.AFTER_REWARD] -= paused;
            count += visits;
            waits += wait;
        }
        return new Wait(FastMath.log(waits / count), MathArrays.scale(1 / waits, slopes));
    }
}
