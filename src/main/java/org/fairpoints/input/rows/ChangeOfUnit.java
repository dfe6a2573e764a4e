package org.fairpoints.input.rows;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.support.Call;
import org.fairpoints.support.Indices;

/** A new till may write cents where the old one wrote whole money. The amounts then step up a hundredfold, on one day, in one file or at one till. */
final class ChangeOfUnit {
    private static final int FEWEST_ROWS = 10;

    /** How far the two sides' typical sales may really differ, as a logarithm: by a factor of 2.2, or 1.5 between kinds of row. */
    private static final double SLACK = 0.8;

    private static final double SLACK_OF_KINDS = 0.4;

    private record Side(String name, IntPredicate holds, double slack) {}

    private ChangeOfUnit() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        int stride = 1 + rows.size() / 20_000;
        int[] paid = IntStream.iterate(0, row -> row < rows.size(), row -> row + stride)
                .filter(row -> rows.isVisit(row) && rows.isPaid(row))
                .toArray();
        IntPredicate isWhole = row -> rows.amount(row) % 1 == 0;
        if (paid.length < 2 * FEWEST_ROWS || Arrays.stream(paid).filter(isWhole).count() < FEWEST_ROWS) {
            return rows;
        }
        for (Side side : sides(rows, paid)) {
            int[] large = Arrays.stream(paid).filter(side.holds).toArray();
            int[] small = Arrays.stream(paid).filter(side.holds.negate()).toArray();
            if (Math.min(large.length, small.length) >= FEWEST_ROWS
                    && Indices.atLeast(0.98, large, isWhole)
                    && Math.abs(meanLog(rows, large) - meanLog(rows, small) - FastMath.log(100)) < side.slack) {
                LogRows.Draft draft = rows.draft();
                rows.where(side.holds).forEach(row -> {
                    draft.amount(row, rows.amount(row) / 100);
                    draft.set(row, LogRows.Measure.DISCOUNT, rows.get(row, LogRows.Measure.DISCOUNT) / 100);
                });
                RowRule.CENTS.tell(
                        rows.place(large[0]) + ": the amounts " + side.name
                                + " are whole numbers, and a hundred times the others, so they were read in cents.",
                        call);
                return draft.rows();
            }
        }
        return rows;
    }

    private static double meanLog(LogRows rows, int[] some) {
        return Arrays.stream(some)
                .mapToDouble(row -> FastMath.log(rows.amount(row)))
                .average()
                .orElse(0);
    }

    private static List<Side> sides(LogRows rows, int[] paid) {
        List<Side> sides = new ArrayList<>();
        double mean = meanLog(rows, paid);
        rows.kinds()
                .forEach((column, words) -> IntStream.range(0, words.size() <= 3 ? words.size() : 0)
                        .forEach(word -> sides.add(new Side(
                                "with " + new Purchases.Kind(column, words, word).described(),
                                row -> words.at(row) == word,
                                SLACK_OF_KINDS))));
        Map<Integer, Double> byFile = new HashMap<>();
        Indices.groupedBy(Arrays.stream(paid), rows::partIndex)
                .forEach((file, own) -> byFile.put(file, meanLog(rows, own)));
        double between = (Collections.max(byFile.values()) + Collections.min(byFile.values())) / 2;
        sides.add(new Side("of some files", row -> byFile.getOrDefault(rows.partIndex(row), between) > between, SLACK));

        // CUSUM change point: the step is where the cumulative sum of the deviations from the mean is furthest from 0.
        int[] inOrder = Indices.sortedBy(Arrays.stream(paid), rows::day).toArray();
        double[] sums = Arrays.stream(inOrder)
                .mapToDouble(row -> FastMath.log(rows.amount(row)) - mean)
                .toArray();
        Arrays.parallelPrefix(sums, Double::sum);
        int last = Indices.argMax(sums.length - 1, at -> Math.abs(sums[at]));
        int from = rows.day(inOrder[last]);
        int to = rows.day(inOrder[last + 1]);
        double midway = FastMath.exp(mean + (sums[last] / (last + 1) - sums[last] / (sums.length - last - 1)) / 2);
        boolean rises = sums[last] < 0;
        // Both tills may have sold on the days of the change, so there each row goes by its own size.
        sides.add(new Side(
                rises ? "from " + LocalDate.ofEpochDay(to) : "up to " + LocalDate.ofEpochDay(from),
                row -> (rows.day(row) >= from - 1 && rows.day(row) <= to + 1)
                        ? Math.abs(rows.amount(row)) > midway
                        : (rows.day(row) > to) == rises,
                SLACK));
        return sides;
    }
}
