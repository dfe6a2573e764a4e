package org.fairpoints.decision.trials;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateColumn;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.DecimalMark;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.input.table.Row;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.Table;
import org.fairpoints.input.table.Tables;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.input.visits.VisitLog;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.OfferPlacement;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Reads the rows of an offers file, and finds their customers or locations in the log. */
public final class OffersReader {
    private static final List<String> COLUMNS =
            List.of("customer", "location", "threshold", "multiplier", "from", "until");

    private static final int NO_COLUMN = -1;

    /** Customers ask to be erased, or two are merged. With more than this share of a group gone, the files do not belong together. */
    private static final double MOST_ERASED = 0.1;

    private static final String WRITTEN_BY = "Give the file that the function trial wrote";

    /** An offer with its strings, and the row that it is read from. */
    private static final int BYTES_PER_ROW = 400;

    private final Table table;
    private final VisitLog log;
    private final Call call;
    private final OfferedUnits customers;
    private final OfferedUnits locations;

    private OffersReader(Table table, VisitLog log, Call call) {
        this.table = table;
        this.log = log;
        this.call = call;
        this.customers = new OfferedUnits(log.customers().size(), log.customers()::idOf, log.customers()::find);
        List<String> names = log.locations().names();
        this.locations = new OfferedUnits(
                names.size(), names::get, name -> Math.max(OfferedUnits.ABSENT, Collections.binarySearch(names, name)));
    }

    public static Offers read(Source source, VisitLog log, @Nullable DateOrder dateOrder, TextOptions text, Call call) {
        try (Table table = new Tables(new TextOptions(text.encoding(), null, null), name -> COLUMNS.contains(key(name)))
                .one(source, call)) {
            return new OffersReader(table, log, call).read(dateOrder);
        }
    }

    private static String key(String columnName) {
        String key = Words.key(Words.shortened(columnName));
        return key.replaceFirst("^(customer|location)id$", "$1");
    }

