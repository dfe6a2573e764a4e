package org.fairpoints.ledger;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import org.fairpoints.visits.CustomerIndex;
import org.fairpoints.visits.DataSummary;
import org.fairpoints.visits.Segments;

/**
 * Each customer's visits and the card's balance after each. Periods count from the log's first.
 *
 * @param start customer c has the visits from {@code start[c]} up to {@code start[c + 1]}
 * @param spend what each visit paid; empty where the log has no amounts
 * @param rewards the visits that were rewards, as logged or as counted
 */
public record Ledger(
        DataSummary data,
        ProgramSummary program,
        Segments segments,
        CustomerIndex customerIndex,
        int[] start,
        int[] period,
        float[] spend,
        short[] balance,
        BitSet rewards,
        Timeline timeline,
        Set<Doubt> doubts) {
    /** A balance that the log does not give. */
    public static final int UNKNOWN = -1;

    public int customers() {
        return start.length - 1;
    }

    public int periods() {
        return timeline.periods();
    }

    public LocalDate dateOf(int periodIndex) {
        return data.period().start(firstPeriod() + periodIndex);
    }

    /** It may lie outside the log. */
    public int periodOf(LocalDate date) {
        return data.period().of((int) date.toEpochDay()) - firstPeriod();
    }

    private int firstPeriod() {
        return data.period().of((int) data.firstDate().toEpochDay());
    }

    /** The index of the customer's first visit in or after a period, or the index after their last. */
    public int firstVisitFrom(int customer, int periodIndex) {
        int found = Arrays.binarySearch(period, start[customer], start[customer + 1], periodIndex);
        return found >= 0 ? found : -found - 1;
    }

    /** The customer's visits from one period up to but not including another. */
    public int visitsBetween(int customer, int from, int to) {
        return firstVisitFrom(customer, to) - firstVisitFrom(customer, from);
    }
}
