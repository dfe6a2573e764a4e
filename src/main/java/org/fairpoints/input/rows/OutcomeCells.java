package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.Flags;
import org.fairpoints.input.columns.LogFile;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Reads each row's customer, its day, and what its words say that it is. */
final class OutcomeCells {
    private final FileRows file;
    private final Columns columns;
    private final LogRows.Fixed log;
    private final CodedColumn ids;
    private final IntUnaryOperator idCodes;

    /** By code, the ids that are a spreadsheet's error. */
    private final BitSet failedFormulas = new BitSet();

    OutcomeCells(FileRows file, LogRows.Fixed log) {
        this.file = file;
        this.columns = file.columns;
        this.log = log;
        this.ids = columns.cells(Role.CUSTOMER);
        this.idCodes = columns.filled(Role.CUSTOMER);
    }

    void read() {
        int[] customers = customers();
        file.forEachRow(row -> {
            log.customer()[file.entry(row)] = customers[idCodes.applyAsInt(row)];
            log.day()[file.entry(row)] = columns.dayOf(row);
        });
        if (!log.aliases().isEmpty() && columns.fallsBackOnEmail()) {
            nameGuestsByEmail();
        }
        columns.kinds.events().ifPresent(events -> new EventCodes(file).fill(events.meanings, file.call));
        columns.kinds.report(file.call);
        BitSet unreadable = new BitSet();
        file.forEachRow(row -> {
            RowOutcome outcome = outcomeOf(row);
            file.draft.outcome(file.entry(row), outcome);
            if (outcome.isUnreadable()) {
                synchronized (unreadable) {
                    unreadable.set(row);
                }
            }
        });
        if (!unreadable.isEmpty()) {
            tolerate(unreadable);
        }
    }

    /** By code, each id's number among the log's customers. */
    @SuppressWarnings("ReferenceEquality") // The log may have adopted the column's own pool.
    private int[] customers() {
        int[] customers = new int[ids.distinct()];
        Arrays.setAll(customers, ids.pool() == log.customers() ? code -> code : this::customerOf);
        if (ids.blankCode() != TextPool.ABSENT) {
            customers[ids.blankCode()] = LogRows.NOBODY;
        }
        int zero = CustomerIds.placeholderIn(ids);
        if (zero != TextPool.ABSENT) {
            customers[zero] = LogRows.NOBODY;
            file.call.warn(
                    Warning.Code.FILE_READING,
                    columns.place(Role.CUSTOMER) + ": the id " + Words.quoted(ids.text(zero))
                            + " was taken to mean a sale with no customer.");
        }
        return customers;
    }

    private int customerOf(int code) {
        String id = log.aliases().idOf(ids.text(code));
        if (CustomerIds.wasRounded(id)) {
            throw InputException.bad(
                    columns.place(Role.CUSTOMER),
                    id,
                    "is a long id that a spreadsheet rounded, so different customers now share it",
                    "Give the original export, or import that column as text before saving.");
        }
        failedFormulas.set(code, CustomerIds.isFormulaError(id));
        return id.isEmpty() || failedFormulas.get(code)
                ? LogRows.NOBODY
                : log.customers().number(id);
    }

    private boolean isGuest(int row) {
        return log.customer()[file.entry(row)] == LogRows.NOBODY;
    }

    private void nameGuestsByEmail() {
        List<String> byEmail =
                columns.cells(Role.EMAIL).texts().map(log.aliases()::idOfEmail).toList();
        IntUnaryOperator codes = columns.filled(Role.EMAIL);
        int[] named = IntStream.range(0, file.size())
                .filter(row ->
                        isGuest(row) && !byEmail.get(codes.applyAsInt(row)).isEmpty())
                .toArray();
        for (int row : named) {
            log.customer()[file.entry(row)] = log.customers().number(byEmail.get(codes.applyAsInt(row)));
        }
        if (named.length > 0) {
            file.call.warn(
                    Warning.Code.FILE_READING,
                    columns.place(Role.EMAIL) + " tells who bought on " + Words.count(named.length, "row")
                            + " with no customer id. Set `emailColumn` to none to count those as guests.");
        }
    }

    private RowOutcome outcomeOf(int row) {
        RowOutcome said = columns.kinds.of(row);
        if (said == RowOutcome.FILTERED) {
            return said;
        }
        if (log.day()[file.entry(row)] == DateText.NO_DAY) {
            // An order that was never paid may well have no date of payment.
            boolean unpaid =
                    columns.has(Role.AMOUNT) && !(file.numbers(Role.AMOUNT).at(row) > 0);
            boolean neverSold = (!said.isVisit() || unpaid)
                    && Flags.isNo(columns.cells(Role.DATE).textAt(row));
            return isNotData(row)
                    ? RowOutcome.NOT_DATA
                    : neverSold ? RowOutcome.NOT_A_SALE : RowOutcome.UNREADABLE_DATE;
        }
        if (columns.file.coded.isTooWide(row)) {
            return RowOutcome.TOO_MANY_FIELDS;
        }
        if (isGuest(row) && said != RowOutcome.NOT_A_SALE) {
            return failedFormulas.get(idCodes.applyAsInt(row)) ? RowOutcome.UNREADABLE_CUSTOMER : RowOutcome.GUEST;
        }
        return said;
    }

    /** For a row without a date: totals, a repeated header, units under the header, or a note with no customer. */
    private boolean isNotData(int row) {
        String date = columns.cells(Role.DATE).textAt(row);
        boolean noDigits = date.chars().noneMatch(Character::isDigit);
        LogFile.Piece piece = columns.file.pieceOf(row);
        boolean isFirst = row == piece.firstRow();
        boolean atEdge = isFirst || row >= piece.firstRow() + piece.rows() - 3;
        return columns.file.coded.isLabelledTotal(row)
                || date.equals(columns.file.columnName(columns.index(Role.DATE)))
                || (isGuest(row) && (noDigits || atEdge))
                || (isFirst
                        && noDigits
                        && !date.isEmpty()
                        && ids.rowsByCode()[ids.code(row)] <= columns.file.pieces.size()
                        && ids.textAt(row).chars().noneMatch(Character::isDigit));
    }

    /** Warns of a few rows that cannot be read, and refuses many. */
    private void tolerate(BitSet unreadable) {
        int row = unreadable.nextSetBit(0);
        LogFile source = columns.file;
        String extent =
                Words.count(unreadable.cardinality(), "row") + " of " + Words.whole(file.size()) + " cannot be read";
        InputException first = switch (file.log.outcome(file.entry(row))) {
            case TOO_MANY_FIELDS ->
                InputException.bad(
                        file.log.place(file.entry(row)),
                        "has more fields than the header's "
                                + source.header.names().size() + "; " + extent,
                        "Put quotation marks around values that hold the separator, such as decimal commas, and give every column a name.");
            case UNREADABLE_CUSTOMER ->
                InputException.bad(
                        source.place(row, columns.index(Role.CUSTOMER)),
                        ids.text(idCodes.applyAsInt(row)),
                        "is a spreadsheet's error, and no customer; " + extent,
                        "Mend the formula, or give the original export.");
            default ->
                InputException.bad(
                        source.place(row, columns.index(Role.DATE)),
                        columns.cells(Role.DATE).textAt(row),
                        "is not a date; " + extent,
                        "Write dates like 2024-01-31, or check `dateColumn` and `dateOrder`.");
        };
        if (source.isSpoiltBy(unreadable.cardinality())) {
            throw first;
        }
        file.call.warn(Warning.Code.DATA_LEFT_OUT, first.text() + " Those rows were left out.");
    }
}
