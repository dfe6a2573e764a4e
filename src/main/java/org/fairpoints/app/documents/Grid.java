package org.fairpoints.app.documents;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.support.SpreadsheetText;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** A table. */
public record Grid(String title, List<String> headers, List<List<Cell>> rows) {

    /** Text for people, and for a number its full value for spreadsheets. */
    public record Cell(String text, @Nullable Double value, boolean numeric) {
        static Cell text(String text) {
            return new Cell(text, null, false);
        }

        static Cell shown(String text, double value) {
            return new Cell(text, value, true);
        }

        static Cell number(@Nullable Double value) {
            if (value == null) {
                return new Cell("", null, true);
            }
            return shown(
                    value == Math.rint(value) && Math.abs(value) < 1e15
                            ? Words.whole(value)
                            : Words.significant(
                                    value,
                                    Math.abs(value) < 10
                                            ? 4
                                            : Math.max(
                                                    4,
                                                    Words.whole(Math.abs(value))
                                                                    .replace(",", "")
                                                                    .length()
                                                            % 16)),
                    value);
        }

        static Cell exact(double value) {
            return shown(Words.plain(value), value);
        }

        static Cell whole(double value) {
            return shown(Words.whole(value), value);
        }

        static Cell fixed(double value, int decimals) {
            return shown(Words.fixed(value, decimals), value);
        }

        static Cell money(double value) {
            return shown(Words.money(value), value);
        }

        static Cell percent(double share) {
            return shown(Words.percent(share), share);
        }

        static Cell threshold(@Nullable Integer threshold) {
            return threshold == null ? new Cell("no program", null, true) : whole(threshold);
        }
    }

    static <T> Grid of(String title, List<String> headers, Collection<T> items, Function<T, List<Cell>> row) {
        return new Grid(title, headers, items.stream().map(row).toList());
    }

    /** One row of a comparison. */
    record Measure<T>(String name, Function<T, Cell> cell) {}

    /** A column for each of the things that are compared, and a row for each measure. */
    static <T> Grid sideBySide(String title, List<T> compared, Function<T, String> name, List<Measure<T>> measures) {
        return of(
                title,
                Stream.concat(Stream.of("measure"), compared.stream().map(name)).toList(),
                measures,
                measure -> Stream.concat(
                                Stream.of(Cell.text(measure.name())),
                                compared.stream().map(measure.cell()))
                        .toList());
    }

    public boolean isNumeric(int column) {
        return !rows.isEmpty() && rows.get(0).get(column).numeric();
    }

    /** The headers, each aligned as its column is. */
    public List<Cell> head() {
        return IntStream.range(0, headers.size())
                .mapToObj(column -> new Cell(headers.get(column), null, isNumeric(column)))
                .toList();
    }

    /** With a byte-order mark, without which Excel misreads accents. */
    public String csv() {
        StringWriter text = new StringWriter().append('\uFEFF');
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(headers.stream().map(SpreadsheetText::inert).toList());
            rows.forEach(row -> csv.writeRecord(row.stream()
                    .map(cell -> cell.value() == null ? SpreadsheetText.inert(cell.text()) : Words.plain(cell.value()))
                    .toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    public Download download() {
        return Download.of("CSV", title, "csv", "text/csv", csv());
    }
}
