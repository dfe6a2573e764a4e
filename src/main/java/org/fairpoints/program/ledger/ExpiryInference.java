package org.fairpoints.program.ledger;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Wallet;

/** Finds the rule behind the points that a log shows expiring. */
final class ExpiryInference {
    private static final int FEWEST_ROWS = 3;
    /** Points may be swept only once a month, and months differ in length. */
    private static final int SLACK_DAYS = 35;

    private static final int FEWEST_DAYS = 14;

    private ExpiryInference() {}

    /** Nothing if the rows follow neither rule, as when all points expire on New Year's Eve. */
    static Optional<Expiry> of(Visits visits) {
        if (visits.expired.size() < FEWEST_ROWS) {
            return Optional.empty();
        }
        int[] idle = visits.expired.stream()
                .mapToInt(row -> row.day() - visits.dayOf(row.nextVisit() - 1))
                .toArray();
        return steady(idle, Expiry.From.LAST_VISIT).or(() -> steady(ages(visits), Expiry.From.EARNING));
    }

    /** How old each customer's oldest points were when some expired. */
    private static int[] ages(Visits visits) {
        IntStream.Builder ages = IntStream.builder();
        Map<Integer, List<Visits.Expired>> byCustomer =
                visits.expired.stream().collect(Collectors.groupingBy(Visits.Expired::customer));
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
                ? Optional.of(new Expiry(usual % 5 == 0 ? usual : usual - 1, from))
                : Optional.empty();
    }
}
