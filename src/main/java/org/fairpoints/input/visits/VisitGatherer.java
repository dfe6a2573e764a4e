package org.fairpoints.input.visits;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.Role;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.rows.CustomerRows;
import org.fairpoints.input.rows.LogRows;
import org.fairpoints.input.rows.NameColumn;
import org.fairpoints.model.Period;
import org.fairpoints.support.Slice;

/** Turns the rows of a slice of the customers into their visits. It counts them first, so that all slices can share one set of arrays. */
final class VisitGatherer {
    final List<Visits.Expired> expired = new ArrayList<>();
    int visitCount;
    int customerCount;
    int firstDay = Integer.MAX_VALUE;
    int lastDay;
    boolean hasAdjustments;
    int daysMerged;
    double pointsWithoutVisits;

    private final LogRows rows;
    private final CustomerRows sorted;
    private final Period unit;
    private final Slice slice;
    private int nextVisit;

    VisitGatherer(LogRows rows, CustomerRows sorted, Period unit, Slice slice) {
        this.rows = rows;
        this.sorted = sorted;
        this.unit = unit;
        this.slice = slice;
        IntStream.range(slice.from(), slice.to()).forEach(this::count);
    }

    private void count(int customer) {
        int before = -1;
        for (int position = sorted.start(customer); position < sorted.start(customer + 1); position++) {
            int day = sorted.day(position);
            if (sorted.rank(position) == 0) {
                hasAdjustments |= rows.hasPoints() || rows.outcome(sorted.row(position)) != RowOutcome.REFUND;
            } else {
                firstDay = Math.min(firstDay, day);
                lastDay = Math.max(lastDay, day);
                visitCount += unit.of(day) == before ? 0 : 1;
                before = unit.of(day);
            }
        }
        customerCount += before < 0 ? 0 : 1;
    }

    /** Its visits come after those of the earlier slices. */
    void fill(Visits visits, List<VisitGatherer> earlier) {
        int index = earlier.stream().mapToInt(part -> part.customerCount).sum();
        nextVisit = earlier.stream().mapToInt(part -> part.visitCount).sum();
        for (int customer = slice.from(); customer < slice.to(); customer++) {
            int first = nextVisit;
            float pending = gather(visits, customer, index);
            if (nextVisit > first) {
                if (visits.adjustedSince.length > 0) {
                    visits.adjustedSince[index] = pending;
                }
                visits.start[index] = first;
                visits.identity[index++] = customer;
            } else if (pending > 0) {
                pointsWithoutVisits += pending;
            }
        }
    }

    /** Returns the change in the customer's points after their last visit. They get the number {@code index} if they have one. */
    private float gather(Visits visits, int customer, int index) {
        int firstVisit = nextVisit;
        boolean hasPoints = rows.hasPoints();
        float pending = 0;
        // Some systems take the points when they issue a reward, and give none on the row that uses it.
        float issuedFor = 0;
        // Whole ten-thousandths add up exactly, so the order of the rows cannot change a visit's spend.
        double paid = 0;
        int dayBefore = 0;
        double[] amounts = amountsOf(customer);

        for (int position = sorted.start(customer); position < sorted.start(customer + 1); position++) {
            int row = sorted.row(position);
            int day = sorted.day(position);
            int marks = sorted.rank(position);
            float earned = hasPoints ? rows.earned(row) : Float.NaN;
            if (marks == 0 && rows.outcome(row) == RowOutcome.REWARD_BOOKKEEPING) {
                issuedFor = earned < 0 ? -earned : issuedFor;
                continue;
            }
            if (earned < 0 && nextVisit > firstVisit && rows.has(row, LogRows.Mark.EXPIRY)) {
                expired.add(new Visits.Expired(index, nextVisit, day, -earned));
            }
            if (marks == 0) {
                pending += Float.isNaN(earned) && rows.outcome(row) == RowOutcome.REFUND ? 0 : earned;
                continue;
            }
            double amount = amounts[position - sorted.start(customer)];
            int period = unit.of(day) - visits.firstPeriod;
            boolean fresh = nextVisit == firstVisit || visits.period[nextVisit - 1] != period;
            int visit = fresh ? nextVisit++ : nextVisit - 1;
            visits.period[visit] = period;
            daysMerged += !fresh && day != dayBefore ? 1 : 0;
            dayBefore = day;
            visits.marks[visit] |= (byte) (marks == Visits.REWARD && amount > 0 ? marks | Visits.PAID_REWARD : marks);
            if ((marks & Visits.PAID) != 0) {
                addPurchase(visits, visit, row);
            }
            if (visits.adjusted.length > 0) {
                visits.adjusted[visit] += pending;
                pending = 0;
            }
            if (visits.spend.length > 0) {
                paid = (fresh ? 0 : paid) + (amount > 0 ? Math.rint(amount * 1e4) : 0);
                visits.spend[visit] = (float) (paid / 1e4);
            }
            if (hasPoints) {
                visits.earned[visit] += Float.isNaN(earned) ? 0 : earned;
                visits.spent[visit] +=
                        rows.spent(row) == 0 && rows.outcome(row) == RowOutcome.REWARD ? issuedFor : rows.spent(row);
            }
            if (visits.balance.length > 0) {
                addBalance(visits, visit, rows.get(row, LogRows.Measure.BALANCE), fresh);
            }
            if (visits.location.length > 0) {
                addLocation(visits, visit, row);
            }
        }
        return pending;
    }

    /** A customer's rows lie far apart in memory. A loop that only fetches them lets the processor wait for all at once. */
    private double[] amountsOf(int customer) {
        double[] amounts = new double[sorted.start(customer + 1) - sorted.start(customer)];
        for (int at = 0; at < amounts.length; at++) {
            amounts[at] = rows.amount(sorted.row(sorted.start(customer) + at));
        }
        return amounts;
    }

    private void addPurchase(Visits visits, int visit, int row) {
        if (visits.purchases[visit] == 0 || !rows.has(row, LogRows.Mark.FURTHER_LINE)) {
            visits.purchases[visit] = (byte) Math.min(Byte.MAX_VALUE, visits.purchases[visit] + 1);
        }
        if (visits.items.length > 0) {
            visits.items[visit] =
                    (byte) Math.min(Byte.MAX_VALUE, visits.items[visit] + rows.get(row, LogRows.Measure.UNITS));
        }
    }

    /** Of two locations in one period, the first by name counts. */
    private void addLocation(Visits visits, int visit, int row) {
        NameColumn names = rows.names(Role.LOCATION);
        int location = names.at(row);
        int known = visits.location[visit] - 1;
        if (location != LogRows.NOBODY && (known == LogRows.NOBODY || names.precedes(location, known))) {
            visits.location[visit] = location + 1;
        }
    }

    /** Times of day are not kept, so the last balance of a period is its highest, or after a reward its lowest. */
    private static void addBalance(Visits visits, int visit, float logged, boolean fresh) {
        float known = visits.balance[visit];
        boolean later = visits.has(visit, Visits.REWARD) ? logged < known : logged > known;
        visits.balance[visit] = fresh || later || Float.isNaN(known) ? logged : known;
    }
}
