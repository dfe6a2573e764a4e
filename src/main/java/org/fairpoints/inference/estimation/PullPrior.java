package org.fairpoints.inference.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Economics;
import org.fairpoints.model.PullShape;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Reading;
import org.fairpoints.model.RetentionEffect;
import org.fairpoints.model.ValueEffect;
import org.fairpoints.support.Range;
import org.jspecify.annotations.Nullable;

/** What is believed of a pull before a log is seen. docs/reference/method.md gives the reasons. */
final class PullPrior {
    static final double CHANCE_OF_PULL = 0.8;

    /** Of log(1 + strength), which is half-normal: a pull seldom multiplies the rate at the reward by more than 5. */
    static final double STRENGTH_DEVIATION = 0.8;

    /** That the first wait after a reward is longer, and again that it is shorter. */
    static final double CHANCE_OF_PAUSE = 0.15;

    /** Of log(1 + pause), likewise. */
    static final double PAUSE_DEVIATION = 0.7;

    /** The chance that a richer reward brings visits at every balance. */
    private static final double CHANCE_OF_VALUE = 0.6;

    /** Of its slope, which is half-normal, where a card gives back the usual share of sales. */
    private static final double VALUE_DEVIATION = 3;

    private static final double USUAL_SHARE_BACK = 0.04;

    /** The saturation of the value reading lies within this factor of the usual one. */
    private static final double USUAL_SATURATION = 0.2;

    private static final double SATURATION_FACTOR = 4;

    static final double CHANCE_OF_NOVELTY = 0.3;
    static final double NOVELTY_DEVIATION = 0.1;

    /** How far the level of a program with twice the rewards, or with none, may lie from what the readings predict. */
    private static final double OWN_LEVEL_DEVIATION = 0.04;

    /** The same where the value reading is ruled out, and so cannot take up what a trial shows. */
    private static final double OWN_LEVEL_WITHOUT_VALUE = 0.15;

    /** Of the pull's readings: each alone, and a blend of the distance reading with either other. */
    private static final double DISTANCE = 0.25;

    private static final double PROPORTION = 0.3;
    private static final double TIMING = 0.15;
    private static final double PARTLY_PROPORTION = 0.2;
    private static final double PARTLY_TIMING = 0.1;

    private static final int SHAPES = 27;

    /** Of log β. Nine in ten pulls then lie within a factor of 3.7 of the usual β, and the grid spans a factor of 8 each way. */
    private static final double SHAPE_DEVIATION = 0.8;

    /** The points between the distance reading and each of the other two. */
    private static final int STEPS_BETWEEN = 2;

    record Shape(PullShape shape, double chance) {}

    /** A reading, or a blend of the distance reading with one of the others. */
    record Blend(double proportion, double timing, double chance) {}

    /** Between neighbouring shapes, in deviations. */
    private static final double SHAPE_STEP = 0.2;

    private PullPrior() {}

    /** On a card longer than the usual one, β is smaller in proportion. */
    static PullShape usualShape(double length) {
        return new PullShape(AssumedPull.BETA).stretched(Math.max(1, length / AssumedPull.CARD.threshold()));
    }

    static List<Shape> shapes(double length) {
        double usual = usualShape(length).beta();
        return IntStream.range(0, SHAPES)
                .mapToDouble(index -> (index - SHAPES / 2) * SHAPE_STEP)
                .mapToObj(z -> new Shape(
                        new PullShape(usual * FastMath.exp(SHAPE_DEVIATION * z)),
                        FastMath.exp(-z * z / 2) * SHAPE_STEP / Math.sqrt(2 * Math.PI)))
                .toList();
    }

    static List<Blend> blends(@Nullable Reading known) {
        if (known != null && known != Reading.VALUE) {
            return List.of(new Blend(known == Reading.PROPORTION ? 1 : 0, known == Reading.TIMING ? 1 : 0, 1));
        }
        // A pull of either shape may only move visits about, so a second card's shape must not rule that out.
        List<Blend> blends = new ArrayList<>(List.of(
                new Blend(0, 0, DISTANCE),
                new Blend(1, 0, PROPORTION),
                new Blend(0, 1, TIMING / 2),
                new Blend(1, 1, TIMING / 2)));
        for (int step = 0; step < STEPS_BETWEEN; step++) {
            double unreal = (step + 0.5) / STEPS_BETWEEN;
            blends.add(new Blend(unreal, 0, PARTLY_PROPORTION / STEPS_BETWEEN));
            blends.add(new Blend(0, unreal, PARTLY_TIMING / STEPS_BETWEEN));
        }
        return blends;
    }

