package org.fairpoints.input.visits;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.rows.CustomerRows;
import org.fairpoints.input.rows.LogRows;
import org.fairpoints.model.Period;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Work;

/** Each customer's visits in order, one for each period in which they came, as parallel arrays. */
public final class Visits {
    /** Marks of a visit: it has a purchase that was not free, a purchase of zero amount, or a reward. */
    public static final int PAID = 1;

    public static final int FREE = 2;
    public static final int REWARD = 4;

    /** It has a purchase whose amount is known and above zero. */
    public static final int PRICED = 8;

    /** Money was paid on the reward's own row. */
    public static final int PAID_REWARD = 16;

    /** Points that a row says have expired. {@code nextVisit} is the index after the customer's last visit before it. */
    public record Expired(int customer, int nextVisit, int day, float points) {}

    public final int firstDay;
    public final int lastDay;
    public final int firstPeriod;
    public final int periods;

    /** Customer c has the visits from {@code start[c]} up to {@code start[c + 1]}. */
    public final int[] start;

    /** Each customer's number in the {@link LogRows}. Those without a visit are not here. */
    final int[] identity;

    public final int[] period;
    final byte[] marks;

    /** The purchases that are no reward and not free, and the units in them. The second is empty where each row is one of both. */
    final byte[] purchases;

    final byte[] items;

    /** What each visit paid; empty where the log has no amounts. */
    public final float[] spend;

    /** Points, empty where the log has none. {@code adjusted} is what changed since the visit before; NaN if unknown. */
    public final float[] earned;

    public final float[] spent;
    public final float[] adjusted;
    public final float[] balance;

    /** One more than each visit's number among the locations as they were read; empty where the log has none. */
    final int[] location;

    /** By customer, what changed their points after their last visit. */
    public final float[] adjustedSince;

    /** The points of those who have a row but no visit, such as a balance brought over. */
    public final double pointsWithoutVisits;

    public final List<Expired> expired;

    /** Days that joined an earlier day of the same customer and week or month. */
    public final int daysMerged;

    public final Period unit;
    final LogRows rows;

    private final Map<Integer, BitSet> marked = new ConcurrentHashMap<>();

    Visits(LogRows rows, Period unit, Work work) {
        this.rows = rows;
        this.unit = unit;
        CustomerRows sorted = new CustomerRows(rows, row -> marksOf(rows, row), work);
        List<VisitGatherer> parts =
                work.mapSlices(sorted.customers(), slice -> new VisitGatherer(rows, sorted, unit, slice));
        boolean adjustments = parts.stream().anyMatch(part -> part.hasAdjustments);
        int customers = parts.stream().mapToInt(part -> part.customerCount).sum();
        int size = parts.stream().mapToInt(part -> part.visitCount).sum();
        this.firstDay = parts.stream().mapToInt(part -> part.firstDay).min().orElseThrow();
        this.lastDay = parts.stream().mapToInt(part -> part.lastDay).max().orElseThrow();
        this.firstPeriod = unit.of(firstDay);
        this.periods = unit.of(lastDay) - firstPeriod + 1;
        this.period = new int[size];
        this.spend = new float[rows.hasAmounts() ? size : 0];
        this.marks = new byte[size];
        this.purchases = new byte[size];
        this.items = new byte[rows.has(LogRows.Measure.UNITS) ? size : 0];
        this.earned = new float[rows.hasPoints() ? size : 0];
        this.spent = new float[earned.length];
        this.adjusted = new float[adjustments ? size : 0];
        this.balance = new float[rows.has(LogRows.Measure.BALANCE) ? size : 0];
        this.location = new int[rows.names(Role.LOCATION).size() > 0 ? size : 0];
        this.adjustedSince = new float[adjustments ? customers : 0];
        this.start = new int[customers + 1];
        this.identity = new int[customers];
        start[customers] = size;
        work.forEach(parts.size(), index -> parts.get(index).fill(this, parts.subList(0, index)));
        this.expired = parts.stream().flatMap(part -> part.expired.stream()).toList();
        this.pointsWithoutVisits =
                parts.stream().mapToDouble(part -> part.pointsWithoutVisits).sum();
        this.daysMerged = parts.stream().mapToInt(part -> part.daysMerged).sum();
    }

    /** 0 for a change of points without a visit. A day's rows are gathered in the order of these, so the file's order cannot matter. */
    private static int marksOf(LogRows rows, int row) {
        if (!rows.isPurchase(row)) {
            return rows.isVisit(row) ? REWARD : 0;
        }
        return (rows.spent(row) > 0 ? REWARD : 0)
                | (rows.amount(row) == 0 ? FREE : PAID)
                | (rows.isPaid(row) ? PRICED : 0);
    }

    public int size() {
        return period.length;
    }

    public int customers() {
        return identity.length;
    }

    /** An even sample of the customers, who have about so many visits between them. */
    public int[] sampleOfCustomers(int visits) {
        int count = (int) Math.max(1, Math.min(customers(), (long) customers() * visits / size()));
        return Indices.evenSample(customers(), count).toArray();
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

    /** The visit's purchases, or the items in them. Rewards and free rows are not counted. */
    public int countOf(int visit, boolean inItems) {
        return inItems && items.length > 0 ? items[visit] : purchases[visit];
    }

    /** Whether a purchase may hold several items. */
    public boolean hasItems() {
        return items.length > 0;
    }

    /** The customer's visits from one period up to but not including another. */
    public IntStream between(int customer, int from, int to) {
        return IntStream.range(start[customer], start[customer + 1])
                .filter(visit -> period[visit] >= from && period[visit] < to);
    }

    /** Every visit but each customer's first. */
    public IntStream later() {
        return IntStream.range(0, customers())
                .flatMap(customer -> IntStream.range(start[customer] + 1, start[customer + 1]));
    }

    /** The visits that have this mark. */
    public BitSet marked(int mark) {
        return (BitSet) marked.computeIfAbsent(mark, this::findMarked).clone();
    }

    /** It has no branch, since the processor could not foresee which visits have a mark. */
    private BitSet findMarked(int mark) {
        long[] words = new long[marks.length / Long.SIZE + 1];
        for (int visit = 0; visit < marks.length; visit++) {
            words[visit >>> 6] |= (long) (-(marks[visit] & mark) >>> 31) << visit;
        }
        return BitSet.valueOf(words);
    }

    public int count(int mark) {
        return marked(mark).cardinality();
    }
}