    private Offers read(@Nullable DateOrder statedOrder) {
        int customerColumn = locate("customer", false);
        int locationColumn = customerColumn == NO_COLUMN ? locationAlone() : locate("location", false);
        int multiplierColumn = locate("multiplier", false);
        int thresholdColumn = locate("threshold", true);
        int fromColumn = locate("from", true);
        int untilColumn = locate("until", true);
        List<Row> rows = rows();
        // Both columns of dates are spelled alike, so either may show the order of day and month.
        CodedColumn dateCells = CodedColumn.of(
                Stream.of(fromColumn, untilColumn)
                        .flatMap(column -> rows.stream().map(row -> row.text(column))),
                true);
        DateColumn dates = new DateColumn(table.name() + ", columns from and until", dateCells);
        int[] days = dates.days(dates.order(statedOrder, null), false, call.warnings());
        List<OfferPlacement.Listed> listed = new ArrayList<>();
        Map<String, Program> cards = new HashMap<>();
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            // Beside a customer, a location is only a note.
            boolean ofCustomer = !cell(row, customerColumn).isEmpty();
            boolean ofLocation = !ofCustomer && !cell(row, locationColumn).isEmpty();
            int unit = ofCustomer
                    ? customers.find(row.text(customerColumn))
                    : ofLocation ? location(row, row.text(locationColumn)) : 0;
            Program card = cards.computeIfAbsent(row.text(thresholdColumn), cell -> program(row, cell));
            listed.add(new OfferPlacement.Listed(
                    new Offer(
                            !ofCustomer
                                    ? null
                                    : unit == OfferedUnits.ABSENT
                                            ? row.text(customerColumn)
                                            : log.customers().idOf(unit),
                            ofLocation ? log.locations().names().get(unit) : null,
                            card.orNull(),
                            multiplier(row, cell(row, multiplierColumn), card),
                            date(row, "from", row.text(fromColumn), days[dateCells.code(index)]),
                            date(row, "until", row.text(untilColumn), days[dateCells.code(rows.size() + index)])),
                    unit,
                    row.line()));
        }
        return new OfferPlacement(table.name(), log, call.limits()).offers(withoutErased(listed));
    }

    /** Without a customer's column, any other that is not known may be meant to say who had the offer. */
    private int locationAlone() {
        List<String> names = table.header().names();
        int column = IntStream.range(0, names.size())
                .filter(index -> Role.LOCATION.isSuggestedBy(names.get(index)))
                .findFirst()
                .orElse(NO_COLUMN);
        List<String> unknown =
                names.stream().filter(name -> !COLUMNS.contains(key(name))).toList();
        if (column == NO_COLUMN && !unknown.isEmpty()) {
            throw InputException.bad(
                    table.name(),
                    null,
                    "has no column called customer or location, but has " + Words.quotedList(unknown),
                    "Give the column that says who had the offer one of those names. For an offer to everybody, remove the other columns.");
        }
        return column;
    }

    private static String cell(Row row, int column) {
        return column == NO_COLUMN ? "" : row.text(column);
    }

    private int locate(String column, boolean required) {
        List<String> keys =
                table.header().names().stream().map(OffersReader::key).toList();
        int times = Collections.frequency(keys, column);
        if (times > 1 || (times == 0 && required)) {
            throw InputException.bad(
                    table.name(),
                    null,
                    "has " + (times > 1 ? "two columns" : "no column") + " called " + column + " among "
                            + Words.quotedList(table.header().names()),
                    WRITTEN_BY + ", or one with the header customer,threshold,from,until.");
        }
        return keys.indexOf(column);
    }

    private List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        table.forEachRow(row -> {
            if (row.width() > table.header().names().size()) {
                throw InputException.bad(
                        table.name() + ", line " + row.line(),
                        null,
                        "has more fields than the header",
                        "Put quotation marks around values that hold the separator.");
            }
            // The files of two trials may have been joined, each with its header.
            if (!row.texts().equals(table.header().names())) {
                rows.add(row);
            }
            call.limits().requireMemory(table.name(), (long) BYTES_PER_ROW * rows.size());
        });
        if (rows.isEmpty()) {
            throw InputException.bad(table.name(), null, "has a header but no rows", WRITTEN_BY + ".");
        }
        return rows;
    }

    private String place(Row row, String column) {
        return table.name() + ", line " + row.line() + ", column " + column;
    }

    /** A customer who is no longer in the log is left out of the trial, with all their visits before it. */
    private List<OfferPlacement.Listed> withoutErased(List<OfferPlacement.Listed> rows) {
        Predicate<OfferPlacement.Listed> isErased = row -> row.unit() == OfferedUnits.ABSENT;
        List<OfferPlacement.Listed> erased = rows.stream().filter(isErased).toList();
        if (erased.isEmpty()) {
            return rows;
        }
        Function<OfferPlacement.Listed, List<?>> groupOf =
                row -> List.of(row.offer().terms(), row.offer().from());
        Map<List<?>, Long> sizes = rows.stream().collect(Collectors.groupingBy(groupOf, Collectors.counting()));
        Map<List<?>, Long> gone = erased.stream().collect(Collectors.groupingBy(groupOf, Collectors.counting()));
        for (OfferPlacement.Listed row : erased) {
            long size = sizes.getOrDefault(groupOf.apply(row), 0L);
            long count = gone.getOrDefault(groupOf.apply(row), 0L);
            if (count > MOST_ERASED * size) {
                throw InputException.bad(
                        table.name() + ", line " + row.line() + ", column customer",
                        row.offer().unit(),
                        "is not a customer of the log, which lacks " + Words.whole(count) + " of the "
                                + Words.whole(size) + " with the same offer",
                        "Give the whole log so far, with the days before the trial, and check that both files use the same ids.");
            }
        }
        call.warn(
                Warning.Code.IGNORED_VALUE,
                "The trial is read without " + Words.count(erased.size(), "offer")
                        + " whose customer is no longer in the log, the first on line "
                        + erased.get(0).line() + ".");
        return rows.stream().filter(isErased.negate()).toList();
    }

    private int location(Row row, String cell) {
        int location = locations.find(cell);
        List<String> names = log.locations().names();
        if (location == OfferedUnits.ABSENT) {
            throw InputException.bad(
                    place(row, "location"),
                    cell,
                    "is not a location of the log, which has " + (names.isEmpty() ? "none" : Words.quotedList(names)),
                    "Export each sale's location, spelled as in the offers, and name its column with `locationColumn`.");
        }
        return location;
    }

    private @Nullable Double multiplier(Row row, String cell, Program card) {
        if (cell.isEmpty()) {
            return null;
        }
        double multiplier =
                NumberText.parse(cell.replaceAll("(?i)^[x×]\\s*|\\s*[x×]$", "").replace(',', '.'), DecimalMark.POINT);
        if (!(multiplier >= 1 && multiplier <= (card.hasCard() ? Terms.HIGHEST_MULTIPLIER : 1))) {
            throw InputException.bad(
                    place(row, "multiplier"),
                    cell,
                    card.hasCard()
                            ? "is not a number from 1 to " + Words.plain(Terms.HIGHEST_MULTIPLIER)
                            : "stands beside no card",
                    "Give 2 for double stamps, and 1 for those who get nothing.");
        }
        return multiplier;
    }

    private Program program(Row row, String cell) {
        if (cell.equalsIgnoreCase("none")) {
            return Program.NONE;
        }
        // The threshold is whole, so a mark before three digits groups thousands, and any other is a decimal one.
        double threshold = NumberText.parse(
                cell,
                cell.matches("[^,]*,[0-9]{3}(,.*|\\..*)?|[^,]*") && !cell.matches("[0-9]+(\\.[0-9]{3})+")
                        ? DecimalMark.POINT
                        : DecimalMark.COMMA);
        if (!(threshold >= 1 && threshold <= Scheme.MOST_POINTS && threshold % 1 == 0)) {
            throw InputException.bad(
                    place(row, "threshold"),
                    cell,
                    "is not a threshold",
                    "Give a whole number of stamps or points, or none for no card.");
        }
        return new Program((int) threshold);
    }

    private LocalDate date(Row row, String column, String cell, int day) {
        if (day == DateText.NO_DAY) {
            throw InputException.bad(place(row, column), cell, "is not a date", "Write dates like 2024-01-31.");
        }
        return LocalDate.ofEpochDay(day);
    }
}
