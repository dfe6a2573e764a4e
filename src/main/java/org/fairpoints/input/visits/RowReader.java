package org.fairpoints.input.visits;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.LogFile;
import org.fairpoints.input.columns.LoyaltyWords;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.TextOptions;
import org.fairpoints.model.Scheme;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Slice;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Decides what each row of one file means. */
final class RowReader {
    private final Columns columns;
    private final LogFile file;
    private final LogRows logRows;
    private final int firstRow;
    private final Call call;

    private final BitSet unreadable = new BitSet();

    /** By code, the ids that are a spreadsheet's error. */
    private final BitSet failedFormulas = new BitSet();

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

    void read(@Nullable Double price) {
        readWhoAndWhen();
        readKinds();
        readLabels();
        readMoney(price);
        readUnits();
        new PointsCells(columns, logRows, firstRow, numbers(Role.POINTS), numbers(Role.POINTS_SPENT)).read();
        leaveOutGiftCards();
        requireReadable();
        // Most discounts are no rewards, so one that is a word such as "staff" is no fault in the file.
        numbers.remove(Role.DISCOUNT);
        numbers.forEach((role, column) -> column.check(
                columns, role, row -> logRows.outcome(firstRow + row).isVisit(), call));
        logRows.segment.read(columns, Role.SEGMENT, firstRow);
        logRows.location.read(columns, Role.LOCATION, firstRow);
        logRows.email.read(columns, Role.EMAIL, firstRow);
    }

    /** By code, each id's number among the log's customers. Empty where the codes are those numbers. */
    private int[] customers(CodedColumn ids) {
        int[] customers = new int[ids.pool() == logRows.customers ? 0 : ids.distinct()];
        for (int code = 0; code < customers.length; code++) {
            String id = logRows.aliases.idOf(ids.text(code));
            if (CustomerIds.wasRounded(id)) {
                throw InputException.bad(
                        file.place(columns.index(Role.CUSTOMER)),
                        id,
                        "is a long id that a spreadsheet rounded, so different customers now share it",
                        "Give the original export, or import that column as text before saving.");
            }
            failedFormulas.set(code, CustomerIds.isFormulaError(id));
            customers[code] = id.isEmpty() || failedFormulas.get(code) ? LogRows.NOBODY : logRows.customers.number(id);
        }
        return customers;
    }

    private void readWhoAndWhen() {
        CodedColumn ids = columns.cells(Role.CUSTOMER);
        int[] customers = customers(ids);
        int blank = ids.blankCode();
        int placeholder = PlaceholderId.in(ids).orElse(blank);
        if (placeholder != blank) {
            call.warn(
                    Warning.Code.FILE_READING,
                    file.place(columns.index(Role.CUSTOMER)) + ": the id " + Words.quoted(ids.text(placeholder))
                            + " was taken to mean a sale with no customer.");
        }
        IntUnaryOperator idCodes = columns.filled(Role.CUSTOMER);
        call.work().forSlices(file.rows(), slice -> {
            for (int row = slice.from(); row < slice.to(); row++) {
                int code = idCodes.applyAsInt(row);
                logRows.customer[firstRow + row] = code == blank || code == placeholder
                        ? LogRows.NOBODY
                        : customers.length == 0 ? code : customers[code];
                logRows.day[firstRow + row] = columns.dayOf(row);
            }
        });
        if (!logRows.aliases.isEmpty() && columns.fallsBackOnEmail()) {
            nameGuestsByEmail();
        }
    }

