package org.fairpoints.input.visits;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.rows.NameColumn;

/** Where each visit was made. Locations are numbered in the order of their names, so that the order of the rows cannot matter. */
public final class Locations {
    public static final int UNKNOWN = -1;

    /** Habits change, so a customer's own location is judged by so many of their latest visits. */
    private static final int VISITS_JUDGED = 12;

    private final List<String> names;
    private final int[] start;
    private final int[] period;
    private final int[] ofVisit;

    Locations(Visits visits) {
        NameColumn column = visits.rows.names(Role.LOCATION);
        List<String> asRead =
                IntStream.range(0, column.size()).mapToObj(column::name).toList();
        this.names = asRead.stream().sorted().toList();
        this.start = visits.start;
        this.period = visits.period;
        int[] numbers = asRead.stream()
                .mapToInt(name -> Collections.binarySearch(names, name))
                .toArray();
        this.ofVisit = Arrays.stream(visits.location)
                .map(read -> read == 0 ? UNKNOWN : numbers[read - 1])
                .toArray();
    }

    /** Empty if the log has no such column. */
    public List<String> names() {
        return names;
    }

    public int of(int visit) {
        return ofVisit[visit];
    }

    /** Where the customer mostly came before a period. For somebody who is new then, it is where they first came. */
    public int homeOf(int customer, int beforePeriod) {
        int found = Arrays.binarySearch(period, start[customer], start[customer + 1], beforePeriod);
        int end = Math.max(start[customer] + 1, found >= 0 ? found : -found - 1);
        int first = Math.max(start[customer], end - VISITS_JUDGED);
        int home = UNKNOWN;
        int most = 0;
        for (int visit = first; visit < end; visit++) {
            int times = 0;
            for (int other = first; other < end; other++) {
                times += ofVisit[other] == ofVisit[visit] ? 1 : 0;
            }
            if (ofVisit[visit] != UNKNOWN && times >= most) {
                home = ofVisit[visit];
                most = times;
            }
        }
        return home;
    }

    /** By location, the visits from one period up to but not including another. */
    public int[] visitsBetween(int from, int to) {
        int[] visits = new int[names.size()];
        for (int visit = 0; visit < ofVisit.length; visit++) {
            if (ofVisit[visit] != UNKNOWN && period[visit] >= from && period[visit] < to) {
                visits[ofVisit[visit]]++;
            }
        }
        return visits;
    }
}
