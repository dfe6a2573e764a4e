package org.fairpoints.input.visits;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.LogFile;
import org.fairpoints.input.columns.ReadOptions;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.Source;
import org.fairpoints.input.table.Table;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.model.Period;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files of one log into visits.
 *
 * @param price a visit's mean spend, if the user gave it. It settles whether whole numbers are cents.
 */
public record VisitReader(
        ReadOptions options, TextOptions text, @Nullable Double price) {

    /** {@code corrections} may change what rows mean, before they are gathered into visits. */
    public VisitLog read(List<Source> sources, Consumer<LogRows> corrections, Call call) {
        Period period = requireNonNullElse(options.period(), Period.DAY);
        LogRows logRows = logRows(sources, corrections, call);
        SignUps.setApart(logRows, call);
        int[] rowsByDay = logRows.visitsByDay();
        BookingsAhead.leaveOut(logRows, rowsByDay, options.lastDate(), call);
        StrayDates.leaveOut(logRows, rowsByDay, call);
        WalkIns.leaveOut(logRows, options.walkIn(), call);
        if (IntStream.range(0, logRows.size)
                .noneMatch(row -> logRows.outcome(row).isVisit())) {
            String outcomes = DataSummary.Account.of(logRows).skipped().entrySet().stream()
                    .map(outcome -> Words.whole(outcome.getValue()) + " " + Words.label(outcome.getKey()))
                    .collect(Collectors.joining(", "));
            throw InputException.bad(
                    sources.get(0).name(),
                    null,
                    "has no purchase by a known customer (its rows: " + outcomes + ")",
                    "Check " + (options.lastDate() == null ? "" : "`lastDate`, ")
                            + "`customerColumn`, `eventColumn` and `amountColumn`, or export sales that have a customer attached.");
        }
        Visits visits = new Visits(logRows, new CustomerRows(logRows, call), period, call.work());
        call.work().checkpoint();
        DataSummary data = DataSummary.of(logRows, visits, period, call.work());
        requireReturns(data, logRows.customers.text(visits.identity[0]), call);
        warnOfOddRows(data, call);
        return new VisitLog(
                visits,
                data,
                Segments.of(logRows, visits, options, text, call),
                new Locations(logRows, visits),
                new CustomerIndex(logRows, visits.identity));
    }

    /** The column names of a log, for a user who has to choose among them. */
    public static List<String> columnNames(Source source, TextOptions text, Call call) {
        List<Source> members = new ArrayList<>();
        try (Table table = Table.openUnlessArchive(
                        source, text, LogFile.expected(ReadOptions.DETECTED), members::addAll, call)
                .orElseGet(() -> Table.open(members.get(0), text, LogFile.expected(ReadOptions.DETECTED), call))) {
            return table.header().names();
        }
    }

    private LogRows logRows(List<Source> sources, Consumer<LogRows> corrections, Call call) {
        List<LogFile> files = LogFiles.read(sources, options, text, call);
        List<DateOrder> evident = files.size() == 1
                ? List.of()
                : files.stream()
                        .flatMap(file ->
                                Columns.dates(file, file.candidates(Role.DATE).get(0)).evidentOrder().stream())
                        .distinct()
                        .toList();
        List<Columns> chosen = files.stream()
                .map(file -> new Columns(file, options, evident.size() == 1 ? evident.get(0) : null, call))
                .toList();
        LogRows logRows = new LogRows(chosen, call.work());
        Currencies currencies = new Currencies();
        int firstRow = 0;
        for (Columns columns : chosen) {
            call.work().checkpoint();
            LogFile file = columns.file;
            logRows.parts.add(new LogRows.Part(
                    new DataSummary.FileSummary(
                            file.name,
                            file.format,
                            file.header.line(),
                            file.header.names(),
                            columns.names(),
                            columns.dateOrder(),
                            file.rows()),
                    file.coded.lines,
                    firstRow));
            RowReader reader = new RowReader(columns, logRows, firstRow, text, call);
            reader.read(price);
            if (file.mayListRedemptions && !files.get(0).mayListRedemptions) {
                reader.readAsRedemptions();
            }
            currencies.note(columns, firstRow);
            firstRow += file.rows();
        }
        corrections.accept(logRows);
        logRows.currency = currencies.keepCommonest(logRows, call);
        return logRows;
    }

    /** An id that never comes back numbers something else, such as orders. A name or an address is a person's all the same. */
    private void requireReturns(DataSummary data, String anyId, Call call) {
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
                    null,
                    "has no customer column: none of the " + Words.whole(data.customers()) + " ids in " + column
                            + " comes back, as an order's number does not",
                    "Export the log again with a customer's id, card or e-mail address on each row. If these are customers after all, name the column with `customerColumn`.");
        }
        call.warn(
                Warning.Code.FILE_GUESS,
                "No id in the column " + column
                        + " comes back on another day. If it numbers the orders, name the customer's column with `customerColumn`.");
    }

    private void warnOfOddRows(DataSummary data, Call call) {
        double guests = data.skipped().getOrDefault(RowOutcome.GUEST, 0L) / (double) data.rows();
        if (guests > 0.2) {
            call.warn(
                    Warning.Code.FILE_READING,
                    Words.percent(guests)
                            + " of the rows have no customer. The advice covers only the customers that the log can follow.");
        }

        if (options.segmentColumn() == null && options.segments() == null) {
            data.files().get(0).header().stream()
                    .filter(name -> Role.SEGMENT.isSuggestedBy(name))
                    .findFirst()
                    .ifPresent(
                            name -> call.warn(
                                    Warning.Code.FILE_READING,
                                    "The column " + Words.quoted(name)
                                            + " looks like customer segments. Set `segmentColumn` to it to fit each one by itself."));
        }
    }
}
