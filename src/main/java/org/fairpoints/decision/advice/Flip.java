package org.fairpoints.decision.advice;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fairpoints.model.Economics;
import org.fairpoints.model.MoneyRanges;
import org.jspecify.annotations.Nullable;

/**
 * Where the action changes within the range of a figure.
 *
 * @param assumed the value for whatever takes just one: a share of the price for the margin, and money for the reward's value
 * @param at the highest value, to a twentieth of the price or of a scenario's range, at which the action is not that of {@code above}; null if it never differs
 * @param action what the advice is at that value, with the {@code threshold} that it moves to or, for {@code wait}, tries
 * @param example the advice at the lowest value that was tried and differs, and {@code above} that at the highest
 */
public record Flip(
        String input,
        double assumed,
        double low,
        double high,
        @Nullable Double at,
        @Nullable Action action,
        @Nullable Integer threshold,
        @Nullable Example example,
        @Nullable Example above,
        @JsonIgnore String option) {

    /** The two examples, where the action differs. */
    public List<Example> examples() {
        return Stream.of(example, above).filter(Objects::nonNull).toList();
    }

    /** The advice at one value, with both figures that it was made for. {@code trial} tells a trial from waiting for more data. */
    public record Example(
            double value,
            Action action,
            @Nullable Integer threshold,
            boolean trial,
            double margin,
            double rewardValue) {
        static Example of(Advice advice, MoneyRanges.Input input) {
            Economics figures = advice.basis().economics();
            return new Example(
                    Math.rint(1e6 * figures.get(input)) / 1e6,
                    advice.decision().action(),
                    advice.target().orNull(),
                    advice.trial() != null,
                    Math.rint(1e6 * figures.marginShare()) / 1e6,
                    figures.rewardValue());
        }
    }
}
