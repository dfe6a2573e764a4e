package org.fairpoints.visits;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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

    /** Points that a row says have expired. {@code nextVisit} is the index after the customer's last visit before it. */
    public record Expired(int customer, int nextVisit, int day, float points) {}

    public final int firstDay;
    public final int lastDay;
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

    /** By customer, what changed their points after their last visit. */
    public final float[] adjustedSince;

    public final List<Expired> expired = new ArrayList<>();

    /** Days that joined an earlier day of the same customer and week or month. */
    public int daysMerged;

    final Period unit;
    final LogRows logRows;
    private int size;

    Visits(LogRows logRows, CustomerRows rows, Period unit) {
        this.logRows = logRows;
        this.unit = unit;
        int first = Integer.MAX_VALUE;
        int last = 0;
        boolean adjustments = false;
        for (int position = 0; position < rows.size(); position++) {
            adjustments |= rows.marks(position) == 0
                    && (logRows.earned.length > 0 || logRows.outcome(rows.row(position)) != RowOutcome.REFUND);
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
        this.adjustedSince = new float[adjustments ? rows.start.length : 0];
        int[] starts = new int[rows.start.length];
        int[] identities = new int[rows.start.length];
        int customers = 0;
        for (int customer = 0; customer + 1 < rows.start.length; customer++) {
            float pending = gather(rows, customer, customers, unit);
            if (size > starts[customers]) {
                if (adjustments) {
                    adjustedSince[customers] = pending;
                }
                identities[customers++] = customer;
                starts[customers] = size;
            }
        }
        this.start = Arrays.copyOf(starts, customers + 1);
        this.identity = Arrays.copyOf(identities, customers);
    }

    /** Returns the change in the customer's points after their last visit. They get the number {@code index} if they have one. */
    private float gather(CustomerRows rows, int customer, int index, Period unit) {
        int firstVisit = size;
        float pending = 0;
        // Some systems take the points when they issue a reward, and give none on the row that uses it.
        float issuedFor = 0;
        // Whole ten-thousandths add up exactly, so the order of the rows cannot change a visit's spend.
        double paid = 0;
        int dayBefore = 0;
        for (int position = rows.start[customer]; position < rows.start[customer + 1]; position++) {
            int row = rows.row(position);
            if (logRows.parts.size() > 1 && logRows.outcome(row) == RowOutcome.DUPLICATE) {
                continue;
            }
            if (logRows.outcome(row) == RowOutcome.REWARD_BOOKKEEPING) {
                issuedFor = logRows.earned[row] < 0 ? -logRows.earned[row] : issuedFor;
                continue;
            }
            if (logRows.expiries.get(row) && size > firstVisit && logRows.earned[row] < 0) {
                expired.add(new Expired(index, size, rows.day(position), -logRows.earned[row]));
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
            if (issuedFor > 0 && logRows.outcome(row) == RowOutcome.REWARD && logRows.spent[row] == 0) {
                spent[size - 1] += issuedFor;
            }
        }
        return pending;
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

    /** It may lie outside the log. */
    public int periodOf(LocalDate date) {
        return unit.of((int) date.toEpochDay()) - firstPeriod;
    }

    public LocalDate dateOf(int periodIndex) {
        return unit.start(firstPeriod + periodIndex);
    }

    /** The first day of a visit's period, counted from 1970-01-01. */
    public int dayOf(int visit) {
        return unit == Period.DAY
                ? firstPeriod + period[visit]
                : (int) dateOf(period[visit]).toEpochDay();
    }

    /** Whether the visit is known to have paid something. */
    public boolean hasSpend(int visit) {
        return spend.length > 0 && spend[visit] > 0;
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
