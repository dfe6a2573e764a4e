package org.fairpoints.decision.prospects;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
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
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Reading;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Trade;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.model.ValueEffect;
import org.fairpoints.program.ledger.Takings;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** The one valuation of a log: the trade of each plausible shop, priced as a whole, by reading and by type. */
public final class Valuation {
    /** Added to each segment's log lift, so that lifts too small to matter make no difference between segments. */
    private static final double LEAST_KEENNESS = 0.1;

    private final FittedShop estimate;
    private final Prospects weighed;
    private final Draws<FittedShop.World> worlds;
    private final TillScale scale;
    private final Draws<Trade> trades;

    /** That of today's customers alone, in the best estimate. */
    private final Trade ofToday;

    private final Takings takings;
    private final double[] leavers;
    private final double yearly;

    /** By draw and then by type. */
    private final List<List<Trade.Lasting>> byType;

    /**
     * What one reading makes of the advice. Over all readings, the weights times the gains add up to the whole gain.
     *
     * @param weight the chance that this reading is the one that counts
     * @param gain in the second year if it is, from moving to {@code threshold}: the program that the advice is about
     */
    public record UnderReading(
            Reading reading, double weight, @Nullable Integer threshold, Interval gain) {}

    public Valuation(FittedShop estimate, double yearly, Work work) {
        this.estimate = estimate;
        this.worlds = estimate.worlds();
        this.yearly = yearly;
        this.takings = Takings.ofLastYear(estimate.ledger());
        this.scale = TillScale.of(estimate, takings);
        FittedShop.World best = worlds.best();
        record Valued(Trade whole, List<Trade.Lasting> types) {}
        List<Valued> valued = work.map(worlds.all().size(), draw -> {
            FittedShop.World world = worlds.all().get(draw);
            List<Trade> types = tradeByType(world).stream().map(scale::apply).toList();
            return new Valued(
                    Trade.mix(world.scenario().shares(), types),
                    types.stream().map(Trade::lasting).toList());
        });
        this.trades = new Draws<>(
                scale.apply(best.trade()), valued.stream().map(Valued::whole).toList());
        this.byType = valued.stream().map(Valued::types).toList();
        this.ofToday = scale.apply(
                best.scenario().withLifecycles(Lifecycle::withoutNewcomers).trade(best.response()));
        this.leavers = Leavers.of(estimate.ledger());
        this.weighed = at(estimate.money());
    }

    /**
     * No log of one card shows how a segment would take to a richer reward. One that hurries to a near reward is taken to care more for that
     * too, in proportion to its log lift. The shop's response as a whole stays about the same.
     */
    private List<Trade> tradeByType(FittedShop.World world) {
        Scenario shop = world.scenario();
        CardResponse response = world.response();
        double[] keenness = shop.types().stream()
                .mapToDouble(type -> LEAST_KEENNESS
                        + (estimate.fit().segments().isEmpty()
                                ? 0
                                : FastMath.log(shop.scheme().lift(type.pull(), response.shapeCard()))))
                .toArray();
        double[] visits = MathArrays.ebeMultiply(
                shop.shares(),
                shop.types().stream().mapToDouble(CustomerType::baseline).toArray());
        double usual = Matrices.dot(visits, keenness) / StatUtils.sum(visits);
        ValueEffect value = response.value();
        return IntStream.range(0, keenness.length)
                .mapToObj(type ->
                        shop.types().get(type).trade(shop, response.with(value.times(keenness[type] / usual))))
                .toList();
    }

    /** Each plausible shop draws its own figures from the ranges, as a Latin hypercube sample. */
    private List<Economics> drawn(MoneyRanges money) {
        RandomDraws random = new RandomDraws(Draws.SEEDS.branch(7));
        double[] margins = random.evenly(leavers.length);
        double[] rewards = random.evenly(leavers.length);
        return IntStream.range(0, leavers.length)
                .mapToObj(draw -> money.at(margins[draw], rewards[draw]))
                .toList();
    }

    public Fairness fairness() {
        return new SeparateCards(weighed, worlds.best().scenario(), byType, drawn(estimate.money()))
                .fairness(!estimate.fit().segments().isEmpty());
    }

    public Prospects at(MoneyRanges money) {
        List<Economics> drawn = drawn(money);
        Economics central = money.central();
        Fit.Population population = estimate.fit().population();
        return new Prospects(
                estimate.fit().program().current(),
                new Draws<>(
                        priced(trades.best(), worlds.best(), central),
                        IntStream.range(0, leavers.length)
                                .mapToObj(draw -> priced(
                                        trades.all().get(draw), worlds.all().get(draw), drawn.get(draw)))
                                .toList()),
                ofToday.margin(central),
                new TransitionCosts(worlds.best().scenario().withEconomics(central), yearly * scale.now()),
                leavers,
                scale,
                yearly,
                takings.margin(central) * yearly / (population.equivalentCustomers() * population.openPeriodsPerYear()),
                new ConcurrentHashMap<>());
    }

    private Outlook priced(Trade trade, FittedShop.World world, Economics economics) {
        Outlook outlook = trade.margin(economics);
        if (world.response().value().slope() == 0 || !estimate.likingDependsOn(economics)) {
            return outlook;
        }
        ToDoubleFunction<Program> logLiking = world.logLiking(economics);
        return outlook.times(outlook.lasting().valuing(program -> FastMath.exp(logLiking.applyAsDouble(program))));
    }

    public Prospects weighed() {
        return weighed;
    }

    private double gainAlone(Reading reading, Program program) {
        ValueCurve values = scale.apply(
                        worlds.best().scenario().trade(worlds.best().response().under(reading)))
                .margin(estimate.money().central())
                .lasting();
        return yearly * (values.at(program) - values.at(weighed.current()));
    }

    public List<UnderReading> rows(Program about) {
        double[] gains = weighed.gains(about);
        return Arrays.stream(Reading.values())
                .map(reading -> {
                    int[] draws = IntStream.range(0, gains.length)
                            .filter(draw -> worlds.all().get(draw).response().reading() == reading)
                            .toArray();
                    // A reading that the log rules out has no draws, and shows what it would have predicted.
                    return new UnderReading(
                            reading,
                            draws.length / (double) gains.length,
                            about.orNull(),
                            draws.length == 0
                                    ? Interval.exactly(gainAlone(reading, about))
                                    : Interval.ofMean(Matrices.pick(gains, draws)));
                })
                .toList();
    }
}
