package org.fairpoints.input.rows;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairpoints.support.Indices;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/**
 * The purchases of an even sample of the customers, on which the rules test how kinds of row behave.
 *
 * @param byCustomer each one's rows, in order of time
 * @param kinds for each column that sorts the purchases, its commoner words, the commonest first
 */
record Purchases(LogRows rows, List<int[]> byCustomer, List<List<Kind>> kinds) {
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

        /** As in: the 12 rows with "Top-up" in the column "Item". */
        String counted(int[] own) {
            return "the " + Words.count(own.length, "row") + " with " + described();
        }

        InputException.Way leftOut(String reading) {
            return new InputException.Way("where", column + "!=" + name(), reading);
        }
    }

    static Purchases of(LogRows rows) {
        // Customers are numbered as they first appear, so those with one remainder are spread over the whole log.
        int mask = Integer.highestOneBit(2 * (rows.size() / ROWS_JUDGED) + 1) - 1;
        IntStream sampled = rows.where(row -> (rows.customer(row) & mask) == 0 && rows.isPurchase(row));
        int[] inOrder =
                Indices.sortedBy(sampled.limit(4L * ROWS_JUDGED), rows::day).toArray();
        return new Purchases(
                rows,
                List.copyOf(Indices.groupedBy(Arrays.stream(inOrder), rows::customer)
                        .values()),
                rows.kinds().entrySet().stream()
                        .map(column -> kindsIn(column.getKey(), column.getValue(), inOrder))
                        .filter(kinds -> kinds.size() > 1)
                        .toList());
    }

    private static List<Kind> kindsIn(String column, NameColumn words, int[] purchases) {
        return Indices.groupedBy(Arrays.stream(purchases), words::at).values().stream()
                .filter(own -> own.length >= FEWEST_ROWS)
                .sorted(Comparator.comparingInt(own -> -own.length))
                .limit(MOST_KINDS)
                .map(own -> new Kind(column, words, words.at(own[0])))
                .toList();
    }

    IntStream all() {
        return byCustomer.stream().flatMapToInt(Arrays::stream);
    }

    DoubleStream amounts(IntPredicate test) {
        return all().filter(rows::isPaid).filter(test).mapToDouble(rows::amount);
    }

    /** The kinds of all columns together. */
    List<Kind> allKinds() {
        return kinds().stream().flatMap(List::stream).toList();
    }

    /** All the log's purchases of a kind, in or out of the sample. */
    int[] rowsOf(Kind kind) {
        return rows.where(row -> rows.isPurchase(row) && kind.test(row)).toArray();
    }
}
