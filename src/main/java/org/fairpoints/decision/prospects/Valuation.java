package org.fairpoints.decision.prospects;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.fairpoints.inference.estimation.Draws;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.Design;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Fairness;
import org.fairpoints.model.Ladder;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Reading;
import org.fairpoints.model.RewardAppeal;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Trade;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Works out each plausible shop's visits and rewards once, and turns them into money: at any margin, by reading, by type and with another reward. */
public final class Valuation {
    /** Where the shop is exact, the doubt about another reward takes only so many draws. */
    private static final int DRAWS_OF_REWARD = 40;

    private final PlausibleShops shops;
    private final Draws<FittedShop.World> worlds;
    private final Prospects prospects;
    private final Draws<Trade> trades;

    /** The trade of today's customers alone, in the best estimate. */
    private final Trade ofToday;

    private final SeparateCards separateCards;

    /**
     * What one reading makes of the advice. Over all readings, the weights times the gains add up to the whole gain.
     *
     * @param weight the chance that this reading is the one that counts
     * @param gain in the second year if it is, from moving to {@code threshold}: the program that the advice is about
     */
    public record UnderReading(
            Reading reading, double weight, @Nullable Integer threshold, Interval gain) {}

    public Valuation(PlausibleShops shops, MoneyRanges money, Work work) {
        this.shops = shops;
        this.worlds = shops.worlds();
        FittedShop.World best = worlds.best();
        List<Valued> valued = valued(shops, work);
        this.trades = new Draws<>(
                shops.scale().apply(best.trade()),
                valued.stream().map(Valued::whole).toList());

        this.ofToday = shops.scale()
                .apply(best.scenario()
                        .withLifecycles(Lifecycle::withoutNewcomers)
                        .trade(best.response()));
        this.prospects = at(money);
        PlausibleShops typed = shops.bySegment().orElse(null);
        this.separateCards = typed == null ? separateCards(shops, valued) : separateCards(typed, valued(typed, work));
    }

    private record Valued(Trade whole, List<Trade.Lasting> types) {}

    private static List<Valued> valued(PlausibleShops shops, Work work) {
        Ladder ladder = shops.worlds().best().scenario().ladder();
        return work.map(shops.worlds().all().size(), draw -> {
            FittedShop.World world = shops.worlds().all().get(draw);
            List<Trade> types = shops.tradeByType(world, ladder);
            return new Valued(
                    Trade.mix(world.scenario().shares(), types),
                    types.stream().map(Trade::lasting).toList());
        });
    }

    private SeparateCards separateCards(PlausibleShops typed, List<Valued> valued) {
        return new SeparateCards(
                prospects,
                typed.worlds().best().scenario(),
                valued.stream().map(Valued::types).toList(),
                typed.money(prospects.money()));
    }

    /** {@code segmented} is whether the types are segments that the user gave, and so could be given cards of their own. */
    public Fairness fairness(boolean segmented) {
        return worlds.all().size() == 1
                ? Fairness.of(ValueCurves.of(worlds.best().scenario()))
                : separateCards.fairness(segmented);
    }

    public Prospects at(MoneyRanges money) {
        List<Economics> drawn = shops.money(money);
        Economics central = money.central();
        Outlook best = priced(trades.best(), worlds.best(), central);
        return new Prospects(
                shops.current(),
                new Draws<>(
                        best,
                        IntStream.range(0, drawn.size())
                                .mapToObj(draw -> priced(
                                        trades.all().get(draw), worlds.all().get(draw), drawn.get(draw)))
                                .toList()),
                ofToday.margin(central),
                new TransitionCosts(
                        worlds.best().scenario().withEconomics(central),
                        shops.yearly() * shops.scale().now()),
                shops.leavers(),
                shops.scale(),
                shops.yearly(),
                shops.today(central, best),
                money,
                new ConcurrentHashMap<>());
    }

    private Outlook priced(Trade trade, FittedShop.World world, Economics economics) {
        Outlook outlook = trade.margin(economics);
        return shops.liking(world, economics)
                .map(factor -> outlook.times(outlook.lasting().valuing(factor)))
                .orElse(outlook);
    }

    public FittedShop.World bestWorld() {
        return worlds.best();
    }

    /** The prospects over the ranges of money that the user gave. */
    public Prospects prospects() {
        return prospects;
    }

    /** By draw, the money in the second year from moving to a design. With today's reward, it is that of {@link Prospects#gains}. */
    public double[] gains(Design design, boolean lessGenerous) {
        Program program = design.program();
        if (design.rewardValue() == null && prospects.programs().contains(program)) {
            return prospects.gains(program);
        }
        List<Economics> money = shops.money(prospects.money());
        int count = Math.max(DRAWS_OF_REWARD, money.size());
        RandomDraws random = new RandomDraws(Draws.SEEDS.branch(10));
        double[] worth = random.evenly(count);
        double[] pull = random.evenly(count);
        double atStake = lessGenerous ? prospects.ofToday().lasting().at(prospects.current()) : 0;
        return IntStream.range(0, count)
                .mapToDouble(index -> {
                    int draw = index % money.size();
                    double usual = money.get(draw).rewardValue();
                    double value = requireNonNullElse(design.rewardValue(), usual);
                    FittedShop.World world =
                            worlds.all().get(draw).with(RewardAppeal.of(value, usual, worth[index], pull[index]));
                    Trade trade = Trade.mix(world.scenario().shares(), shops.tradeByType(world, Ladder.only(program)));
                    double then =
                            trade.lasting().margin(program, money.get(draw).with(MoneyRanges.Input.REWARD_VALUE, value))
                                    * shops.liking(world, money.get(draw))
                                            .map(factor -> factor.applyAsDouble(program))
                                            .orElse(1.0);
                    double now = prospects.outlooks().all().get(draw).lasting().at(prospects.current());
                    return shops.yearly() * (then - now - prospects.leavers()[draw] * atStake)
                            - prospects.money().extraCost(program, prospects.current());
                })
                .toArray();
    }

    /** A rough cost of the gains of these designs, on one core of a small server. */
    public double seconds(List<Design> designs) {
        Scenario shop = worlds.best().scenario();
        double draws = Math.max(DRAWS_OF_REWARD, worlds.all().size());
        return 1e-6
                * draws
                * shop.types().size()
                * designs.stream()
                        .mapToDouble(design -> shop.scheme().length(design.program()))
                        .sum();
    }

    /** The gain in the best estimate, had it this reading. */
    private double gainAlone(Reading reading, Program program) {
        ValueCurve values = shops.scale()
                .apply(worlds.best().scenario().trade(worlds.best().response().under(reading)))
                .margin(prospects.money().central())
                .lasting();
        return shops.yearly() * (values.at(program) - values.at(prospects.current()))
                - prospects.money().extraCost(program, prospects.current());
    }

    public List<UnderReading> byReading(Program about) {
        double[] gains = prospects.gains(about);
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
