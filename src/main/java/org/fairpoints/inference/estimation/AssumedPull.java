package org.fairpoints.inference.estimation;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Program;
import org.fairpoints.model.Pull;
import org.fairpoints.model.PullShape;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Reading;
import org.fairpoints.model.Scheme;
import org.fairpoints.model.ValueEffect;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Range;
import org.fairpoints.support.Require;
import org.fairpoints.support.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * The pull to assume where a log cannot show it. Kivetz, Urminsky and Zheng (2006) saw waits shorten by a fifth along a
 * café's card of 10: a lift of 1.25. β is such that an empty card of 10 barely changes a customer's habit.
 */
public record AssumedPull(double typicalLift) {
    public static final Program CARD = new Program(10);
    public static final double BETA = 0.3;
    public static final AssumedPull PUBLISHED = new AssumedPull(1.25);

    /** β is drawn up to this factor either side of {@link #BETA}. */
    private static final double BETA_FACTOR = 1.4;

    /** A weak and a strong pull have these multiples of the typical one's extra visits. */
    private static final double WEAK = 0.4;

    private static final double STRONG = 2;

    public AssumedPull {
        Require.between("assumedLift", typicalLift, 1.01, 3);
    }

    private double weakLift() {
        return 1 + WEAK * (typicalLift - 1);
    }

    private double strongLift() {
        return 1 + STRONG * (typicalLift - 1);
    }

    private static Pull pull(double lift) {
        return Pull.ofRatio(lift, new PullShape(BETA), 1, CARD.threshold());
    }

    /** The card that takes as many visits as the study's. */
    static Program cardIn(Scheme scheme) {
        return scheme.ofLength(CARD.threshold());
    }

    Interval lift() {
        return new Interval(typicalLift, weakLift(), strongLift());
    }

    /**
     * One study cannot bound every shop. So a third of the draws lie between weak and typical, a third between typical and
     * strong, and a sixth each between none and weak, and between strong and twice as strong.
     */
    Draws<CardEffect> draws(Ledger ledger, ValueEffect value, @Nullable Reading known, Seeds seeds) {
        Scheme scheme = ledger.scheme();
        RandomDraws random = new RandomDraws(seeds);
        CardResponse response = new CardResponse(scheme, cardIn(scheme), Program.NONE, 0, 0, value, List.of());
        Range weaker = new Range(weakLift(), typicalLift);
        Range stronger = new Range(typicalLift, strongLift());
        List<Range> sixths = List.of(
                new Range(1, weakLift()),
                weaker,
                weaker,
                stronger,
                stronger,
                new Range(strongLift(), 2 * strongLift() - 1));
        double[] ranks = random.evenly(Draws.COUNT);
        List<CardEffect> effects = IntStream.range(0, Draws.COUNT)
                .mapToObj(draw -> {
                    double lift =
                            sixths.get((int) (ranks[draw] * sixths.size())).at(ranks[draw] * sixths.size() % 1);
                    return Pull.ofRatio(
                            lift,
                            new PullShape(BETA * FastMath.pow(BETA_FACTOR, 2 * random.uniform() - 1)),
                            1,
                            CARD.threshold());
                })
                .map(pull -> new CardEffect(pull, 0, 0, response))
                .toList();
        List<CardEffect> assumed = PullPrior.withReadings(effects, known, random);
        // A trial in which few came near the reward shows nothing of the pull, but it still shows the visits.
        return new CardEffect(pull(typicalLift), 0, 0, response)
                .standingFor(ledger.timeline()
                        .trial()
                        .map(trial -> TrialCounts.reweighed(assumed, trial, ledger, random))
                        .orElse(assumed));
    }
}
