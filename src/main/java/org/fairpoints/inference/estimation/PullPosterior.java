package org.fairpoints.inference.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.inference.likelihood.CardStates;
import org.fairpoints.inference.likelihood.Gaussian;
import org.fairpoints.inference.likelihood.Matrices;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Program;
import org.fairpoints.model.Pull;
import org.fairpoints.model.PullShape;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Rates;
import org.fairpoints.model.Reading;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of a card's effect. Every shape, blend of readings, and choice of which effects exist is one
 * {@link CurveHypothesis}, so no search can stick in a corner, and a weak pull leaves its shape open as it should.
 */
final class PullPosterior {
    private final CurveHypothesis.Target target;
    private final Program card;
    private final boolean seesPause;

    /** {@code seesPause} is false where no wait after a reward was seen. None is then assumed. */
    PullPosterior(CardCurve curve, Gaussian evidence, boolean seesPause) {
        Gaussian factors = evidence.marginal(curve.parameters());
        this.target = new CurveHypothesis.Target(curve, factors.mean(), Matrices.inverse(factors.covariance()));
        this.card = curve.context().mainCard();
        this.seesPause = seesPause;
    }

    Draws<CardEffect> draws(@Nullable Reading known, Seeds seeds) {
        RandomDraws random = new RandomDraws(seeds);
        CardCurve curve = target.curve();
        boolean compares = curve.comparesCards() || curve.comparesNoCard();
        // On one card all readings give the same log, so one stands for all and the prior then picks among them.
        List<PullPrior.Blend> blends = PullPrior.blends(compares ? known : Reading.DISTANCE);
        List<CurveHypothesis> hypotheses =
                curve.context().work().map(blends.size(), index -> hypotheses(blends.get(index))).stream()
                        .flatMap(List::stream)
                        .toList();
        double peak = hypotheses.stream()
                .mapToDouble(hypothesis -> hypothesis.logWeight)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double[] weights = hypotheses.stream()
                .mapToDouble(hypothesis ->
                        Double.isFinite(hypothesis.logWeight) ? FastMath.exp(hypothesis.logWeight - peak) : 0)
                .toArray();
        List<CardEffect> draws = Arrays.stream(random.resample(weights, Draws.COUNT))
                .mapToObj(index -> hypotheses.get(index).draw(random))
                .toList();
        if (!compares) {
            return withPriorReadings(new Draws<>(typical(draws), draws), known, random);
        }
        CardEffect typical = typical(draws);
        double[] shares = MathArrays.normalizeArray(weights, 1);
        ToDoubleFunction<Reading> weight = reading -> IntStream.range(0, shares.length)
                .mapToDouble(
                        index -> shares[index] * hypotheses.get(index).response.weight(reading))
                .sum();
        CardResponse response = typical.response();
        return new Draws<>(
                typical.with(
                        response.blended(weight.applyAsDouble(Reading.PROPORTION), weight.applyAsDouble(Reading.TIMING))
                                .withEffects(response.cardEffect(), response.halvingEffect())),
                draws);
    }

    /** Gives each draw a blend from the prior, and the best estimate the prior's mean. */
    static Draws<CardEffect> withPriorReadings(Draws<CardEffect> effects, @Nullable Reading known, RandomDraws random) {
        List<PullPrior.Blend> prior = PullPrior.blends(known);
        PullPrior.Blend mean = known != null ? prior.get(0) : PullPrior.MEAN_BLEND;
        Draws<PullPrior.Blend> blends = new Draws<>(
                mean,
                Arrays.stream(random.resample(
                                prior.stream()
                                        .mapToDouble(PullPrior.Blend::chance)
                                        .toArray(),
                                Draws.COUNT))
                        .mapToObj(prior::get)
                        .toList());
        return effects.with(
                blends, (effect, blend) -> effect.with(effect.response().blended(blend.proportion(), blend.timing())));
    }

