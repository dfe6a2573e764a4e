package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.TextPool;

/** What the dependences among a table's columns show of its keys, on its first rows, whatever the columns are called. */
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
        return others().filter(column -> column.distinct() <= Math.min(MOST_STORES, column.rows() / 10)
                && column.cells().size() > 0.9 * column.rows());
    }

    /** The store within which an id has one name, where it has another in the next. */
    Optional<SampleColumn> idScope() {
        return others().filter(name -> name.distinct() > 1.15 * customer.distinct()
                        && holds(name.determines(customer))
                        && !(name.determines(date).share() > 0.5))
                .flatMap(name -> stores().filter(store -> store.index() != name.index()
                        && store.determines(name).share() < 0.5
                        && holds(Dependence.of(
                                IntStream.range(0, name.rows()),
                                CodedColumn.joined(store.coded(), customer.coded()),
                                name.coded()))))
                .findFirst();
    }

    /** Without names, it may show as ids that run from 1 without gaps in each store, and further in some than in others. */
    Optional<SampleColumn> possibleIdScope() {
        return stores().filter(store -> customer.shareMatching("[0-9]{1,5}") == 1
                        && customer.distinct() >= 15
                        && (store.name().saysNothing() || store.name().has(Concept.BRANCH))
                        && date.determines(store).share() < 0.9)
                .filter(store -> {
                    Map<Integer, TreeSet<Integer>> ids = IntStream.range(0, store.rows())
                            .filter(row -> customer.coded().textAt(row).matches("[0-9]{1,5}"))
                            .boxed()
                            .collect(Collectors.groupingBy(
                                    store.coded()::code,
                                    Collectors.mapping(
                                            row -> Integer.valueOf(
                                                    customer.coded().textAt(row)),
                                            Collectors.toCollection(TreeSet::new))));
                    IntSummaryStatistics highest =
                            ids.values().stream().mapToInt(TreeSet::last).summaryStatistics();
                    return ids.values().stream().allMatch(own -> own.size() >= 0.85 * own.last())
                            && highest.getMin() >= 10
                            && highest.getMax() >= 1.25 * highest.getMin();
                })
                .findFirst();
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
        IntStream.range(0, id.rows()).forEach(row -> rowOf[id.coded().code(row)] = row);
        int[] children = IntStream.range(0, Math.min(500, parent.rows()))
                .filter(row -> !parent.coded().textAt(row).matches("0?|(?i)null")
                        && !parent.coded().textAt(row).equals(id.coded().textAt(row)))
                .toArray();
        return children.length >= FEWEST_REPEATS
                && Arrays.stream(children)
                                .filter(row -> {
                                    int code = id.coded()
                                            .pool()
                                            .find(parent.coded().textAt(row));
                                    return code != TextPool.ABSENT
                                            && customer.coded().code(rowOf[code])
                                                    == customer.coded().code(row);
                                })
                                .count()
                        >= 0.8 * children.length;
    }

    /** Small whole numbers that neither the customer nor the day decides. */
    boolean mayCountUnits(SampleColumn column) {
        return column.name().saysNothing()
                && !column.name().has(Concept.ID, Concept.CARD, Concept.IN_LIST)
                && column.distinct() > 1
                && column.cells().size() > 0.9 * column.rows()
                && column.shareMatching("-?[1-9][0-9]{0,3}([.,]0+)?") > 0.95
                && column.shareMatching("[1-9]([.,]0+)?") > 0.4
                && !holds(customer.determines(column))
                && !holds(date.determines(column));
    }
}
