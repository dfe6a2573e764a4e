package org.fairpoints.estimation;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Range;
import org.fairpoints.support.Require;
import org.fairpoints.support.Seeds;

/**
 * The pull to assume where a log cannot show it. Kivetz, Urminsky and Zheng (2006) saw waits shorten by a fifth along a
 * café's card of 10: a lift of 1.25. The shape β is such that an empty card of 10 barely changes a customer's habit.
 */
public record AssumedPull(double typicalLift) {
    public static final int CARD = 10;
    public static final double BETA = 0.3;
    public static final AssumedPull PUBLISHED = new AssumedPull(1.25);

    /** values of β are drawn up to this factor either side of {@link #BETA}. */
    private static final double BETA_FACTOR = 1.4;

    public AssumedPull {
        Require.between("assumedLift", typicalLift, 1.01, 3);
    }

    public double weakLift() {
        return 1 + 0.4 * (typicalLift - 1);
    }

    public double strongLift() {
        return 1 + 2 * (typicalLift - 1);
    }

    public static Pull pull(double lift) {
        return Pull.ofLift(lift, BETA, CARD);
    }

    Interval lift() {
        return new Interval(typicalLift, weakLift(), strongLift());
    }

    /** Half between weak and typical, half between typical and strong. */
    List<Pull> draws(Seeds seeds) {
        UniformRandomProvider random = seeds.stream();
        return IntStream.range(0, ScoreBootstrap.DRAWS)
                .mapToObj(draw -> {
                    double lift = new Range(typicalLift, draw % 2 == 0 ? weakLift() : strongLift()).draw(random);
                    return Pull.ofLift(lift, BETA * FastMath.pow(BETA_FACTOR, 2 * random.nextDouble() - 1), CARD);
                })
                .toList();
    }
}
