package org.fairpoints.input.columns;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fairpoints.input.table.DateColumn;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Warnings;

/**
 * A column of dates, read without asking, so that it can be compared with another.
 *
 * @param dayOf each row's day, with a blank taken from the rest of its order
 */
record DateProfile(LogFile file, Candidate candidate, IntUnaryOperator dayOf, long filled)
        implements Profile<DateProfile> {
    private static final double MOSTLY = 0.9;
    private static final int SAME_SALE_DAYS = 3;
    private static final int SAME_ORDER_DAYS = 45;
    private static final int FEWEST_ROWS = 10;

    static DateProfile of(LogFile file, OrderLines orders, Candidate candidate, DateOrder usual) {
        DateColumn dates = file.dates(candidate);
        int[] days = dates.days(dates.evidentOrder().orElse(usual), true, new Warnings());
        IntUnaryOperator dayOf = orders.filled(file.cells(candidate.column())).andThen(code -> days[code]);
        return new DateProfile(
                file,
                candidate,
                dayOf,
                IntStream.range(0, file.rows())
                        .map(dayOf)
                        .filter(day -> day != DateText.NO_DAY)
                        .count());
    }

    boolean namesVisit() {
        return file.nameOf(candidate.column()).has(Concept.VISIT);
    }

    /** By how many days it is later than another, on each row that has both. */
    private int[] lags(DateProfile other) {
        return IntStream.range(0, file.rows())
                .filter(row ->
                        dayOf.applyAsInt(row) != DateText.NO_DAY && other.dayOf.applyAsInt(row) != DateText.NO_DAY)
                .map(row -> dayOf.applyAsInt(row) - other.dayOf.applyAsInt(row))
                .toArray();
    }

    private static boolean mostlyBetween(int[] lags, int least, int most) {
        return Arrays.stream(lags).filter(lag -> lag >= least && lag <= most).count() >= MOSTLY * lags.length;
    }

    boolean follows(DateProfile other) {
        int[] lags = lags(other);
        return mostlyBetween(lags, 0, SAME_ORDER_DAYS)
                && !mostlyBetween(lags, -SAME_ORDER_DAYS, 0)
                && (!isNamed() || lags.length >= FEWEST_ROWS || mostlyBetween(lags, 0, SAME_SALE_DAYS));
    }

    @Override
    public Agreement agreementWith(DateProfile other) {
        int[] lags = lags(other);
        return filled == other.filled && Arrays.stream(lags).allMatch(lag -> lag == 0)
                ? Agreement.SAME
                : mostlyBetween(lags, -SAME_SALE_DAYS, SAME_SALE_DAYS) ? Agreement.ALIKE : Agreement.DIFFERENT;
    }

    @Override
    public String figure() {
        IntSummaryStatistics days = IntStream.range(0, file.rows())
                .map(dayOf)
                .filter(day -> day != DateText.NO_DAY)
                .summaryStatistics();
        return filled == 0
                ? "no dates"
                : LocalDate.ofEpochDay(days.getMin()) + " to " + LocalDate.ofEpochDay(days.getMax());
    }

    @Override
    public boolean rivals(DateProfile chosen) {
        return isNamed() && (rank() < chosen.rank() || (rank() == chosen.rank() && filled >= MOSTLY * chosen.filled));
    }
}
