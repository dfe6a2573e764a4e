package org.fairpoints.ledger;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Set;
import org.fairpoints.model.Program;
import org.fairpoints.visits.DataSummary;
import org.fairpoints.visits.Segments;

/**
 * Each customer's visits and the card's balance after each. Periods count from the log's first.
 *
 * @param start customer c has the visits from {@code start[c]} up to {@code start[c + 1]}
 * @param programs the one in force in each period
 */
public record Ledger(
        DataSummary data,
        ProgramSummary program,
        Segments segments,
        int[] start,
        int[] period,
        short[] balance,
        Program[] programs,
        Set<Doubt> doubts) {
    /** A balance that the log does not give. */
    public static final int UNKNOWN = -1;

    public int customers() {
        return start.length - 1;
    }

    public int periods() {
        return programs.length;
    }

    public LocalDate dateOf(int periodIndex) {
        return data.period().start(data.period().of((int) data.firstDate().toEpochDay()) + periodIndex);
    }

    /** The highest threshold in the log; 0 if it never had a program. */
    public int highestThreshold() {
        return Arrays.stream(programs).mapToInt(Program::threshold).max().orElse(0);
    }

    public boolean everHadCard() {
        return highestThreshold() > 0;
    }
}
