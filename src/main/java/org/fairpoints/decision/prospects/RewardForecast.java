package org.fairpoints.decision.prospects;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.CardInHand;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.RewardAppeal;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Simulates a shop's customers, to find who gets its rewards and what becomes of the points that they hold. */
public final class RewardForecast {
    /** These give a share of one half to about 1 point. */
    private static final int NEWCOMERS = 3000;

    private static final int REGULARS = 2000;
    private static final int FUTURES = 40;
    /** More holders than this would only narrow the range below the model's own error. */
    private static final int MOST_HOLDERS = 600;

    /** No model is exact: synthetic shops whose customers fade or keep a rhythm are missed by about this share beyond chance. */
    private static final double MODEL_ERROR = 0.05;

    private static final double YEARS_FOLLOWED = 5;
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
        List<Program> programs = Stream.of(today, advised).distinct().toList();
        List<Optional<Reach>> reaches = work.map(
                programs.size(),
                index -> Optional.of(programs.get(index))
                        .filter(Program::hasCard)
                        .map(this::reach));
        return new Reach.Compared(
                reaches.get(0).orElse(null), reaches.get(reaches.size() - 1).orElse(null));
    }

    public Reach reach(Program program) {
        return reach(world, program, REGULARS);
    }

    /** With only the figures of newcomers filled in. */
    public Reach reachOfNewcomers(Program program, RewardAppeal reward) {
        return reach(reward.equals(RewardAppeal.USUAL) ? world : world.with(reward), program, 0);
    }

    private Reach reach(FittedShop.World simulated, Program program, int regularsFollowed) {
        Scenario shop = simulated.scenario();
        ShopperForecast forecast = new ShopperForecast(simulated, program, earningVariance, seeds.branch(0));
        double[] shares = shop.shares();
        double[] arrivals = new double[shares.length];
        Arrays.setAll(
                arrivals,
                type -> shares[type]
                        * shop.yearLength()
                        * lifecycleOf(type).arrivals(shop.types().get(type).baseline()));
        double perYear = Arrays.stream(arrivals).sum();
        double fewer = Math.max(1, shop.yearLength() / USUAL_PERIODS);
        List<Reach.Weighted> newcomers = new ArrayList<>();
        int[] joining = evenly(perYear > 0 ? arrivals : shares, (int) (NEWCOMERS / fewer));
        for (int type : joining) {
            Shopper shopper = forecast.stranger(type, 1, shop.scheme().welcomeBonus());
            newcomers.add(new Reach.Weighted(
                    forecast.year(shopper, true, forecast.uniform() * shop.yearLength()), perYear / joining.length));
        }
        int count = (int) (regularsFollowed / fewer);
        List<Shopper> today = estimate == null
                ? Arrays.stream(evenly(shares, count))
                        .mapToObj(type ->
                                forecast.stranger(type, lifecycleOf(type).pace(), heldBy(type, program, forecast)))
                        .toList()
                : IntStream.range(0, active.isEmpty() ? 0 : count)
                        .mapToObj(index -> active.get((int) ((long) index * active.size() / count)))
                        .toList();
        List<Reach.Weighted> regulars = today.stream()
                .map(shopper -> new Reach.Weighted(forecast.year(shopper, false, shop.yearLength()), 1.0 / count))
                .toList();
        return Reach.of(program, newcomers, regulars, 365 / shop.yearLength());
    }

    private Lifecycle lifecycleOf(int type) {
        return requireNonNullElse(world.scenario().types().get(type).lifecycle(), Lifecycle.PAPER);
    }

    /** In a scenario: a draw from the type's holders, or anywhere on the card for the paper's customers, who have always been there. */
    private double heldBy(int type, Program program, ShopperForecast forecast) {
        Scheme scheme = world.scenario().scheme();
        double draw = forecast.uniform();
        if (world.scenario().types().get(type).lifecycle() == null) {
            return Math.floor(draw
                            * (scheme.length(program) + (scheme.redemption() == Redemption.WITH_LAST_STAMP ? 0 : 1)))
                    * scheme.pointsPerVisit();
        }
        double[] holders = lifecycleOf(type).holderShares();
        int balance = 0;
        for (; balance + 1 < holders.length && draw >= holders[balance]; balance++) {
            draw -= holders[balance];
        }
        return balance * scheme.pointsPerVisit();
    }

    /** So many indices, each as often as its weight has it. */
    private static int[] evenly(double[] weights, int count) {
        double[] upTo = MathArrays.normalizeArray(weights, count);
        Arrays.parallelPrefix(upTo, Double::sum);
        return IntStream.range(0, count)
                .map(place -> {
                    int found = Arrays.binarySearch(upTo, place + 0.5);
                    return Math.min(weights.length - 1, found >= 0 ? found : -found - 1);
                })
                .toArray();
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
        List<Payout> futures = work.map(FUTURES, index -> future(fitted, index));
        Function<ToDoubleFunction<Payout>, Interval> range = figure -> {
            double[] draws = futures.stream().mapToDouble(figure).toArray();
            Interval around = Interval.around(
                    StatUtils.mean(draws),
                    FastMath.hypot(Math.sqrt(StatUtils.variance(draws)), MODEL_ERROR * StatUtils.mean(draws)));
            return around.map(value -> Math.max(0, value));
        };
        double points = Math.rint(Arrays.stream(held).sum() + ledger.balances().idlePoints());
        return new Outstanding(
                points,
                held.length,
                range.apply(Payout::points).map(redeemed -> Math.min(points, redeemed)),
                range.apply(Payout::rewards),
                overRewardValues(range.apply(Payout::cost), fitted.money()),
                range.apply(Payout::cards),
                ledger.program().balancesKnownFrom() == null);
    }

    /** The forecast is for the central value of a reward. */
    private static Interval overRewardValues(Interval cost, MoneyRanges money) {
        double central = money.central().rewardValue();
        return central == 0
                ? cost
                : new Interval(
                        cost.estimate(),
                        cost.low() * money.rewardValue().low() / central,
                        cost.high() * money.rewardValue().high() / central);
    }

    private record Payout(double points, double rewards, double cost, double cards) {}

    /** One draw of the shop, of who is still active in it, and of their luck. */
    private Payout future(FittedShop fitted, int index) {
        ShopperForecast forecast = new ShopperForecast(
                fitted.worlds().all().get(index),
                fitted.fit().program().current(),
                earningVariance,
                seeds.branch(1).branch(index));
        double customers = fitted.base().active();
        int count = active.isEmpty() ? 0 : (int) Math.min(MOST_HOLDERS, Math.ceil(customers));
        Payout sum = new Payout(0, 0, 0, 0);
        for (int drawn = 0; drawn < count; drawn++) {
            // One from each stretch of the sample, so that every future has about the shop's mix of customers.
            Shopper shopper = active.get((int) ((drawn + forecast.uniform()) * active.size() / count));
            ShopperForecast.Course course = forecast.untilPointsAreGone(shopper, YEARS_FOLLOWED);
            CardInHand card = course.card();
            double weight = customers / count;
            sum = new Payout(
                    sum.points + weight * card.oldPointsRedeemed(),
                    sum.rewards + weight * card.rewardsOfOldPoints(),
                    sum.cost + weight * card.rewardsOfOldPoints() * course.worth(),
                    sum.cards + weight * card.rewardsWithOldPoints());
        }
        return sum;
    }
}
