package org.fairpoints.input.rows;

import java.util.Arrays;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Indices;

/**
 * How many rows are visits. Several rules share one count, so none may change its arrays.
 *
 * @param byDay counted from 1970-01-01
 */
record VisitCounts(int[] byDay, int[] byCustomer) {
    static VisitCounts of(LogRows rows) {
        int[] byDay = new int[DateText.LAST_DAY + 1];
        int[] byCustomer = new int[rows.customers().size()];
        for (int row = 0; row < rows.size(); row++) {
            if (rows.isVisit(row)) {
                byDay[rows.day(row)]++;
                byCustomer[rows.customer(row)]++;
            }
        }
        return new VisitCounts(byDay, byCustomer);
    }

    int total() {
        return Arrays.stream(byDay).sum();
    }

    /** The days with a visit, in order. */
    int[] days() {
        return Indices.occurring(byDay).toArray();
    }
}
