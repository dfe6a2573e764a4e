package org.fairpoints.input.visits;

import java.util.BitSet;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Work;

/** A log as read, before anything is known of its program. */
public record VisitLog(
        Visits visits, DataSummary data, Segments segments, Locations locations, CustomerIndex customers) {

    /** The account of the rows, once these negative lines have turned out to be rewards and no refunds. */
    public DataSummary withRewardRows(BitSet rows, Work work) {
        rows.stream().forEach(row -> visits.logRows.setOutcome(row, RowOutcome.REWARD));
        return rows.isEmpty() ? data : DataSummary.of(visits.logRows, visits, data.period(), work);
    }
}
