package org.fairpoints.decision.prospects;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairpoints.inference.estimation.Draws;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.model.Scenario;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** The prospects under each reading alone, and under all of them as the log weighs them. */
public final class ReadingProspects {
    /** A range for one reading is only shown, and decides nothing, so fewer draws serve. */
    private static final int DRAWS_OF_ONE = 60;

    private final Prospects weighed;
    private final FittedShop.World best;
    private final CardResponse response;
    private final Map<Reading, Prospects> byReading = new EnumMap<>(Reading.class);
    private final Program likeliestBest;

    /**
     * What one reading makes of the advice.
     *
     * @param weight how much of the pull this reading accounts for, on average over what may be true
     * @param gain in the second year, from moving to {@code threshold}: the program that the advice is about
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
        Program current = estimate.fit().program().current();
        this.best = estimate.worlds().best();
        List<FittedShop.World> worlds = estimate.worlds().all();
        this.response = best.response();
        List<Outlook> withEffects = outlooksOf(best.scenario());
        this.weighed = new Prospects(
                current,
                new Draws<>(
                        mixed(withEffects),
                        work.map(
                                worlds.size(),
                                draw -> worlds.get(draw)
                                        .scenario()
                                        .outlook(worlds.get(draw).response()))),
                yearly);
        this.likeliestBest = likeliestBest(withEffects);
        for (Reading reading : Reading.values()) {
            CardResponse alone = response.under(reading).withEffects(0, 0);
            // Draws that already have just this reading need not be valued again.
            List<Outlook> own = IntStream.range(0, worlds.size())
                    .filter(draw -> worlds.get(draw).response().equals(alone))
                    .mapToObj(weighed.outlooks().all()::get)
                    .toList();
            List<Outlook> draws = own.size() >= DRAWS_OF_ONE
                    ? own
                    : work.map(DRAWS_OF_ONE, draw -> worlds.get(draw).scenario().outlook(alone));
            byReading.put(
                    reading, new Prospects(current, new Draws<>(best.scenario().outlook(alone), draws), yearly));
        }
    }

    private ReadingProspects(ReadingProspects original, Economics economics) {
        this.best = original.best;
        this.response = original.response;
        List<Outlook> withEffects = outlooksOf(best.scenario().withEconomics(economics));
        Draws<Outlook> before = original.weighed.outlooks();
        Outlook after = mixed(withEffects);
        this.weighed = new Prospects(
                original.weighed.current(),
                before.map(draw -> draw.repricedAs(before.best(), after)),
                original.weighed.yearly());
        this.likeliestBest = likeliestBest(withEffects);
    }

    /** The weighed prospects and the likeliest best program at other prices. It has nothing for a single reading. */
    public ReadingProspects repriced(Economics economics) {
        return new ReadingProspects(this, economics);
    }

    /** By reading. The best estimate also holds whatever a second program showed beyond the readings. */
    private List<Outlook> outlooksOf(Scenario scenario) {
        return Arrays.stream(Reading.values())
                .map(reading -> scenario.outlook(response.under(reading)))
                .toList();
    }

    private Outlook mixed(List<Outlook> byReading) {
        return Outlook.mix(
                Arrays.stream(Reading.values()).mapToDouble(response::weight).toArray(), byReading);
    }

    private Program likeliestBest(List<Outlook> byReading) {
        return byReading
                .get(List.of(Reading.values()).indexOf(likeliest()))
                .lasting()
                .best();
    }

    public boolean isRepriced() {
        return byReading.isEmpty();
    }

    public Prospects weighed() {
        return weighed;
    }

    private Reading likeliest() {
        return Collections.max(List.of(Reading.values()), Comparator.comparingDouble(response::weight));
    }

    /** The best program under the likeliest reading. */
    public Program likeliestBest() {
        return likeliestBest;
    }

    private Prospects under(Reading reading) {
        return requireNonNull(byReading.get(reading));
    }

    public double gain(Reading reading, Program program) {
        return under(reading).gain(program).estimate();
    }

    public List<UnderReading> rows(Program about) {
        return Arrays.stream(Reading.values())
                .map(reading -> {
                    Program own = under(reading).outlooks().best().lasting().best();
                    return new UnderReading(
                            reading,
                            Math.max(0, response.weight(reading)),
                            own.orNull(),
                            about.orNull(),
                            under(reading).gain(about),
                            gain(reading, own));
                })
                .toList();
    }

    /** The gain if none of the distance reading's extra visits are real. Against no card, only timing says so. */
    public double gainIfUnreal(Program program) {
        return weighed.current().hasCard()
                ? (gain(Reading.PROPORTION, program) + gain(Reading.TIMING, program)) / 2
                : gain(Reading.TIMING, program);
    }

    /** The share of those extra visits that must be real for a move to break even; null if it pays with all or with none. */
    public @Nullable Double breakEvenShare(Program program) {
        double ifReal = gain(Reading.DISTANCE, program);
        double ifUnreal = gainIfUnreal(program);
        return ifReal > 0 && ifUnreal < 0 ? -ifUnreal / (ifReal - ifUnreal) : null;
    }
}
