package org.fairpoints.inference.estimation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.CardStates;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.ParameterLayout;
import org.fairpoints.model.Program;
import org.fairpoints.model.Pull;

/**
 * Ties the free factors of some states to a {@link CardEffect}.
 *
 * @param states those whose factors are compared with the curve. The factor after a reward follows them in every vector.
 * @param seesNovelty whether that of novelty then follows too
 */
record CardCurve(FitContext context, int[] states, boolean seesNovelty) {
    /** Every state that says something about any program. */
    static CardCurve ofAll(FitContext context, boolean withNoCard) {
        return new CardCurve(
                context,
                IntStream.concat(
                                withNoCard ? IntStream.of(CardStates.NO_CARD) : IntStream.empty(),
                                context.states().onCards())
                        .toArray(),
                context.ledger().timeline().trials().stream()
                        .anyMatch(trial -> trial.usual().isLessGenerousThan(trial.program())));
    }

    static CardCurve ofMainCard(FitContext context) {
        return new CardCurve(context, context.states().on(context.mainCard()).toArray(), false);
    }

    /** Where the factors stand among the parameters. */
    int[] parameters() {
        return IntStream.concat(
                        Arrays.stream(states).map(context.layout()::state),
                        IntStream.of(ParameterLayout.AFTER_REWARD, ParameterLayout.NOVELTY)
                                .limit(seesNovelty ? 2 : 1))
                .toArray();
    }

    /** From the least generous up. */
    List<Program> programs() {
        return Arrays.stream(states)
                .mapToObj(context.states()::programOf)
                .distinct()
                .sorted(Comparator.comparingDouble(context.scheme()::rewardsPerVisit))
                .toList();
    }

    /** The factors of a response that only adds this level to each program. */
    double[] levels(ToDoubleFunction<Program> level) {
        return Arrays.copyOf(
                Arrays.stream(states)
                        .mapToObj(context.states()::programOf)
                        .mapToDouble(level)
                        .toArray(),
                size());
    }

    private int size() {
        return states.length + (seesNovelty ? 2 : 1);
    }

    double[] factors(CardEffect effect) {
        double[] factors = new double[size()];
        // A card's states stand together, so its level and its pull are worked out once.
        for (int index = 0; index < states.length; ) {
            Program program = context.states().programOf(states[index]);
            double level = effect.response().logLevel(program, effect.pull(), effect.pause());
            Pull pull = effect.response().pullOn(program, effect.pull());
            for (;
                    index < states.length
                            && context.states().programOf(states[index]).equals(program);
                    index++) {
                factors[index] = level
                        + (program.hasCard()
                                ? FastMath.log(pull.multiplier(
                                        context.states().onCard(states[index]).distance()))
                                : 0);
            }
        }
        factors[states.length] = -FastMath.log1p(effect.pause());
        if (seesNovelty) {
            factors[states.length + 1] = effect.novelty();
        }
        return factors;
    }
}
