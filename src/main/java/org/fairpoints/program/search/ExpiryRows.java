package org.fairpoints.program.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Wallet;
import org.fairpoints.program.points.Roundness;

/** Finds the rule behind the points that a log shows expiring. */
final class ExpiryRows {
    private static final int FEWEST_ROWS = 3;
    private static final int ENOUGH_ROWS = 10;
    /** Points may be swept only once a month, and months differ in length. */
    private static final int SLACK_DAYS = 35;

    private static final int FEWEST_DAYS = 14;

    private ExpiryRows() {}

    /** Nothing if the rows follow neither rule, as when all points expire on New Year's Eve. */
    static Optional<Expiry> of(Visits visits) {
        if (visits.expired.size() < FEWEST_ROWS) {
            return Optional.empty();
        }
        int[] idle = visits.expired.stream()
                .mapToInt(row -> row.day() - visits.dayOf(row.nextVisit() - 1))
                .toArray();
        // Those seen early may have held older points than the log shows, so they are used only where the others are
        // too few.
        int[] ofNewcomers = ages(visits, visits.periods / 3);
        int[] ages = ofNewcomers.length >= ENOUGH_ROWS ? ofNewcomers : ages(visits, 0);
        Optional<Expiry> byIdleness = steady(idle, Expiry.From.LAST_VISIT);
        Optional<Expiry> byAge = steady(ages, Expiry.From.EARNING);
        // Where customers hold only their last few visits' points, both are steady, and the true one far more so.
        return byAge.filter(rule -> byIdleness.isEmpty() || 2 * spread(ages) < spread(idle))
                .or(() -> byIdleness);
    }

    /** How old each customer's oldest points were when some expired, among those first seen from a period on. */
    private static int[] ages(Visits visits, int from) {
        IntStream.Builder ages = IntStream.builder();
        Map<Integer, List<Visits.Expired>> byCustomer = visits.expired.stream()
                .filter(row -> visits.period[visits.start[row.customer()]] >= from)
                .collect(Collectors.groupingBy(Visits.Expired::customer));
        byCustomer.forEach((customer, rows) -> {
            Wallet wallet = new Wallet(Optional.of(new Expiry(1, Expiry.From.EARNING)));
            int visit = visits.start[customer];
            for (Visits.Expired row : rows) {
                for (; visit < row.nextVisit(); visit++) {
                    wallet.earn(visits.earned[visit], visits.dayOf(visit));
                    wallet.take(visits.spent[visit]);
                }
                wallet.oldestDay().ifPresent(day -> ages.add(row.day() - (int) day));
                wallet.take(row.points());
            }
        });
        return ages.build().toArray();
    }

    /** The width of the middle four fifths. */
    private static int spread(int[] days) {
        int[] sorted = Arrays.stream(days).sorted().toArray();
        return sorted[sorted.length * 9 / 10] - sorted[sorted.length / 10];
    }

    private static Optional<Expiry> steady(int[] days, Expiry.From from) {
        if (days.length < FEWEST_ROWS) {
            return Optional.empty();
        }
        Arrays.sort(days);
        int usual = days[days.length / 10];
        long within = Arrays.stream(days)
                .filter(day -> day >= usual && day <= usual + SLACK_DAYS)
                .count();
        // The row is dated on the last day or on the day after it. The round number is the rule.
        return usual >= FEWEST_DAYS && within >= 0.8 * days.length
                ? Optional.of(
                        new Expiry(Roundness.ofDays(usual) > Roundness.ofDays(usual - 1) ? usual : usual - 1, from))
                : Optional.empty();
    }
}
