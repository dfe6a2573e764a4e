package org.fairpoints.program.rules;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.model.Program;
import org.fairpoints.support.InputException;

/**
 * Offers that ran side by side, or for everybody by turns.
 *
 * @param terms those that were tried; if there were several, the ones that most customers had
 * @param usual the shop's own program at the time
 * @param offered the spans of those who were to get the tried terms
 * @param control the spans of those who were to keep the usual program. In a promotion for everybody, they are its pauses.
 * @param endPeriod the first period after it
 */
public record Trial(
        Terms terms,
        Program usual,
        List<Offers.Span> offered,
        List<Offers.Span> control,
        int firstPeriod,
        int endPeriod) {
    /** With fewer in the other half, everybody had the offer, as far as a comparison goes. */
    private static final int FEWEST_CONTROLS = 10;

    /** A promotion that comes back within so many days is the same one. */
    private static final int LONGEST_PAUSE_DAYS = 126;

    private Trial(Terms terms, Program usual, List<Offers.Span> offered, List<Offers.Span> control) {
        this(
                terms,
                usual,
                offered,
                control,
                offered.stream().mapToInt(Offers.Span::firstPeriod).min().orElseThrow(),
                offered.stream().mapToInt(Offers.Span::endPeriod).max().orElseThrow());
    }

    /**
     * The latest first. Each has the offers that overlap the last one to start, of those that are left.
     *
     * @param shop gives the shop's own program in a period
     */
    static List<Trial> all(Offers offers, IntFunction<Program> shop) {
        List<Trial> trials = new ArrayList<>();
        Predicate<Offers.Span> isPause = span -> span.offer().till() == Till.EVERYBODY
                && span.offer().terms().equals(Terms.of(shop.apply(span.firstPeriod())));
        List<Offers.Span> left =
                offers.all().stream().filter(Offers.Span::isListed).toList();
        while (!left.isEmpty()) {
            // A pause at the end of a promotion starts no trial of its own.
            Offers.Span last = Collections.max(
                    left, Comparator.comparing(isPause.negate()::test).thenComparingInt(Offers.Span::firstPeriod));
            int start = last.offer().till() == Till.EVERYBODY
                    ? firstSpell(last, left).firstPeriod()
                    : last.firstPeriod();
            Program usual = shop.apply(start);
            of(left.stream().filter(span -> span.endPeriod() > start), usual)
                    .ifPresent(trial -> trials.add(trial.checked(offers)));
            if (trials.isEmpty()) {
                throw InputException.bad(
                        offers.place(last, "threshold"),
                        usual.hasCard() ? usual.threshold() : "none",
                        "is the shop's own program in every row, so nothing was tried",
                        "Give the shop's own card with `threshold` or `schedule`, and the tried one or a multiplier in the offers.");
            }
            left = left.stream().filter(span -> span.endPeriod() <= start).toList();
        }
        return trials;
    }

    /** The earliest spell of the promotion to which this one belongs. */
    private static Offers.Span firstSpell(Offers.Span spell, List<Offers.Span> spans) {
        Offer offer = spell.offer();
        LocalDate earliestEnd = offer.from().minusDays(LONGEST_PAUSE_DAYS + 1);
        return spans.stream()
                .filter(span -> span.offer().till() == Till.EVERYBODY
                        && span.offer().terms().equals(offer.terms())
                        && span.offer().from().isBefore(offer.from())
                        && !span.offer().until().isBefore(earliestEnd))
                .findFirst()
                .map(earlier -> firstSpell(earlier, spans))
                .orElse(spell);
    }

    private static Optional<Trial> of(Stream<Offers.Span> spans, Program usual) {
        Map<Terms, List<Offers.Span>> byTerms =
                spans.collect(Collectors.groupingBy(span -> span.offer().terms()));
        return byTerms.entrySet().stream()
                .filter(group -> !group.getKey().equals(Terms.of(usual)))
                .map(group -> new Trial(
                        group.getKey(), usual, group.getValue(), byTerms.getOrDefault(Terms.of(usual), List.of())))
                .max(Comparator.<Trial, Boolean>comparing(trial -> trial.terms.isFaster())
                        .thenComparingInt(trial -> trial.offered.size())
                        .thenComparingInt(trial -> trial.program().threshold()));
    }

    private Trial checked(Offers offers) {
        if (terms.isFaster() && !terms.card().equals(usual)) {
            throw InputException.bad(
                    offers.place(offered.get(0), "threshold"),
                    terms.card().threshold(),
                    "is not the card in force, "
                            + (usual.hasCard() ? "which is " + usual.threshold() : "since the log shows none"),
                    "Beside a multiplier, give the shop's own threshold. If the log was misread, give that as `threshold` too.");
        }
        if (till() == Till.LOCATION && control.isEmpty()) {
            throw InputException.bad(
                    offers.place(offered.get(0), "location"),
                    offered.get(0).offer().unit(),
                    "has the offer, and no location is listed without it",
                    "List the others too, with the usual threshold and a multiplier of 1. If all had the offer, give one row with no location.");
        }
        if (program().equals(usual)) {
            throw InputException.bad(
                    offers.place(offered.get(0), "multiplier"),
                    terms.multiplier(),
                    "hardly shortens a card of " + usual.threshold(),
                    "Give the multiplier that the till used, as in 2 for double stamps.");
        }
        return this;
    }

    /** The one that the tried terms stand for. */
    public Program program() {
        return terms.standsFor();
    }

    public Till till() {
        return offered.get(0).offer().till();
    }

    /** Whether others kept the usual program in the same weeks. */
    public boolean hasControl() {
        return till() != Till.EVERYBODY && control.size() >= FEWEST_CONTROLS;
    }

    public boolean isLessGenerous() {
        return program().isLessGenerousThan(usual);
    }

    /** The periods in which the offer starts or ends for anybody, in order. */
    public int[] edges() {
        return till() != Till.EVERYBODY
                ? new int[] {firstPeriod(), endPeriod()}
                : offered.stream()
                        .flatMapToInt(span -> IntStream.of(span.firstPeriod(), span.endPeriod()))
                        .distinct()
                        .sorted()
                        .toArray();
    }

    public LocalDate from() {
        return Collections.min(offered.stream().map(span -> span.offer().from()).toList());
    }

    public LocalDate until() {
        return Collections.max(
                offered.stream().map(span -> span.offer().until()).toList());
    }
}