    private void nameGuestsByEmail() {
        List<String> ids = columns.cells(Role.EMAIL)
                .texts()
                .map(logRows.aliases::idOfEmail)
                .toList();
        IntUnaryOperator codes = columns.filled(Role.EMAIL);
        int named = 0;
        for (int row = 0; row < file.rows(); row++) {
            String id = ids.get(codes.applyAsInt(row));
            if (logRows.customer[firstRow + row] == LogRows.NOBODY && !id.isEmpty()) {
                logRows.customer[firstRow + row] = logRows.customers.number(id);
                named++;
            }
        }
        if (named > 0) {
            call.warn(
                    Warning.Code.FILE_READING,
                    file.place(columns.index(Role.EMAIL)) + " tells who bought on " + Words.count(named, "row")
                            + " with no customer id. Set `emailColumn` to none to count those as guests.");
        }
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
        IntUnaryOperator idCodes = columns.filled(Role.CUSTOMER);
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
                outcome =
                        failedFormulas.get(idCodes.applyAsInt(row)) ? RowOutcome.UNREADABLE_CUSTOMER : RowOutcome.GUEST;
            }
            logRows.setOutcome(firstRow + row, outcome);
            if (outcome == RowOutcome.UNREADABLE_DATE
                    || outcome == RowOutcome.UNREADABLE_CUSTOMER
                    || outcome == RowOutcome.TOO_MANY_FIELDS) {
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

    private void readMoney(@Nullable Double price) {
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
                        row -> logRows.customerDay(firstRow + row));
        if (moneyRole == Role.AMOUNT) {
            repeatedTotals.or(columns.cells(moneyRole).merged);
        }
        boolean hasRepeats = !repeatedTotals.isEmpty();
        repeatedTotals.stream().forEach(row -> logRows.withoutOwnAmount.set(firstRow + row));
        double divisor = MinorUnits.divisor(columns, moneyRole, amounts, price, call);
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

    private void readUnits() {
        NumberColumn quantities = numbers(Role.QUANTITY);
        for (int row = 0; row < file.rows() && logRows.units.length > 0; row++) {
            logRows.units[firstRow + row] =
                    (byte) (quantities.at(row) > 1 ? Math.min(Byte.MAX_VALUE, quantities.at(row)) : 1);
        }
        if (columns.has(Role.ORDER)) {
            CodedColumn orders = columns.cells(Role.ORDER);
            int blank = orders.blankCode();
            // Tills may number their orders afresh each day.
            int[] lastDay = new int[orders.distinct()];
            for (int row = 0; row < file.rows(); row++) {
                int order = orders.code(row);
                if (order != blank && lastDay[order] == logRows.day[firstRow + row]) {
                    logRows.furtherLines.set(firstRow + row);
                }
                lastDay[order] = logRows.day[firstRow + row];
            }
        }
    }

    /** A gift card is money paid in, and counts when it is spent. Whoever buys one has still come to the shop. */
    private void leaveOutGiftCards() {
        BitSet sold = columns.rowsThat(LoyaltyWords::isGiftCard, Role.ITEM);
        // As the kind of a row, a gift card may also be how it was paid for. That earns points, and selling one does
        // not.
        columns.rowsThat(LoyaltyWords::isGiftCard, Role.EVENT).stream()
                .filter(row -> logRows.earned.length > 0 && !(logRows.earned[firstRow + row] > 0))
                .forEach(sold::set);
        sold.or(columns.rowsThat(LoyaltyWords::sellsGiftCard, Role.EVENT));
        int[] rows = sold.stream()
                .filter(row -> logRows.isPaid(firstRow + row)
                        && logRows.outcome(firstRow + row).isVisit())
                .toArray();
        // In a shop that mostly sells them, they are its goods.
        if (rows.length > 0 && 2 * rows.length < file.rows()) {
            Arrays.stream(rows).forEach(row -> logRows.dropAmount(firstRow + row));
            call.warn(
                    Warning.Code.FILE_READING,
                    logRows.place(firstRow + rows[0]) + ": a gift card is no part of a visit's spend. "
                            + Words.count(rows.length, "such row") + " counted as visits, without their amounts.");
        }
    }

    /** Every row is a reward. Money beside it is the reward's value if it takes few values, and else the bill, which the sales have. */
    void readAsRedemptions() {
        boolean isValue = columns.has(Role.AMOUNT)
                && !columns.has(Role.DISCOUNT)
                && columns.cells(Role.AMOUNT).distinct() <= Scheme.MOST_RUNGS;
        logRows.firstListedRedemption = Math.min(logRows.firstListedRedemption, firstRow);
        for (int entry = firstRow; entry < firstRow + file.rows(); entry++) {
            if (logRows.outcome(entry).isVisit()) {
                logRows.setOutcome(entry, RowOutcome.REWARD);
                logRows.namedRewards.set(entry);
                if (logRows.earned.length > 0 && logRows.earned[entry] > 0) {
                    logRows.spent[entry] = logRows.earned[entry];
                    logRows.earned[entry] = 0;
                }
                if (logRows.amount.length > 0) {
                    logRows.discount[entry] =
                            isValue ? (float) Math.abs(logRows.amount[entry]) : logRows.discount[entry];
                    logRows.amount[entry] = Double.NaN;
                }
            }
        }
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
                        "Put quotation marks around values that hold the separator, such as decimal commas, and give every column a name.")
                : logRows.outcome(firstRow + rows[0]) == RowOutcome.UNREADABLE_CUSTOMER
                        ? InputException.bad(
                                file.place(rows[0], columns.index(Role.CUSTOMER)),
                                columns.cells(Role.CUSTOMER)
                                        .text(columns.filled(Role.CUSTOMER).applyAsInt(rows[0])),
                                "is a spreadsheet's error, and no customer; " + extent,
                                "Mend the formula, or give the original export.")
                        : InputException.bad(
                                file.place(rows[0], columns.index(Role.DATE)),
                                columns.cells(Role.DATE).textAt(rows[0]),
                                "is not a date; " + extent,
                                "Write dates like 2024-01-31, or check `dateColumn` and `dateOrder`.");
        if (Tolerance.exceeded(rows.length, file.rows())) {
            throw first;
        }
        call.warn(Warning.Code.DATA_LEFT_OUT, first.text() + " Those rows were left out.");
    }
}
