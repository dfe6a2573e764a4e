package org.fairpoints.inference.estimation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.Gaussian;
import org.fairpoints.inference.likelihood.LeavingContrasts;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.model.Program;
import org.fairpoints.model.Rates;
import org.fairpoints.program.ledger.Delivery;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Till;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Range;

/** The rate in every state of every program, before any reading is fitted to them. It says what a log measured, whatever is believed. */
public final class MeasuredRates {
    /** Trials that never happened, drawn on real logs, miss 0 by up to this many times their standard error. */
    private static final double MODEL_ALLOWANCE = 1.15;

    /** With a larger standard error, a comparison is none: a season or chance could explain any effect that a card has. */
    public static final double ROUGHEST = 0.15;

    private static final double MUCH_SHARPER = 1.5;

    /** In standard errors of the counts. */
    private static final double CONTRADICTION = 3;

    /** A deviation so wide that it leaves the logarithm of a rate free. */
    private static final double FREE = 3;

    /** A promotion that is known to end may borrow visits from the weeks around it. This is the usual size of that, in logarithms. */
    public static final double BORROWED = 0.03;

    /** Locations drift apart by about this much during a trial, which the model would take for novelty. */
    private static final double DRIFT_AS_NOVELTY = 0.05;

    private static final Range CHANCES = new Range(1e-6, 0.95);

    private final FitContext context;
    private final VisitCounts counts;
    private final LeavingContrasts leaving;
    private final double typicalChance;
    private final Gaussian evidence;

    /** {@code typicalRate} is the own rate of the customer behind a typical visit. */
    MeasuredRates(FitContext context, Gaussian fit, VisitCounts counts, LeavingContrasts leaving, double typicalRate) {
        this.leaving = leaving;
        this.context = context;
        this.counts = counts;
        // A customer's own rate means nothing without the factors of the states that they are in.
        this.typicalChance = CHANCES.clamp(
                Rates.toChance(typicalRate * FastMath.exp(-meanWait(fit.mean(), context.mainCard()).log)));
        Gaussian known = fit;
        Map<Program, List<Trial>> byProgram = context.ledger().timeline().trials().stream()
                .collect(Collectors.groupingBy(Trial::program, LinkedHashMap::new, Collectors.toList()));
        for (List<Trial> trials : byProgram.values()) {
            known = withTrials(known, trials);
        }
        this.evidence = known;
    }

    /** The fit, with the level of a tried program taken from plain counts wherever the model's own cannot be trusted. */
    Gaussian evidence() {
        return evidence;
    }

    /** {@code trials} are those of one program, the latest first. */
    private Gaussian withTrials(Gaussian fit, List<Trial> trials) {
        Ledger ledger = context.ledger();
        Trial latest = trials.get(0);

        if (ledger.deliveryOf(latest).verdict() != Delivery.Verdict.FAILED
                && trials.stream().allMatch(trial -> trustsModel(fit, trial))) {
            return trials.stream().allMatch(trial -> trial.till() == Till.EVERYBODY)
                    ? fit.widenedAlong(context.levelOf(latest.program(), BORROWED))
                    : fit;
        }
        Gaussian known = fit.widenedAlong(context.levelOf(latest.program(), FREE));
        if (trials.stream().anyMatch(trial -> trial.till() == Till.LOCATION)) {
            known = known.widenedAlong(
                    MathArrays.scale(DRIFT_AS_NOVELTY, Matrices.unit(fit.mean().length, ParameterLayout.NOVELTY)));
        }
        for (Trial trial : trials) {
            Interval counted = counted(trial).orElse(null);
            if (counted != null) {
                Contrast modelled = contrast(known, trial.usual(), trial.program());
                known = known.observing(
                        modelled.slopes,
                        counted.estimate() - modelled.log + known.meanOf(modelled.slopes),
                        counted.standardError());
            }
        }
        return known;
    }

