package org.fairpoints.input.rows;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Slice;
import org.fairpoints.support.Work;
import org.jspecify.annotations.Nullable;

/** Every row of every file of a log, as parallel arrays. It never changes: a rule makes a {@link Draft}, which copies only what it edits. */
@SuppressWarnings("EnumOrdinal") // The numbers never leave this object.
public final class LogRows {
    public static final int NOBODY = TextPool.ABSENT;

    /** What else is known of a row. */
    public enum Mark {
        /** A further line of an earlier row's order. */
        FURTHER_LINE,
        /** Its money stands elsewhere, or cannot be counted. It is not free. */
        NO_OWN_AMOUNT,
        EXPIRY,
        /** Its own words say that a reward was taken. */
        NAMED_REWARD,
        /** It may take a reward back. */
        REVERSAL,
        /** Its own words say that its points come from another card or an old system. */
        MOVE,
        /** Its words say that a gift card was sold. */
        GIFT_CARD,
        /** It names another row as its parent, and with its like adds up to that. */
        SUB_ORDER,
        /** Its order also has a row on another day. */
        ORDER_SPANS_DAYS
    }

    /** The numbers that a row may have. */
    public enum Measure {
        EARNED,
        SPENT,
        BALANCE,
        DISCOUNT,
        UNITS
    }

    /** A file's place among the rows. {@code lineOf} takes a row of the whole log. */
    public record Part(FileSummary summary, IntToLongFunction lineOf, int firstRow, boolean listsRedemptions) {}

    /** What no rule can change. */
    record Fixed(
            List<Part> parts,
            int[] firstRows,
            TextPool customers,
            CustomerAliases aliases,
            int[] customer,
            int[] day,
            Map<Role, NameColumn> names,
            Map<String, NameColumn> kinds,
            Work work) {}

    private final Fixed fixed;
    private final int[] customer;
    private final int[] day;
    private final BitSet[] marks;
    private final float[][] measures;
    private byte[] outcome;
    private double[] amount;
    private @Nullable Purchases sample;
    private @Nullable VisitCounts visitCounts;

    private LogRows(Fixed fixed, byte[] outcome, double[] amount, float[][] measures, BitSet[] marks) {
        this.fixed = fixed;
        this.customer = fixed.customer;
        this.day = fixed.day;
        this.outcome = outcome;
        this.amount = amount;
        this.measures = measures;
        this.marks = marks;
    }

    /** Rows that are all purchases, with room for these measures. Several threads may fill their outcomes and measures at once. */
    static Draft blank(Fixed fixed, boolean withAmounts, Predicate<Measure> wanted) {
        int size = fixed.day.length;
        float[][] measures = Arrays.stream(Measure.values())
                .map(measure -> new float[wanted.test(measure) ? size : 0])
                .toArray(float[][]::new);
        BitSet[] marks = Arrays.stream(Mark.values()).map(mark -> new BitSet()).toArray(BitSet[]::new);
        return new Draft(null, new LogRows(fixed, new byte[size], new double[withAmounts ? size : 0], measures, marks));
    }

    public Draft draft() {
        LogRows copy = new LogRows(fixed, outcome, amount, measures.clone(), marks.clone());
        copy.visitCounts = visitCounts;
        return new Draft(this, copy);
    }

    /** The same log, with one outcome for some rows. */
    public LogRows with(IntStream rows, RowOutcome newOutcome) {
        Draft draft = draft();
        rows.forEach(row -> draft.outcome(row, newOutcome));
        return draft.rows();
    }

    LogRows with(int[] rows, RowOutcome newOutcome) {
        return with(Arrays.stream(rows), newOutcome);
    }

    /** The same log, with one outcome for all of some customers' rows that {@link #counts}. */
    LogRows withCustomers(int[] some, RowOutcome newOutcome) {
        BitSet chosen = Indices.toSet(Arrays.stream(some));
        return chosen.isEmpty() ? this : with(where(row -> counts(row) && chosen.get(customer[row])), newOutcome);
    }

    /** Edits to some rows, which leave the original as it is. */
    public static final class Draft {
        private final @Nullable LogRows original;
        private final LogRows edited;

        private Draft(@Nullable LogRows original, LogRows edited) {
            this.original = original;
            this.edited = edited;
        }

        /** As edited so far. */
        public LogRows rows() {
            return edited;
        }

        public void outcome(int row, RowOutcome outcome) {
            if (original != null && edited.outcome == original.outcome) {
                edited.outcome = original.outcome.clone();
                edited.visitCounts = null;
            }
            edited.outcome[row] = outcome.packed();
        }

        /** It does nothing in a log without amounts. */
        public void amount(int row, double amount) {
            if (original != null && edited.amount == original.amount) {
                edited.amount = original.amount.clone();
            }
            if (edited.hasAmounts()) {
                edited.amount[row] = amount;
            }
        }

        /** The row is still a visit, and counts as one of average spend. */
        public void dropAmount(int row) {
            amount(row, Double.NaN);
            mark(row, Mark.NO_OWN_AMOUNT, true);
        }

        /** It does nothing in a log without that measure. */
        public void set(int row, Measure measure, double value) {
            if (edited.has(measure)) {
                if (original != null && edited.column(measure) == original.column(measure)) {
                    edited.measures[measure.ordinal()] =
                            original.column(measure).clone();
                }
                edited.column(measure)[row] = (float) value;
            }
        }

