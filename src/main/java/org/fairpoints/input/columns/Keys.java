package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.TextPool;

/** What the functional dependences among a table's columns show of its keys, on its first rows, whatever the columns are called. */
record Keys(List<SampleColumn> columns, SampleColumn customer, SampleColumn date) {
    private static final int FEWEST_REPEATS = 10;
    private static final int MOST_STORES = 500;
    private static final double ALWAYS = 0.97;

    private Stream<SampleColumn> others() {
        return columns.stream()
                .filter(column -> column.index() != customer.index()
                        && column.index() != date.index()
                        && column.distinct() > 1
                        && !column.holdsMoney());
    }

    private static boolean holds(Dependence dependence) {
        return dependence.repeats() >= FEWEST_REPEATS && dependence.share() >= ALWAYS;
    }

    private Stream<SampleColumn> stores() {
        return others().filter(column ->
                column.distinct() <= Math.min(MOST_STORES, column.rows() / 10) && column.fillsMoreThan(0.9));
    }

    /** The store within which an id has one name, where it has another in the next. */
    Optional<SampleColumn> idScope() {
        return others().filter(name -> name.distinct() > 1.15 * customer.distinct()
                        && holds(name.determines(customer))
                        && !(name.determines(date).share() > 0.5))
                .flatMap(name -> stores().filter(store -> store.index() != name.index()
                        && store.determines(name).share() < 0.5
                        && holds(Dependence.of(
                                name.allRows(), CodedColumn.joined(store.coded(), customer.coded()), name.coded()))))
                .findFirst();
    }

    /** Without names, it may show as ids that run from 1 without gaps in each store, and further in some than in others. */
    Optional<SampleColumn> possibleIdScope() {
        return stores().filter(store -> customer.shareMatching("[0-9]{1,5}") == 1
                        && customer.distinct() >= 15
                        && (store.name().saysNothing() || store.name().has(Concept.BRANCH))
                        && date.determines(store).share() < 0.9)
                .filter(this::numbersCustomersFromOne)
                .findFirst();
    }

    private boolean numbersCustomersFromOne(SampleColumn store) {
        IntStream numbered = store.allRows().filter(row -> customer.text(row).matches("[0-9]{1,5}"));
        List<BitSet> ids = Indices.groupedBy(numbered, store.coded()::code).values().stream()
                .map(rows -> Indices.toSet(Arrays.stream(rows).map(row -> Integer.parseInt(customer.text(row)))))
                .toList();
        IntSummaryStatistics highest =
                ids.stream().mapToInt(own -> own.length() - 1).summaryStatistics();
        return ids.stream().allMatch(own -> own.cardinality() >= 0.85 * (own.length() - 1))
                && highest.getMin() >= 10
                && highest.getMax() >= 1.25 * highest.getMin();
    }

    /** An order's number that stands on several days, with one customer and one amount. */
    Optional<SampleColumn> orderOverDays(SampleColumn amount) {
        return others().filter(order -> order.index() != amount.index()
                        && order.distinct() > 1.3 * customer.distinct()
                        && amount.distinct() > order.distinct() / 10
                        && holds(order.determines(customer))
                        && holds(order.determines(amount))
                        && order.determines(date).share() < 0.7)
                .findFirst();
    }

    /** A column that numbers the rows, and one that names the number of another row of the same customer. */
    Optional<List<SampleColumn>> parentAndId() {
        return others().filter(id -> id.distinct() >= ALWAYS * id.rows())
                .limit(4)
                .flatMap(id -> others().filter(parent -> parent.index() != id.index() && namesOtherRows(parent, id))
                        .map(parent -> List.of(parent, id)))
                .findFirst();
    }

    private boolean namesOtherRows(SampleColumn parent, SampleColumn id) {
        int[] rowOf = new int[id.coded().distinct()];
        id.allRows().forEach(row -> rowOf[id.coded().code(row)] = row);
        int[] children = parent.allRows()
                .limit(500)
                .filter(row -> !parent.text(row).matches("0?|(?i)null")
                        && !parent.text(row).equals(id.text(row)))
                .toArray();
        IntPredicate hasParent = row -> {
            int code = id.coded().pool().find(parent.text(row));
            return code != TextPool.ABSENT && customer.text(rowOf[code]).equals(customer.text(row));
        };
        return children.length >= FEWEST_REPEATS && Indices.atLeast(0.8, children, hasParent);
    }

    /** Small whole numbers that neither the customer nor the day decides. */
    boolean mayCountUnits(SampleColumn column) {
        return column.index() != customer.index()
                && column.name().saysNothing()
                && !column.name().has(Concept.ID, Concept.CARD, Concept.IN_LIST)
                && column.distinct() > 1
                && column.fillsMoreThan(0.9)
                && column.shareMatching("-?[1-9][0-9]{0,3}([.,]0+)?") > 0.95
                && column.shareMatching("[1-9]([.,]0+)?") > 0.4
                && !holds(customer.determines(column))
                && !holds(date.determines(column));
    }
}