    /** The model takes customers for independent and their offers as given. It also fails where the counts are much sharper or contradict it. */
    private boolean trustsModel(Gaussian fit, Trial trial) {
        Interval modelled = logChange(fit, trial.usual(), trial.program());
        return trial.till() != Till.LOCATION
                && context.ledger().deliveryOf(trial).verdict() != Delivery.Verdict.PARTLY
                && counted(trial)
                        .filter(counted -> modelled.standardError() > MUCH_SHARPER * counted.standardError()
                                || Math.abs(modelled.estimate() - counted.estimate())
                                        > CONTRADICTION * counted.standardError())
                        .isEmpty();
    }

    /** What plain counts of a trial's visits say of the logarithm of the rate. It is the inverse of {@link #inVisits}. */
    private Optional<Interval> counted(Trial trial) {
        return TrialCounts.logChange(trial, context.ledger()).map(visits -> {
            double chance = CHANCES.clamp(typicalChance * FastMath.exp(visits.estimate()));
            return Interval.around(
                    FastMath.log(Rates.ofChance(chance) / Rates.ofChance(typicalChance)),
                    visits.standardError() * chance / (1 - chance) / Rates.ofChance(chance));
        });
    }

    /** The days from one visit to the next, for the customer behind a typical visit. */
    public double typicalWaitDays() {
        return context.ledger().data().period().days() / typicalChance;
    }

    /** What a trial showed, as a share of visits. Of one that failed, it is how the halves differed as they were listed. */
    public Interval visitChange(Trial trial) {
        return Optional.of(trial)
                .filter(tried -> context.ledger().deliveryOf(tried).verdict() == Delivery.Verdict.FAILED)
                .flatMap(failed -> TrialCounts.asListed(failed, context.ledger()))
                .map(counted -> Interval.around(counted.estimate(), MODEL_ALLOWANCE * counted.standardError())
                        .map(FastMath::expm1))
                .orElseGet(() -> visitChange(trial.usual(), trial.program()));
    }

    /** How much more often customers came on one program than on another, as a share, with any novelty in it. */
    public Interval visitChange(Program from, Program to) {
        return logChange(evidence, from, to).map(this::inVisits);
    }

    /** Whether customers came more often on another program, or left less in its trials, by so many standard errors. */
    public boolean showsRise(Program from, Program to, double errors) {
        Interval coming = visitChange(from, to);
        List<Interval> left = context.ledger().timeline().trials().stream()
                .filter(trial -> trial.usual().equals(from) && trial.program().equals(to))
                .flatMap(trial -> leaving.in(trial).stream())
                .toList();
        // Trials are pooled by the inverse of their variances.
        double information = left.stream()
                .mapToDouble(one -> 1 / FastMath.pow(one.standardError(), 2))
                .sum();
        double score = left.stream()
                .mapToDouble(one -> -one.estimate() / FastMath.pow(one.standardError(), 2))
                .sum();
        return coming.estimate() > errors * coming.standardError()
                || score > MODEL_ALLOWANCE * errors * Math.sqrt(information);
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
                .filter(other -> logChange(evidence, program, other).standardError() < ROUGHEST)
                .toList();
    }

    private Interval logChange(Gaussian fit, Program from, Program to) {
        Contrast change = contrast(fit, from, to);
        return Interval.around(change.log, MODEL_ALLOWANCE * Math.sqrt(fit.varianceOf(change.slopes)));
    }

    /** A logarithm, with its slopes by the parameters. */
    private record Contrast(double log, double[] slopes) {}

    private Contrast contrast(Gaussian fit, Program from, Program to) {
        Contrast before = meanWait(fit.mean(), from);
        Contrast after = meanWait(fit.mean(), to);
        return new Contrast(before.log - after.log, MathArrays.ebeSubtract(before.slopes, after.slopes));
    }

    /** In units of each customer's own. */
    private Contrast meanWait(double[] mean, Program program) {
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
        return new Contrast(FastMath.log(waits / count), MathArrays.scale(1 / waits, slopes));
    }
}
