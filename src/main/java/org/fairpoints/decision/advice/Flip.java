package org.fairpoints.decision.advice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.fairpoints.model.Economics;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/**
 * How far a sum of money that nobody gave may be off before the advice changes in kind.
 *
 * @param assumed a share of the price for the margin, and money for the reward's value
 * @param at the highest value at which the advice is another, in steps of a twentieth of the price; null if there is none
 * @param action what the advice is then, with the {@code threshold} that it moves to or, for {@code wait}, tries
 */
public record Flip(
        Input input,
        double assumed,
        @Nullable Double at,
        @Nullable Action action,
        @Nullable Integer threshold,
        @Nullable Example example) {
    /** A value well beyond {@code at}, since the advice at the very edge can go either way, with the advice there. */
    public record Example(
            double value, Action action, @Nullable Integer threshold) {}

    private static final int STEPS = 20;

    /** Deciding again at another reward is only an approximation, so its example lies at this share of the edge. */
    private static final double WELL_BELOW = 0.6;

    /** As shares of a visit's sales. */
    private static final double THINNEST_MARGIN = 0.2;

    private static final double CHEAPEST_REWARD = 0.1;

    /** Both are assumed as high as they can well be: no costs, and a whole visit for free. So only lower values are tried. */
    public enum Input {
        MARGIN,
        REWARD_VALUE
    }

    /** Whether the advice differs at a figure that shops do have. */
    public boolean isBelievable() {
        return at != null && at / assumed >= (input == Input.MARGIN ? THINNEST_MARGIN : CHEAPEST_REWARD) - 1e-9;
    }

    /** Keeping things as they are counts as one kind of advice, whatever its reason. */
    private record Kind(Action action, boolean trial, boolean lessGenerous) {
        static Kind of(Advice advice) {
            boolean stays = advice.decision().program().equals(advice.basis().current());
            return new Kind(
                    stays ? Action.KEEP : advice.decision().action(),
                    advice.trial() != null,
                    advice.target().isLessGenerousThan(advice.basis().current()));
        }
    }

    /** Nothing where the advice does not rest on figures at all. */
    public static List<Flip> of(Advice advice, Work work) {
        AdviceBasis basis = advice.basis();
        if (advice.isGuesswork()
                || advice.options().insists()
                || Set.of(Reason.TRIAL_RUNNING, Reason.REWARD_VALUE_UNKNOWN, Reason.TOO_FEW_RETURN)
                        .contains(advice.decision().reason())) {
            return List.of();
        }
        List<Input> unknown = Arrays.stream(Input.values())
                .filter(input -> input == Input.MARGIN ? basis.assumesMargin() : basis.assumesRewardValue())
                .toList();
        return work.map(unknown.size(), index -> search(advice, unknown.get(index), work));
    }

    private static Flip search(Advice advice, Input input, Work work) {
        Economics given = advice.basis().economics();
        double assumed = input == Input.MARGIN ? 1 : given.rewardValue();
        IntFunction<Optional<Example>> otherAt = step -> {
            double value = assumed * step / STEPS;
            Advice other = advice.repriced(
                    input == Input.MARGIN
                            ? new Economics(given.price(), given.price() * (1 - value), given.rewardValue())
                            : new Economics(given.price(), given.unitCost(), value),
                    work);
            Action action = other.decision().action();
            return Optional.of(new Example(
                            value,
                            action == Action.WAIT && other.trial() == null ? Action.KEEP : action,
                            other.target().orNull()))
                    .filter(unused -> !Kind.of(other).equals(Kind.of(advice)));
        };
        // The advice is another at the step `differs`, and the same at the step `holds`.
        Example edge = null;
        int differs = 0;
        for (int holds = STEPS; holds - differs > 1; ) {
            int step = (differs + holds) / 2;
            Optional<Example> other = otherAt.apply(step);
            edge = other.orElse(edge);
            differs = other.isPresent() ? step : differs;
            holds = other.isPresent() ? holds : step;
        }
        if (edge == null) {
            return new Flip(input, assumed, null, null, null, null);
        }
        int inside = Math.max(1, input == Input.MARGIN ? differs - 2 : (int) (WELL_BELOW * differs));
        return new Flip(
                input,
                assumed,
                edge.value,
                edge.action,
                edge.threshold,
                otherAt.apply(inside).orElse(edge));
    }
}
