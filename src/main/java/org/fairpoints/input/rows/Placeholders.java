package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** One id may stand for many people, as [deleted] does for erased buyers. It is then busy, and not written like the other ids. */
final class Placeholders {
    private static final int FEWEST_CUSTOMERS = 20;
    private static final int FEWEST_ROWS = 8;
    private static final int BUSIEST_JUDGED = 3;
    private static final int IDS_COMPARED = 200;

    /** Where rates are lognormal with a spread of 0.8, about one shop in a hundred has a best customer so far ahead of the next. */
    private static final int FAR_AHEAD = 4;

    private enum Form {
        ADDRESS,
        ONE_DIGIT_REPEATED,
        CODE,
        NAME,
        SIGNS
    }

    private Placeholders() {}

    private static Form formOf(String id) {
        if (CustomerIds.isEmail(id)) {
            return Form.ADDRESS;
        }
        if (id.matches("\\D*([0-9])\\1{4,}")) {
            return Form.ONE_DIGIT_REPEATED;
        }
        return id.matches(".*[0-9].*") ? Form.CODE : Character.isLetter(id.codePointAt(0)) ? Form.NAME : Form.SIGNS;
    }

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        int[] sales = rows.visitCounts().byCustomer();
        IntSummaryStatistics all =
                Arrays.stream(sales).filter(count -> count > 0).summaryStatistics();
        if (options.walkIn() != null || all.getCount() < FEWEST_CUSTOMERS) {
            return rows;
        }
        IntStream busy =
                Indices.occurring(sales).filter(customer -> sales[customer] >= all.getMax() / (double) FAR_AHEAD / 2);
        int[] busiest = Indices.sortedBy(busy, customer -> -sales[customer])
                .limit(BUSIEST_JUDGED)
                .toArray();
        List<Form> usual = Indices.occurring(sales)
                .limit(IDS_COMPARED)
                .mapToObj(rows.customers()::text)
                .map(Placeholders::formOf)
                .toList();
        LogRows judged = rows;
        for (int customer : busiest) {
            String id = rows.customers().text(customer);
            if (sales[customer] >= Math.max(FEWEST_ROWS, 2 * all.getAverage())
                    && Collections.frequency(usual, formOf(id)) <= 1 + usual.size() / 100
                    && formOf(id) != Form.ADDRESS) {
                RowRule.PLACEHOLDERS.tell(
                        "The id " + Words.quoted(id) + " has " + Words.count(sales[customer], "sale")
                                + ", and is not written like the others, so it was taken to stand for guests.",
                        call);
                judged = judged.withCustomers(new int[] {customer}, RowOutcome.GUEST);
            } else if (customer == busiest[0] && sales[customer] >= Math.max(3 * FEWEST_ROWS, 0.08 * all.getSum())) {
                askIfFarAhead(rows, busiest, (int) all.getCount());
            }
        }
        return judged;
    }

    /** By days, since a wholesale customer has many rows on few. */
    private static void askIfFarAhead(LogRows rows, int[] busiest, int customers) {
        int[] days = Arrays.stream(busiest).map(rows::daysOf).toArray();
        if (Arrays.stream(days).skip(1).allMatch(others -> days[0] >= FAR_AHEAD * others)
                && days[0] >= 3 * FEWEST_ROWS) {
            String id = rows.customers().text(busiest[0]);
            int first = rows.where(row -> rows.customer(row) == busiest[0])
                    .findFirst()
                    .orElseThrow();
            throw InputException.question(
                    rows.place(first),
                    "the id " + Words.quoted(id) + " has sales on " + days[0]
                            + " days, far more than any other, so it may stand for many people",
                    List.of(
                            new InputException.Way(
                                    "walkIn", id, "if it does; " + Words.count(customers - 1L, "customer")),
                            new InputException.Way(
                                    "walkIn", "none", "if it is one of " + Words.count(customers, "customer"))));
        }
    }
}
