package org.fairpoints.program.search;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.BonusDays;
import org.fairpoints.model.Period;
import org.fairpoints.model.Redemption;
import org.fairpoints.program.replay.Earnings;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Rules;

/** Proposes the days that earn more. A cycle with a visit on such a day takes fewer visits. */
record BonusProposer(GivenRules given) implements Proposer {
    private static final double[] MULTIPLIERS = {1.5, 2, 2.5, 3, 4, 5, 6, 10};
    private static final int BEST_TRIED = 3;

    /** A date is proposed once so many visits fall on it, and this share of them lie in cycles that fall short. */
    private static final int FEWEST_VISITS = 4;

    private static final double MOSTLY_SHORT = 0.75;

    /** Cycles that fall short for longer than this share of the log, or up to its end, show a lower threshold and no promotion. */
    private static final double LONGEST_PROMOTION = 0.2;

    private static final int LAST_DAYS = 14;
    private static final int MOST_DAYS_MOVED = 5;

    @Override
    public Stream<Rules> propose(Replay best, Cycles cycles) {
        Rules rules = best.rules;
        EarningRule rule = rules.earning();
        if (!given.earningOpen() || given.stated().bonusDays() != null || given.visits().unit != Period.DAY) {
            return Stream.empty();
        }
        CardProposer card = new CardProposer(given);
        Stream<EarningRule> otherMultipliers = multipliers()
                .filter(each -> !rule.bonusDays().isEmpty() && Math.abs(each - rule.bonusMultiplier()) <= 1)
                .mapToObj(each -> rule.withBonus(rule.bonusDays(), each));
        // Weekdays and multipliers change what most cycles earn, so the threshold is fitted anew for them.
        return Stream.concat(
                Stream.concat(weekdays(rules, cycles), otherMultipliers)
                        .flatMap(other -> card.fitted(rules.withEarning(other), cycles)),
                Stream.concat(dates(rules, cycles), neighbours(rule))
                        .flatMap(other -> card.eitherCarryOver(rules.withEarning(other))));
    }

    private static EarningRule onWeekdays(EarningRule rule, Set<DayOfWeek> weekdays, double multiplier) {
        return rule.withBonus(new BonusDays(weekdays, rule.bonusDays().dates()), multiplier);
    }

    private static EarningRule onDates(EarningRule rule, Set<LocalDate> dates, double multiplier) {
        return rule.withBonus(new BonusDays(rule.bonusDays().weekdays(), dates), multiplier);
    }

    private DoubleStream multipliers() {
        Double stated = given.stated().bonusMultiplier();
        return stated == null ? Arrays.stream(MULTIPLIERS) : DoubleStream.of(stated);
    }

    /** Ranks the weekdays by how short their cycles are, and keeps the leading few and the multiplier that even them out best. */
    private Stream<EarningRule> weekdays(Rules rules, Cycles cycles) {
        record Guess(EarningRule rule, double unevenness) {}
        EarningRule rule = rules.earning();
        Rules plain = rules.withEarning(onWeekdays(rule, Set.of(), rule.bonusMultiplier()));
        double[] points = cycles.points(plain);
        Map<DayOfWeek, double[]> byDay = pointsByWeekday(plain, cycles);
        Comparator<DayOfWeek> shortness = Comparator.comparingDouble(day -> {
            double[] own = requireNonNull(byDay.get(day));
            return IntStream.range(0, own.length)
                            .mapToDouble(cycle -> own[cycle] / Math.max(1, points[cycle]))
                            .sum()
                    / Math.max(1, StatUtils.sum(own));
        });
        List<DayOfWeek> ranked =
                byDay.keySet().stream().sorted(shortness.reversed()).toList();
        List<Guess> guesses = new ArrayList<>();
        double[] onBonusDays = new double[points.length];
        for (int count = 1; count < ranked.size(); count++) {
            Set<DayOfWeek> days = EnumSet.copyOf(ranked.subList(0, count));
            double[] added = requireNonNull(byDay.get(ranked.get(count - 1)));
            Arrays.setAll(onBonusDays, cycle -> onBonusDays[cycle] + added[cycle]);
            for (double multiplier : multipliers().toArray()) {
                double[] withBonus = MathArrays.ebeAdd(points, MathArrays.scale(multiplier - 1, onBonusDays));
                guesses.add(new Guess(onWeekdays(rule, days, multiplier), Cycles.unevenness(withBonus)));
            }
        }
        return guesses.stream()
                .filter(guess -> guess.unevenness() < Cycles.unevenness(points))
                .sorted(Comparator.comparingDouble(Guess::unevenness))
                .limit(BEST_TRIED)
                .map(Guess::rule);
    }

