package org.fairpoints.ledger;

import java.time.LocalDate;
import java.util.Arrays;
import org.fairpoints.model.Threshold;
import org.fairpoints.visits.DataSummary;
import org.fairpoints.visits.Segments;

/**
 * Each customer's visits and the card's balance after each. Periods count from the log's first.
 *
 * @param start customer c has the visits from {@code start[c]} up to {@code start[c + 1]}
 * @param thresholds the one in force in each period
 */
public record Ledger(
        DataSummary data,
        ProgramSummary program,
        Segments segments,
        int[] start,
        int[] period,
        short[] balance,
        int[] thresholds) {
    /** A balance that the log does not give. */
    public static final int UNKNOWN = -1;

    public int customers() {
        return start.length - 1;
    }

    public int periods() {
        return thresholds.length;
    }

    public LocalDate dateOf(int periodIndex) {
        return data.period().start(data.period().of((int) data.firstDate().toEpochDay()) + periodIndex);
    }

    /** The highest threshold in the log; 0 if it never had a program. */
    public int highestThreshold() {
        return Arrays.stream(thresholds).max().orElse(Threshold.NONE);
    }
}
