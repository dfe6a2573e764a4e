package org.fairpoints.input.columns;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.table.DateColumn;
import org.fairpoints.input.table.DateOrder;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Warnings;

/** A column of dates, read without asking, so that it can be compared with another. */
final class DateProfile implements Profile<DateProfile> {
    private static final double MOSTLY = 0.9;
    private static final int SAME_SALE_DAYS = 3;
    private static final int SAME_ORDER_DAYS = 45;
    private static final int FEWEST_ROWS = 10;

    private final LogFile file;
    private final Candidate candidate;

    /** Each row's day, with a blank taken from the rest of its order. */
    private final IntUnaryOperator dayOf;

    private final IntSummaryStatistics days;

    /** Several clues compare the same two columns, and each comparison is a pass through all rows. */
    private final Map<DateProfile, Lags> lagsBehind = new HashMap<>();

    private DateProfile(LogFile file, OrderLines orders, Candidate candidate, DateOrder usual) {
        this.file = file;
        this.candidate = candidate;
        DateColumn dates = file.dates(candidate);
        int[] byCode = dates.days(dates.evidentOrder().orElse(usual), true, new Warnings());
        this.dayOf = orders.filled(file.cells(candidate.column())).andThen(code -> byCode[code]);
        this.days = IntStream.range(0, file.rows())
                .map(dayOf)
                .filter(day -> day != DateText.NO_DAY)
                .summaryStatistics();
    }

    /** The column with the day of the sale. */
    static Candidate choose(LogFile file, OrderLines orders, ReadOptions options, Call call) {
        List<Candidate> all = file.candidates(Role.DATE);
        Candidate date = all.get(0);
        if (all.size() > 1) {
            DateOrder usual = Stream.concat(
                            Stream.ofNullable(options.dateOrder()),
                            all.stream().flatMap(each -> file.dates(each).evidentOrder().stream()))
                    .findFirst()
                    .orElse(DateOrder.DMY);
            List<DateProfile> profiles = all.stream()
                    .map(each -> new DateProfile(file, orders, each, usual))
                    .toList();
            date = Choice.among(file, Role.DATE, profiles, ColumnEvidence.DATE)
                    .decide(call)
                    .orElseThrow()
                    .candidate();
        }
        if (date.rank() == NameRanks.DOUBTFUL) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    file.place(date.column())
                            + " was taken for the day of the sale, since the log has no better date. If that is wrong, set `dateColumn`.");
        }
        return date;
    }

    @Override
    public LogFile file() {
        return file;
    }

    @Override
    public Candidate candidate() {
        return candidate;
    }

    long filled() {
        return days.getCount();
    }

    boolean namesVisit() {
        return name().has(Concept.VISIT);
    }

    /** A histogram of the days by which one column is later than another, on the rows that have both. */
    private static final class Lags {
        /** Longer lags are counted as this one. */
        private static final int LONGEST = SAME_ORDER_DAYS + 1;

        private final int[] counts = new int[2 * LONGEST + 1];
        private int rows;

        Lags(DateProfile later, DateProfile earlier) {
            for (int row = 0; row < later.file.rows(); row++) {
                int day = later.dayOf.applyAsInt(row);
                int earlierDay = earlier.dayOf.applyAsInt(row);
                if (day != DateText.NO_DAY && earlierDay != DateText.NO_DAY) {
                    counts[LONGEST + Math.max(-LONGEST, Math.min(LONGEST, day - earlierDay))]++;
                    rows++;
                }
            }
        }

        int between(int least, int most) {
            return Arrays.stream(counts, LONGEST + least, LONGEST + most + 1).sum();
        }

        boolean mostlyBetween(int least, int most) {
            return between(least, most) >= MOSTLY * rows;
        }
    }

    private Lags lags(DateProfile other) {
        return lagsBehind.computeIfAbsent(other, earlier -> new Lags(this, earlier));
    }

    boolean follows(DateProfile other) {
        Lags lags = lags(other);
        return lags.mostlyBetween(0, SAME_ORDER_DAYS)
                && !lags.mostlyBetween(-SAME_ORDER_DAYS, 0)
                && (!isNamed() || lags.rows >= FEWEST_ROWS || lags.mostlyBetween(0, SAME_SALE_DAYS));
    }

    @Override
    public Agreement agreementWith(DateProfile other) {
        Lags lags = lags(other);
        return filled() == other.filled() && lags.between(0, 0) == lags.rows
                ? Agreement.SAME
                : lags.mostlyBetween(-SAME_SALE_DAYS, SAME_SALE_DAYS) ? Agreement.ALIKE : Agreement.DIFFERENT;
    }

    @Override
    public String figure() {
        return filled() == 0
                ? "no dates"
                : LocalDate.ofEpochDay(days.getMin()) + " to " + LocalDate.ofEpochDay(days.getMax());
    }

    @Override
    public boolean rivals(DateProfile chosen) {
        return isNamed()
                && (rank() < chosen.rank() || (rank() == chosen.rank() && filled() >= MOSTLY * chosen.filled()));
    }
}
