package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Mode;
import org.fairpoints.support.Words;

/**
 * Points for joining, a birthday or a review are no visits. Such a kind of row always earns the same, and it comes with no money where
 * purchases have some, or to many customers but never twice in a year.
 */
final class PointsWithoutSale {
    private static final double NEARLY_ALL = 0.95;
    private static final int NEARLY_A_YEAR = 350;

    private PointsWithoutSale() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        if (rows.kinds().isEmpty() || !rows.hasPoints()) {
            return rows;
        }
        if (options.bonusEvents() != null) {
            return withStated(rows, options.bonusEvents());
        }
        Purchases sample = rows.sample();
        LogRows.Draft draft = rows.draft();
        for (List<Purchases.Kind> kinds : sample.kinds()) {
            Function<Purchases.Kind, Mode> points =
                    kind -> Mode.of(sample.all().filter(kind).mapToDouble(rows::earned));
            List<Purchases.Kind> fixed = kinds.stream()
                    .filter(kind -> points.apply(kind).share() >= NEARLY_ALL
                            && points.apply(kind).value() > 0
                            && sample.amounts(kind).findAny().isEmpty())
                    .toList();
            Purchases.Kind main = kinds.stream()
                    .filter(kind -> !fixed.contains(kind) && points.apply(kind).value() > 0)
                    .findFirst()
                    .orElse(kinds.get(0));
            boolean mainVaries = !fixed.contains(main);
            List<Purchases.Kind> yearly = fixed.stream()
                    .filter(kind -> isYearly(sample, kind) && !isYearly(sample, main))
                    .toList();
            // A column that names one reason other than buying is a column of reasons, so its other words are no goods.
            boolean givesReasons = !yearly.isEmpty()
                    || sample.amounts(main).findAny().isPresent()
                    || rows.where(row -> rows.outcome(row) == RowOutcome.POINTS_ADJUSTMENT && rows.earned(row) > 0)
                            .limit(100)
                            .anyMatch(row -> main.words().at(row) != LogRows.NOBODY
                                    && kinds.stream().noneMatch(kind -> kind.test(row)));
            for (Purchases.Kind kind : mainVaries ? fixed : yearly) {
                int[] earning = sample.rowsOf(kind);
                String seen = kind.counted(earning) + " always earn "
                        + Words.plain(points.apply(kind).value()) + " points";
                if (!givesReasons) {
                    String words = fixed.stream().map(Purchases.Kind::name).collect(Collectors.joining(","));
                    throw InputException.question(
                            rows.place(earning[0]),
                            seen + ", while others vary, so they may be no purchases",
                            List.of(
                                    new InputException.Way("bonusEvents", words, "if they only add points"),
                                    RowRule.POINTS_WITHOUT_SALE.skipped("if they are visits")));
                }
                Arrays.stream(earning).forEach(row -> draft.outcome(row, RowOutcome.POINTS_ADJUSTMENT));
                RowRule.POINTS_WITHOUT_SALE.tell(
                        rows.place(earning[0]) + ": " + seen
                                + ", unlike purchases. They count toward the balance, and are no visits.",
                        call);
            }
        }
        return draft.rows();
    }

    private static LogRows withStated(LogRows rows, List<String> bonusEvents) {
        Set<String> stated = bonusEvents.stream().map(Words::key).collect(Collectors.toSet());
        IntPredicate isBonus = rows.kinds().values().stream()
                .map(words -> words.rowsThat(name -> stated.contains(Words.key(name))))
                .reduce(IntPredicate::or)
                .orElseThrow();
        return rows.with(rows.where(isBonus.and(rows::isVisit)), RowOutcome.POINTS_ADJUSTMENT);
    }

    private static boolean isYearly(Purchases sample, Purchases.Kind kind) {
        List<int[]> days = sample.byCustomer().stream()
                .map(own ->
                        Arrays.stream(own).filter(kind).map(sample.rows()::day).toArray())
                .filter(own -> own.length > 0)
                .toList();
        Predicate<int[]> onceAYear =
                own -> IntStream.range(1, own.length).allMatch(at -> own[at] - own[at - 1] >= NEARLY_A_YEAR);
        return days.size() >= 0.3 * sample.byCustomer().size() && Indices.atLeast(NEARLY_ALL, days, onceAYear);
    }
}
