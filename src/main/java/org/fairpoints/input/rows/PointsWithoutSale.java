package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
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
            Set<String> stated = options.bonusEvents().stream().map(Words::key).collect(Collectors.toSet());
            return rows.with(
                    rows.where(row -> rows.isVisit(row)
                            && rows.kinds().values().stream()
                                    .anyMatch(words -> words.at(row) != LogRows.NOBODY
                                            && stated.contains(Words.key(words.name(words.at(row)))))),
                    RowOutcome.POINTS_ADJUSTMENT);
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
            // A column that gives some reasons other than buying gives the reason of every row, and no goods.
            boolean givesReasons = !yearly.isEmpty()
                    || sample.amounts(main).findAny().isPresent()
                    || rows.where(row -> rows.outcome(row) == RowOutcome.POINTS_ADJUSTMENT && rows.earned(row) > 0)
                            .limit(100)
                            .anyMatch(row -> main.words().at(row) != LogRows.NOBODY
                                    && kinds.stream().noneMatch(kind -> kind.test(row)));
            for (Purchases.Kind kind : mainVaries ? fixed : yearly) {
                int[] earning = sample.rowsOf(kind);
                String seen = "the " + Words.count(earning.length, "row") + " with " + kind.described()
                        + " always earn " + Words.plain(points.apply(kind).value()) + " points";
                if (!givesReasons) {
                    throw InputException.question(
                            rows.place(earning[0]),
                            seen + ", while others vary, so they may be no purchases",
                            List.of(
                                    new InputException.Way(
                                            "bonusEvents",
                                            fixed.stream()
                                                    .map(Purchases.Kind::name)
                                                    .collect(Collectors.joining(",")),
                                            "if they only add points"),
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

    private static boolean isYearly(Purchases sample, Purchases.Kind kind) {
        List<int[]> days = sample.byCustomer().stream()
                .map(own ->
                        Arrays.stream(own).filter(kind).map(sample.rows()::day).toArray())
                .filter(own -> own.length > 0)
                .toList();
        return days.size() >= 0.3 * sample.byCustomer().size()
                && days.stream()
                                .filter(own -> IntStream.range(1, own.length)
                                        .allMatch(at -> own[at] - own[at - 1] >= NEARLY_A_YEAR))
                                .count()
                        >= NEARLY_ALL * days.size();
    }
}
