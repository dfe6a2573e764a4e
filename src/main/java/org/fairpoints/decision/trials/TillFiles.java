package org.fairpoints.decision.trials;

import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.support.SpreadsheetText;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Writes the CSV files of a trial or a raise. A column that no row has is left out. */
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
                        new Column<>(
                                "threshold",
                                offer -> offer.threshold() == null
                                        ? "none"
                                        : offer.threshold().toString()),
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
                        new Column<>(
                                "points",
                                member -> member.points() == null
                                        ? null
                                        : member.points().toString()),
                        new Column<>("customer", Member::customer)));
    }

    /** With a byte-order mark only if a text is not ASCII: Excel needs it then, and simple scripts trip over it. */
    private static <T> String csv(List<T> rows, List<Column<T>> all) {
        List<Column<T>> columns = all.stream()
                .filter(column -> rows.isEmpty() || rows.stream().anyMatch(row -> column.cell.apply(row) != null))
                .toList();
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(columns.stream().map(Column::name).toList());
            rows.forEach(row -> csv.writeRecord(columns.stream()
                    .map(column -> SpreadsheetText.inert(requireNonNullElse(column.cell.apply(row), "")))
                    .toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return (text.toString().chars().anyMatch(letter -> letter > 127) ? "\uFEFF" : "") + text;
    }
}
