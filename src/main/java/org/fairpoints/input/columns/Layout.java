package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.input.table.Row;
import org.fairpoints.input.table.Table;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/**
 * What a table's header and first rows show of it as a log.
 *
 * @param keyNames those of its columns for the date, the customer, the amount and the points
 * @param open the columns that are named for a role, and are blank or have no role since they never vary
 * @param likeness how much it looks like a log, from 0. A list of customers may have dates too, but nobody is in it twice.
 * @param mayListRedemptions whether it would be a list of rewards taken, if another table held the sales
 * @param hasDueDates whether the sales have a day on which they are due, as invoices do
 * @param pointsGroupThousands whether some column shows that 1.000 is a thousand
 */
public record Layout(
        Map<Role, List<Candidate>> candidates,
        Set<Integer> open,
        List<String> keyNames,
        int likeness,
        boolean mayListRedemptions,
        boolean hasDueDates,
        boolean pointsGroupThousands,
        long cells) {
    /** The first rows settle these: dates are read without their times, all rows choose the customer, and a parent needs its id. */
    private static final EnumSet<Role> SETTLED = EnumSet.of(Role.DATE, Role.CUSTOMER, Role.PARENT, Role.ROW_ID);

    /** A table that is no log is refused. */
    static Layout of(Table table, ReadOptions options) {
        if (table.sample().isEmpty()) {
            throw InputException.bad(
                    table.name(), "has a header but no rows", "Export it again, and check the date range.");
        }
        Shortlist list = Shortlist.of(table, options);
        NotALog.require(list);
        Set<Integer> taken = list.byRole().values().stream()
                .flatMap(List::stream)
                .map(Candidate::column)
                .collect(Collectors.toSet());
        Set<Integer> open = list.columns.stream()
                .filter(column -> column.coded().distinct() == 1 && Role.anyFits(column.name()))
                .filter(column -> !column.isFilled() || !taken.contains(column.index()))
                .map(SampleColumn::index)
                .collect(Collectors.toSet());
        boolean wellNamed = list.candidates(Role.CUSTOMER).get(0).rank() < NameRanks.DOUBTFUL;
        return new Layout(
                list.byRole(),
                open,
                list.firstOfEach(Role.DATE, Role.CUSTOMER, Role.AMOUNT, Role.POINTS).stream()
                        .map(column -> Words.key(column.heading()))
                        .toList(),
                (list.first(Role.CUSTOMER).repeats() ? 2 : 0) + (wellNamed ? 1 : 0),
                mayListRedemptions(list),
                list.columns.stream().anyMatch(column -> column.name().has(Concept.DUE) && column.fillsMoreThan(0.7)),
                list.columns.stream().anyMatch(SampleColumn::showsPointsAsThousands),
                table.sample().stream().mapToLong(Row::width).sum());
    }

    private Stream<Candidate> candidatesOf(Role role) {
        return requireNonNull(candidates.get(role)).stream();
    }

    /**
     * The roles that a later layout gives the open columns, with their other candidates. Points or discounts are blank until a program
     * starts, and that may be long after the first rows.
     */
    Map<Role, List<Candidate>> changedBy(Layout later) {
        Map<Role, List<Candidate>> changed = new EnumMap<>(Role.class);
        for (Role role : EnumSet.complementOf(SETTLED)) {
            Stream<Candidate> kept = candidatesOf(role).filter(each -> !open.contains(each.column()));
            Stream<Candidate> found = later.candidatesOf(role).filter(each -> open.contains(each.column()));
            changed.put(
                    role,
                    Stream.concat(kept, found).sorted(Candidate.SUREST_FIRST).toList());
        }
        return changed;
    }

    boolean namesCustomer() {
        return candidatesOf(Role.CUSTOMER).findFirst().orElseThrow().rank() != Candidate.BY_VALUES;
    }

    /** Every row spends points and none earns any; or nothing else says what the rows are, and a name speaks of rewards. */
    private static boolean mayListRedemptions(Shortlist list) {
        if (list.has(Role.POINTS_SPENT)) {
            return !list.has(Role.POINTS)
                    && list.columnsOf(Role.POINTS_SPENT)
                            .allMatch(spent -> spent.cells().size() == spent.rows() && !spent.any(Flags::isNo));
        }

        boolean byHeader = list.table.header().names().stream()
                        .anyMatch(name -> LoyaltyWords.OF_A_REWARD.isIn(name) && !name.matches("(?i).*points?.*"))
                && list.columnsOf(Role.AMOUNT).allMatch(amount -> amount.name().has(Concept.REWARD));
        return (isNamedForRedemptions(list.table) || byHeader)
                && list.columnsOf(Role.EVENT)
                        .allMatch(event -> event.share(LoyaltyWords.REWARD::isIn) > 0.5
                                || !event.any(new RowWords(ReadOptions.DETECTED)::isKnown));
    }

    /** Only the last part of a name is the file's own: an archive's name comes first. */
    static boolean isNamedForRedemptions(Table table) {
        return table.name().matches("(?i).*(redeem|redemption)[^,/(]*")
                || table.name().matches("(?i).*\\brewards?\\.\\w+\\W*");
    }
}
