package org.fairpoints.decision.advice;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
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
        @Nullable Integer threshold) {
    private static final int STEPS = 20;

    /** Both are assumed as high as they can well be: no costs, and a whole visit for free. So only lower values are tried. */
    public enum Input {
        MARGIN,
        REWARD_VALUE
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
        Flip flip = new Flip(input, assumed, null, null, null);
        // The advice is another at the step `differs`, and the same at the step `holds`.
        for (int differs = 0, holds = STEPS; holds - differs > 1; ) {
            int step = (differs + holds) / 2;
            double value = assumed * step / STEPS;
            Advice other = advice.repriced(
                    input == Input.MARGIN
                            ? new Economics(given.price(), given.price() * (1 - value), given.rewardValue())
                            : new Economics(given.price(), given.unitCost(), value),
                    work);
            if (Kind.of(other).equals(Kind.of(advice))) {
                holds = step;
            } else {
                differs = step;
                Action action = other.decision().action();
                flip = new Flip(
                        input,
                        assumed,
                        value,
                        action == Action.WAIT && other.trial() == null ? Action.KEEP : action,
                        other.target().orNull());
            }
        }
        return flip;
    }
}
