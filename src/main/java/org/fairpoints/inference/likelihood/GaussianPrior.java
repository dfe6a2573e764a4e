package org.fairpoints.inference.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.Rates;

/** A normal belief about a weighted sum of parameters. The weak ones of {@link #weak} keep a thin log's fit finite. */
record GaussianPrior(double[] weights, double target, double deviation) {
    /** A hazard of 0.25 is a chance of 22%. */
    private static final double USUAL_LEAVE_FIRST = 0.25;

    private static final double USUAL_SPREAD = 0.7;

    /** By how much the rates of customers who stay may grow or shrink in a year, as a deviation. */
    private static final double USUAL_TREND = 0.15;

    /** A year's hazard of 0.7 is a chance of a half. */
    private static final double USUAL_LEAVE_TIME = 0.7;

    /** Deviations of the logarithm of the factor for a state of a card, and of a step of the calendar. */
    private static final double STATE_DEVIATION = 2;

    private static final double STEP_DEVIATION = 0.7;

    static double[] start(FitContext context, Histories histories) {
        double[] parameters = new double[context.layout().size()];
        // Frequent customers make most of the visits, so the median rate lies below the crude one.
        parameters[ParameterLayout.LOG_RATE] = FastMath.log(0.7 * Rates.ofChance(histories.crudeRate()));
        parameters[ParameterLayout.LOG_SPREAD] = FastMath.log(USUAL_SPREAD);
        parameters[ParameterLayout.LEAVE_FIRST] = USUAL_LEAVE_FIRST;
        parameters[ParameterLayout.LEAVE_VISIT] = 0.01;
        parameters[ParameterLayout.LEAVE_TIME] = USUAL_LEAVE_TIME;
        return parameters;
    }

    /** Each is several times wider than what shops plausibly have, so any real evidence overrules it. */
    static List<GaussianPrior> weak(FitContext context, double logRate) {
        ParameterLayout layout = context.layout();
        int size = layout.size();
        List<GaussianPrior> priors = new ArrayList<>(List.of(
                on(size, ParameterLayout.LOG_RATE, logRate, 3),
                on(size, ParameterLayout.LOG_SPREAD, FastMath.log(USUAL_SPREAD), 0.7),
                on(size, ParameterLayout.SKEW, 0, 0.2),
                on(size, ParameterLayout.LEAVE_FIRST, USUAL_LEAVE_FIRST, 1),
                on(size, ParameterLayout.LEAVE_VISIT, 0, 0.3),
                on(size, ParameterLayout.LEAVE_REWARD, 0, 0.5),
                on(size, ParameterLayout.LEAVE_EARLY, 0, 0.5),
                on(size, ParameterLayout.LEAVE_TIME, USUAL_LEAVE_TIME, 5),
                on(size, ParameterLayout.STAY_SPREAD, 0, 2),
                on(size, ParameterLayout.LOCK_IN, 0, 2),
                on(size, ParameterLayout.FADING, 0, 3),
                on(size, ParameterLayout.PULL_BY_RATE, 0, 0.7),
                on(size, ParameterLayout.AFTER_REWARD, 0, 1.5),
                on(size, ParameterLayout.NOVELTY, 0, 0.7)));
        IntStream.range(0, Habit.TERMS)
                .forEach(term ->
                        priors.add(on(size, ParameterLayout.FIRST_HABIT + term, 0, Habit.PRIOR_DEVIATIONS.get(term))));
        IntStream.range(0, layout.states())
                .forEach(state -> priors.add(on(size, layout.state(state), 0, STATE_DEVIATION)));
        IntStream.range(0, layout.trials()).forEach(trial -> priors.add(on(size, layout.trial(trial), 0, 0.3)));
        IntStream.range(1, layout.blocks())
                .forEach(block -> priors.add(new GaussianPrior(layout.stepTo(block), 0, STEP_DEVIATION)));
        // The median rate and the calendar's factors trade off exactly. This makes the former that of the last year.
        double[] lastYear = new double[size];
        System.arraycopy(context.calendar().lastYearShares(), 0, lastYear, layout.block(0), layout.blocks());
        priors.add(new GaussianPrior(lastYear, 0, 0.002));
        priors.add(new GaussianPrior(trend(context), 0, USUAL_TREND));
        return priors;
    }

    /**
     * The weights that give the calendar's least-squares slope a year. Where all customers joined at about the same time, a
     * rising calendar and fading customers cancel out, and only a prior on this slope keeps both from running off.
     */
    private static double[] trend(FitContext context) {
        ParameterLayout layout = context.layout();
        double[] years = IntStream.range(0, layout.blocks())
                .mapToDouble(block ->
                        context.calendar().middleOf(block) / context.calendar().openPeriodsPerYear())
                .toArray();
        // A change for everybody may be a step of any size, so the slope is that between the changes.
        int[] edges = IntStream.concat(
                        Arrays.stream(context.ledger().timeline().shopWideChanges())
                                .map(context.calendar()::blockOf),
                        IntStream.of(0, years.length))
                .sorted()
                .toArray();
        for (int edge = 1; edge < edges.length; edge++) {
            double mean =
                    Arrays.stream(years, edges[edge - 1], edges[edge]).average().orElse(0);
            IntStream.range(edges[edge - 1], edges[edge]).forEach(block -> years[block] -= mean);
        }
        // A slope over less than about a year is mostly season, so it counts as if it had been spread over one.
        double squares = Math.max(layout.blocks() / 12.0, Matrices.dot(years, years));
        double[] weights = new double[layout.size()];
        IntStream.range(0, layout.blocks()).forEach(block -> weights[layout.block(block)] = years[block] / squares);
        return weights;
    }

    static GaussianPrior on(int size, int parameter, double target, double deviation) {
        return new GaussianPrior(Matrices.unit(size, parameter), target, deviation);
    }

    /** How many deviations the parameters are from the target. */
    double miss(double[] parameters) {
        return (Matrices.dot(weights, parameters) - target) / deviation;
    }
}
