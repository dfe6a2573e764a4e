package org.fairpoints.input.visits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.Lines;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Every row of every file of a log, as parallel arrays. Later stages change only a row's outcome. */
final class LogRows {
    static final int NOBODY = TextPool.ABSENT;

    /** A file's place among the rows. */
    record Part(DataSummary.FileSummary summary, Lines lines, int firstRow) {}

    final int size;
    final int[] customer;
    final int[] day;

    /** NaN where a row has none. These are empty where no file has the column. */
    final double[] amount;

    final float[] earned;
    final float[] spent;
    final float[] balance;
    final float[] discount;
    /** The name of a row's discount, or else of its item, as a number in {@code labels}. */
    final int[] label;

    final int[] segment;

    final TextPool customers;
    final TextPool segments = new TextPool();
    final TextPool labels = new TextPool();
    /** The rows by which points expired. */
    final BitSet expiries = new BitSet();

    final List<Part> parts = new ArrayList<>();
    /** That of the amounts, if the log shows it. */
    @Nullable
    String currency;

    private final byte[] outcome;

    LogRows(List<Columns> files, Work work) {
        int rows = files.stream().mapToInt(columns -> columns.file.rows()).sum();
        int amounts =
                files.stream().anyMatch(columns -> columns.has(Role.AMOUNT) || columns.has(Role.UNIT_PRICE)) ? rows : 0;
        this.size = rows;
        // The system takes longer to hand over fresh memory than we take to fill it, so both threads ask at once.
        List<Object> arrays =
                work.map(4, index -> index == 0 ? new double[amounts] : index == 3 ? new byte[rows] : new int[rows]);
        this.amount = (double[]) arrays.get(0);
        this.customer = (int[]) arrays.get(1);
        this.day = (int[]) arrays.get(2);
        this.outcome = (byte[]) arrays.get(3);
        TextPool ids = files.get(0).cells(Role.CUSTOMER).pool();
        // Where every id already has the one spelling that we compare, the file's own numbers for them will do.
        this.customers = files.size() == 1 && CustomerIds.areNormalized(ids) ? ids : new TextPool();
        this.earned = new float[sizeWith(files, Role.POINTS)];
        this.spent = new float[earned.length];
        this.balance = new float[sizeWith(files, Role.BALANCE)];
        this.discount = new float[sizeWith(files, Role.DISCOUNT)];
        this.label = new int[sizeWith(files, Role.ITEM, Role.DISCOUNT_NAME)];
        this.segment = new int[sizeWith(files, Role.SEGMENT)];
    }

    private int sizeWith(List<Columns> files, Role... roles) {
        return files.stream().anyMatch(columns -> Arrays.stream(roles).anyMatch(columns::has)) ? size : 0;
    }

    RowOutcome outcome(int row) {
        return RowOutcome.unpack(outcome[row]);
    }

    void setOutcome(int row, RowOutcome newOutcome) {
        outcome[row] = newOutcome.packed();
    }

    /** Whether the row is a visit, or changes a known customer's points or what they paid. */
    boolean counts(int row) {
        RowOutcome rowOutcome = outcome(row);
        return rowOutcome.isVisit()
                || (customer[row] != NOBODY
                        && (rowOutcome == RowOutcome.POINTS_ADJUSTMENT
                                || rowOutcome == RowOutcome.REFUND
                                || (rowOutcome == RowOutcome.REWARD_BOOKKEEPING && earned.length > 0)));
    }

    Part partOf(int row) {
        int index = parts.size() - 1;
        while (parts.get(index).firstRow() > row) {
            index--;
        }
        return parts.get(index);
    }

    long line(int row) {
        Part part = partOf(row);
        return part.lines().of(row - part.firstRow());
    }

    String place(int row) {
        return partOf(row).summary().name() + ", line " + line(row);
    }
}
