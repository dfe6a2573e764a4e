package org.fairpoints.input.visits;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.LogFile;
import org.fairpoints.input.columns.LoyaltyWords;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Slice;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Decides what each row of one file means. */
final class RowReader {
    private final Columns columns;
    private final LogFile file;
    private final LogRows logRows;
    private final int firstRow;
    private final Call call;

    private final BitSet unreadable = new BitSet();
    private final Map<Role, NumberColumn> numbers = new EnumMap<>(Role.class);

    RowReader(Columns columns, LogRows logRows, int firstRow, TextOptions options, Call call) {
        this.columns = columns;
        this.file = columns.file;
        this.logRows = logRows;
        this.firstRow = firstRow;
        this.call = call;

        for (Role role : List.of(
                Role.AMOUNT,
                Role.UNIT_PRICE,
                Role.QUANTITY,
                Role.POINTS,
                Role.POINTS_SPENT,
                Role.BALANCE,
                Role.DISCOUNT)) {
            numbers.put(role, new NumberColumn(columns, role, options, call));
        }
    }

    void read() {
        readWhoAndWhen();
        readKinds();
        readLabels();
        readNumbers();
        if (columns.has(Role.POINTS)) {
            setApartLosses();
        }
        requireReadable();
        // Most discounts are no rewards, so one that is a word such as "staff" is no fault in the file.
        numbers.remove(Role.DISCOUNT);
        numbers.forEach((role, column) -> column.check(
                columns, role, row -> logRows.outcome(firstRow + row).isVisit(), call));
        if (logRows.segment.length > 0) {
            int[] segments = columns.cells(Role.SEGMENT)
                    .texts()
                    .map(Words::tidy)
                    .mapToInt(name -> name.isEmpty() ? LogRows.NOBODY : logRows.segments.number(name))
                    .toArray();
            IntUnaryOperator codes = columns.filled(Role.SEGMENT);
            IntStream.range(0, file.rows())
                    .forEach(row -> logRows.segment[firstRow + row] = segments[codes.applyAsInt(row)]);
        }
    }

    /** By code, each id's number among the log's customers. */
    private int[] customers(CodedColumn ids) {
        int[] customers = new int[ids.distinct()];
        if (ids.pool() == logRows.customers) {
            int blank = ids.blankCode();
            Arrays.setAll(customers, code -> code == blank ? LogRows.NOBODY : code);
            return customers;
        }
        for (int code = 0; code < customers.length; code++) {
            String id = CustomerIds.normalized(ids.text(code));
            if (CustomerIds.wasRounded(id)) {
                throw InputException.bad(
                        file.place(columns.index(Role.CUSTOMER)),
                        id,
                        "is a long id that a spreadsheet rounded, so different customers now share it",
                        "Give the original export, or import that column as text before saving.");
            }
            customers[code] = id.isEmpty() ? LogRows.NOBODY : logRows.customers.number(id);
        }
        return customers;
    }

    private void readWhoAndWhen() {
        CodedColumn ids = columns.cells(Role.CUSTOMER);
        int[] customers = customers(ids);
        PlaceholderId.in(ids).ifPresent(zero -> {
            customers[zero] = LogRows.NOBODY;
            call.warn(
                    Warning.Code.PLACEHOLDER_ID,
                    file.place(columns.index(Role.CUSTOMER)) + ": the id " + Words.quoted(ids.text(zero))
                            + " was taken to mean a sale with no customer.");
        });
        IntUnaryOperator idCodes = columns.filled(Role.CUSTOMER);
        call.work().forSlices(file.rows(), slice -> {
            for (int row = slice.from(); row < slice.to(); row++) {
                logRows.customer[firstRow + row] = customers[idCodes.applyAsInt(row)];
                logRows.day[firstRow + row] = columns.dayOf(row);
            }
        });
    }

    private void readKinds() {
        columns.kinds
                .events()
                .ifPresent(events ->
                        new EventCodes(columns, logRows, firstRow, numbers(Role.AMOUNT)).fill(events.meanings, call));
        columns.kinds.report(call);
        call.work().mapSlices(file.rows(), this::readKinds).forEach(unreadable::or);
    }

