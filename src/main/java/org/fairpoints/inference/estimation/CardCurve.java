package org.fairpoints.inference.estimation;

import java.util.Arrays;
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
 */
record CardCurve(FitContext context, int[] states) {
    /** Every state that says something about any program. */
    static CardCurve ofAll(FitContext context, boolean withNoCard) {
        return new CardCurve(
                context,
                IntStream.concat(
                                withNoCard ? IntStream.of(CardStates.NO_CARD) : IntStream.empty(),
                                context.states().onCards())
                        .toArray());
    }

    static CardCurve ofMainCard(FitContext context) {
        return new CardCurve(context, context.states().on(context.mainCard()).toArray());
    }

    /** Where the factors stand among the parameters. */
    int[] parameters() {
        return IntStream.concat(
                        Arrays.stream(states).map(context.layout()::state), IntStream.of(ParameterLayout.AFTER_REWARD))
                .toArray();
    }

    private Program programOf(int state) {
        return state == CardStates.NO_CARD
                ? Program.NONE
                : context.states().onCard(state).card();
    }

    boolean comparesNoCard() {
        return states[0] == CardStates.NO_CARD;
    }

    boolean comparesCards() {
        return Arrays.stream(states)
                .mapToObj(this::programOf)
                .anyMatch(program -> program.hasCard() && !program.equals(context.mainCard()));
    }

    double[] factors(CardEffect effect) {
        double[] factors = new double[states.length + 1];
        // A card's states stand together, so its level and its pull are worked out once.
        for (int index = 0; index < states.length; ) {
            Program program = programOf(states[index]);
            double level = effect.response().logLevel(program, effect.pull(), effect.pause());
            Pull pull = effect.response().pullOn(program, effect.pull());
            for (; index < states.length && programOf(states[index]).equals(program); index++) {
                factors[index] = level
                        + (program.hasCard()
                                ? FastMath.log(pull.multiplier(
                                        context.states().onCard(states[index]).distance()))
                                : 0);
            }
        }
        factors[states.length] = -FastMath.log1p(effect.pause());
        return factors;
    }
}
