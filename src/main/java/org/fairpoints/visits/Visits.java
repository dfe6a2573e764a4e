package org.fairpoints.visits;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.fairpoints.columns.RowOutcome;
import org.fairpoints.model.Period;

/** Each customer's visits in order, one for each period in which they came, as parallel arrays. */
public final class Visits {
    /** Marks of a visit: it has a purchase that was not free, a purchase of zero amount, or a reward. */
    public static final int PAID = 1;

    public static final int FREE = 2;
    public static final int REWARD = 4;

    /** It has a purchase whose amount is known and above zero. */
    static final int PRICED = 8;

    public final int firstDay;
    final int lastDay;
    public final int firstPeriod;
    public final int periods;

    /** Customer c has the visits from {@code start[c]} up to {@code start[c + 1]}. */
    public final int[] start;

    /** Each customer's number in the entries. Those without a visit are not here. */
    final int[] identity;

    public final int[] period;
    final byte[] marks;

    /** What each visit paid; empty where the log has no amounts. */
    public final float[] spend;

    /** Points, empty where the log has none. {@code adjusted} is what changed since the visit before; NaN if unknown. */
    public final float[] earned;

    public final float[] spent;
    public final float[] adjusted;
    public final float[] balance;

    /** Days that joined an earlier day of the same customer and week or month. */
    public int daysMerged;

    private final LogRows logRows;
    private int size;

    Visits(LogRows logRows, CustomerRows rows, Period unit) {
        this.logRows = logRows;
        int first = Integer.MAX_VALUE;
        int last = 0;
        boolean adjustments = false;
        for (int position = 0; position < rows.size(); position++) {
            adjustments |= rows.marks(position) == 0;
            first = rows.marks(position) == 0 ? first : Math.min(first, rows.day(position));
            last = rows.marks(position) == 0 ? last : Math.max(last, rows.day(position));
        }
        this.firstDay = first;
        this.lastDay = last;
        this.firstPeriod = unit.of(first);
        this.periods = unit.of(last) - firstPeriod + 1;
        this.period = new int[rows.size()];
        this.marks = new byte[rows.size()];
        this.spend = new float[logRows.amount.length > 0 ? rows.size() : 0];
        this.earned = new float[logRows.earned.length > 0 ? rows.size() : 0];
        this.spent = new float[earned.length];
        this.adjusted = new float[adjustments ? rows.size() : 0];
        this.balance = new float[logRows.balance.length > 0 ? rows.size() : 0];
        int[] starts = new int[rows.start.length];
        int[] identities = new int[rows.start.length];
        int customers = 0;
        for (int customer = 0; customer + 1 < rows.start.length; customer++) {
            gather(rows, customer, unit);
            if (size > starts[customers]) {
                identities[customers++] = customer;
                starts[customers] = size;
            }
        }
        this.start = Arrays.copyOf(starts, customers + 1);
        this.identity = Arrays.copyOf(identities, customers);
    }

    private void gather(CustomerRows rows, int customer, Period unit) {
        int firstVisit = size;
        float pending = 0;
        // Whole ten-thousandths add up exactly, so the order of the rows cannot change a visit's spend.
        double paid = 0;
        int dayBefore = 0;
        for (int position = rows.start[customer]; position < rows.start[customer + 1]; position++) {
            int row = rows.row(position);
            if (logRows.parts.size() > 1 && logRows.outcome(row) == RowOutcome.DUPLICATE) {
                continue;
            }
            if (rows.marks(position) == 0) {
                float change = earned.length > 0 ? logRows.earned[row] : Float.NaN;
                pending += Float.isNaN(change) && logRows.outcome(row) == RowOutcome.REFUND ? 0 : change;
                continue;
            }
            int at = unit.of(rows.day(position)) - firstPeriod;
            boolean fresh = size == firstVisit || period[size - 1] != at;
            if (fresh) {
                period[size++] = at;
            }
            daysMerged += !fresh && rows.day(position) != dayBefore ? 1 : 0;
            dayBefore = rows.day(position);
            marks[size - 1] |= (byte) rows.marks(position);
            if (adjusted.length > 0) {
                adjusted[size - 1] += pending;
                pending = 0;
            }
            if (spend.length > 0) {
                paid = (fresh ? 0 : paid) + (logRows.amount[row] > 0 ? Math.rint(logRows.amount[row] * 1e4) : 0);
                spend[size - 1] = (float) (paid / 1e4);
            }
            addPoints(size - 1, row, fresh);
        }
    }

    private void addPoints(int visit, int row, boolean fresh) {
        if (earned.length > 0) {
            earned[visit] += Float.isNaN(logRows.earned[row]) ? 0 : logRows.earned[row];
            spent[visit] += logRows.spent[row];
        }
        if (balance.length > 0) {
            // Times of day are not kept, so the last balance of a period is its highest, or after a reward its lowest.
            float logged = logRows.balance[row];
            boolean later = has(visit, REWARD) ? logged < balance[visit] : logged > balance[visit];
            balance[visit] = fresh || later || Float.isNaN(balance[visit]) ? logged : balance[visit];
        }
    }

    public int size() {
        return size;
    }

    public int customers() {
        return identity.length;
    }

    /** Whether the visit has any of these marks. */
    public boolean has(int visit, int mark) {
        return (marks[visit] & mark) != 0;
    }

    /** Every visit but each customer's first. */
    public IntStream later() {
        return IntStream.range(0, customers())
                .flatMap(customer -> IntStream.range(start[customer] + 1, start[customer + 1]));
    }

    public BitSet marked(int mark) {
        BitSet marked = new BitSet(size);
        for (int visit = 0; visit < size; visit++) {
            if (has(visit, mark)) {
                marked.set(visit);
            }
        }
        return marked;
    }

    public int count(int mark) {
        return marked(mark).cardinality();
    }
}
