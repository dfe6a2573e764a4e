package org.fairpoints.input.visits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.model.Period;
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

    private static final VarHandle EIGHT_MARKS =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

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

    /** The points of those who have an entry but no visit, such as a balance brought over. */
    public final double pointsWithoutVisits;

    public final List<Expired> expired = new ArrayList<>();

    /** Days that joined an earlier day of the same customer and week or month. */
    public final int daysMerged;

    public final Period unit;
    final LogRows logRows;
    private final int size;

    Visits(LogRows logRows, CustomerRows rows, Period unit, Work work) {
        this.logRows = logRows;
        this.unit = unit;
        List<VisitGatherer> parts =
                work.mapSlices(rows.start.length - 1, slice -> new VisitGatherer(logRows, rows, unit, slice));
        boolean adjustments = parts.stream().anyMatch(part -> part.hasAdjustments);
        int visits = parts.stream().mapToInt(part -> part.visitCount).sum();
        int customers = parts.stream().mapToInt(part -> part.customerCount).sum();
        this.size = visits;
        this.firstDay = parts.stream().mapToInt(part -> part.firstDay).min().orElseThrow();
        this.lastDay = parts.stream().mapToInt(part -> part.lastDay).max().orElseThrow();
        this.firstPeriod = unit.of(firstDay);
        this.periods = unit.of(lastDay) - firstPeriod + 1;
        List<Object> arrays =
                work.map(2, index -> index == 0 ? new int[visits] : new float[logRows.amount.length > 0 ? visits : 0]);
        this.period = (int[]) arrays.get(0);
        this.spend = (float[]) arrays.get(1);
        // Padded, so that they can be read eight at a time.
        this.marks = new byte[(visits + 7) / 8 * 8];
        this.purchases = new byte[visits];
        this.items = new byte[logRows.units.length > 0 ? visits : 0];
        this.earned = new float[logRows.earned.length > 0 ? visits : 0];
        this.spent = new float[earned.length];
        this.adjusted = new float[adjustments ? visits : 0];
        this.balance = new float[logRows.balance.length > 0 ? visits : 0];
        this.location = new int[logRows.location.exists() ? visits : 0];
        this.adjustedSince = new float[adjustments ? customers : 0];
        this.start = new int[customers + 1];
        this.identity = new int[customers];
        start[customers] = visits;
        work.forEach(parts.size(), index -> {
            List<VisitGatherer> before = parts.subList(0, index);
            parts.get(index)
                    .fill(
                            this,
                            before.stream().mapToInt(part -> part.customerCount).sum(),
                            before.stream().mapToInt(part -> part.visitCount).sum());
        });
        parts.forEach(part -> expired.addAll(part.expired));
        this.pointsWithoutVisits =
                parts.stream().mapToDouble(part -> part.pointsWithoutVisits).sum();
        this.daysMerged = parts.stream().mapToInt(part -> part.daysMerged).sum();
    }

    public int size() {
        return size;
    }

    public int customers() {
        return identity.length;
    }

    /** An even sample of the customers, who have about so many visits between them. */
    public int[] sampleOfCustomers(int visits) {
        int count = (int) Math.max(1, Math.min(customers(), (long) customers() * visits / size));
        return IntStream.range(0, count)
                .map(index -> (int) ((long) index * customers() / count))
                .toArray();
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

    /** The visits that have this one mark. */
    public BitSet marked(int mark) {
        // Eight visits' marks are read as one number, and the multiplication gathers their bits into its top byte.
        int shift = Integer.numberOfTrailingZeros(mark);
        byte[] bits = new byte[marks.length / 8];
        for (int index = 0; index < bits.length; index++) {
            long eight = (long) EIGHT_MARKS.get(marks, 8 * index);
            bits[index] = (byte) ((((eight >>> shift) & 0x0101010101010101L) * 0x0102040810204080L) >>> 56);
        }
        return BitSet.valueOf(bits);
    }

    public int count(int mark) {
        return marked(mark).cardinality();
    }
}
