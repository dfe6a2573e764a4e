package org.fairpoints.program.ledger;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.BonusDays;

/** Finds the rule behind the points that a log shows being earned. */
final class EarningInference {
    private static final int MOST_PURCHASES = 50_000;
    /** A bonus day earns at least this many times the usual points, on most of at least so many purchases. */
    private static final double LEAST_BONUS = 1.4;

    private static final int FEWEST_ON_BONUS_DAY = 5;
    /** A rule must give the exact points of this share of the purchases. Returns and items that earn nothing spoil the rest. */
    private static final double LEAST_EXPLAINED = 0.7;

    private record Purchase(int day, double spend, double points) {}

    private final Visits visits;
    private final float[] earned;
    /** First visits are left out, since they may hold a welcome bonus, and so are rewards. */
    private final List<Purchase> purchases;

    EarningInference(Visits visits, float[] earned, BitSet rewards) {
        this.visits = visits;
        this.earned = earned;
        this.purchases = visits.later()
                .filter(visit -> earned[visit] > 0 && !rewards.get(visit))
                .limit(MOST_PURCHASES)
                .mapToObj(visit -> new Purchase(
                        visits.dayOf(visit), visits.hasSpend(visit) ? visits.spend[visit] : 0, earned[visit]))
                .toList();
    }

    /** Nothing if no rule explains the points, as where they go by the item, or the log has no amounts. */
    Optional<EarningRule> rule() {
        if (purchases.isEmpty()) {
            return Optional.empty();
        }
        return Stream.concat(
                        Stream.of(new EarningRule(
                                Mode.of(purchases.stream().mapToDouble(Purchase::points))
                                        .value(),
                                0,
                                Rounding.NONE,
                                BonusDays.NONE,
                                1)),
                        rulesOfSpend())
                .map(this::withBonusDays)
                .filter(rule -> explained(rule) >= LEAST_EXPLAINED)
                .max(Comparator.comparingDouble(this::explained));
    }

    /** The line through the medians of the smallest and the largest third of the baskets, at the round numbers near it. */
    private Stream<EarningRule> rulesOfSpend() {
        List<Purchase> priced = purchases.stream()
                .filter(purchase -> purchase.spend() > 0)
                .sorted(Comparator.comparingDouble(Purchase::spend))
                .toList();
        if (priced.size() < 3) {
            return Stream.empty();
        }
        List<Purchase> small = priced.subList(0, priced.size() / 3);
        List<Purchase> large = priced.subList(priced.size() - priced.size() / 3, priced.size());
        double slope = (median(large, Purchase::points) - median(small, Purchase::points))
                / (median(large, Purchase::spend) - median(small, Purchase::spend));
        return DoubleStream.of(slope, median(large, purchase -> purchase.points() / purchase.spend()))
                .filter(rate -> rate > 0 && rate < 1e6)
                .flatMap(EarningInference::roundRatesNear)
                .distinct()
                .boxed()
                .flatMap(rate -> Arrays.stream(Rounding.values()).map(rounding -> {
                    double perVisit =
                            median(priced, purchase -> purchase.points() - rounding.points(0, rate, purchase.spend()));
                    return new EarningRule(Math.max(0, Math.rint(perVisit)), rate, rounding, BonusDays.NONE, 1);
                }));
    }

    /** Shops say "2 points a dollar" or "a point for every 3". Rounding down makes the rate look a little lower than it is. */
    private static DoubleStream roundRatesNear(double rate) {
        return DoubleStream.of(rate, 1.1 * rate)
                .flatMap(near -> DoubleStream.of(
                        rounded(near, 1), rounded(near, 2), 1 / rounded(1 / near, 1), 1 / rounded(1 / near, 2)));
    }

    private static double rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }

    private static double median(List<Purchase> some, ToDoubleFunction<Purchase> figure) {
        return new Median().evaluate(some.stream().mapToDouble(figure).toArray());
    }

    private double explained(EarningRule rule) {
        return purchases.stream()
                        .filter(purchase ->
                                Math.abs(purchase.points() - rule.points(purchase.spend(), purchase.day())) < 0.051)
                        .count()
                / (double) purchases.size();
    }

    private EarningRule withBonusDays(EarningRule rule) {
        ToDoubleFunction<Purchase> multiple =
                purchase -> purchase.points() / Math.max(1e-9, rule.points(purchase.spend(), purchase.day()));
        Predicate<Purchase> raised = purchase -> multiple.applyAsDouble(purchase) >= LEAST_BONUS;
        Set<DayOfWeek> weekdays =
                mostly(raised, purchase -> LocalDate.ofEpochDay(purchase.day()).getDayOfWeek());
        Set<LocalDate> dates = mostly(raised, Purchase::day).stream()
                .map(LocalDate::ofEpochDay)
                .filter(date -> !weekdays.contains(date.getDayOfWeek()))
                .collect(Collectors.toSet());
        BonusDays days = new BonusDays(weekdays, dates);
        if (days.isEmpty()) {
            return rule;
        }
        List<Purchase> onThem = purchases.stream()
                .filter(purchase -> days.holds(LocalDate.ofEpochDay(purchase.day())))
                .toList();
        double multiplier = Math.rint(2 * median(onThem, multiple)) / 2;
        return new EarningRule(rule.perVisit(), rule.perSpend(), rule.rounding(), days, multiplier);
    }

    /** The groups in which nine purchases in ten pass. */
    private <K> Set<K> mostly(Predicate<Purchase> test, Function<Purchase, K> group) {
        Map<K, Long> passing =
                purchases.stream().filter(test).collect(Collectors.groupingBy(group, Collectors.counting()));
        passing.values().removeIf(count -> count < FEWEST_ON_BONUS_DAY);
        if (passing.isEmpty()) {
            return Set.of();
        }
        Map<K, Long> all = purchases.stream().collect(Collectors.groupingBy(group, Collectors.counting()));
        return passing.entrySet().stream()
                .filter(entry -> entry.getValue() >= 0.9 * all.getOrDefault(entry.getKey(), 0L))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /**
     * What most of the later half of the newcomers got beyond the rule's points, with their first visit or before it. The
     * earlier half may be old customers, who only look new where the log starts.
     *
     * @param adjustment what changed a customer's points before a visit
     */
    double welcomeBonus(Optional<EarningRule> rule, IntToDoubleFunction adjustment) {
        int[] firstVisits = Arrays.stream(visits.start, 0, visits.customers())
                .boxed()
                .sorted(Comparator.comparingInt(visit -> visits.period[visit]))
                .skip(visits.customers() / 2)
                .mapToInt(Integer::intValue)
                .toArray();
        Mode extra = Mode.of(Arrays.stream(firstVisits).mapToDouble(visit -> {
            double spend = visits.hasSpend(visit) ? visits.spend[visit] : 0;
            double inVisit = rule.map(known -> earned[visit] - known.points(spend, visits.dayOf(visit)))
                    .orElse(0.0);
            return Math.rint(adjustment.applyAsDouble(visit) + inVisit);
        }));
        return extra.count() >= FEWEST_ON_BONUS_DAY && extra.share() >= 0.5 ? Math.max(0, extra.value()) : 0;
    }
}
