package org.fairpoints.program.points;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.BonusDays;
import org.fairpoints.program.rules.EarnedPer;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Rounding;
import org.fairpoints.support.Mode;

/**
 * Fits a rule to the points that a log shows being earned. A replay takes those points as they stand, so the timing of the
 * rewards says nothing more about this rule, and it needs no search.
 */
final class EarningInference {
    private static final int MOST_PURCHASES = 50_000;

    /** Rates are tried on so many of those. */
    private static final int SCREENED = 2000;
    /** A bonus day earns at least this many times the usual points, on most of at least so many purchases. */
    private static final double LEAST_BONUS = 1.15;

    private static final int FEWEST_ON_BONUS_DAY = 5;
    /** A rule must give the exact points of this share of the purchases. Returns and items that earn nothing spoil the rest. */
    private static final double LEAST_EXPLAINED = 0.7;

    private record Purchase(int visit, int day, double spend, double points) {
        LocalDate date() {
            return LocalDate.ofEpochDay(day);
        }

        double rate() {
            return points / Math.max(spend, 1e-9);
        }
    }

    private final Visits visits;

    /** First visits are left out, since they may hold a welcome bonus, and so are rewards and the days of a trial's multiplier. */
    private final List<Purchase> purchases;

    EarningInference(Visits visits, float[] earned, BitSet rewards, Offers offers) {
        this.visits = visits;

        this.purchases = visits.later()
                .filter(visit -> earned[visit] > 0 && !rewards.get(visit) && !offers.isFaster(visits.period[visit]))
                .limit(MOST_PURCHASES)
                .mapToObj(visit -> new Purchase(
                        visit, visits.dayOf(visit), visits.hasSpend(visit) ? visits.spend[visit] : 0, earned[visit]))
                .toList();
    }

    /** Nothing if no rule explains the points, as where they go by the item, or the log has no amounts. */
    Optional<EarningRule> rule() {
        if (purchases.isEmpty()) {
            return Optional.empty();
        }
        int stride = Math.max(1, purchases.size() / SCREENED);
        List<Purchase> sample = IntStream.range(0, purchases.size() / stride)
                .mapToObj(index -> purchases.get(index * stride))
                .toList();
        // Bonus days may be most days, so the ordinary rate is also sought on the weekday that earns least.
        Map<Integer, List<Purchase>> byWeekday = sample.stream()
                .collect(Collectors.groupingBy(purchase -> purchase.day() % 7, TreeMap::new, Collectors.toList()));
        List<Purchase> leanest =
                Collections.min(byWeekday.values(), Comparator.comparingDouble(some -> median(some, Purchase::rate)));
        return Stream.of(sample, leanest)
                .map(this::bestOrdinaryRule)
                .distinct()
                .map(this::withBonusDays)
                .filter(rule -> explained(rule, sample) >= LEAST_EXPLAINED)
                .max(Comparator.comparingDouble(rule -> explained(rule, sample)));
    }

    /** The earlier wins a tie. */
    private EarningRule bestOrdinaryRule(List<Purchase> some) {
        return Stream.concat(Arrays.stream(EarnedPer.values()).map(per -> ruleOfCount(per, some)), rulesOfSpend(some))
                .distinct()
                .map(rule -> Map.entry(rule, explained(rule, some)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** The commonest points for each visit, purchase or item. */
    private EarningRule ruleOfCount(EarnedPer per, List<Purchase> some) {
        EarningRule one = EarningRule.ONE_STAMP.withRates(1, per, 0);
        Mode each =
                Mode.of(some.stream().mapToDouble(purchase -> purchase.points() / one.count(visits, purchase.visit())));
        return one.withRates(each.value(), per, 0);
    }

    /** The round rates near the slope of Tukey's resistant line, through the medians of the smallest and the largest third of the baskets. */
    private static Stream<EarningRule> rulesOfSpend(List<Purchase> some) {
        List<Purchase> priced = some.stream()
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
        return DoubleStream.of(slope, median(large, Purchase::rate))
                .flatMap(Roundness::ratesNear)
                .distinct()
                .boxed()
                .flatMap(rate -> Arrays.stream(Rounding.values()).map(rounding -> {
                    double perVisit =
                            median(priced, purchase -> purchase.points() - rounding.points(0, rate, purchase.spend()));
                    return EarningRule.of(Math.max(0, Math.rint(perVisit)), rate, rounding);
                }));
    }

    private static double median(List<Purchase> some, ToDoubleFunction<Purchase> figure) {
        return new Median().evaluate(some.stream().mapToDouble(figure).toArray());
    }

    /** On a bonus day a till may round before it multiplies or after, which differs by less than the multiplier. */
    private double explained(EarningRule rule, List<Purchase> some) {
        int fitting = 0;
        for (Purchase purchase : some) {
            double multiplier = rule.multiplier(purchase.day());
            double error = Math.abs(purchase.points() - multiplier * rule.ordinary(visits, purchase.visit()));
            fitting += error < (multiplier > 1 && rule.perSpend() > 0 ? multiplier : 0.051) ? 1 : 0;
        }
        return fitting / (double) some.size();
    }

    private EarningRule withBonusDays(EarningRule rule) {
        ToDoubleFunction<Purchase> multiple =
                purchase -> purchase.points() / Math.max(1e-9, rule.ordinary(visits, purchase.visit()));
        Predicate<Purchase> raised = purchase -> multiple.applyAsDouble(purchase) >= LEAST_BONUS;
        Map<DayOfWeek, List<Purchase>> byWeekday = purchases.stream()
                .collect(Collectors.groupingBy(
                        purchase -> purchase.date().getDayOfWeek(), HashMap::new, Collectors.toList()));
        byWeekday.values().removeIf(some -> some.size() < FEWEST_ON_BONUS_DAY || !mostly(raised, some));
        Set<DayOfWeek> weekdays = Set.copyOf(byWeekday.keySet());
        BonusDays days = new BonusDays(weekdays, bonusDates(raised, weekdays));
        if (days.isEmpty()) {
            return rule;
        }
        List<Purchase> onThem = purchases.stream()
                .filter(purchase -> days.holds(purchase.date()))
                .toList();
        return rule.withBonus(days, Math.rint(4 * median(onThem, multiple)) / 4);
    }

    /** Whether nine purchases in ten pass. */
    private static boolean mostly(Predicate<Purchase> test, List<Purchase> some) {
        return some.stream().filter(test).count() >= 0.9 * some.size();
    }

    /** Rows of dates on which most purchases earn more. A quiet day within a row counts with it. */
    private Set<LocalDate> bonusDates(Predicate<Purchase> raised, Set<DayOfWeek> weekdays) {
        Map<LocalDate, List<Purchase>> byDate = purchases.stream()
                .filter(purchase -> !weekdays.contains(purchase.date().getDayOfWeek()))
                .collect(Collectors.groupingBy(Purchase::date, TreeMap::new, Collectors.toList()));
        Set<LocalDate> dates = new HashSet<>();
        List<Purchase> row = new ArrayList<>();
        byDate.forEach((date, some) -> {
            if (!mostly(raised, some)) {
                row.clear();
                return;
            }
            row.addAll(some);
            if (row.size() >= FEWEST_ON_BONUS_DAY) {
                row.get(0).date().datesUntil(date.plusDays(1)).forEach(dates::add);
            }
        });
        return dates;
    }
}
