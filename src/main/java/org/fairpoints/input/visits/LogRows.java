package org.fairpoints.input.visits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Columns;
import org.fairpoints.input.columns.CustomerIds;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.Lines;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.support.Slice;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Every row of every file of a log, as parallel arrays. Later stages may correct what a row means. */
public final class LogRows {
    static final int NOBODY = TextPool.ABSENT;

    /** A file's place among the rows. */
    record Part(DataSummary.FileSummary summary, Lines lines, int firstRow) {}

    public final int size;
    public final int[] customer;
    public final int[] day;

    /** NaN where a row has none. These are empty where no file has the column. */
    public final double[] amount;

    public final float[] earned;
    public final float[] spent;
    final float[] balance;
    final float[] discount;
    /** The name of a row's discount, or else of its item, as a number in {@code labels}. */
    final int[] label;

    final NameColumn segment;
    final NameColumn location;
    final NameColumn email;

    /** How many units a row sells, and whether it is a further line of an earlier row's order. Both may be empty. */
    final byte[] units;

    final BitSet furtherLines = new BitSet();

    /** The rows whose money stands elsewhere, or cannot be counted. They are not free. */
    final BitSet withoutOwnAmount = new BitSet();

    final TextPool customers;
    final CustomerAliases aliases;

    final TextPool labels = new TextPool();
    /** The rows by which points expired. */
    public final BitSet expiries = new BitSet();

    /** The rows whose own words say that a reward was taken, and those that may take one back. */
    public final BitSet namedRewards = new BitSet();

    public final BitSet reversals = new BitSet();

    /** The rows whose own words say that their points come from another card or an old system. */
    public final BitSet moves = new BitSet();

    /** The rows from here on come from a list of redemptions. */
    public int firstListedRedemption;

    final List<Part> parts = new ArrayList<>();
    /** That of the amounts, if the log shows it. */
    @Nullable
    String currency;

    private final byte[] outcome;
    private final Work work;

    LogRows(List<Columns> files, Work work) {
        int rows = files.stream().mapToInt(columns -> columns.file.rows()).sum();
        int amounts =
                files.stream().anyMatch(columns -> columns.has(Role.AMOUNT) || columns.has(Role.UNIT_PRICE)) ? rows : 0;
        this.size = rows;
        this.work = work;
        this.firstListedRedemption = rows;
        // The system takes longer to hand over fresh memory than we take to fill it, so both threads ask at once.
        List<Object> arrays =
                work.map(4, index -> index == 0 ? new double[amounts] : index == 3 ? new byte[rows] : new int[rows]);
        this.amount = (double[]) arrays.get(0);
        this.customer = (int[]) arrays.get(1);
        this.day = (int[]) arrays.get(2);
        this.outcome = (byte[]) arrays.get(3);
        this.aliases = new CustomerAliases(files);
        TextPool ids = files.get(0).cells(Role.CUSTOMER).pool();
        // Where every id already has the one spelling that we compare, the file's own numbers for them will do.
        this.customers =
                files.size() == 1 && aliases.isEmpty() && CustomerIds.areNormalized(ids) ? ids : new TextPool();
        this.earned = new float[sizeWith(files, Role.POINTS, Role.POINTS_SPENT)];
        this.spent = new float[earned.length];
        this.balance = new float[sizeWith(files, Role.BALANCE)];
        this.discount =
                new float[files.get(files.size() - 1).file.mayListRedemptions ? rows : sizeWith(files, Role.DISCOUNT)];
        this.units = new byte[sizeWith(files, Role.QUANTITY, Role.ORDER)];
        this.label = new int[sizeWith(files, Role.ITEM, Role.DISCOUNT_NAME)];
        this.segment = new NameColumn(sizeWith(files, Role.SEGMENT));
        this.location = new NameColumn(sizeWith(files, Role.LOCATION));
        this.email = new NameColumn(sizeWith(files, Role.EMAIL));
    }

    private int sizeWith(List<Columns> files, Role... roles) {
        return files.stream().anyMatch(columns -> Arrays.stream(roles).anyMatch(columns::has)) ? size : 0;
    }

    /** The customer whom a cell names, or {@link #NOBODY}. */
    int find(String cell) {
        return customers.find(aliases.idOf(cell));
    }

    public RowOutcome outcome(int row) {
        return RowOutcome.unpack(outcome[row]);
    }

    public void setOutcome(int row, RowOutcome newOutcome) {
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

    void dropAmount(int row) {
        amount[row] = Double.NaN;
        withoutOwnAmount.set(row);
    }

    /** Whether money was paid on the row. */
    public boolean isPaid(int row) {
        return amount.length > 0 && amount[row] > 0;
    }

    /** By customer, the first day of a visit's row that passes; past every log if they have none. */
    public int[] firstDays(IntPredicate test) {
        int[] first = new int[customers.size()];
        Arrays.fill(first, Integer.MAX_VALUE);
        IntStream.range(0, size)
                .filter(row -> outcome(row).isVisit() && test.test(row))
                .forEach(row -> first[customer[row]] = Math.min(first[customer[row]], day[row]));
        return first;
    }

    /** The rows that pass, tested on all threads. */
    BitSet where(IntPredicate test) {
        BitSet all = new BitSet();
        work.mapSlices(size, slice -> {
                    BitSet own = new BitSet();
                    for (int row = slice.from(); row < slice.to(); row++) {
                        if (test.test(row)) {
                            own.set(row);
                        }
                    }
                    return own;
                })
                .forEach(all::or);
        return all;
    }

    /** By day since 1970, the rows that are visits. */
    int[] visitsByDay() {
        return visitsBy(day, DateText.LAST_DAY + 1);
    }

    int[] visitsByCustomer() {
        return visitsBy(customer, customers.size());
    }

    private int[] visitsBy(int[] key, int keys) {
        List<Slice> halves = Slice.of(size, 2);
        List<int[]> counts = work.map(halves.size(), half -> {
            int[] own = new int[keys];
            for (int row = halves.get(half).from(), end = halves.get(half).to(); row < end; row++) {
                if (outcome(row).isVisit()) {
                    own[key[row]]++;
                }
            }
            return own;
        });
        int[] sum = counts.get(0);
        counts.stream().skip(1).forEach(own -> Arrays.setAll(sum, each -> sum[each] + own[each]));
        return sum;
    }

    /** One number for the row's customer and day. */
    public long customerDay(int row) {
        return (long) customer[row] << 32 | day[row];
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

    public String place(int row) {
        return partOf(row).summary().name() + ", line " + line(row);
    }
}
