package org.fairpoints.report.sentences;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.stream.Collectors;
import org.fairpoints.decision.advice.Advice;
import org.fairpoints.decision.advice.Flip;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.support.Words;

/** The sums of money that are a range, and what the advice is within them. */
record RangeSentences(Advice advice) {
    /** Empty where every figure is exact. */
    Optional<String> ranges() {
        MoneyRanges ranges = advice.basis().ranges();
        return Optional.of(ranges.open().stream()
                        .map(input -> figure(input, ranges.of(input).low()) + " to "
                                + value(input, ranges.of(input).high()))
                        .collect(Collectors.joining(", and for ")))
                .filter(both -> !both.isEmpty())
                .map(both -> "The sums allow for " + both + ". A single sum is for the middle of that.");
    }

    /** For advice that waits for a figure. */
    String answers() {
        Flip flip = advice.flips().stream()
                .filter(each -> each.at() != null)
                .findFirst()
                .orElse(null);
        if (flip == null) {
            return "A change looks likely to pay, but the log does not show how much in sales a reward gives up.";
        }
        Flip.Example above = requireNonNull(flip.above());
        Flip.Example below = requireNonNull(flip.example());
        boolean ofMargin = flip.input() == MoneyRanges.Input.MARGIN;
        String other = advice.flips().size() < 2
                ? "At "
                : "With "
                        + (ofMargin
                                ? figure(MoneyRanges.Input.REWARD_VALUE, above.rewardValue())
                                : figure(MoneyRanges.Input.MARGIN, above.margin()))
                        + ": at ";
        return other + figure(flip.input(), below.value()) + ", " + inShort(below) + ". At "
                + value(flip.input(), above.value()) + ", " + inShort(above) + ". Until then, change nothing.";
    }

    private String figure(MoneyRanges.Input input, double value) {
        return (input == MoneyRanges.Input.MARGIN ? "a margin of " : "a reward worth ") + value(input, value);
    }

    private String value(MoneyRanges.Input input, double value) {
        return input == MoneyRanges.Input.MARGIN
                ? Words.percent(value)
                : advice.basis().money().price(value);
    }

    private String inShort(Flip.Example example) {
        String card = advice.basis().unit().describe(example.threshold());
        return switch (example.action()) {
            case KEEP -> "keep " + card;
            case NONE -> "run no card";
            case END -> "end the program";
            case WAIT -> example.trial() ? "run a trial of " + card : "wait for more data";
            case LAUNCH -> "launch a reward at " + card;
            case LOWER -> "lower to " + card;
            case RAISE -> "raise to " + card;
        };
    }
}
