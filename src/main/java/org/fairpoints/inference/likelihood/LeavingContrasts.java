package org.fairpoints.inference.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.Program;
import org.fairpoints.program.rules.Trial;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Slice;

/**
 * Compares how fast customers left in two kinds of period. Each kind's leavers are set against those that the fit expects there, as
 * in a log-rank test, so that pace, tenure and season are allowed for. Nobody is seen to leave, so observed less expected is the
 * score of the log hazard, and its variance over the customers stands for the expected number.
 */
public final class LeavingContrasts {
    /** Newcomers leave fast and have had no reward, and a reward from before the log is not seen. So so many years are left out. */
    private static final double SETTLING_YEARS = 0.25;

    /** With less information than so many leavers would give, a kind says nothing. */
    private static final double FEWEST_LEAVERS = 3;

    /** The log hazard is taken to move this much from one stretch of a log to another, for reasons of its own. */
    private static final double DRIFT = 0.1;

    /** A kind of period. {@code trial} is the index of the trial whose halves it compares, or {@link #NO_TRIAL}. */
    private record Kind(Program program, int trial, boolean latelyRewarded) {}

    private static final int NO_TRIAL = -1;

    /** One customer's part in a kind. */
    private record Part(int customer, Kind kind, double score, double visits) {}

    private final FitContext context;
    private final int customers;
    private final List<Part> parts = new ArrayList<>();

    public LeavingContrasts(GroupFit fit) {
        this.context = fit.context();
        this.customers = fit.sample().size();
        double[] parameters = fit.parameters().clone();
        // A hazard that rises along the card would take up the very effect that is looked for.
        parameters[ParameterLayout.LOCK_IN] = Math.max(0, parameters[ParameterLayout.LOCK_IN]);
        RateTables rates = new RateTables(context, parameters);
        if (context.mainCard().hasCard()) {
            context.work()
                    .mapSlices(customers, slice -> partsOf(slice, fit.sample(), rates))
                    .forEach(parts::addAll);
        }
    }

    private List<Part> partsOf(Slice slice, Histories histories, RateTables rates) {
        CustomerPosterior posterior = new CustomerPosterior(histories, rates);
        CustomerScore score = new CustomerScore(new SpellSlopes(context, histories, rates), posterior);
        List<Part> found = new ArrayList<>();
        for (int customer = slice.from(); customer < slice.to(); customer++) {
            posterior.compute(customer);
            score.compute(customer);
            Map<Kind, double[]> sums = new LinkedHashMap<>();
            for (Spell spell : Arrays.asList(posterior.spells.all).subList(0, posterior.spells.count)) {
                if (spell.tenure >= SETTLING_YEARS) {
                    double[] sum = sums.computeIfAbsent(kindOf(spell), kind -> new double[2]);
                    sum[0] += spell.byHazard;
                    sum[1] += spell.visits;
                }
            }
            for (Map.Entry<Kind, double[]> sum : sums.entrySet()) {
                found.add(new Part(customer, sum.getKey(), sum.getValue()[0], sum.getValue()[1]));
            }
        }
        return found;
    }

    private Kind kindOf(Spell spell) {
        return new Kind(
                context.states().programOf(spell.state),
                spell.has(Histories.IN_TRIAL) ? context.trials().trialIn(spell.block) : NO_TRIAL,
                spell.has(Histories.LATELY_REWARDED));
    }

    /** On the main card, the log hazard in the months after a reward, less that at other times. */
    public Optional<Interval> afterReward() {
        return between(this::isLatelyRewarded, kind -> kind.program.equals(context.mainCard()) && !kind.latelyRewarded);
    }

    /** The share of the main card's visits that fall in those months. */
    public double shareAfterReward() {
        return visits(this::isLatelyRewarded) / Math.max(1, visits(kind -> kind.program.equals(context.mainCard())));
    }

    private boolean isLatelyRewarded(Kind kind) {
        return kind.program.equals(context.mainCard()) && kind.latelyRewarded;
    }

    /** The log hazard of those with a trial's offer, less that of the other half. Nothing unless customers were drawn, and got what was listed. */
    public Optional<Interval> in(Trial trial) {
        int index = context.ledger().timeline().trials().indexOf(trial);
        return !context.ledger().deliveryOf(trial).isAsListed()
                ? Optional.empty()
                : between(
                        kind -> kind.trial == index && kind.program.equals(trial.program()),
                        kind -> kind.trial == index && kind.program.equals(trial.usual()));
    }

    /** The log hazard while the whole shop ran another program, less that on the main card. Other things may have changed with it. */
    public Optional<Interval> under(Program program) {
        return between(
                        kind -> kind.trial == NO_TRIAL && kind.program.equals(program),
                        kind -> kind.trial == NO_TRIAL && kind.program.equals(context.mainCard()))
                .map(seen -> Interval.around(seen.estimate(), FastMath.hypot(seen.standardError(), DRIFT)));
    }

    private double visits(Predicate<Kind> among) {
        return parts.stream()
                .filter(part -> among.test(part.kind))
                .mapToDouble(Part::visits)
                .sum();
    }

    private Optional<Interval> between(Predicate<Kind> one, Predicate<Kind> other) {
        double[][] scores = new double[2][customers];
        for (Part part : parts) {
            scores[0][part.customer] += one.test(part.kind) ? part.score : 0;
            scores[1][part.customer] += other.test(part.kind) ? part.score : 0;
        }
        double first = Matrices.dot(scores[0], scores[0]);
        double second = Matrices.dot(scores[1], scores[1]);
        double shared = Matrices.dot(scores[0], scores[1]);
        double determinant = first * second - shared * shared;
        if (determinant <= FEWEST_LEAVERS * Math.max(first, second)) {
            return Optional.empty();
        }
        // One scoring step for the two log hazards, and the difference between them.
        return Optional.of(Interval.around(
                (StatUtils.sum(scores[0]) * (second + shared) - StatUtils.sum(scores[1]) * (first + shared))
                        / determinant,
                Math.sqrt((first + second + 2 * shared) / determinant)));
    }
}