    /** Returns the rows that cannot be read. */
    private BitSet readKinds(Slice slice) {
        BitSet unread = new BitSet();
        for (int row = slice.from(); row < slice.to(); row++) {
            RowOutcome outcome = columns.kinds.of(row);
            if (logRows.day[firstRow + row] == DateText.NO_DAY) {
                // An order that was never paid may well have no date of payment.
                boolean neverSold = !outcome.isVisit()
                        && columns.cells(Role.DATE).textAt(row).isEmpty()
                        && !isNotData(row);
                outcome = neverSold
                        ? RowOutcome.NOT_A_SALE
                        : isNotData(row) ? RowOutcome.NOT_DATA : RowOutcome.UNREADABLE_DATE;
            } else if (file.coded.tooWide.get(row)) {
                outcome = RowOutcome.TOO_MANY_FIELDS;
            } else if (logRows.customer[firstRow + row] == LogRows.NOBODY && outcome != RowOutcome.NOT_A_SALE) {
                outcome = RowOutcome.GUEST;
            }
            logRows.setOutcome(firstRow + row, outcome);
            if (outcome == RowOutcome.UNREADABLE_DATE || outcome == RowOutcome.TOO_MANY_FIELDS) {
                unread.set(row);
            }
        }
        return unread;
    }

    /** For a row without a date: totals, a repeated header, units under the header, or a note with no customer. */
    private boolean isNotData(int row) {
        String date = columns.cells(Role.DATE).textAt(row);
        boolean noDigits = date.chars().noneMatch(Character::isDigit);
        boolean atEdge = row == 0 || row >= file.rows() - 3;
        return file.coded.labelled.get(row)
                || date.equals(file.columnName(columns.index(Role.DATE)))
                || (logRows.customer[firstRow + row] == LogRows.NOBODY && (noDigits || atEdge))
                || (row == 0
                        && noDigits
                        && !date.isEmpty()
                        && columns.cells(Role.CUSTOMER).rowsByCode()[0] == 1
                        && columns.cells(Role.CUSTOMER).text(0).chars().noneMatch(Character::isDigit));
    }

    private void readLabels() {
        Arrays.fill(logRows.label, Math.min(firstRow, logRows.label.length), logRows.label.length, LogRows.NOBODY);
        for (Role role : List.of(Role.ITEM, Role.DISCOUNT_NAME)) {
            if (columns.has(role)) {
                CodedColumn cells = columns.cells(role);
                int[] labels = cells.texts()
                        .mapToInt(name -> name.isEmpty() ? LogRows.NOBODY : logRows.labels.number(name))
                        .toArray();
                for (int row = 0; row < file.rows(); row++) {
                    if (labels[cells.code(row)] != LogRows.NOBODY) {
                        logRows.label[firstRow + row] = labels[cells.code(row)];
                    }
                }
            }
        }
    }

    private void readNumbers() {
        boolean[] adjusts = wordsThat(LoyaltyWords::isAdjustment, Role.ITEM);
        boolean[] describesExpiry = wordsThat(LoyaltyWords::isExpiry, Role.ITEM);
        boolean[] expires = wordsThat(LoyaltyWords::isExpiry, Role.EVENT);
        boolean isLedger = columns.has(Role.POINTS) && !columns.has(Role.AMOUNT) && !columns.has(Role.UNIT_PRICE);
        Role moneyRole = columns.has(Role.AMOUNT) ? Role.AMOUNT : Role.UNIT_PRICE;
        NumberColumn amounts = numbers(moneyRole);
        NumberColumn quantities = numbers(Role.QUANTITY);
        boolean perUnit = LineAmounts.arePerUnit(columns, moneyRole, amounts, quantities, call);
        BitSet repeatedTotals = moneyRole != Role.AMOUNT || perUnit
                ? new BitSet()
                : columns.orders.repeatedTotals(
                        columns.index(Role.AMOUNT),
                        row -> logRows.outcome(firstRow + row).isVisit()
                                && amounts.at(row) >= 0
                                && !(quantities.at(row) < 0),
                        row -> (long) logRows.customer[firstRow + row] << 32 | logRows.day[firstRow + row]);
        boolean hasRepeats = !repeatedTotals.isEmpty();
        double divisor = MinorUnits.divisor(columns, moneyRole, call);
        call.work().forSlices(file.rows(), slice -> {
            for (int row = slice.from(); row < slice.to(); row++) {
                int entry = firstRow + row;
                double quantity = quantities.at(row);
                double amount = amounts.at(row) * (perUnit && !Double.isNaN(quantity) ? quantity : 1);
                if ((amount < 0 || quantity < 0) && logRows.outcome(entry) == RowOutcome.PURCHASE) {
                    logRows.setOutcome(entry, RowOutcome.REFUND);
                }
                if (logRows.amount.length > 0) {
                    logRows.amount[entry] = hasRepeats && repeatedTotals.get(row)
                            ? Double.NaN
                            : divisor == 1 ? amount : amount / divisor;
                }
                if (isLedger && logRows.outcome(entry).isVisit() && adjusts[code(Role.ITEM, row)]) {
                    // The event may be all that gives the sign.
                    readPoints(row, entry, describesExpiry[code(Role.ITEM, row)]);
                    logRows.earned[entry] -= logRows.spent[entry];
                    logRows.spent[entry] = 0;
                    logRows.setOutcome(entry, RowOutcome.POINTS_ADJUSTMENT);
                } else if (logRows.earned.length > 0) {
                    readPoints(row, entry, expires[code(Role.EVENT, row)]);
                }
                if (logRows.discount.length > 0) {
                    logRows.discount[entry] =
                            (float) Math.abs(numbers(Role.DISCOUNT).at(row) / divisor);
                }
                if (logRows.balance.length > 0) {
                    logRows.balance[entry] = (float) numbers(Role.BALANCE).at(row);
                }
            }
        });
    }

