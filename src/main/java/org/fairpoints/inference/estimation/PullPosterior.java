package org.fairpoints.inference.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.likelihood.CardStates;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.Gaussian;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Program;
import org.fairpoints.model.Pull;
import org.fairpoints.model.PullShape;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Rates;
import org.fairpoints.model.Reading;
import org.fairpoints.model.ValueEffect;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of a card's effect. Every shape, blend of readings, and choice of which effects exist is one
 * {@link CurveHypothesis}, so no search can stick in a corner, and a weak pull leaves its shape open as it should.
 */
final class PullPosterior {
    private final FitContext context;
    private final OwnLevels ownLevels;
    private final CurveHypothesis.Target target;
    private final CardResponse usual;
    private final Program card;
    private final @Nullable Reading known;
    private final boolean seesPause;

    /** {@code seesPause} is false where no wait after a reward was seen. None is then assumed. */
    PullPosterior(CardCurve curve, Gaussian evidence, ValueEffect value, @Nullable Reading known, boolean seesPause) {
        this.context = curve.context();
        this.known = known;
        this.ownLevels = new OwnLevels(curve, PullPrior.ownLevelDeviation(known), evidence);
        Gaussian factors = ownLevels.widened(evidence.marginal(curve.parameters()));

        this.card = context.mainCard();
        this.usual = new CardResponse(context.scheme(), card, card, 0, 0, value, List.of());
        this.target = new CurveHypothesis.Target(
                curve, factors.mean(), Matrices.inverse(factors.covariance()), PullPrior.valueDeviation(usual));
        this.seesPause = seesPause;
    }

    Draws<CardEffect> draws(Seeds seeds) {
        RandomDraws random = new RandomDraws(seeds);
        // On one card all readings give the same log, so one stands for all and the prior then picks among them.
        List<CardEffect> fitted = fitted(ownLevels.isEmpty() ? Reading.DISTANCE : known, random);
        if (ownLevels.isEmpty()) {
            return typical(fitted).standingFor(PullPrior.withReadings(fitted, known, random));
        }
        List<CardEffect> draws =
                ownLevels.addedTo(PullPrior.reshaped(fitted, ownLevels.span(), random), target, random);
        return typical(fitted).standingFor(target.curve().seesNovelty() ? draws : PullPrior.withNovelty(draws, random));
    }

    private List<CardEffect> fitted(@Nullable Reading reading, RandomDraws random) {
        List<PullPrior.Blend> blends = PullPrior.blends(reading);
        List<Presence> presences = Presence.NOTHING
                .with(
                        isSoonerAfterReward() ? CurveHypothesis.EAGERNESS : CurveHypothesis.PAUSE,
                        seesPause ? PullPrior.CHANCE_OF_PAUSE : 0)
                .flatMap(some -> some.with(CurveHypothesis.VALUE, PullPrior.chanceOfValue(reading)))
                .flatMap(some -> some.with(
                        CurveHypothesis.NOVELTY, target.curve().seesNovelty() ? PullPrior.CHANCE_OF_NOVELTY : 0))
                .toList();
        List<CurveHypothesis> hypotheses = context
                .work()
                .map(
                        blends.size() * presences.size(),
                        index -> hypotheses(
                                blends.get(index / presences.size()), presences.get(index % presences.size())))
                .stream()
                .flatMap(List::stream)
                .toList();
        double[] weights = RandomDraws.sharesOfLogs(hypotheses.stream()
                .mapToDouble(hypothesis -> hypothesis.logWeight)
                .toArray());
        return Arrays.stream(random.resample(weights, Draws.COUNT))
                .mapToObj(index -> hypotheses.get(index).draw(random))
                .toList();
    }

    /** The first wait after a reward may be longer or shorter. Only the side on which the log lies is fitted, which halves the work. */
    private boolean isSoonerAfterReward() {
        int[] sizes = {CurveHypothesis.STRENGTH, CurveHypothesis.PAUSE};
        PullShape shape = PullPrior.usualShape(context.mainLength());
        return seesPause && new CurveHypothesis(target, shape, usual, sizes, 1, new double[2]).best()[1] < 0;
    }

