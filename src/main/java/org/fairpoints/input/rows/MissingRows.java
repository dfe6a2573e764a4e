package org.fairpoints.input.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Mode;
import org.fairpoints.support.Words;

/** Customers earn in other stores too. One store's file then has cards that do not add up, and would give a wrong threshold. */
final class MissingRows {
    private static final int CUSTOMERS_JUDGED = 3000;
    private static final int FEWEST_STEPS = 15;

    /** Bonuses that have no row make some balances jump, but not so many. */
    private static final double MANY_JUMPS = 0.06;

    private static final double MANY_SHORT_CYCLES = 0.25;

    /** One customer's day. {@code balance} is NaN unless the day has just one row, since the order of several is not known. */
    private record Day(int row, int day, double earned, double spent, double balance) {}

    private record Step(Day before, Day after) {
        double rise() {
            return after.balance - before.balance;
        }

        int days() {
            return after.day - before.day;
        }
    }

    private MissingRows() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        if (!rows.hasPoints() && !rows.has(LogRows.Measure.BALANCE)) {
            return rows;
        }
        IntStream judged = rows.where(row -> rows.customer(row) < CUSTOMERS_JUDGED && rows.counts(row));
        List<List<Day>> customers = Indices.groupedBy(judged, rows::customer).values().stream()
                .map(own -> days(rows, own))
                .toList();
        if (rows.has(LogRows.Measure.BALANCE)) {
            requireSteadyBalances(rows, customers);
        } else {
            requireFullCycles(rows, customers);
        }
        return rows;
    }

    private static List<Day> days(LogRows rows, int[] ofCustomer) {
        return Indices.groupedBy(Arrays.stream(ofCustomer), rows::day).values().stream()
                .map(own -> new Day(
                        own[0],
                        rows.day(own[0]),
                        Arrays.stream(own)
                                .mapToDouble(rows::earned)
                                .filter(Double::isFinite)
                                .sum(),
                        Arrays.stream(own).mapToDouble(rows::spent).sum(),
                        own.length == 1 ? rows.get(own[0], LogRows.Measure.BALANCE) : Double.NaN))
                .toList();
    }

    /** A balance may also jump by several stamps in one visit. But a jump over visits that are missing takes longer than a plain step. */
    private static void requireSteadyBalances(LogRows rows, List<List<Day>> customers) {
        List<Step> steps = customers.stream()
                .flatMap(days ->
                        IntStream.range(1, days.size()).mapToObj(at -> new Step(days.get(at - 1), days.get(at))))
                .filter(step -> step.rise() > 0 && step.before.spent == 0 && step.after.spent == 0)
                .toList();
        double stamp = Mode.of(steps.stream().mapToDouble(Step::rise)).value();
        // The balance may be that before the visit or after it.
        Predicate<Step> addsUp = step -> rows.hasPoints()
                ? Math.min(Math.abs(step.rise() - step.after.earned), Math.abs(step.rise() - step.before.earned)) < 0.5
                : step.rise() == stamp;
        List<Step> plain = steps.stream().filter(addsUp).toList();
        List<Step> jumps = steps.stream()
                .filter(addsUp.negate())
                .filter(step -> step.rise() > (rows.hasPoints() ? step.after.earned : stamp))
                .toList();
        ToDoubleFunction<List<Step>> usualWait = some -> some.stream()
                .mapToDouble(step -> FastMath.log(step.days()))
                .average()
                .orElse(0);
        if (jumps.size() >= Math.max(FEWEST_STEPS, MANY_JUMPS * steps.size())
                && 3 * plain.size() > steps.size()
                && usualWait.applyAsDouble(jumps) > usualWait.applyAsDouble(plain) + 0.4) {
            Step first = jumps.get(0);
            throw question(
                    rows,
                    first.after.row,
                    "the balance goes from " + Words.plain(first.before.balance) + " to "
                            + Words.plain(first.after.balance)
                            + ", which the customer's rows do not explain, and so do "
                            + Words.percent(jumps.size() / (double) steps.size()) + " of the rises");
        }
    }

    /** From one reward to the next, a customer earns about what one costs. Late in a log, few can still be living on points from before it. */
    private static void requireFullCycles(LogRows rows, List<List<Day>> customers) {
        Mode price = Mode.of(
                customers.stream().flatMap(List::stream).mapToDouble(Day::spent).filter(spent -> spent > 0));
        double middle = customers.stream()
                .flatMap(List::stream)
                .mapToInt(Day::day)
                .average()
                .orElse(0);
        List<Day> shortOfPoints = new ArrayList<>();
        int cycles = 0;
        for (List<Day> days : customers) {
            double earned = Double.NaN;
            for (Day day : days) {
                earned += day.earned;
                if (day.spent == price.value() && day.day > middle && !Double.isNaN(earned)) {
                    cycles++;
                    shortOfPoints.addAll(earned > 0 && earned < 0.75 * day.spent ? List.of(day) : List.of());
                }
                earned = day.spent > 0 ? day.earned : earned;
            }
        }
        if (price.share() > 0.8 && shortOfPoints.size() >= Math.max(FEWEST_STEPS, MANY_SHORT_CYCLES * cycles)) {
            throw question(
                    rows,
                    shortOfPoints.get(0).row,
                    "a reward of " + Words.plain(price.value())
                            + " points comes when far fewer have been earned since the last, and so do "
                            + Words.percent(shortOfPoints.size() / (double) cycles) + " of the later ones");
        }
    }

    private static InputException question(LogRows rows, int row, String evidence) {
        return InputException.question(
                rows.place(row),
                evidence
                        + ". Rows seem to be missing, as when customers also earn in other stores. Give all the stores' files together",
                List.of(RowRule.MISSING_ROWS.skipped("if this is the whole log")));
    }
}
