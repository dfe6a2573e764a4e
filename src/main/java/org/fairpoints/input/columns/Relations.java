package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.support.Indices;

/**
 * Adds to a shortlist what its columns show of each other, whatever they are called: the functional dependences, which give away
 * keys such as an order's number, and the {@link Sums}.
 */
record Relations(Shortlist list, SampleColumn customer, SampleColumn date) {
    private static final int FEWEST_REPEATS = 10;
    private static final int MOST_STORES = 500;
    private static final double ALWAYS = 0.97;

    /** The customer is not chosen yet. Of equal names, it is likely the column with the most values that come back much later. */
    static Relations among(Shortlist list) {
        Comparator<SampleColumn> byName =
                Comparator.comparingInt(column -> column.repeats() ? -column.rank(Role.CUSTOMER) : Integer.MIN_VALUE);
        SampleColumn customer = list.columnsOf(Role.CUSTOMER)
                .max(byName.thenComparingLong(SampleColumn::lastingValues))
                .orElseThrow();
        return new Relations(list, customer, list.first(Role.DATE));
    }

    void apply() {
        if (list.isOpen(Role.ID_SCOPE)) {
            idScope()
                    .map(store -> new Candidate(store.index(), 0))
                    .or(() -> possibleIdScope().map(Candidate::byValues))
                    .ifPresent(store -> list.take(Role.ID_SCOPE, List.of(store)));
        }
        findParents();
        findOrders();
        if (list.isOpen(Role.QUANTITY)) {
            put(Role.QUANTITY, list.columns.stream().filter(this::mayCountUnits).limit(3));
        }
        if (!list.isStated(Role.AMOUNT) && !list.isStated(Role.UNIT_PRICE)) {
            findSums();
        }
        findKinds();
        list.put(
                Role.FILTER,
                Filter.of(list.options, list.table.header(), list.table.name()).stream()
                        .map(filter -> new Candidate(filter.column(), Candidate.STATED))
                        .toList());
    }

    private void put(Role role, Stream<SampleColumn> columns) {
        list.put(role, columns.map(Candidate::byValues).toList());
    }

    private void findOrders() {
        if (list.isOpen(Role.ORDER)) {
            Optional<SampleColumn> amount =
                    list.columnsOf(Role.AMOUNT).max(Comparator.comparing(SampleColumn::holdsMoney));
            put(Role.ORDER, amount.flatMap(this::orderOverDays).stream());
        }
        // A column that numbers the orders is neither the customer nor the amount.
        List<SampleColumn> numbering = list.firstOfEach(Role.ORDER, Role.PARENT, Role.ROW_ID);
        for (Role role : List.of(Role.CUSTOMER, Role.AMOUNT)) {
            list.put(
                    role,
                    list.candidates(role).stream()
                            .filter(found -> list.isStated(role) || !numbering.contains(list.column(found)))
                            .toList());
        }
    }

    private void findSums() {
        Sums sums = new Sums(
                list.columns, date.rows(), list.has(Role.ORDER) ? null : row -> customer.text(row) + date.text(row));
        List<Candidate> sales = list.byValues(column -> sums.of(column.index()).contains(Sums.Part.SALE)
                && (column.name().saysNothing() || RoleSearch.mayBeSpend(column)));
        list.put(
                Role.AMOUNT,
                Candidate.union(list.candidates(Role.AMOUNT), sales).stream()
                        .map(found -> new Candidate(found.column(), found.rank(), sums.of(found.column())))
                        .toList());
    }

    /** Those that are named for an event, a status or an item go first. */
    private void findKinds() {
        List<SampleColumn> figures = list.firstOfEach(Role.DATE, Role.CUSTOMER, Role.CURRENCY, Role.QUANTITY);
        Comparator<SampleColumn> namedFirst = Comparator.comparing(
                column -> Stream.of(Role.EVENT, Role.STATUS, Role.ITEM).noneMatch(role -> role.fits(column.name())));
        put(
                Role.KIND,
                list.columns.stream()
                        .filter(column -> !figures.contains(column) && column.sortsRows())
                        .sorted(namedFirst)
                        .limit(Shortlist.MOST_KEPT));
    }

    private Stream<SampleColumn> others() {
        return list.columns.stream()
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

    /** A column of stores, where an id has one customer's name within each store and another name in the next. */
    private Optional<SampleColumn> idScope() {
        return others().filter(name -> name.distinct() > 1.15 * customer.distinct()
                        && holds(name.determines(customer))
                        && !(name.determines(date).share() > 0.5))
                .flatMap(name -> stores().filter(store -> store.index() != name.index()
                        && store.determines(name).share() < 0.5
                        && holds(Dependence.of(
                                CodedColumn.joined(store.coded(), customer.coded()), name.coded(), row -> true))))
                .findFirst();
    }

    /** Without names, it may show as ids that run from 1 without gaps in each store, and further in some than in others. */
    private Optional<SampleColumn> possibleIdScope() {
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
    private Optional<SampleColumn> orderOverDays(SampleColumn amount) {
        return others().filter(order -> order.index() != amount.index()
                        && order.distinct() > 1.3 * customer.distinct()
                        && amount.distinct() > order.distinct() / 10
                        && holds(order.determines(customer))
                        && holds(order.determines(amount))
                        && order.determines(date).share() < 0.7)
                .findFirst();
    }

    /** A column that numbers the rows, and one that names the number of another row of the same customer. */
    private void findParents() {
        for (SampleColumn id : others().filter(id -> id.distinct() >= ALWAYS * id.rows())
                .limit(4)
                .toList()) {
            put(
                    Role.PARENT,
                    others().filter(parent -> parent.index() != id.index() && namesOtherRows(parent, id))
                            .limit(1));
            if (list.has(Role.PARENT)) {
                put(Role.ROW_ID, Stream.of(id));
                return;
            }
        }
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
    private boolean mayCountUnits(SampleColumn column) {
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
