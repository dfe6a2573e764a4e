package org.fairpoints.input.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/**
 * Files may overlap. Of equal rows, as many are kept as the file with the most of them has: two coffees in one day stay two. A file or
 * a sheet may also repeat another's orders in another form, such as line by line.
 */
final class Duplicates {
    private static final int FEWEST_VISITS = 10;

    /** Lines and their orders' totals differ by no more than this, for tax and shipping. */
    private static final double ALIKE = 1.35;

    /** Two files that both have a customer on one day. */
    private record Overlap(int earlier, int later) {}

    private record Content(RowOutcome outcome, double cents, float earned, float spent) {}

    private record InFile(Content content, int file) {}

    private Duplicates() {}

    static LogRows apply(LogRows rows, RowOptions options, Call call) {
        if (rows.parts().size() == 1) {
            return rows;
        }
        CustomerRows sorted = new CustomerRows(rows, row -> 0, call.work());
        BitSet duplicates = new BitSet();
        int[] visits = new int[rows.parts().size()];
        Map<Overlap, List<int[]>> shared = new HashMap<>();
        for (int customer = 0; customer < sorted.customers(); customer++) {
            for (int from = sorted.start(customer), to = from; from < sorted.start(customer + 1); from = to) {
                while (to < sorted.start(customer + 1) && sorted.day(to) == sorted.day(from)) {
                    to++;
                }
                Overlap files = new Overlap(rows.partIndex(sorted.row(from)), rows.partIndex(sorted.row(to - 1)));
                visits[files.earlier]++;
                if (files.later != files.earlier) {
                    int[] ofDay = IntStream.range(from, to).map(sorted::row).toArray();
                    visits[files.later]++;
                    shared.computeIfAbsent(files, unused -> new ArrayList<>()).add(ofDay);
                    addRepeats(rows, ofDay, duplicates);
                }
            }
        }
        shared.forEach((files, days) -> {
            IntFunction<IntStream> rowsIn = file -> days.stream()
                    .flatMapToInt(Arrays::stream)
                    .filter(row -> rows.partIndex(row) == file && rows.isVisit(row));
            IntToDoubleFunction paidIn = file -> rowsIn.apply(file)
                    .filter(rows::isPaid)
                    .mapToDouble(rows::amount)
                    .sum();
            double ratio = paidIn.applyAsDouble(files.later) / paidIn.applyAsDouble(files.earlier);
            if (days.size() >= Math.max(FEWEST_VISITS, 0.9 * Math.min(visits[files.earlier], visits[files.later]))
                    && ratio < ALIKE
                    && ratio > 1 / ALIKE) {
                rowsIn.apply(files.later).forEach(duplicates::set);
            }
        });
        if (!duplicates.isEmpty()) {
            call.warn(
                    Warning.Code.FILE_READING,
                    Words.count(duplicates.cardinality(), "row")
                            + " stood in more than one file, and were counted once.");
        }
        return rows.with(duplicates.stream(), RowOutcome.DUPLICATE);
    }

    /** Of one customer's rows on one day. */
    private static void addRepeats(LogRows rows, int[] ofDay, BitSet duplicates) {
        Map<Content, Integer> kept = new HashMap<>();
        Map<InFile, Integer> seen = new HashMap<>();
        for (int row : ofDay) {
            Content content = new Content(
                    rows.outcome(row), Math.rint(rows.amount(row) * 100), rows.earned(row), rows.spent(row));
            int nth = seen.merge(new InFile(content, rows.partIndex(row)), 1, Integer::sum);
            duplicates.set(row, nth <= kept.getOrDefault(content, 0));
            kept.merge(content, nth, Math::max);
        }
    }
}