    private List<CurveHypothesis> hypotheses(PullPrior.Blend blend) {
        CardResponse response = new CardResponse(
                target.curve().context().scheme(), card, card, blend.proportion(), blend.timing(), 0, 0);
        int[] surprises = IntStream.concat(
                        target.curve().comparesNoCard() ? IntStream.of(CurveHypothesis.CARD_EFFECT) : IntStream.empty(),
                        target.curve().comparesCards()
                                ? IntStream.of(CurveHypothesis.HALVING_EFFECT)
                                : IntStream.empty())
                .toArray();
        List<CurveHypothesis> hypotheses = new ArrayList<>();
        for (Presence pause :
                Presence.of(seesPause ? new int[] {CurveHypothesis.PAUSE} : new int[0], PullPrior.CHANCE_OF_PAUSE)) {
            for (Presence surprise : Presence.of(surprises, PullPrior.CHANCE_OF_SURPRISE)) {
                double chance = blend.chance() * pause.chance() * surprise.chance();
                int[] others = IntStream.concat(Arrays.stream(pause.sizes()), Arrays.stream(surprise.sizes()))
                        .toArray();
                hypotheses.add(new CurveHypothesis(
                        target,
                        new PullShape(AssumedPull.BETA),
                        response,
                        others,
                        chance * (1 - PullPrior.CHANCE_OF_PULL),
                        new double[others.length]));
                int[] withPull = IntStream.concat(IntStream.of(CurveHypothesis.STRENGTH), Arrays.stream(others))
                        .toArray();
                double[] start = new double[withPull.length];
                for (PullPrior.Shape shape :
                        PullPrior.shapes(target.curve().context().mainLength())) {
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
            }
        }
        return hypotheses;
    }

    /** Some sizes, all left out or all fitted. */
    private record Presence(int[] sizes, double chance) {
        static List<Presence> of(int[] sizes, double chance) {
            return sizes.length == 0
                    ? List.of(new Presence(sizes, 1))
                    : List.of(new Presence(new int[0], 1 - chance), new Presence(sizes, chance));
        }
    }

    /**
     * Strength and β trade off along a curve, so their separate means would lie off it. This takes the means over the third
     * of the draws with middling β. A pause that most draws lack is left out.
     */
    private static CardEffect typical(List<CardEffect> draws) {
        boolean pauses = 2 * draws.stream().filter(draw -> draw.pause() > 0).count() > draws.size();
        List<CardEffect> alike = draws.stream()
                .filter(draw -> draw.pause() > 0 == pauses)
                .sorted(Comparator.comparingDouble(draw -> draw.pull().shape().beta()))
                .toList();
        List<CardEffect> middle = alike.subList(alike.size() / 3, 2 * alike.size() / 3);
        ToDoubleFunction<ToDoubleFunction<CardEffect>> mean =
                figure -> middle.stream().mapToDouble(figure).average().orElseThrow();
        ToDoubleFunction<ToDoubleFunction<CardResponse>> overall = figure -> draws.stream()
                .map(CardEffect::response)
                .mapToDouble(figure)
                .average()
                .orElseThrow();
        return new CardEffect(
                new Pull(
                        FastMath.expm1(mean.applyAsDouble(
                                draw -> FastMath.log1p(draw.pull().strength()))),
                        new PullShape(FastMath.exp(mean.applyAsDouble(
                                draw -> FastMath.log(draw.pull().shape().beta()))))),
                mean.applyAsDouble(CardEffect::pause),
                draws.get(0)
                        .response()
                        .withEffects(
                                overall.applyAsDouble(CardResponse::cardEffect),
                                overall.applyAsDouble(CardResponse::halvingEffect)));
    }

    /** Each state of the main card: its fitted factor, and its factor when it alone is set free. */
    List<Fit.DistanceCheck> byDistance(CardEffect best, double medianRate, VisitCounts counts) {
        CardCurve curve = target.curve();
        double[] factors = curve.factors(best);
        double[] slope = Matrices.times(target.precision(), MathArrays.ebeSubtract(target.mean(), factors));
        List<Fit.DistanceCheck> checks = new ArrayList<>();
        for (int index = 0; index < curve.states().length; index++) {
            int state = curve.states()[index];
            if (state == CardStates.NO_CARD
                    || !curve.context().states().onCard(state).card().equals(card)
                    || counts.byState()[state] == 0) {
                continue;
            }
            double distance = curve.context().states().onCard(state).distance();
            double information = target.precision()[index][index];
            double fitted = medianRate
                    * FastMath.exp(factors[index])
                    / (curve.context().states().isEmptyCard(state) ? 1 + best.pause() : 1);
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
