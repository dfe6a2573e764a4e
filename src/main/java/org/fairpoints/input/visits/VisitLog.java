package org.fairpoints.input.visits;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.rows.LogRows;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.model.Period;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** A log as read, before anything is known of its program. */
public record VisitLog(
        Visits visits, DataSummary data, Segments segments, Locations locations, CustomerIndex customers) {
    private static final double MANY_GUESTS = 0.2;

    public static VisitLog of(LogRows rows, ReadOptions options, TextOptions text, Call call) {
        if (IntStream.range(0, rows.size()).noneMatch(rows::isVisit)) {
            String outcomes = DataSummary.Account.of(rows).skipped().entrySet().stream()
                    .map(outcome -> Words.whole(outcome.getValue()) + " " + Words.label(outcome.getKey()))
                    .collect(Collectors.joining(", "));
            throw InputException.bad(
                    rows.parts().get(0).summary().name(),
                    "has no purchase by a known customer (its rows: " + outcomes + ")",
                    "Check "
                            + (outcomes.contains(Words.label(RowOutcome.DATE_OUT_OF_RANGE))
                                    ? "`lastDate`, "
                                    : options.where() != null ? "`where`, " : "")
                            + "`customerColumn`, `eventColumn` and `amountColumn`, or export sales that have a customer attached.");
        }
        Visits visits = new Visits(rows, requireNonNullElse(options.period(), Period.DAY), call.work());
        DataSummary data = DataSummary.of(rows, visits);
        requireReturns(data, rows.customers().text(visits.identity[0]), options, call);
        warnOfOddRows(data, options, call);
        return new VisitLog(
                visits,
                data,
                Segments.of(rows, visits, options, text, call),
                new Locations(visits),
                new CustomerIndex(rows, visits.identity));
    }

    /** The account of the rows, once these negative lines have turned out to be rewards and no refunds. */
    public DataSummary withRewardRows(BitSet rewards) {
        return rewards.isEmpty() ? data : DataSummary.of(visits.rows.with(rewards.stream(), RowOutcome.REWARD), visits);
    }

    /** An id that never comes back numbers something else, such as orders. A name or an address is a person's all the same. */
    private static void requireReturns(DataSummary data, String anyId, ReadOptions options, Call call) {
        String name = requireNonNull(data.columns().get(Role.CUSTOMER));
        // In a few weeks, real customers may not be back yet. That excuses only a column that is plainly named for
        // them.
        int daysToTell = Role.isKnownName(name) ? 28 : 0;
        if (data.customers() < 50
                || data.visits() > data.customers()
                || !data.lastDate().isAfter(data.firstDate().plusDays(daysToTell))) {
            return;
        }
        String column = Words.quoted(name);
        if (options.columns().customerColumn() == null
                && !CustomerIds.isEmail(anyId)
                && anyId.chars().anyMatch(Character::isDigit)) {
            throw InputException.bad(
                    data.files().get(0).name(),
                    "has no customer column: none of the " + Words.whole(data.customers()) + " ids in " + column
                            + " comes back, as an order's number does not",
                    "Export the log again with a customer's id, card or e-mail address on each row. If these are customers after all, name the column with `customerColumn`.");
        }
        call.warn(
                Warning.Code.FILE_GUESS,
                "No id in the column " + column
                        + " comes back on another day. If it numbers the orders, name the customer's column with `customerColumn`.");
    }

    private static void warnOfOddRows(DataSummary data, ReadOptions options, Call call) {
        double guests = data.skipped().getOrDefault(RowOutcome.GUEST, 0L) / (double) data.rows();
        if (guests > MANY_GUESTS) {
            call.warn(
                    Warning.Code.FILE_READING,
                    Words.percent(guests)
                            + " of the rows have no customer. The advice covers only the customers that the log can follow.");
        }
        if (options.segmentColumn() == null && options.segments() == null) {
            data.files().get(0).header().stream()
                    .filter(Role.SEGMENT::isSuggestedBy)
                    .findFirst()
                    .ifPresent(
                            name -> call.warn(
                                    Warning.Code.FILE_READING,
                                    "The column " + Words.quoted(name)
                                            + " looks like customer segments. Set `segmentColumn` to it to fit each one by itself."));
        }
    }
}
