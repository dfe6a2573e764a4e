package org.fairpoints.inference.estimation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Program;
import org.fairpoints.model.Pull;
import org.fairpoints.model.PullShape;
import org.fairpoints.support.Range;

/**
 * All that a card does to visit rates.
 *
 * @param pause the first wait after a reward is 1 + pause times as long
 * @param novelty what a better offer adds to the logarithm of the rate on its first day
 */
record CardEffect(Pull pull, double pause, double novelty, CardResponse response) {
    /** The logarithm of what a customer's rate is multiplied by at a distance on a card, or without one. */
    double logFactor(Program program, double distance) {
        return response.logLevel(program, pull, pause)
                + (program.hasCard()
                        ? FastMath.log(response.pullOn(program, pull).multiplier(distance))
                        : 0);
    }

    double logSpeed(Program program) {
        return FastMath.log(response.speed(program, pull, pause));
    }

    double lift(Program card) {
        return response.scheme().lift(response.pullOn(card, pull), card);
    }

    /** This share of the way to another's pull and pause, in logarithms. */
    CardEffect toward(CardEffect other, double share) {
        ToDoubleFunction<ToDoubleFunction<CardEffect>> between =
                figure -> new Range(figure.applyAsDouble(this), figure.applyAsDouble(other)).at(share);
        return new CardEffect(
                new Pull(
                        FastMath.expm1(between.applyAsDouble(effect -> FastMath.log1p(effect.pull.strength()))),
                        new PullShape(FastMath.exp(between.applyAsDouble(
                                effect -> FastMath.log(effect.pull.shape().beta()))))),
                FastMath.expm1(between.applyAsDouble(effect -> FastMath.log1p(effect.pause))),
                novelty,
                response);
    }

    CardEffect with(CardResponse newResponse) {
        return new CardEffect(pull, pause, novelty, newResponse);
    }

    CardEffect withNovelty(double newNovelty) {
        return new CardEffect(pull, pause, newNovelty, response);
    }

    /** This pull, with the mean of what some draws believe of other programs. */
    Draws<CardEffect> standingFor(List<CardEffect> draws) {
        ToDoubleFunction<ToDoubleFunction<CardResponse>> mean = figure -> draws.stream()
                .map(CardEffect::response)
                .mapToDouble(figure)
                .average()
                .orElseThrow();
        List<CardResponse.OwnLevel> levels = draws.get(0).response.ownLevels();
        CardResponse typical = response.blended(
                        mean.applyAsDouble(CardResponse::proportion), mean.applyAsDouble(CardResponse::timing))
                .with(response.value()
                        .withSlope(mean.applyAsDouble(draw -> draw.value().slope())))
                .with(IntStream.range(0, levels.size())
                        .mapToObj(index -> new CardResponse.OwnLevel(
                                levels.get(index).rewardsPerVisit(),
                                mean.applyAsDouble(
                                        draw -> draw.ownLevels().get(index).level())))
                        .toList());
        return new Draws<>(
                with(typical)
                        .withNovelty(draws.stream()
                                .mapToDouble(CardEffect::novelty)
                                .average()
                                .orElseThrow()),
                draws);
    }
}