    /** One with no pull, and one for each shape. */
    private List<CurveHypothesis> hypotheses(PullPrior.Blend blend, Presence others) {
        CardResponse response = usual.blended(blend.proportion(), blend.timing());
        double chance = blend.chance() * others.chance;
        List<CurveHypothesis> hypotheses = new ArrayList<>(List.of(new CurveHypothesis(
                target,
                new PullShape(AssumedPull.BETA),
                response,
                others.sizes,
                chance * (1 - PullPrior.CHANCE_OF_PULL),
                new double[others.sizes.length])));
        int[] withPull = IntStream.concat(IntStream.of(CurveHypothesis.STRENGTH), Arrays.stream(others.sizes))
                .toArray();
        double[] start = new double[withPull.length];
        for (PullPrior.Shape shape : PullPrior.shapes(context.mainLength())) {
            CurveHypothesis hypothesis = new CurveHypothesis(
                    target,
                    shape.shape(),
                    response,
                    withPull,
                    chance * PullPrior.CHANCE_OF_PULL * shape.chance(),
                    start);
            hypotheses.add(hypothesis);
            start = hypothesis.best();
        }
        return hypotheses;
    }

    /** The sizes that are fitted, and the prior chance that just these are there. */
    private record Presence(int[] sizes, double chance) {
        static final Presence NOTHING = new Presence(new int[0], 1);

        Stream<Presence> with(int size, double chanceOfSize) {
            return Stream.of(
                            new Presence(sizes, chance * (1 - chanceOfSize)),
                            new Presence(
                                    IntStream.concat(Arrays.stream(sizes), IntStream.of(size))
                                            .toArray(),
                                    chance * chanceOfSize))
                    .filter(presence -> presence.chance > 0);
        }
    }

    /**
     * Strength and β trade off along a curve, so their separate means would lie off it. This takes the means over the third
     * of the draws with middling β. A pause that most draws lack is left out.
     */
    private CardEffect typical(List<CardEffect> draws) {
        boolean pauses = 2 * draws.stream().filter(draw -> draw.pause() != 0).count() > draws.size();
        List<CardEffect> alike = draws.stream()
                .filter(draw -> draw.pause() != 0 == pauses)
                .sorted(Comparator.comparingDouble(draw -> draw.pull().shape().beta()))
                .toList();
        List<CardEffect> middle = alike.subList(alike.size() / 3, 2 * alike.size() / 3);
        ToDoubleFunction<ToDoubleFunction<CardEffect>> mean =
                figure -> middle.stream().mapToDouble(figure).average().orElseThrow();

        return new CardEffect(
                new Pull(
                        FastMath.expm1(mean.applyAsDouble(
                                draw -> FastMath.log1p(draw.pull().strength()))),
                        new PullShape(FastMath.exp(mean.applyAsDouble(
                                draw -> FastMath.log(draw.pull().shape().beta()))))),
                mean.applyAsDouble(CardEffect::pause),
                0,
                usual);
    }

    /** Each state of the main card: its fitted factor, and its factor when it alone is set free. */
    List<Fit.DistanceCheck> byDistance(CardEffect best, double medianRate, VisitCounts counts) {
        CardCurve curve = target.curve();
        CardStates states = context.states();
        double[] factors = curve.factors(best);
        double[] slope = Matrices.times(target.precision(), MathArrays.ebeSubtract(target.mean(), factors));
        List<Fit.DistanceCheck> checks = new ArrayList<>();
        for (int index = 0; index < curve.states().length; index++) {
            int state = curve.states()[index];
            if (!states.programOf(state).equals(card) || counts.byState()[state] == 0) {
                continue;
            }
            double distance = states.onCard(state).distance();
            double information = target.precision()[index][index];
            double fitted =
                    medianRate * FastMath.exp(factors[index]) / (states.isEmptyCard(state) ? 1 + best.pause() : 1);
            Interval miss = Interval.around(slope[index] / information, 1 / Math.sqrt(information));
            DoubleUnaryOperator chance = log -> Rates.toChance(fitted * FastMath.exp(log));
            checks.add(new Fit.DistanceCheck(
                    Math.rint(100 * distance) / 100,
                    counts.byState()[state],
                    miss.map(chance),
                    Rates.toChance(fitted)));
        }
        return checks;
    }
}
