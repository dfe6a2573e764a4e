package org.fairpoints.decision.advice;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairpoints.model.Economics;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.support.Range;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;

/** Decides again at the ends and the middle of each range of money, so that no step rests on a figure that nobody gave. */
final class RangeCheck {
    /** An edge is found to this share of a visit's price. */
    private static final double STEP = 0.05;

    private final AdviceBasis basis;
    private final Function<Economics, Advice> decide;
    private final Work work;
    private final Map<Economics, Advice> decided = new ConcurrentHashMap<>();

    /** What must be the same throughout the ranges. The card may differ. */
    private record Kind(Action action, boolean trial, boolean lessGenerous) {
        static Kind of(Advice advice) {
            return new Kind(
                    advice.decision().action(),
                    advice.trial() != null,
                    advice.target().isLessGenerousThan(advice.basis().current()));
        }
    }

    RangeCheck(AdviceBasis basis, Function<Economics, Advice> decide, Work work) {
        this.basis = basis;
        this.decide = decide;
        this.work = work;
    }

    Advice advice() {
        Advice central = at(basis.economics());
        if (central.isGuesswork() || central.request().trial().insists()) {
            return central.restated(basis, List.of());
        }
        List<Economics> grid = along(MoneyRanges.Input.MARGIN, basis.economics()).stream()
                .flatMap(figures -> along(MoneyRanges.Input.REWARD_VALUE, figures).stream())
                .toList();
        List<Advice> all = work.map(grid.size(), index -> at(grid.get(index)));
        List<MoneyRanges.Input> open = basis.ranges().open();
        List<Flip> flips = work.map(open.size(), index -> flip(open.get(index)));
        Optional<MoneyRanges.Input> needed = open.stream()
                .filter(input -> flips.get(open.indexOf(input)).at() != null)
                .findFirst()
                .or(() -> Optional.of(MoneyRanges.Input.REWARD_VALUE)
                        .filter(unused ->
                                basis.guessesRewardValue() && central.decision().reason() == Reason.CLEAR));
        if (needed.isPresent()) {
            Reason reason =
                    needed.get() == MoneyRanges.Input.MARGIN ? Reason.MARGIN_UNKNOWN : Reason.REWARD_VALUE_UNKNOWN;
            return central.restated(basis, flips).heldBack(reason);
        }
        if (central.trial() != null) {
            // Each of these trials is worth running at some figures. The best of them over the whole ranges is taken.
            return all.stream()
                    .map(advice -> advice.restated(basis, flips))
                    .max(Comparator.comparing(Advice::hasSoundTrial)
                            .thenComparingDouble(advice ->
                                    requireNonNull(advice.proposal().design()).value()))
                    .orElseThrow();
        }
        // The smallest step lies on the way to each of the others, and the shop can go further once it knows its
        // figures.
        Advice smallest = Stream.concat(Stream.of(central), all.stream())
                .min(Comparator.comparingDouble(
                        advice -> Math.abs(basis.scheme().rewardsPerVisit(advice.target())
                                - basis.scheme().rewardsPerVisit(basis.current()))))
                .orElseThrow();
        return smallest.restated(basis, flips);
    }

    private Advice at(Economics figures) {
        Advice known = decided.get(figures);
        // Not computeIfAbsent, which would make other threads wait for a whole decision.
        Advice advice = known != null ? known : decide.apply(figures);
        decided.put(figures, advice);
        return advice;
    }

    /** These figures, with one of them at its low end, its centre and its high end in turn. */
    private List<Economics> along(MoneyRanges.Input input, Economics figures) {
        Range range = basis.ranges().of(input);
        return range.width() == 0
                ? List.of(figures)
                : Stream.of(figures.with(input, range.low()), figures, figures.with(input, range.high()))
                        .distinct()
                        .toList();
    }

    /** With the other figure at its centre if the action differs there, and otherwise at one of its ends. */
    private Flip flip(MoneyRanges.Input input) {
        Economics central = basis.economics();
        Range range = basis.ranges().of(input);
        MoneyRanges.Input other =
                input == MoneyRanges.Input.MARGIN ? MoneyRanges.Input.REWARD_VALUE : MoneyRanges.Input.MARGIN;
        double centre = central.get(input);
        double step = STEP * (input == MoneyRanges.Input.MARGIN ? 1 : central.price());
        // At the centre the figures stay just as they are, so that the advice there is not worked out again.
        return new FlipSearch(Words.label(input), input.option(), range, centre, step)
                .<Kind>along(Stream.concat(Stream.of(central), along(other, central).stream())
                        .map(through -> value -> probe(value == centre ? through : through.with(input, value), input)));
    }

    private FlipSearch.Probe<Kind> probe(Economics figures, MoneyRanges.Input input) {
        Advice advice = at(figures);
        return new FlipSearch.Probe<>(figures.get(input), Kind.of(advice), Flip.Example.of(advice, input));
    }
}
