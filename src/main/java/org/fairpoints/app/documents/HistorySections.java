package org.fairpoints.app.documents;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.app.documents.Document.Section;
import org.fairpoints.app.documents.Grid.Cell;
import org.fairpoints.decision.history.CardHistory;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.program.ledger.ProgramSummary;
import org.fairpoints.program.rules.Origin;
import org.jspecify.annotations.Nullable;

/** What each card would have given away in a log. */
final class HistorySections {
    /** In typical visits.  */
    private static final List<Integer> SHOWN = List.of(3, 5, 10, 20);

    private HistorySections() {}

    /** {@code marked} are thresholds that are shown as well, such as today's. */
    static Section cards(
            List<CardHistory> history, DataSummary data, ProgramSummary program, Stream<@Nullable Integer> marked) {
        double perVisit = program.rules() == null ? 1 : program.rules().typicalPoints();
        List<CardHistory> rows = Stream.concat(
                        SHOWN.stream().map(visits -> visits * perVisit),
                        marked.filter(Objects::nonNull).map(Integer::doubleValue))
                .map(wanted -> Collections.min(
                        history, Comparator.comparingDouble(card -> Math.abs(card.threshold() - wanted))))
                .distinct()
                .sorted(Comparator.comparingInt(CardHistory::threshold))
                .toList();
        String guesses = Stream.of(
                        program.sources().rewardValue() == Origin.ASSUMED
                                ? "a reward worth 60% of a visit (it may be 20% to 100%)"
                                : "",
                        program.sources().margin() == Origin.ASSUMED ? "a margin of 55% (it may be 25% to 85%)" : "")
                .filter(guess -> !guess.isEmpty())
                .collect(Collectors.joining(" and "));
        return Section.of(
                        "What each " + program.unit().card() + " would have given away",
                        "The log's own visits, replayed from empty cards"
                                + (guesses.isEmpty() ? "." : ", with " + guesses + "."))
                .with(grid(rows, data, program));
    }

    static Section all(List<CardHistory> history, DataSummary data, ProgramSummary program) {
        return Section.of("Every " + program.unit().card() + ", replayed in the log")
                .with(grid(history, data, program));
    }

    private static Grid grid(List<CardHistory> rows, DataSummary data, ProgramSummary program) {
        return Grid.of(
                "From " + data.firstDate() + " to " + data.lastDate(),
                List.of(
                        program.unit().noun() + "s",
                        "rewards",
                        "customers rewarded",
                        "share of sales",
                        "more visits to pay"),
                rows,
                card -> List.of(
                        Cell.whole(card.threshold()),
                        Cell.whole((double) card.rewards()),
                        Cell.percent(card.customersRewarded() / (double) data.customers()),
                        Cell.percent(card.shareOfSales()),
                        card.visitChangeToPay() == null ? Cell.number(null) : Cell.percent(card.visitChangeToPay())));
    }
}
