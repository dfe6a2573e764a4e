package org.fairpoints.input.columns;

import java.util.List;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.Table;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** Refuses a table that is no log of sales, and says what it is instead. */
final class NotALog {
    private static final String EXPORT_SALES = "Export the sales themselves, with a date and a customer on each row.";
    private static final int FEWEST_ROWS = 3;

    private NotALog() {}

    static void require(Shortlist list) {
        Table table = list.table;
        List<String> names = table.header().names();
        List<Candidate> dates = list.candidates(Role.DATE);
        List<Candidate> customers = list.candidates(Role.CUSTOMER);
        if (dates.isEmpty() && names.stream().anyMatch(name -> Words.key(name).endsWith("baseline"))) {
            throw InputException.bad(
                    table.name(),
                    "is a scenario of customer types, where a log of sales is needed",
                    "Give it to recommend, optimize or pof.");
        }
        if (names.stream().map(Words::key).toList().containsAll(List.of("threshold", "from", "until"))) {
            throw InputException.bad(
                    table.name(),
                    "is the offers file of a trial, where a log of sales is needed",
                    "Give the sales as the log, and this file as `offers`.");
        }
        boolean oneRowEach = list.columnsOf(Role.CUSTOMER)
                        .anyMatch(column -> column.cells().size() >= FEWEST_ROWS)
                && customers.stream()
                        .filter(customer -> customer.rank() == customers.get(0).rank())
                        .noneMatch(customer -> list.column(customer).repeats());
        boolean dateOfSale = dates.stream()
                .anyMatch(date -> date.rank() == Candidate.STATED
                        || (date.rank() < 3 && list.column(date).name().has(Concept.ORDER)));
        List<String> summing = list.columns.stream()
                .filter(column -> oneRowEach && !dateOfSale && sumsUp(column))
                .map(SampleColumn::heading)
                .toList();
        if (!summing.isEmpty()) {
            throw InputException.bad(
                    table.name(),
                    "has one row for each customer, already summed (" + Words.quotedList(summing)
                            + "), so it cannot show when each visit came",
                    EXPORT_SALES);
        }
        if (dates.isEmpty()) {
            throw missing(table.name(), names, Role.DATE, "no column of dates");
        }
        if (customers.isEmpty()) {
            throw missing(table.name(), names, Role.CUSTOMER, "no customer column");
        }
    }

    /** As "Total orders", "Visits", "Lifetime spend" and "Last purchase" do, and "Last name" does not. */
    private static boolean sumsUp(SampleColumn column) {
        ColumnName name = column.name();
        boolean counts = name.has(Concept.ORDER)
                && (name.has(Concept.QUANTITY, Concept.TOTAL) || name.hasOnly(Concept.ORDER))
                && column.shareMatching("[0-9]{1,3}") > 0.9
                && column.repeats();
        boolean figure = column.holdsNumbers() || column.share(DateText::isWrittenDate) > 0.5;
        return counts
                || (name.has(Concept.LIFETIME)
                        && figure
                        && (name.hasOnly(Concept.LIFETIME)
                                || name.has(Concept.ORDER, Concept.SALES, Concept.AMOUNT, Concept.VALUE, Concept.DATE)
                                || name.has(Concept.UNKNOWN_WORD)));
    }

    private static InputException missing(String file, List<String> names, Role role, String lack) {
        return InputException.bad(
                file,
                "has " + lack + " that we can recognise among " + Words.quotedList(names),
                "Name it with `" + role.option()
                        + "`, or export the log again with a date and a customer on each row.");
    }
}
