package org.fairpoints.inference.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.PullShape;
import org.fairpoints.model.Reading;
import org.jspecify.annotations.Nullable;

/** What is believed of a pull before a log is seen. docs/method.md gives the reasons. */
final class PullPrior {
    static final double CHANCE_OF_PULL = 0.8;

    /** Of log(1 + strength), which is half-normal: a pull seldom multiplies the rate at the reward by more than 5. */
    static final double STRENGTH_DEVIATION = 0.8;

    static final double CHANCE_OF_PAUSE = 0.15;

    /** Of log(1 + pause), likewise. */
    static final double PAUSE_DEVIATION = 0.7;

    /** The chance that another program does something that none of the readings predicts, and the size of that. */
    static final double CHANCE_OF_SURPRISE = 0.15;

    static final double CARD_EFFECT_DEVIATION = 0.15;
    static final double HALVING_EFFECT_DEVIATION = 0.1;

    private static final int SHAPES = 27;

    /** Of log β. Nine in ten pulls then lie within a factor of 3.7 of the usual β, and the grid spans a factor of 8 each way. */
    private static final double SHAPE_DEVIATION = 0.8;

    /** The points between the distance reading and each of the other two. */
    private static final int STEPS_BETWEEN = 8;

    record Shape(PullShape shape, double chance) {}

    /** A reading, or a blend of the distance reading with one of the others. */
    record Blend(double proportion, double timing, double chance) {}

    /** The mean of {@link #blends} where no reading is known. */
    static final Blend MEAN_BLEND = new Blend(0.25, 0.25, 1);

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

    /**
     * With θ the share of the distance reading's extra visits that are real: a third on 1, a third on 0, and a third
     * evenly between. What is not real is as likely to be proportion as timing.
     */
    static List<Blend> blends(@Nullable Reading known) {
        if (known != null) {
            return List.of(new Blend(known == Reading.PROPORTION ? 1 : 0, known == Reading.TIMING ? 1 : 0, 1));
        }
        List<Blend> blends =
                new ArrayList<>(List.of(new Blend(0, 0, 1.0 / 3), new Blend(1, 0, 1.0 / 6), new Blend(0, 1, 1.0 / 6)));
        for (int step = 0; step < STEPS_BETWEEN; step++) {
            double unreal = (step + 0.5) / STEPS_BETWEEN;
            blends.add(new Blend(unreal, 0, 1.0 / 6 / STEPS_BETWEEN));
            blends.add(new Blend(0, unreal, 1.0 / 6 / STEPS_BETWEEN));
        }
        return blends;
    }
}
