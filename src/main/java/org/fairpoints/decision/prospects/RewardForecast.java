package org.fairpoints.decision.prospects;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.decision.prospects.CustomerSimulator.Course;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.model.RewardAppeal;
import org.fairpoints.model.Scenario;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Monte Carlo estimates, from {@link CustomerSimulator}, of who gets a shop's rewards and what the points held today will cost. */
public final class RewardForecast {
    /** With so many, a share near one half has a standard error of about one percentage point. */
    private static final int NEWCOMERS = 3000;

    private static final int REGULARS = 2000;
    private static final int FUTURES = 40;
    /** More holders than this would only narrow the range below the model's own error. */
    private static final int MOST_HOLDERS = 600;

    /** No model is exact: synthetic shops whose customers fade or keep a rhythm are missed by about this share beyond chance. */
    private static final double MODEL_ERROR = 0.05;

    /** Visits are simulated one by one, so a year of more periods than this is followed with fewer customers. */
    private static final double USUAL_PERIODS = 400;

    private final FittedShop.World world;
    private final @Nullable FittedShop estimate;
    private final VarianceComponents earningVariance;
    private final List<Shopper> active;
    private final Seeds seeds;

    private RewardForecast(
            FittedShop.World world, @Nullable FittedShop estimate, VarianceComponents earningVariance, Seeds seeds) {
        this.world = world;
        this.estimate = estimate;
        this.earningVariance = earningVariance;
        this.active = estimate == null ? List.of() : Shopper.active(estimate, earningVariance);
        this.seeds = seeds;
    }

    public static RewardForecast of(FittedShop estimate, Seeds seeds) {
        return new RewardForecast(estimate.worlds().best(), estimate, VarianceComponents.of(estimate.ledger()), seeds);
    }

    public static RewardForecast of(Scenario scenario, Seeds seeds) {
        return new RewardForecast(
                FittedShop.World.known(scenario), null, VarianceComponents.alike(scenario.scheme()), seeds);
    }

    public Reach.Compared reach(Program today, Program advised, Work work) {
        Supplier<Optional<Reach>> ofToday = work.beside(() -> Optional.ofNullable(reach(today)));
        Reach ofAdvised = advised.equals(today) ? ofToday.get().orElse(null) : reach(advised);
        return new Reach.Compared(ofToday.get().orElse(null), ofAdvised);
    }

    /** Null for no program. */
    public @Nullable Reach reach(Program program) {
        return reach(world, program, REGULARS);
    }

    /** The same with another reward, for newcomers alone. */
    public @Nullable Reach reachOfNewcomers(Program program, RewardAppeal reward) {
        return reach(reward.equals(RewardAppeal.USUAL) ? world : world.with(reward), program, 0);
    }

    private @Nullable Reach reach(FittedShop.World simulated, Program program, int regularsFollowed) {
        if (!program.hasCard()) {
            return null;
        }
        CustomerSimulator simulator = new CustomerSimulator(simulated, program, earningVariance, seeds.branch(0));
        double yearLength = simulated.scenario().yearLength();
        double thinning = Math.max(1, yearLength / USUAL_PERIODS);
        List<Course> newcomers = simulator.yearOfNewcomers((int) (NEWCOMERS / thinning));
        int count = (int) (regularsFollowed / thinning);
        List<Shopper> regulars = estimate == null ? simulator.statedRegulars(count) : Shopper.evenSample(active, count);
        return Reach.of(program, newcomers, simulator.yearOfRegulars(regulars), 365 / yearLength);
    }

    /** Null without a log, or without a program today. */
    public @Nullable Outstanding outstanding(Work work) {
        FittedShop fitted = estimate;
        if (fitted == null || !fitted.fit().program().current().hasCard()) {
            return null;
        }
        Ledger ledger = fitted.ledger();
        double[] held = IntStream.range(0, ledger.customers())
                .mapToDouble(ledger.balances()::held)
                .filter(points -> points > 0)
                .toArray();
        List<List<Course>> futures = work.map(FUTURES, index -> future(fitted, index));
        double points = Math.rint(Arrays.stream(held).sum() + ledger.balances().idlePoints());
        return new Outstanding(
                points,
                held.length,
                total(futures, course -> course.card().oldPointsRedeemed()).map(redeemed -> Math.min(points, redeemed)),
                total(futures, course -> course.card().rewardsOfOldPoints()),
                overRewardValues(
                        total(futures, course -> course.card().rewardsOfOldPoints() * course.worth()), fitted.money()),
                total(futures, course -> course.card().rewardsWithOldPoints()),
                ledger.program().balancesKnownFrom() == null);
    }

    /** Widens a cost, which was simulated at the central value of a reward, to the ends of that value's range. */
    private static Interval overRewardValues(Interval cost, MoneyRanges money) {
        double central = money.central().rewardValue();
        return central == 0
                ? cost
                : new Interval(
                        cost.estimate(),
                        cost.low() * money.rewardValue().low() / central,
                        cost.high() * money.rewardValue().high() / central);
    }

    /** A figure's total over the customers: its mean over the futures, with a normal interval that also allows for model error. */
    private static Interval total(List<List<Course>> futures, ToDoubleFunction<Course> figure) {
        double[] totals = futures.stream()
                .mapToDouble(future -> Course.total(future, figure))
                .toArray();
        double mean = StatUtils.mean(totals);
        return Interval.around(mean, FastMath.hypot(Math.sqrt(StatUtils.variance(totals)), MODEL_ERROR * mean))
                .map(value -> Math.max(0, value));
    }

    /** One draw of the shop, of who is still active in it, and of their luck. */
    private List<Course> future(FittedShop fitted, int index) {
        CustomerSimulator simulator = new CustomerSimulator(
                fitted.worlds().all().get(index),
                fitted.fit().program().current(),
                earningVariance,
                seeds.branch(1).branch(index));
        double customers = fitted.base().active();
        int count = active.isEmpty() ? 0 : (int) Math.min(MOST_HOLDERS, Math.ceil(customers));
        return simulator.untilPointsAreGone(active, count, customers / count);
    }
}
