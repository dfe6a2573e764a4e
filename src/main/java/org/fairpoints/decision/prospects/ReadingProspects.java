package org.fairpoints.decision.prospects;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.inference.estimation.Draws;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Reading;
import org.fairpoints.model.Trade;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.program.ledger.Takings;
import org.fairpoints.support.Interval;
import org.fairpoints.support.QuickMath;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** The prospects as the log weighs the readings, and the part of them that falls to each. */
public final class ReadingProspects {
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

    /** The best estimate under just one reading. Each is valued when it is first asked for. */
    private final Map<Reading, Outlook> alone = new ConcurrentHashMap<>();

    /**
     * What one reading makes of the advice. Over all readings, the weights times the gains add up to the advice's gain.
     *
     * @param weight the chance that this reading is the one that counts
     * @param gain in the second year if it is, from moving to {@code threshold}: the program that the advice is about
     * @param gainAtBest the same for this reading's own {@code bestThreshold}
     */
    public record UnderReading(
            Reading reading,
            double weight,
            @Nullable Integer bestThreshold,
            @Nullable Integer threshold,
            Interval gain,
            double gainAtBest) {}

    public ReadingProspects(FittedShop estimate, double yearly, Work work) {
        this.estimate = estimate;
        this.worlds = estimate.worlds();
        this.yearly = yearly;
        this.takings = Takings.ofLastYear(estimate.ledger());
        this.scale = TillScale.of(estimate, takings);
        FittedShop.World best = worlds.best();
        this.trades = new Draws<>(
                scale.apply(best.trade()),
                work.map(
                        worlds.all().size(),
                        draw -> scale.apply(worlds.all().get(draw).trade())));
        this.ofToday = scale.apply(
                best.scenario().withLifecycles(Lifecycle::withoutNewcomers).trade(best.response()));
        this.leavers = Leavers.of(estimate.ledger());
        this.weighed = at(estimate.money());
    }

    /** Each plausible shop draws its own figures from the ranges, as a Latin hypercube sample. */
    public Prospects at(MoneyRanges money) {
        RandomDraws random = new RandomDraws(Draws.SEEDS.branch(7));
        double[] margins = random.evenly(leavers.length);
        double[] rewards = random.evenly(leavers.length);
        Economics central = money.central();
        Fit.Population population = estimate.fit().population();
        return new Prospects(
                estimate.fit().program().current(),
                new Draws<>(
                        priced(trades.best(), worlds.best(), central),
                        IntStream.range(0, leavers.length)
                                .mapToObj(draw -> priced(
                                        trades.all().get(draw),
                                        worlds.all().get(draw),
                                        money.at(margins[draw], rewards[draw])))
                                .toList()),
                ofToday.margin(central),
                new Handover(worlds.best().scenario().withEconomics(central), yearly * scale.now()),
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
        return outlook.times(outlook.lasting().valuing(program -> QuickMath.exp(logLiking.applyAsDouble(program))));
    }

    public Prospects weighed() {
        return weighed;
    }

    private double gainAlone(Reading reading, Program program) {
        ValueCurve values = alone.computeIfAbsent(
                        reading,
                        unused -> scale.apply(worlds.best()
                                        .scenario()
                                        .trade(worlds.best().response().under(reading)))
                                .margin(estimate.money().central()))
                .lasting();
        return weighed.yearly() * (values.at(program) - values.at(weighed.current()));
    }

    public List<UnderReading> rows(Program about) {
        Map<Program, double[]> gains = Stream.concat(weighed.programs().stream(), Stream.of(about))
                .distinct()
                .collect(Collectors.toMap(program -> program, weighed::gains));
        return Arrays.stream(Reading.values())
                .map(reading -> {
                    int[] draws = IntStream.range(0, worlds.all().size())
                            .filter(draw -> worlds.all().get(draw).response().reading() == reading)
                            .toArray();
                    // A reading that the log rules out has no draws, and shows what it would have predicted.
                    Function<Program, Interval> gain = program -> draws.length == 0
                            ? Interval.exactly(gainAlone(reading, program))
                            : Interval.ofMean(Matrices.pick(requireNonNull(gains.get(program)), draws));
                    Program best = Collections.max(
                            weighed.programs(),
                            Comparator.comparingDouble(
                                    program -> gain.apply(program).estimate()));
                    return new UnderReading(
                            reading,
                            draws.length / (double) worlds.all().size(),
                            best.orNull(),
                            about.orNull(),
                            gain.apply(about),
                            gain.apply(best).estimate());
                })
                .toList();
    }

    /**
     * The share of the distance reading's extra visits that must be real for a move to break even, if the reward's value brings
     * none; null if it pays with all or with none. Against no card, only timing says that they are not real.
     */
    public @Nullable Double breakEvenShare(Program program) {
        double ifReal = gainAlone(Reading.DISTANCE, program);
        double ifUnreal = weighed.current().hasCard()
                ? (gainAlone(Reading.PROPORTION, program) + gainAlone(Reading.TIMING, program)) / 2
                : gainAlone(Reading.TIMING, program);
        return ifReal > 0 && ifUnreal < 0 ? -ifUnreal / (ifReal - ifUnreal) : null;
    }
}
