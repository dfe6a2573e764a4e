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
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.support.Interval;
import org.fairpoints.support.QuickMath;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** The prospects as the log weighs the readings, and the part of them that falls to each. */
public final class ReadingProspects {
    private final FittedShop estimate;
    private final Prospects weighed;
    private final Draws<FittedShop.World> worlds;
    private final boolean isRepriced;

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
        TillScale scale = TillScale.of(estimate);
        this.isRepriced = false;
        List<FittedShop.World> all = worlds.all();
        this.weighed = Prospects.of(
                estimate.fit().program().current(),
                worlds.best(),
                new Draws<>(
                        scale.apply(worlds.best().outlook()),
                        work.map(all.size(), draw -> scale.apply(all.get(draw).outlook()))),
                Leavers.of(estimate.ledger()),
                scale,
                yearly);
    }

    private ReadingProspects(ReadingProspects original, Economics economics) {
        this.estimate = original.estimate;
        this.worlds = original.worlds;
        this.isRepriced = true;
        FittedShop.World best = new FittedShop.World(
                worlds.best().scenario().withEconomics(economics), worlds.best().response(), 0);
        Prospects before = original.weighed;
        Outlook after = before.scale().apply(best.outlook());
        this.weighed = Prospects.of(
                before.current(),
                best,
                before.outlooks()
                        .with(
                                worlds,
                                (draw, world) ->
                                        liked(draw.repricedAs(before.outlooks().best(), after), world, economics)),
                before.leavers(),
                before.scale(),
                before.yearly());
    }

    private Outlook liked(Outlook outlook, FittedShop.World world, Economics economics) {
        if (world.response().value().slope() == 0 || !estimate.likingDependsOn(economics)) {
            return outlook;
        }
        ToDoubleFunction<Program> logLiking = world.logLiking(economics);
        return outlook.times(outlook.lasting().valuing(program -> QuickMath.exp(logLiking.applyAsDouble(program))));
    }

    /** The weighed prospects at other prices. It has nothing for a single reading. */
    public ReadingProspects repriced(Economics economics) {
        return new ReadingProspects(this, economics);
    }

    public boolean isRepriced() {
        return isRepriced;
    }

    public Prospects weighed() {
        return weighed;
    }

    private double gainAlone(Reading reading, Program program) {
        ValueCurve values = alone.computeIfAbsent(
                        reading,
                        unused -> weighed.scale()
                                .apply(worlds.best()
                                        .scenario()
                                        .outlook(worlds.best().response().under(reading))))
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