    /** For each day on which the shop is open, what each cycle earned on it. */
    private Map<DayOfWeek, double[]> pointsByWeekday(Rules plain, Cycles cycles) {
        Earnings earnings = new Earnings(given.log(), plain);
        Map<DayOfWeek, double[]> byDay = new EnumMap<>(DayOfWeek.class);
        for (int index = 0; index < cycles.usable.size(); index++) {
            Cycles.Cycle cycle = cycles.usable.get(index);
            boolean lastStamp = plain.redemption() == Redemption.WITH_LAST_STAMP;
            for (int visit = cycle.from() + (lastStamp || cycle.isFirst() ? 1 : 0);
                    visit < cycle.to() + (lastStamp ? 1 : 0);
                    visit++) {
                double earned =
                        visit == cycle.from() || visit == cycle.to() ? earnings.withReward(visit) : earnings.of(visit);
                DayOfWeek weekday =
                        LocalDate.ofEpochDay(given.visits().dayOf(visit)).getDayOfWeek();
                byDay.computeIfAbsent(weekday, day -> new double[cycles.usable.size()])[index] +=
                        cycle.scale() * earned;
            }
        }
        return byDay;
    }

    private Stream<EarningRule> dates(Rules rules, Cycles cycles) {
        EarningRule rule = rules.earning();
        Visits visits = given.visits();
        double[] points = cycles.points(rules.withEarning(onDates(rule, Set.of(), rule.bonusMultiplier())));
        int[] all = new int[visits.periods];
        int[] inShort = new int[visits.periods];
        for (int index = 0; index < points.length; index++) {
            int isShort = points[index] < rules.threshold() ? 1 : 0;
            cycles.usable.get(index).between().forEach(visit -> {
                all[visits.period[visit]]++;
                inShort[visits.period[visit]] += isShort;
            });
        }
        int[] periods = IntStream.range(0, visits.periods)
                .filter(period -> all[period] >= FEWEST_VISITS && inShort[period] >= MOSTLY_SHORT * all[period])
                .toArray();
        if (periods.length == 0 || periods.length > LONGEST_PROMOTION * visits.periods) {
            return Stream.empty();
        }
        Set<LocalDate> dates = Arrays.stream(periods).mapToObj(visits::dateOf).collect(Collectors.toSet());
        // A stray date is most likely chance, and a gap of a day or two in a row of them too.
        Set<LocalDate> inRows = dates.stream()
                .flatMap(date -> IntStream.rangeClosed(1, 3)
                        .filter(days -> dates.contains(date.plusDays(days)))
                        .boxed()
                        .flatMap(days -> date.datesUntil(date.plusDays(days + 1L))))
                .collect(Collectors.toSet());
        return Stream.of(dates, inRows)
                .filter(this::isPromotion)
                .flatMap(some -> multipliers().mapToObj(multiplier -> onDates(rule, some, multiplier)));
    }

    private boolean isPromotion(Set<LocalDate> dates) {
        Visits visits = given.visits();
        return dates.size() <= LONGEST_PROMOTION * visits.periods
                && dates.stream().allMatch(date -> visits.periodOf(date) < visits.periods - LAST_DAYS);
    }

    /** The same bonus with one weekday more or less, or with a row of dates longer or shorter at one end. */
    private Stream<EarningRule> neighbours(EarningRule rule) {
        BonusDays days = rule.bonusDays();
        if (days.isEmpty()) {
            return Stream.empty();
        }
        Stream.Builder<EarningRule> others = Stream.builder();
        for (DayOfWeek day : DayOfWeek.values()) {
            others.add(onWeekdays(rule, toggled(days.weekdays(), day), rule.bonusMultiplier()));
        }
        for (LocalDate date : new TreeSet<>(days.dates())) {
            for (int outward : new int[] {-1, 1}) {
                Set<LocalDate> longer = days.dates();
                Set<LocalDate> shorter = days.dates();
                for (int step = 0; step < MOST_DAYS_MOVED && !days.dates().contains(date.plusDays(outward)); step++) {
                    longer = toggled(longer, date.plusDays(outward * (step + 1L)));
                    shorter = toggled(shorter, date.minusDays((long) outward * step));
                    Stream.of(longer, shorter)
                            .filter(this::isPromotion)
                            .forEach(dates -> others.add(onDates(rule, dates, rule.bonusMultiplier())));
                }
            }
        }
        return others.build();
    }

    private static <T> Set<T> toggled(Set<T> set, T member) {
        Set<T> other = new HashSet<>(set);
        if (!other.remove(member)) {
            other.add(member);
        }
        return other;
    }
}