    private void setApartLosses() {
        boolean[] byEvent = wordsThat(LoyaltyWords::namesReward, Role.EVENT);
        boolean[] byItem = wordsThat(LoyaltyWords::namesReward, Role.ITEM);
        new UnnamedLosses(logRows, firstRow, firstRow + file.rows())
                .setApart(
                        entry -> byEvent[code(Role.EVENT, entry - firstRow)]
                                || byItem[code(Role.ITEM, entry - firstRow)],
                        file.name,
                        call);
    }

    /** By code of a column. All are false where the file has no points for the words to speak of. */
    private boolean[] wordsThat(Predicate<String> test, Role role) {
        boolean[] passing = new boolean[columns.has(role) ? columns.cells(role).distinct() : 1];
        for (int code = 0; code < passing.length && columns.has(role) && columns.has(Role.POINTS); code++) {
            passing[code] = test.test(columns.cells(role).text(code));
        }
        return passing;
    }

    private int code(Role role, int row) {
        return columns.has(role) ? columns.cells(role).code(row) : 0;
    }

    /** Some ledgers sign their points, some leave the sign to the event, and some have a column for each sign. */
    private void readPoints(int row, int entry, boolean expiry) {
        double points = numbers(Role.POINTS).at(row);
        double spent = Math.abs(numbers(Role.POINTS_SPENT).at(row));
        RowOutcome outcome = logRows.outcome(entry);
        if (outcome == RowOutcome.REFUND || expiry || (outcome == RowOutcome.REWARD && !(spent > 0))) {
            points = -Math.abs(points);
        }
        if (spent > 0 && !outcome.isVisit()) {
            points = (Double.isNaN(points) ? 0 : points) - spent;
            spent = 0;
        }
        if (expiry) {
            synchronized (logRows.expiries) {
                logRows.expiries.set(entry);
            }
        }
        if (outcome == RowOutcome.PURCHASE
                && spent > 0
                && !(points > 0)
                && !(numbers(Role.AMOUNT).at(row) > 0)) {
            logRows.setOutcome(entry, RowOutcome.REWARD);
        }
        if (outcome.isVisit() && points < 0) {
            spent = -points;
            points = 0;
            logRows.setOutcome(entry, RowOutcome.REWARD);
        }
        logRows.earned[entry] = (float) points;
        logRows.spent[entry] = spent > 0 ? (float) spent : 0;
    }

    private NumberColumn numbers(Role role) {
        return requireNonNull(numbers.get(role));
    }

    private void requireReadable() {
        int[] rows = unreadable.stream().toArray();
        if (rows.length == 0) {
            return;
        }
        String extent = Words.count(rows.length, "row") + " of " + Words.whole(file.rows()) + " cannot be read";
        InputException first = file.coded.tooWide.get(rows[0])
                ? InputException.bad(
                        file.name + ", line " + file.coded.lines.of(rows[0]),
                        null,
                        "has more fields than the header's "
                                + file.header.names().size() + "; " + extent,
                        "Put quotation marks around values that hold the separator, such as decimal commas.")
                : InputException.bad(
                        file.place(rows[0], columns.index(Role.DATE)),
                        columns.cells(Role.DATE).textAt(rows[0]),
                        "is not a date; " + extent,
                        "Write dates like 2024-01-31, or check `dateColumn` and `dateOrder`.");
        if (Tolerance.exceeded(rows.length, file.rows())) {
            throw first;
        }
        call.warn(Warning.Code.UNREADABLE_ROWS, first.text() + " Those rows were left out.");
    }
}
