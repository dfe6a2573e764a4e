package org.fairpoints.decision.trials;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairpoints.inference.estimation.CustomerOutlook;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.support.CsvText;
import org.fairpoints.support.SpreadsheetText;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Writes the CSV files of a trial, of a raise and of the customers. A column that no row has is left out. */
public final class TillFiles {
    private TillFiles() {}

    private record Column<T>(String name, Function<T, @Nullable String> cell) {}

    /** The file that {@link OffersReader} reads. */
    public static String offers(List<Offer> offers) {
        return csv(
                offers,
                List.of(
                        new Column<>("customer", Offer::customer),
                        new Column<>("location", Offer::location),
                        new Column<>("threshold", offer -> Objects.toString(offer.threshold(), "none")),
                        new Column<>(
                                "multiplier",
                                offer -> offer.multiplier() == null ? null : Words.plain(offer.multiplier())),
                        new Column<>("from", offer -> offer.from().toString()),
                        new Column<>("until", offer -> offer.until().toString())));
    }

    /** A group's members, or the holders with their bonuses. Imports that go by position expect the address and then the points. */
    public static String members(List<Member> members) {
        return csv(
                members,
                List.of(
                        new Column<>("email", Member::email),
                        new Column<>("points", member -> Objects.toString(member.points(), null)),
                        new Column<>("customer", Member::customer)));
    }

    /** Each customer's balance and forecast. It has all its columns, even where there is no program. */
    static String customers(List<CustomerOutlook> customers) {
        return csv(
                customers,
                List.of(
                        new Column<>("customer", CustomerOutlook::customer),
                        new Column<>("visits", row -> String.valueOf(row.visits())),
                        new Column<>("last_visit", row -> row.lastVisit().toString()),
                        new Column<>("balance", row -> row.balance() == null ? "" : Words.plain(row.balance())),
                        new Column<>("chance_active", row -> Words.plain(row.chanceActive())),
                        new Column<>("expected_visits_90_days", row -> Words.plain(row.expectedVisits90Days()))));
    }

    private static <T> String csv(List<T> rows, List<Column<T>> all) {
        List<Column<T>> columns = all.stream()
                .filter(column -> rows.isEmpty() || rows.stream().anyMatch(row -> column.cell.apply(row) != null))
                .toList();
        return CsvText.of(Stream.concat(
                Stream.of(columns.stream().map(Column::name).toList()),
                rows.stream()
                        .map(row -> columns.stream()
                                .map(column -> SpreadsheetText.inert(requireNonNullElse(column.cell.apply(row), "")))
                                .toList())));
    }
}
