package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairpoints.input.columns.RowOutcome;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/**
 * The purchases of an even sample of the customers, on which the rules test how kinds of row behave.
 *
 * @param byCustomer each one's rows, in order of time
 */
record Purchases(LogRows rows, List<int[]> byCustomer) {
    private static final int ROWS_JUDGED = 20_000;
    private static final int FEWEST_ROWS = 10;
    private static final int MOST_KINDS = 20;

    /** The rows with one word in one column. */
    record Kind(String column, NameColumn words, int word) implements IntPredicate {
        @Override
        public boolean test(int row) {
            return words.at(row) == word;
        }

        String name() {
            return word == LogRows.NOBODY ? "" : words.name(word);
        }

        /** As in "Top-up" in the column "Item". */
        String described() {
            return Words.quoted(name()) + " in the column " + Words.quoted(column);
        }

        InputException.Way leftOut(String reading) {
            return new InputException.Way("where", column + "!=" + name(), reading);
        }
    }

    static Purchases of(LogRows rows) {
        // Customers are numbered as they first appear, so those with one remainder are spread over the whole log.
        int mask = Integer.highestOneBit(2 * (rows.size() / ROWS_JUDGED) + 1) - 1;
        return new Purchases(
                rows,
                rows
                        .where(row -> (rows.customer(row) & mask) == 0 && rows.outcome(row) == RowOutcome.PURCHASE)
                        .limit(4L * ROWS_JUDGED)
                        .boxed()
                        .sorted(Comparator.comparingInt(rows::day))
                        .collect(Collectors.groupingBy(rows::customer, TreeMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(own -> own.stream().mapToInt(Integer::intValue).toArray())
                        .toList());
    }

    IntStream all() {
        return byCustomer.stream().flatMapToInt(Arrays::stream);
    }

    DoubleStream amounts(IntPredicate test) {
        return all().filter(rows::isPaid).filter(test).mapToDouble(rows::amount);
    }

    /** The kinds of all those columns together. */
    List<Kind> allKinds() {
        return kinds().stream().flatMap(List::stream).toList();
    }

    /** For each column that sorts the purchases, its commoner words, the commonest first. */
    List<List<Kind>> kinds() {
        return rows.kinds().entrySet().stream()
                .map(column -> all()
                        .boxed()
                        .collect(Collectors.groupingBy(column.getValue()::at, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .filter(word -> word.getValue() >= FEWEST_ROWS)
                        .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
                        .limit(MOST_KINDS)
                        .map(word -> new Kind(column.getKey(), column.getValue(), word.getKey()))
                        .toList())
                .filter(kinds -> kinds.size() > 1)
                .toList();
    }

    /** All the log's purchases of a kind, in or out of the sample. */
    int[] rowsOf(Kind kind) {
        return rows.where(row -> rows.outcome(row) == RowOutcome.PURCHASE && kind.test(row))
                .toArray();
    }
}
