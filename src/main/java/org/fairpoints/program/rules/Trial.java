package org.fairpoints.program.rules;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.model.Program;
import org.fairpoints.support.InputException;

/**
 * Offers that ran side by side.
 *
 * @param program the one that was tried; if there were several, the one that most customers had
 * @param usual the shop's own program at the time
 * @param offered the spans of those who had the tried program
 * @param control the spans of those who kept the usual one
 */
public record Trial(Program program, Program usual, List<Offers.Span> offered, List<Offers.Span> control) {
    /** With fewer in the other half, everybody had the offer, as far as a comparison goes. */
    private static final int FEWEST_CONTROLS = 10;

    /**
     * The latest first. Each has the offers that overlap the last one to start, of those that are left.
     *
     * @param shop gives the shop's own program in a period
     */
    static List<Trial> all(Offers offers, IntFunction<Program> shop) {
        List<Trial> trials = new ArrayList<>();
        for (List<Offers.Span> left = offers.all(); !left.isEmpty(); ) {
            Offers.Span last = Collections.max(left, Comparator.comparingInt(Offers.Span::firstPeriod));
            Program usual = shop.apply(last.firstPeriod());
            of(left.stream().filter(span -> span.endPeriod() > last.firstPeriod()), usual)
                    .ifPresent(trials::add);
            if (trials.isEmpty()) {
                throw InputException.bad(
                        offers.place(last, "threshold"),
                        usual.hasCard() ? usual.threshold() : "none",
                        "is the shop's own program in every row, so nothing was tried",
                        "Give the shop's own card with `threshold` or `schedule`, and the tried one in the offers.");
            }
            left = left.stream()
                    .filter(span -> span.endPeriod() <= last.firstPeriod())
                    .toList();
        }
        return trials;
    }

    private static Optional<Trial> of(Stream<Offers.Span> spans, Program usual) {
        Map<Program, List<Offers.Span>> byProgram =
                spans.collect(Collectors.groupingBy(span -> span.offer().program()));
        return byProgram.entrySet().stream()
                .filter(group -> !group.getKey().equals(usual))
                .map(group ->
                        new Trial(group.getKey(), usual, group.getValue(), byProgram.getOrDefault(usual, List.of())))
                .max(Comparator.<Trial>comparingInt(trial -> trial.offered.size())
                        .thenComparingInt(trial -> trial.program.threshold()));
    }

    public boolean hasControl() {
        return control.size() >= FEWEST_CONTROLS;
    }

    public int firstPeriod() {
        return offered.stream().mapToInt(Offers.Span::firstPeriod).min().orElseThrow();
    }

    /** The first period after it. */
    public int endPeriod() {
        return offered.stream().mapToInt(Offers.Span::endPeriod).max().orElseThrow();
    }

    public LocalDate from() {
        return Collections.min(offered.stream().map(span -> span.offer().from()).toList());
    }

    public LocalDate until() {
        return Collections.max(
                offered.stream().map(span -> span.offer().until()).toList());
    }
}
