package org.fairpoints.decision.trials;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateColumn;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.DecimalMark;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.input.table.Row;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.Table;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.input.visits.CustomerIndex;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.input.visits.VisitLog;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Reads an offers file, and checks it against the log that it belongs to. */
public final class OffersReader {
    /** In the order in which fairpoints writes them. */
    public static final List<String> COLUMNS = List.of("customer", "threshold", "from", "until");

    private static final String WRITTEN_BY = "Give the file that the function trial wrote";

    /** An offer with its strings, and the row that it is read from. */
    private static final int BYTES_PER_ROW = 400;

    private final Table table;
    private final VisitLog log;
    private final Call call;
    private final OfferedCustomers customers;

    private OffersReader(Table table, VisitLog log, Call call) {
        this.table = table;
        this.log = log;
        this.call = call;
        this.customers = new OfferedCustomers(log.customers());
    }

    public static Offers read(Source source, VisitLog log, @Nullable DateOrder dateOrder, TextOptions text, Call call) {
        try (Table table = Table.open(
                source, new TextOptions(text.encoding(), null, null), name -> COLUMNS.contains(key(name)), call)) {
            return new OffersReader(table, log, call).read(dateOrder);
        }
    }

    private static String key(String columnName) {
        String key = Words.key(Words.shortened(columnName));
        return key.equals("customerid") ? "customer" : key;
    }

    private Offers read(@Nullable DateOrder statedOrder) {
        int[] columns = COLUMNS.stream().mapToInt(this::locate).toArray();
        List<Row> rows = rows();
        // Both columns of dates are spelled alike, so either may show the order of day and month.
        CodedColumn dateCells = new CodedColumn(true);
        dateCells.add(rows, columns[2]);
        dateCells.add(rows, columns[3]);
        DateColumn dates = new DateColumn(table.name() + ", columns from and until", dateCells);
        int[] days = dates.days(dates.order(statedOrder, null), false, call.warnings());
        List<Offers.Span> spans = new ArrayList<>();
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            int customer = customer(row, row.text(columns[0]));
            Offer offer = new Offer(
                    log.customers().idOf(customer),
                    program(row, row.text(columns[1])).orNull(),
                    date(row, "from", row.text(columns[2]), days[dateCells.code(index)]),
                    date(row, "until", row.text(columns[3]), days[dateCells.code(rows.size() + index)]));
            requireWithinLog(row, offer);
            spans.add(
                    new Offers.Span(offer, customer, periodOf(offer.from()), periodOf(offer.until()) + 1, row.line()));
        }
        Offers offers = new Offers(table.name(), spans, log.customers().size());
        requireNoOverlap(offers);
        return offers;
    }

    private int locate(String column) {
        List<String> keys =
                table.header().names().stream().map(OffersReader::key).toList();
        if (Collections.frequency(keys, column) != 1) {
            throw InputException.bad(
                    table.name(),
                    null,
                    "has " + (keys.contains(column) ? "two columns" : "no column") + " called " + column + " among "
                            + Words.quotedList(table.header().names()),
                    WRITTEN_BY + ", or one with the header " + String.join(",", COLUMNS) + ".");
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

    private int customer(Row row, String cell) {
        int customer = customers.find(cell);
        if (customer == CustomerIndex.ABSENT) {
            throw InputException.bad(
                    place(row, "customer"),
                    cell,
                    "is not a customer of the log",
                    "Give the whole log so far, with the days before the trial, and check that both files use the same ids.");
        }
        return customer;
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

    private void requireWithinLog(Row row, Offer offer) {
        DataSummary data = log.data();
        if (offer.until().isBefore(offer.from())) {
            throw InputException.bad(
                    place(row, "until"),
                    offer.until(),
                    "is before the offer starts, on " + offer.from(),
                    "Give its first day under from, and its last under until.");
        }
        if (offer.from().isAfter(data.lastDate())) {
            throw InputException.bad(
                    place(row, "from"),
                    offer.from(),
                    "is after the log ends, on " + data.lastDate(),
                    "Export the log again once the trial has run for a while, or leave `offers` out until then.");
        }
        if (offer.from().isBefore(data.firstDate())) {
            throw InputException.bad(
                    place(row, "from"),
                    offer.from(),
                    "is before the log starts, on " + data.firstDate(),
                    "Give the whole log so far, with the days before the trial.");
        }
    }

    private int periodOf(LocalDate date) {
        return log.data().period().of((int) date.toEpochDay()) - log.visits().firstPeriod;
    }

    private static void requireNoOverlap(Offers offers) {
        for (int index = 1; index < offers.all().size(); index++) {
            Offers.Span before = offers.all().get(index - 1);
            Offers.Span span = offers.all().get(index);
            if (span.customer() == before.customer()
                    && !span.offer().from().isAfter(before.offer().until())) {
                throw InputException.bad(
                        offers.place(span, "from"),
                        span.offer().from(),
                        "overlaps the offer to " + Words.quoted(span.offer().customer()) + " on line " + before.line()
                                + ", which runs until " + before.offer().until(),
                        "Give each customer one offer at a time.");
            }
        }
    }
}