    static double chanceOfValue(@Nullable Reading known) {
        return known == null ? CHANCE_OF_VALUE : known == Reading.VALUE ? 1 : 0;
    }

    /** Published effects grow far more slowly than the share that programs give back, so a thin reward may have the steeper slope. */
    static double valueDeviation(CardResponse response) {
        double shareBack = response.value().rewardShare() * response.scheme().rewardsPerVisit(response.shapeCard());
        return VALUE_DEVIATION * new Range(0.4, 2.5).clamp(Math.sqrt(USUAL_SHARE_BACK / shareBack));
    }

    static double ownLevelDeviation(@Nullable Reading known) {
        return chanceOfValue(known) > 0 ? OWN_LEVEL_DEVIATION : OWN_LEVEL_WITHOUT_VALUE;
    }

    /** The value reading in its usual shape, and with no slope yet. */
    static ValueEffect usualValue(Economics economics) {
        return new ValueEffect(economics.rewardValue() / economics.price(), 0, USUAL_SATURATION, RetentionEffect.NONE);
    }

    /** Gives each draw what no log shows of the value reading. It keeps the difference over the rewards a visit that were seen. */
    static List<CardEffect> reshaped(List<CardEffect> effects, Range seen, RandomDraws random) {
        double[] ranks = random.evenly(effects.size());
        return IntStream.range(0, effects.size())
                .mapToObj(draw -> {
                    CardResponse response = effects.get(draw).response();
                    return effects.get(draw)
                            .with(response.with(response.value()
                                    .reshaped(
                                            USUAL_SATURATION * FastMath.pow(SATURATION_FACTOR, 2 * ranks[draw] - 1),
                                            seen)));
                })
                .toList();
    }

    /** Gives draws of a pull their readings and their novelty, where a log says nothing of those. Each is spread evenly over its prior. */
    static List<CardEffect> withReadings(List<CardEffect> effects, @Nullable Reading known, RandomDraws random) {
        List<Blend> blends = blends(known);
        int count = effects.size();
        int valued = (int) Math.round(count * chanceOfValue(known));
        double[] chances = blends.stream().mapToDouble(Blend::chance).toArray();
        int[] blendOf = IntStream.concat(
                        Arrays.stream(random.resample(chances, valued)),
                        Arrays.stream(random.resample(chances, count - valued)))
                .toArray();
        List<CardEffect> read = IntStream.range(0, count)
                .mapToObj(draw -> {
                    Blend blend = blends.get(blendOf[draw]);
                    CardResponse response = effects.get(draw).response();
                    double slope = draw < valued ? spikeAndSlab((draw + 0.5) / valued, 1, valueDeviation(response)) : 0;
                    return effects.get(draw)
                            .with(response.blended(blend.proportion(), blend.timing())
                                    .with(response.value().withSlope(slope)));
                })
                .toList();
        CardResponse any = effects.get(0).response();
        return withNovelty(reshaped(read, new Range(0, any.scheme().rewardsPerVisit(any.shapeCard())), random), random);
    }

    /** The novelty of a trial to come. */
    static List<CardEffect> withNovelty(List<CardEffect> effects, RandomDraws random) {
        double[] ranks = random.evenly(effects.size());
        return IntStream.range(0, ranks.length)
                .mapToObj(draw ->
                        effects.get(draw).withNovelty(spikeAndSlab(ranks[draw], CHANCE_OF_NOVELTY, NOVELTY_DEVIATION)))
                .toList();
    }

    /** The size that this share of shops exceed, where it is half-normal with this chance and otherwise 0. */
    static double spikeAndSlab(double share, double chance, double deviation) {
        return deviation * Math.sqrt(2) * Erf.erfInv(Math.max(0, 1 - share / chance));
    }
}
