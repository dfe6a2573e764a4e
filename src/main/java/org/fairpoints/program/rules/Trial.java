package org.fairpoints.program.rules;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.fairpoints.model.Program;
import org.fairpoints.support.InputException;

/**
 * The latest trial among some offers: those that overlap the last one to start.
 *
 * @param program the one that was tried; if there were several, the one that most customers had
 * @param usual the shop's own program at the time
 * @param offered the spans of those who had the tried program
 * @param control the spans of those who kept the usual one
 */
public record Trial(Program program, Program usual, List<Offers.Span> offered, List<Offers.Span> control) {
    /** With fewer in the other half, everybody had the offer, as far as a comparison goes. */
    private static final int FEWEST_CONTROLS = 10;

    /** Nothing if there are no offers. {@code shop} gives the shop's own program in a period. */
    public static Optional<Trial> latest(Offers offers, IntFunction<Program> shop) {
        if (offers.isEmpty()) {
            return Optional.empty();
        }
        Offers.Span last = Collections.max(offers.all(), Comparator.comparingInt(Offers.Span::firstPeriod));
        Program usual = shop.apply(last.firstPeriod());
        Map<Program, List<Offers.Span>> byProgram = offers.all().stream()
                .filter(span -> span.endPeriod() > last.firstPeriod())
                .collect(Collectors.groupingBy(span -> span.offer().program()));
        Program tried = byProgram.keySet().stream()
                .filter(program -> !program.equals(usual))
                .max(Comparator.<Program>comparingInt(program ->
                                requireNonNull(byProgram.get(program)).size())
                        .thenComparingInt(Program::threshold))
                .orElseThrow(() -> InputException.bad(
                        offers.place(last, "threshold"),
                        usual.hasCard() ? usual.threshold() : "none",
                        "is the shop's own program in every row, so nothing was tried",
                        "Give the shop's own card with `threshold` or `schedule`, and the tried one in the offers."));
        return Optional.of(new Trial(
                tried, usual, requireNonNull(byProgram.get(tried)), byProgram.getOrDefault(usual, List.of())));
    }

    public boolean hasControl() {
        return control.size() >= FEWEST_CONTROLS;
    }

    public int firstPeriod() {
        return offered.stream().mapToInt(Offers.Span::firstPeriod).min().orElseThrow();
    }

    public LocalDate from() {
        return Collections.min(offered.stream().map(span -> span.offer().from()).toList());
    }

    public LocalDate until() {
        return Collections.max(
                offered.stream().map(span -> span.offer().until()).toList());
    }
}