        public void points(int row, double earned, double spent) {
            set(row, Measure.EARNED, earned);
            set(row, Measure.SPENT, spent);
        }

        @SuppressWarnings("ReferenceEquality") // It asks whether the set is still shared.
        public void mark(int row, Mark mark, boolean on) {
            if (on != edited.has(row, mark)) {
                if (original != null && edited.marks[mark.ordinal()] == original.marks[mark.ordinal()]) {
                    edited.marks[mark.ordinal()] = (BitSet) original.marks[mark.ordinal()].clone();
                }
                edited.marks[mark.ordinal()].set(row, on);
            }
        }
    }

    public int size() {
        return day.length;
    }

    /** The number of the row's customer among {@link #customers}, or {@link #NOBODY}. */
    public int customer(int row) {
        return customer[row];
    }

    /** Counted from 1970-01-01. */
    public int day(int row) {
        return day[row];
    }

    /** One number for the row's customer and day. */
    public long customerDay(int row) {
        return (long) customer[row] << 32 | day[row];
    }

    public RowOutcome outcome(int row) {
        return RowOutcome.unpack(outcome[row]);
    }

    public boolean isVisit(int row) {
        return outcome(row).isVisit();
    }

    public boolean isPurchase(int row) {
        return outcome(row) == RowOutcome.PURCHASE;
    }

    /** Whether the row is a purchase that earned points. */
    boolean earns(int row) {
        return isPurchase(row) && earned(row) > 0;
    }

    /** Whether the row is a visit, or changes a known customer's points or what they paid. */
    public boolean counts(int row) {
        RowOutcome rowOutcome = outcome(row);
        return rowOutcome.isVisit()
                || (customer[row] != NOBODY
                        && (rowOutcome == RowOutcome.POINTS_ADJUSTMENT
                                || rowOutcome == RowOutcome.REFUND
                                || (rowOutcome == RowOutcome.REWARD_BOOKKEEPING && hasPoints())));
    }

    public boolean hasAmounts() {
        return amount.length > 0;
    }

    /** NaN where the row has none. */
    public double amount(int row) {
        return hasAmounts() ? amount[row] : Double.NaN;
    }

    public boolean isPaid(int row) {
        return amount(row) > 0;
    }

    public boolean has(Measure measure) {
        return column(measure).length > 0;
    }

    public boolean hasPoints() {
        return has(Measure.EARNED);
    }

    private float[] column(Measure measure) {
        return measures[measure.ordinal()];
    }

    /** NaN for a blank cell, and 0 in a log without that measure. */
    public float get(int row, Measure measure) {
        float[] column = column(measure);
        return column.length == 0 ? 0 : column[row];
    }

    public float earned(int row) {
        return get(row, Measure.EARNED);
    }

    public float spent(int row) {
        return get(row, Measure.SPENT);
    }

    public boolean has(int row, Mark mark) {
        return marks[mark.ordinal()].get(row);
    }

    public IntStream marked(Mark mark) {
        return marks[mark.ordinal()].stream();
    }

    public NameColumn names(Role role) {
        return requireNonNull(fixed.names.get(role));
    }

    /** It is drawn once, for all the rules that leave these rows as they are. */
    Purchases sample() {
        if (sample == null) {
            sample = Purchases.of(this);
        }
        return sample;
    }

    /** The columns of few words, by their names. */
    Map<String, NameColumn> kinds() {
        return fixed.kinds;
    }

    public TextPool customers() {
        return fixed.customers;
    }

    public CustomerAliases aliases() {
        return fixed.aliases;
    }

    /** The customer whom a cell names, or {@link #NOBODY}. */
    public int find(String cell) {
        return customers().find(aliases().idOf(cell));
    }

    /** The rows that pass, in order. They are tested on all threads. */
    public IntStream where(IntPredicate test) {
        BitSet all = new BitSet();
        fixed.work
                .mapSlices(size(), slice -> {
                    BitSet own = new BitSet();
                    for (int row = slice.from(); row < slice.to(); row++) {
                        if (test.test(row)) {
                            own.set(row);
                        }
                    }
                    return own;
                })
                .forEach(all::or);
        return all.stream();
    }

    /** By customer, the first day of a visit's row that passes; {@link Integer#MAX_VALUE} if they have none. */
    public int[] firstDays(IntPredicate test) {
        int[] first = new int[customers().size()];
        Arrays.fill(first, Integer.MAX_VALUE);
        where(row -> isVisit(row) && test.test(row))
                .forEach(row -> first[customer[row]] = Math.min(first[customer[row]], day[row]));
        return first;
    }

    /** On how many days a customer has a visit. */
    int daysOf(int someone) {
        return Indices.toSet(
                        where(row -> customer[row] == someone && isVisit(row)).map(this::day))
                .cardinality();
    }

    /** They are counted once, and again only after a rule has changed an outcome. */
    VisitCounts visitCounts() {
        if (visitCounts == null) {
            visitCounts = VisitCounts.of(this);
        }
        return visitCounts;
    }

    public List<Part> parts() {
        return fixed.parts;
    }

    /** The index in {@link #parts} of the row's file. */
    int partIndex(int row) {
        return Slice.indexOf(row, fixed.firstRows);
    }

    public Part partOf(int row) {
        return fixed.parts.get(partIndex(row));
    }

    public long line(int row) {
        return partOf(row).lineOf.applyAsLong(row);
    }

    public String place(int row) {
        return partOf(row).summary().name() + ", line " + line(row);
    }
}
