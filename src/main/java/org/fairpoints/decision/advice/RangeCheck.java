package org.fairpoints.decision.advice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.fairpoints.model.Economics;
import org.fairpoints.model.MoneyRanges.Input;
import org.fairpoints.model.Unit;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.support.Range;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;

/** Decides again at the ends and the middle of each range of money, so that no step rests on a figure that nobody gave. */
final class RangeCheck {
    /** An edge is found to this share of a visit's price. */
    private static final double STEP = 0.05;

    private final AdviceBasis basis;
    private final Advice.Request request;
    private final Work work;
    private final Map<Economics, Advice> decided = new ConcurrentHashMap<>();

    RangeCheck(AdviceBasis basis, Advice.Request request, Work work) {
        this.basis = basis;
        this.request = request;
        this.work = work;
    }

    Advice advice() {
        Advice central = at(basis.economics());
        if (central.isGuesswork() || request.trial().insists()) {
            return central.restated(basis, List.of());
        }
        List<Economics> grid = along(Input.MARGIN, basis.economics()).stream()
                .flatMap(figures -> along(Input.REWARD_VALUE, figures).stream())
                .toList();
        List<Advice> all = work.map(grid.size(), index -> at(grid.get(index)));
        List<Input> open = basis.ranges().open();
        List<Flip> flips = work.map(open.size(), index -> flip(open.get(index)));
        for (int index = 0; index < open.size(); index++) {
            if (flips.get(index).at() != null) {
                return central.restated(basis, flips)
                        .heldBack(
                                open.get(index) == Input.MARGIN ? Reason.MARGIN_UNKNOWN : Reason.REWARD_VALUE_UNKNOWN);
            }
        }
        // A stamp card's reward is seldom worth more than a visit. Points may buy anything, so no range is safe.
        Origin ofRewardValue =
                requireNonNull(basis.estimate()).fit().program().sources().rewardValue();
        if (central.decision().reason() == Reason.CLEAR
                && basis.unit() == Unit.POINTS
                && ofRewardValue == Origin.ASSUMED) {
            return central.restated(basis, flips).heldBack(Reason.REWARD_VALUE_UNKNOWN);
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
        Advice advice = known != null
                ? known
                : Advice.decided(basis.at(figures), request, figures.equals(basis.economics()), work);
        decided.put(figures, advice);
        return advice;
    }

    /** These figures, with one of them at its low end, its centre and its high end in turn. */
    private List<Economics> along(Input input, Economics figures) {
        Range range = basis.ranges().of(input);
        return range.width() == 0
                ? List.of(figures)
                : Stream.of(figures.with(input, range.low()), figures, figures.with(input, range.high()))
                        .distinct()
                        .toList();
    }

    /** With the other figure at its centre if the action differs there, and otherwise at one of its ends. */
    private Flip flip(Input input) {
        Economics central = basis.economics();
        Range range = basis.ranges().of(input);
        Input other = input == Input.MARGIN ? Input.REWARD_VALUE : Input.MARGIN;
        double centre = central.get(input);
        double step = STEP * (input == Input.MARGIN ? 1 : central.price());
        List<DoubleFunction<Flip.Example>> lines = new ArrayList<>();
        for (Economics through : Stream.concat(Stream.of(central), along(other, central).stream())
                .toList()) {
            // At the centre the figures stay just as they are, so that the advice there is not worked out again.
            lines.add(value -> Flip.Example.of(at(value == centre ? through : through.with(input, value)), input));
        }
        return new FlipSearch(Words.label(input), input.option(), range, centre, step, basis.current()).along(lines);
    }
}
