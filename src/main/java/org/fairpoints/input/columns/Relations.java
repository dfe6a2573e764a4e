package org.fairpoints.input.columns;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Adds to a shortlist what the {@link Keys} and the {@link Sums} among its columns show, whatever the columns are called. */
record Relations(Shortlist list, SampleColumn customer, SampleColumn date) {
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
        Keys keys = new Keys(list.columns, customer, date);
        if (list.isOpen(Role.ID_SCOPE)) {
            keys.idScope()
                    .map(store -> new Candidate(store.index(), 0))
                    .or(() -> keys.possibleIdScope().map(Candidate::byValues))
                    .ifPresent(store -> list.take(Role.ID_SCOPE, List.of(store)));
        }
        findOrders(keys);
        if (list.isOpen(Role.QUANTITY)) {
            put(Role.QUANTITY, list.columns.stream().filter(keys::mayCountUnits).limit(3));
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

    private void findOrders(Keys keys) {
        keys.parentAndId().ifPresent(pair -> {
            put(Role.PARENT, Stream.of(pair.get(0)));
            put(Role.ROW_ID, Stream.of(pair.get(1)));
        });
        if (list.isOpen(Role.ORDER)) {
            Optional<SampleColumn> amount =
                    list.columnsOf(Role.AMOUNT).max(Comparator.comparing(SampleColumn::holdsMoney));
            put(Role.ORDER, amount.flatMap(keys::orderOverDays).stream());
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
}
