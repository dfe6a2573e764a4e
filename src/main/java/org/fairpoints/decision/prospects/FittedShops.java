package org.fairpoints.decision.prospects;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.estimation.Draws;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Ladder;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Trade;
import org.fairpoints.model.ValueEffect;
import org.fairpoints.program.ledger.Takings;

/**
 * The posterior draws of a shop that was fitted to a log.
 *
 * @param segmented whether their types are segments
 */
public record FittedShops(
        FittedShop estimate,
        Draws<FittedShop.World> worlds,
        boolean segmented,
        double yearly,
        Takings takings,
        Calibration scale,
        double[] leavers)
        implements PlausibleShops {
    /** Added to each segment's log lift, so that lifts too small to matter make no difference between segments. */
    private static final double LEAST_SENSITIVITY = 0.1;

    public static FittedShops of(FittedShop estimate, double yearly) {
        Takings takings = Takings.ofLastYear(estimate.ledger());
        return new FittedShops(
                estimate,
                estimate.worlds(),
                estimate.bySegment() == null && !estimate.fit().segments().isEmpty(),
                yearly,
                takings,
                Calibration.of(estimate.worlds().best(), estimate, takings),
                Leavers.of(estimate.ledger()));
    }

    @Override
    public Optional<PlausibleShops> bySegment() {
        return Optional.ofNullable(estimate.bySegment())
                .map(own -> new FittedShops(
                        estimate, own, true, yearly, takings, Calibration.of(own.best(), estimate, takings), leavers));
    }

    @Override
    public Program current() {
        return estimate.fit().program().current();
    }

    /** Each shop draws its own figures from the ranges, as a Latin hypercube sample. */
    @Override
    public List<Economics> money(MoneyRanges ranges) {
        RandomDraws random = new RandomDraws(Draws.SEEDS.branch(7));
        double[] margins = random.evenly(worlds.all().size());
        double[] rewards = random.evenly(worlds.all().size());
        return IntStream.range(0, worlds.all().size())
                .mapToObj(draw -> ranges.at(margins[draw], rewards[draw]))
                .toList();
    }

    /**
     * No log of one card shows how a segment would take to a richer reward. One that hurries to a near reward is taken to care more for that
     * too, in proportion to its log lift. The shop's response as a whole stays about the same.
     */
    @Override
    public List<Trade> tradeByType(FittedShop.World world, Ladder ladder) {
        Scenario shop = world.scenario();
        CardResponse response = world.response();
        double[] sensitivity = shop.types().stream()
                .mapToDouble(type -> LEAST_SENSITIVITY
                        + (segmented ? FastMath.log(shop.scheme().lift(type.pull(), response.shapeCard())) : 0))
                .toArray();
        double[] visits = MathArrays.ebeMultiply(
                shop.shares(),
                shop.types().stream().mapToDouble(CustomerType::baseline).toArray());
        double usual = Matrices.dot(visits, sensitivity) / StatUtils.sum(visits);
        ValueEffect value = response.value();
        return IntStream.range(0, sensitivity.length)
                .mapToObj(type -> scale.apply(shop.types()
                        .get(type)
                        .trade(shop, response.with(value.times(sensitivity[type] / usual)), ladder)))
                .toList();
    }

    @Override
    public Optional<ToDoubleFunction<Program>> liking(FittedShop.World world, Economics economics) {
        if (world.response().value().slope() == 0 || !estimate.likingDependsOn(economics)) {
            return Optional.empty();
        }
        ToDoubleFunction<Program> logLiking = world.logLiking(economics);
        return Optional.of(program -> FastMath.exp(logLiking.applyAsDouble(program)));
    }

    @Override
    public double today(Economics economics, Outlook best) {
        Fit.Population population = estimate.fit().population();
        return takings.margin(economics)
                * yearly
                / (population.equivalentCustomers() * population.openPeriodsPerYear());
    }
}
