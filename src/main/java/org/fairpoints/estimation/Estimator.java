package org.fairpoints.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairpoints.ledger.Doubts;
import org.fairpoints.ledger.Ledger;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Link;
import org.fairpoints.model.Scenario;
import org.fairpoints.support.Call;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Seeds;
import org.fairpoints.visits.Segments;
import org.jspecify.annotations.Nullable;

/**
 * Fits a ledger.
 *
 * @param baseline the mean chance of a visit in a period without a program, if the user knows it
 */
public record Estimator(
        Economics economics, int maxThreshold, @Nullable Double baseline, AssumedPull assumption, Seeds seeds) {
    /** With fewer customers near the reward the pull is not estimated at all. */
    static final int FEWEST_NEAR_REWARD = 12;

    /** With fewer, a segment borrows the pooled fit. */
    private static final int FEWEST_IN_SEGMENT = 40;

    /** One group's fit as the scenario needs it. */
    private record Group(
            String name,
            GroupFit fit,
            FittedParameters best,
            List<FittedParameters> draws,
            Interval lift,
            boolean borrowed,
            Activity activity) {}

    /** A rough cost of the fit and of valuing its draws, on one core of a small server. */
    public static double seconds(Ledger ledger, int maxThreshold) {
        int segments = ledger.segments().names().size();
        return 4e-7 * ledger.data().visits() * (segments > 0 ? 2 : 1) + (1 + segments) * (0.03 + 4e-4 * maxThreshold);
    }

    public Estimate estimate(Ledger ledger, Call call) {
        FitContext context = FitContext.of(ledger, call);
        int[] customers = context.customersInFixedOrder();
        Histories everybody = context.histories(customers, ledger.periods());
        int nearReward = nearReward(everybody, context);
        boolean estimable = nearReward >= FEWEST_NEAR_REWARD;
        GroupFit fit = fitted(context, everybody, context.start(everybody), estimable, baseline);
        QuadraticModel model = fit.finish();
        ScoreBootstrap uncertainty = estimable ? new ScoreBootstrap(fit, model, nearReward, seeds.branch(0)) : null;
        boolean detected = uncertainty != null && uncertainty.detected();
        Group pooled = uncertainty == null
                ? borrowed(
                        "everybody",
                        fit,
                        AssumedPull.pull(assumption.typicalLift()),
                        assumption.draws(seeds.branch(0)),
                        assumption.lift(),
                        false)
                : new Group(
                        "everybody",
                        fit,
                        fit.fitted(),
                        uncertainty.draws,
                        uncertainty.lift(detected),
                        false,
                        Activity.of(fit));
        List<Group> segments = IntStream.range(0, ledger.segments().names().size())
                .mapToObj(segment -> segment(segment, customers, pooled))
                .toList();
        List<Group> groups = segments.isEmpty() ? List.of(pooled) : segments;

        Scenario compact = scenario(groups, Group::best);
        Activity activity =
                groups.stream().map(Group::activity).reduce(Activity::plus).orElseThrow();
        Pull pull = pooled.best().pull();
        Fit.Pressure pressure = new Fit.Pressure(
                estimable ? Fit.PressureSource.ESTIMATED : Fit.PressureSource.ASSUMED,
                detected,
                pooled.lift(),
                estimable ? context.liftThreshold() : AssumedPull.CARD,
                pull.alpha(),
                pull.beta(),
                baselineSource(context),
                nearReward);
        Fit result = new Fit(
                ledger.data(),
                ledger.program(),
                pressure,
                population(fit, activity),
                segments.stream().map(Estimator::summary).toList(),
                uncertainty == null ? List.of() : uncertainty.byDistance(),
                HoldOut.of(fit),
                segments.isEmpty() ? inBands(compact) : compact);
        Estimate.Shortfall shortfall = FitChecks.shortfall(result, everybody.customersWhoCame(state -> true));
        Doubts doubts = new Doubts(ledger.doubts(), call);
        FitChecks.warn(
                result, groups.stream().allMatch(group -> group.fit().converged()), baseline, shortfall, doubts, call);
        List<Scenario> draws = IntStream.range(0, ScoreBootstrap.DRAWS)
                .mapToObj(draw -> scenario(groups, group -> group.draws().get(draw)))
                .toList();
        return new Estimate(
                result,
                compact,
                draws,
                activity,
                uncertainty == null ? 0 : uncertainty.efficiency * everybody.visits(),
                shortfall,
                doubts.all(),
                assumption);
    }

    private static int nearReward(Histories histories, FitContext context) {
        int nearest = Math.min(2, context.ledger().highestThreshold() / 2);
        return histories.customersWhoCame(state -> state >= ParameterLayout.FIRST_DISTANCE_STATE
                && state <= ParameterLayout.FIRST_DISTANCE_STATE + nearest);
    }

    private static GroupFit fitted(
            FitContext context,
            Histories histories,
            FittedParameters start,
            boolean withPull,
            @Nullable Double meanBaseline) {
        GroupFit fit = GroupFit.of(
                context, histories, context.ledger().periods(), start, withPull ? context.betas(false) : null);
        if (meanBaseline != null || (withPull && context.showsLaunch())) {
            fit.settleBaseline(meanBaseline);
        }
        return fit;
    }

    private Fit.BaselineSource baselineSource(FitContext context) {
        if (baseline != null) {
            return Fit.BaselineSource.GIVEN;
        }
        return !context.ledger().everHadCard() || context.showsLaunch()
                ? Fit.BaselineSource.OBSERVED
                : Fit.BaselineSource.EXTRAPOLATED;
    }

    private Group segment(int segment, int[] customers, Group pooled) {
        FitContext context = pooled.fit().context;
        Segments segments = context.ledger().segments();
        String name = segments.names().get(segment);
        Histories histories = context.histories(
                Arrays.stream(customers)
                        .filter(customer -> segments.ofCustomer()[customer] == segment)
                        .toArray(),
                context.ledger().periods());
        boolean withPull = pooled.fit().betas() != null;
        int informative = withPull ? nearReward(histories, context) : histories.customersWhoCame(state -> true);
        boolean thin = informative < FEWEST_IN_SEGMENT;
        GroupFit fit = GroupFit.borrowing(pooled.fit(), histories);
        if (!thin) {
            // A given baseline is for everybody; a segment keeps its pace relative to that.
            fit = fitted(context, histories, fit.fitted(), withPull, baseline == null ? null : fit.meanBaseline());
            QuadraticModel model = fit.finish();
            if (withPull) {
                ScoreBootstrap own = new ScoreBootstrap(fit, model, informative, seeds.branch(1 + segment));
                return new Group(name, fit, fit.fitted(), own.draws, own.lift(own.detected()), false, Activity.of(fit));
            }
        }
        return borrowed(
                name,
                fit,
                pooled.best().pull(),
                pooled.draws().stream().map(FittedParameters::pull).toList(),
                pooled.lift(),
                thin);
    }

    /** A group with its own rates and a pull from elsewhere. */
    private static Group borrowed(String name, GroupFit fit, Pull best, List<Pull> draws, Interval lift, boolean thin) {
        double[] rates = fit.fitted().parameters();
        return new Group(
                name,
                fit,
                new FittedParameters(rates, best),
                draws.stream().map(pull -> new FittedParameters(rates, pull)).toList(),
                lift,
                thin,
                Activity.of(fit));
    }

    private Scenario scenario(List<Group> groups, Function<Group, FittedParameters> fitted) {
        double total = groups.stream()
                .mapToDouble(group -> group.activity().equivalent())
                .sum();
        return new Scenario(
                groups.stream()
                        .map(group -> fitted.apply(group)
                                .asType(
                                        group.name(),
                                        total > 0 ? group.activity().equivalent() / total : 1))
                        .toList(),
                maxThreshold,
                economics);
    }

    /** The thirds of a normal distribution have means of 0 and ±1.091, and standard deviations of 0.246 and 0.529. */
    private static Scenario inBands(Scenario compact) {
        CustomerType all = compact.types().get(0);
        return compact.withTypes(List.of(
                band("light", all, -1.0908, 0.5292),
                band("regular", all, 0, 0.2456),
                band("heavy", all, 1.0908, 0.5292)));
    }

    private static CustomerType band(String name, CustomerType all, double centre, double width) {
        return new CustomerType(
                name,
                1.0 / 3,
                all.baselineAt(centre),
                Link.RELATIVE,
                all.alpha(),
                all.beta(),
                all.spread() * width,
                List.of());
    }

    private static Fit.Population population(GroupFit fit, Activity activity) {
        CellRates rates = fit.likelihood(fit.sample).rates(fit.fitted().parameters());
        return new Fit.Population(
                activity.active(),
                activity.equivalent(),
                fit.meanBaseline(),
                fit.fitted().spread(),
                rates.firstDropout,
                rates.laterDropout,
                fit.context.calendar().openPeriodsPerYear());
    }

    private static Fit.SegmentFit summary(Group group) {
        return new Fit.SegmentFit(
                group.name(),
                group.fit().everybody.size(),
                group.activity().active(),
                group.fit().meanBaseline(),
                group.lift(),
                group.borrowed());
    }
}
