package org.fairpoints.decision.trials;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.CodedRows;
import org.fairpoints.input.table.DateColumn;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.DecimalMark;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.Table;
import org.fairpoints.input.table.Tables;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.input.visits.VisitLog;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.OfferPlacement;
import org.fairpoints.program.rules.OfferPlacement.Listed;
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

    private static final String MULTIPLIERS = "Give 2 for double stamps, and 1 for those who get nothing.";
    private static final String WRITTEN_BY = "Give the file that the function trial wrote";

    /** A row's offer, and its place in the log. */
    private static final int BYTES_PER_ROW = 150;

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
        CodedRows coded = new CodedRows(
                IntStream.of(customerColumn, locationColumn, multiplierColumn, thresholdColumn, fromColumn, untilColumn)
                        .filter(column -> column != NO_COLUMN)
                        .boxed()
                        .collect(Collectors.toMap(column -> column, column -> false, (one, same) -> one)),
                table.header().names().size());
        table.addTo(
                coded,
                call.work(),
                () -> call.limits().requireMemory(table.name(), coded.bytes() + (long) BYTES_PER_ROW * coded.size()));
        int[] rows = rowsOfOffers(coded, fromColumn);
        Map<String, LocalDate> dates = dates(coded, rows, List.of(fromColumn, untilColumn), statedOrder);
        IntFunction<Recipient> customerOf = parsed(coded, customerColumn, (cell, place) -> customer(cell));
        IntFunction<Recipient> locationOf = parsed(coded, locationColumn, this::location);
        IntFunction<Program> cardOf = parsed(coded, thresholdColumn, OffersReader::program);
        IntFunction<Optional<Double>> multiplierOf = parsed(coded, multiplierColumn, OffersReader::multiplier);
        IntFunction<LocalDate> fromOf = parsed(coded, fromColumn, (cell, place) -> date(dates, cell, place));
        IntFunction<LocalDate> untilOf = parsed(coded, untilColumn, (cell, place) -> date(dates, cell, place));
        List<Listed> listed = new ArrayList<>();
        for (int row : rows) {
            Recipient customer = customerOf.apply(row);
            // Beside a customer, a location is only a note.
            Recipient location = customer.name == null ? locationOf.apply(row) : Recipient.NONE;
            Program card = cardOf.apply(row);
            Double multiplier = multiplierOf.apply(row).orElse(null);
            if (multiplier != null && multiplier != 1 && !card.hasCard()) {
                throw InputException.bad(
                        place(coded, row, multiplierColumn),
                        coded.column(multiplierColumn).textAt(row),
                        "stands beside no card",
                        MULTIPLIERS);
            }
            Offer offer = new Offer(
                    customer.name, location.name, card.orNull(), multiplier, fromOf.apply(row), untilOf.apply(row));
            listed.add(
                    new Listed(offer, customer.name == null ? location.number : customer.number, coded.lines.of(row)));
        }
        return new OfferPlacement(table.name(), log, call.limits()).offers(withoutErased(listed));
    }

    /** A customer or a location, as the log spells and numbers it. */
    private record Recipient(@Nullable String name, int number) {
        static final Recipient NONE = new Recipient(null, 0);
    }

    /** Gives each row's value. The parser gets each distinct cell once, with its first place. An absent column has empty cells. */
    private <T> IntFunction<T> parsed(CodedRows coded, int column, BiFunction<String, Supplier<String>, T> parser) {
        Map<Integer, T> byCode = new HashMap<>();
        CodedColumn cells = column == NO_COLUMN ? null : coded.column(column);
        return row -> byCode.computeIfAbsent(
                cells == null ? 0 : cells.code(row),
                code -> parser.apply(cells == null ? "" : cells.text(code), () -> place(coded, row, column)));
    }

    /** By cell. Both columns of dates are spelled alike, so either may show the order of day and month. */
    private Map<String, LocalDate> dates(
            CodedRows coded, int[] rows, List<Integer> columns, @Nullable DateOrder statedOrder) {
        List<String> texts = columns.stream()
                .map(coded::column)
                .flatMap(
                        cells -> Arrays.stream(rows).map(cells::code).distinct().mapToObj(cells::text))
                .toList();
        CodedColumn cells = CodedColumn.of(texts.stream(), true);
        DateColumn column = new DateColumn(table.name() + ", columns from and until", cells);
        int[] days = column.days(column.order(statedOrder, null), false, call.warnings());
        Map<String, LocalDate> dates = new HashMap<>();
        IntStream.range(0, texts.size())
                .filter(index -> days[cells.code(index)] != DateText.NO_DAY)
                .forEach(index -> dates.put(texts.get(index), LocalDate.ofEpochDay(days[cells.code(index)])));
        return dates;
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
                    "has no column called customer or location, but has " + Words.quotedList(unknown),
                    "Give the column that says who had the offer one of those names. For an offer to everybody, remove the other columns.");
        }
        return column;
    }

    private int locate(String column, boolean required) {
        List<String> keys =
                table.header().names().stream().map(OffersReader::key).toList();
        int times = Collections.frequency(keys, column);
        if (times > 1 || (times == 0 && required)) {
            throw InputException.bad(
                    table.name(),
                    "has " + (times > 1 ? "two columns" : "no column") + " called " + column + " among "
                            + Words.quotedList(table.header().names()),
                    WRITTEN_BY + ", or one with the header customer,threshold,from,until.");
        }
        return keys.indexOf(column);
    }

    /** Two trials' files may have been joined, each with its header. A row of totals has no date, unlike a customer called Total. */
    private int[] rowsOfOffers(CodedRows coded, int fromColumn) {
        IntStream.range(0, coded.size()).filter(coded::isTooWide).findFirst().ifPresent(row -> {
            throw InputException.bad(
                    table.name() + ", line " + coded.lines.of(row),
                    "has more fields than the header",
                    "Put quotation marks around values that hold the separator.");
        });
        CodedColumn from = coded.column(fromColumn);
        BitSet headers = from.rowsThat(table.header().names().get(fromColumn)::equals);
        int[] rows = IntStream.range(0, coded.size())
                .filter(row -> !headers.get(row)
                        && !(coded.isLabelledTotal(row) && from.textAt(row).isEmpty()))
                .toArray();
        if (rows.length == 0) {
            throw InputException.bad(table.name(), "has a header but no rows", WRITTEN_BY + ".");
        }
        return rows;
    }

    private String place(CodedRows coded, int row, int column) {
        return table.name() + ", line " + coded.lines.of(row) + ", column "
                + Words.shortened(table.header().names().get(column));
    }

    /** A customer who is no longer in the log is left out of the trial, with all their visits before it. */
    private List<Listed> withoutErased(List<Listed> rows) {
        Predicate<Listed> isErased = row -> row.unit() == OfferedUnits.ABSENT;
        List<Listed> erased = rows.stream().filter(isErased).toList();
        if (erased.isEmpty()) {
            return rows;
        }
        Function<Listed, List<?>> groupOf =
                row -> List.of(row.offer().terms(), row.offer().from());
        Map<List<?>, Long> sizes = rows.stream().collect(Collectors.groupingBy(groupOf, Collectors.counting()));
        Map<List<?>, Long> gone = erased.stream().collect(Collectors.groupingBy(groupOf, Collectors.counting()));
        for (Listed row : erased) {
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

    private Recipient customer(String cell) {
        if (cell.isEmpty()) {
            return Recipient.NONE;
        }
        int customer = customers.find(cell);
        return new Recipient(
                customer == OfferedUnits.ABSENT ? cell : log.customers().idOf(customer), customer);
    }

    private Recipient location(String cell, Supplier<String> place) {
        if (cell.isEmpty()) {
            return Recipient.NONE;
        }
        int location = locations.find(cell);
        List<String> names = log.locations().names();
        if (location == OfferedUnits.ABSENT) {
            throw InputException.bad(
                    place.get(),
                    cell,
                    "is not a location of the log, which has " + (names.isEmpty() ? "none" : Words.quotedList(names)),
                    "Export each sale's location, spelled as in the offers, and name its column with `locationColumn`.");
        }
        return new Recipient(names.get(location), location);
    }

    private static Optional<Double> multiplier(String cell, Supplier<String> place) {
        if (cell.isEmpty()) {
            return Optional.empty();
        }
        double multiplier =
                NumberText.parse(cell.replaceAll("(?i)^[x×]\\s*|\\s*[x×]$", "").replace(',', '.'), DecimalMark.POINT);
        if (!(multiplier >= 1 && multiplier <= Terms.HIGHEST_MULTIPLIER)) {
            throw InputException.bad(
                    place.get(),
                    cell,
                    "is not a number from 1 to " + Words.plain(Terms.HIGHEST_MULTIPLIER),
                    MULTIPLIERS);
        }
        return Optional.of(multiplier);
    }

    private static Program program(String cell, Supplier<String> place) {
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
                    place.get(),
                    cell,
                    "is not a threshold",
                    "Give a whole number of stamps or points, or none for no card.");
        }
        return new Program((int) threshold);
    }

    private static LocalDate date(Map<String, LocalDate> dates, String cell, Supplier<String> place) {
        return Optional.ofNullable(dates.get(cell))
                .orElseThrow(
                        () -> InputException.bad(place.get(), cell, "is not a date", "Write dates like 2024-01-31."));
    }
}
