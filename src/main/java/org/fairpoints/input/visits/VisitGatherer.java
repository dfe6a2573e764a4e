package org.fairpoints.input.visits;

import java.util.ArrayList;
import java.util.List;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.model.Period;
import org.fairpoints.support.Slice;

/** Turns the rows of a slice of the customers into their visits. It counts them first, so that all slices can share one set of arrays. */
final class VisitGatherer {
    private static final int AMOUNTS_AHEAD = 1024;

    final List<Visits.Expired> expired = new ArrayList<>();
    int visitCount;
    int customerCount;
    int firstDay = Integer.MAX_VALUE;
    int lastDay;
    boolean hasAdjustments;
    int daysMerged;
    double pointsWithoutVisits;

    private final LogRows logRows;
    private final CustomerRows rows;
    private final Period unit;
    private final Slice slice;
    private final boolean severalFiles;

    /** Those of the positions from {@code amountsFrom}. */
    private final double[] amounts = new double[AMOUNTS_AHEAD];

    private int amountsFrom = -AMOUNTS_AHEAD;
    private int nextVisit;

    VisitGatherer(LogRows logRows, CustomerRows rows, Period unit, Slice slice) {
        this.logRows = logRows;
        this.rows = rows;
        this.unit = unit;
        this.slice = slice;
        this.severalFiles = logRows.parts.size() > 1;
        for (int customer = slice.from(); customer < slice.to(); customer++) {
            count(customer);
        }
    }

    private boolean isDuplicate(int position) {
        return severalFiles && logRows.outcome(rows.row(position)) == RowOutcome.DUPLICATE;
    }

    private int periodOf(int day) {
        return unit == Period.DAY ? day : unit.of(day);
    }

    private void count(int customer) {
        int before = -1;
        for (int position = rows.start[customer]; position < rows.start[customer + 1]; position++) {
            if (rows.marks(position) == 0) {
                hasAdjustments |= logRows.earned.length > 0 || logRows.outcome(rows.row(position)) != RowOutcome.REFUND;
            } else if (!isDuplicate(position)) {
                int day = rows.day(position);
                firstDay = Math.min(firstDay, day);
                lastDay = Math.max(lastDay, day);
                visitCount += periodOf(day) == before ? 0 : 1;
                before = periodOf(day);
            }
        }
        customerCount += before < 0 ? 0 : 1;
    }

    void fill(Visits visits, int firstCustomer, int firstVisit) {
        int index = firstCustomer;
        nextVisit = firstVisit;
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

    private double amountAt(int position) {
        if (position >= amountsFrom + AMOUNTS_AHEAD) {
            amountsFrom = position;
            rows.copyAmounts(logRows.amount, position, amounts);
        }
        return amounts[position - amountsFrom];
    }

    /** Returns the change in the customer's points after their last visit. They get the number {@code index} if they have one. */
    private float gather(Visits visits, int customer, int index) {
        int firstVisit = nextVisit;
        boolean hasPoints = visits.earned.length > 0;
        float pending = 0;
        // Some systems take the points when they issue a reward, and give none on the row that uses it.
        float issuedFor = 0;
        // Whole ten-thousandths add up exactly, so the order of the rows cannot change a visit's spend.
        double paid = 0;
        int dayBefore = 0;
        for (int position = rows.start[customer]; position < rows.start[customer + 1]; position++) {
            int row = rows.row(position);
            int day = rows.day(position);
            if (isDuplicate(position)) {
                continue;
            }
            if (rows.marks(position) == 0 && logRows.outcome(row) == RowOutcome.REWARD_BOOKKEEPING) {
                issuedFor = logRows.earned[row] < 0 ? -logRows.earned[row] : issuedFor;
                continue;
            }
            if (hasPoints && logRows.expiries.get(row) && nextVisit > firstVisit && logRows.earned[row] < 0) {
                expired.add(new Visits.Expired(index, nextVisit, day, -logRows.earned[row]));
            }
            if (rows.marks(position) == 0) {
                float change = hasPoints ? logRows.earned[row] : Float.NaN;
                pending += Float.isNaN(change) && logRows.outcome(row) == RowOutcome.REFUND ? 0 : change;
                continue;
            }
            int at = periodOf(day) - visits.firstPeriod;
            boolean fresh = nextVisit == firstVisit || visits.period[nextVisit - 1] != at;
            int visit = fresh ? nextVisit++ : nextVisit - 1;
            visits.period[visit] = at;
            daysMerged += !fresh && day != dayBefore ? 1 : 0;
            dayBefore = day;
            visits.marks[visit] |= (byte) rows.marks(position);
            if ((rows.marks(position) & Visits.PAID) != 0) {
                addPurchase(visits, visit, row);
            }
            if (visits.adjusted.length > 0) {
                visits.adjusted[visit] += pending;
                pending = 0;
            }
            if (visits.spend.length > 0) {
                double amount = amountAt(position);
                if (amount > 0 && rows.marks(position) == Visits.REWARD) {
                    visits.marks[visit] |= Visits.PAID_REWARD;
                }
                paid = (fresh ? 0 : paid) + (amount > 0 ? Math.rint(amount * 1e4) : 0);
                visits.spend[visit] = (float) (paid / 1e4);
            }
            if (hasPoints) {
                visits.earned[visit] += Float.isNaN(logRows.earned[row]) ? 0 : logRows.earned[row];
                visits.spent[visit] += logRows.spent[row] == 0 && logRows.outcome(row) == RowOutcome.REWARD
                        ? issuedFor
                        : logRows.spent[row];
            }
            if (visits.balance.length > 0) {
                addBalance(visits, visit, logRows.balance[row], fresh);
            }
            if (visits.location.length > 0) {
                addLocation(visits, visit, logRows.location.at(row));
            }
        }
        return pending;
    }

    private void addPurchase(Visits visits, int visit, int row) {
        boolean hasLines = visits.items.length > 0;
        if (visits.purchases[visit] == 0 || !(hasLines && logRows.furtherLines.get(row))) {
            visits.purchases[visit] = (byte) Math.min(Byte.MAX_VALUE, visits.purchases[visit] + 1);
        }
        if (hasLines) {
            visits.items[visit] = (byte) Math.min(Byte.MAX_VALUE, visits.items[visit] + logRows.units[row]);
        }
    }

    /** Of two locations in one period, the first by name counts. */
    private void addLocation(Visits visits, int visit, int location) {
        int known = visits.location[visit] - 1;
        TextPool names = logRows.location.names;
        if (location != LogRows.NOBODY
                && location != known
                && (known == LogRows.NOBODY || names.text(location).compareTo(names.text(known)) < 0)) {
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
