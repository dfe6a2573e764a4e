package org.fairpoints.decision.trials;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairpoints.inference.estimation.Seasons;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.program.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * Weeks of the year in which a shop's trade has stood out from the weeks on both sides. A promotion for everybody could not be
 * told from them.
 *
 * @param from their first day in the year to come
 * @param change by what share visits differed; null for a December that the log does not show, which is unusual in most shops
 */
public record UnusualSeason(
        LocalDate from, LocalDate until, @Nullable Double change) {
    private static final int DAYS = 21;
    private static final int DAYS_AROUND = 42;

    /** Weeks stand out by this share, and by so many times what chance would make of their visits. */
    private static final double LEAST_CHANGE = 0.12;

    private static final double BEYOND_CHANCE = 3.5;

    /** A promotion is not put off for longer than this. */
    private static final int LONGEST_DELAY_DAYS = 182;

    /** Those of the two years from a day on. */
    static List<UnusualSeason> after(LocalDate day, Ledger ledger) {
        int[] visits = new int[ledger.periods()];
        Arrays.stream(ledger.period(), 0, ledger.data().visits()).forEach(period -> visits[period]++);
        List<UnusualSeason> seasons = new ArrayList<>();
        for (LocalDate start = day; start.isBefore(day.plusYears(2)); start = start.plusDays(7)) {
            LocalDate first = start;
            // The mean over the log's years, so that a campaign in one of them counts for less.
            double change = IntStream.rangeClosed(
                            1, first.getYear() - ledger.data().firstDate().getYear())
                    .mapToDouble(years -> change(first.minusYears(years), visits, ledger))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0);
            if (Math.abs(change) >= LEAST_CHANGE) {
                add(seasons, new UnusualSeason(first, first.plusDays(DAYS - 1), change));
            }
        }
        if (!showsDecember(ledger.data())) {
            for (int year = day.getYear(); year <= day.getYear() + 2; year++) {
                seasons.add(new UnusualSeason(LocalDate.of(year, 12, 1), LocalDate.of(year, 12, 31), null));
            }
        }
        return seasons;
    }

    private static boolean showsDecember(DataSummary data) {
        return IntStream.rangeClosed(data.firstDate().getYear(), data.lastDate().getYear())
                .anyMatch(year -> data.firstDate().isBefore(LocalDate.of(year, 11, 15))
                        && data.lastDate().isAfter(LocalDate.of(year + 1, 1, 7)));
    }

    private double size() {
        return change == null ? Seasons.UNSEEN_SEASON : Math.abs(change);
    }

    /** Of overlapping stretches, the one that stands out most places the season best. */
    private static void add(List<UnusualSeason> seasons, UnusualSeason next) {
        UnusualSeason last = seasons.isEmpty() ? null : seasons.get(seasons.size() - 1);
        if (last == null || last.until.isBefore(next.from)) {
            seasons.add(next);
        } else if (next.size() > last.size()) {
            seasons.set(seasons.size() - 1, next);
        }
    }

    /** Against the side that is nearer to it, so that a trend or a step is no season. NaN where the log lacks either side. */
    private static double change(LocalDate first, int[] visits, Ledger ledger) {
        int from = ledger.periodOf(first);
        int to = Math.max(from + 1, ledger.periodOf(first.plusDays(DAYS)));
        int around = ledger.data().period().periodsFor(DAYS_AROUND);
        if (from < around / 3 || to + around / 3 > visits.length) {
            return Double.NaN;
        }
        double inside = whileOpen(visits, from, to);
        double before = inside / whileOpen(visits, from - around, from) - 1;
        double after = inside / whileOpen(visits, to, to + around) - 1;
        double change = before * after <= 0 ? 0 : Math.abs(before) < Math.abs(after) ? before : after;
        return Math.abs(change) * Math.sqrt(inside * (to - from)) < BEYOND_CHANCE ? 0 : change;
    }

    private static double whileOpen(int[] visits, int from, int to) {
        return Arrays.stream(visits, Math.max(0, from), Math.min(visits.length, to))
                .filter(count -> count > 0)
                .average()
                .orElse(Double.NaN);
    }

    /** The first day, from {@code earliest} on in steps of a week, whose trial meets the least of these. */
    static LocalDate quietStart(List<UnusualSeason> seasons, LocalDate earliest, int days) {
        return IntStream.rangeClosed(0, LONGEST_DELAY_DAYS / 7)
                .mapToObj(earliest::plusWeeks)
                .min(Comparator.comparingDouble(start -> strongestIn(seasons, start, days)
                        .map(UnusualSeason::size)
                        .orElse(0.0)))
                .orElseThrow();
    }

    /** The week before and the week after a season count with it, since its edges are rough. */
    static Optional<UnusualSeason> strongestIn(List<UnusualSeason> seasons, LocalDate start, int days) {
        return seasons.stream()
                .filter(season -> !season.until.plusDays(7).isBefore(start)
                        && season.from.minusDays(7).isBefore(start.plusDays(days)))
                .max(Comparator.comparingDouble(UnusualSeason::size));
    }
}
