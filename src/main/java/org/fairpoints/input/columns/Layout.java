package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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
 */
record Layout(
        Map<Role, List<Candidate>> candidates,
        Set<Integer> open,
        List<String> keyNames,
        int likeness,
        boolean mayListRedemptions,
        boolean hasDueDates,
        boolean pointsGroupThousands,
        long cells) {
    /** The first rows settle these: dates are read without their times, all rows choose the customer, and a parent needs its id. */
    private static final Set<Role> SETTLED = Set.of(Role.DATE, Role.CUSTOMER, Role.PARENT, Role.ROW_ID);

    /** A table that is no log is refused. */
    static Layout of(Table table, ReadOptions options) {
        if (table.sample().isEmpty()) {
            throw InputException.bad(
                    table.name(), null, "has a header but no rows", "Export it again, and check the date range.");
        }
        List<SampleColumn> sample = SampleColumn.of(table);
        Map<Role, List<Candidate>> found = Shortlist.of(table, sample, options);
        NotALog.require(table, sample, found);
        Candidate customer = found.getOrDefault(Role.CUSTOMER, List.of()).get(0);
        Set<Integer> taken = found.values().stream()
                .flatMap(List::stream)
                .map(Candidate::column)
                .collect(Collectors.toSet());
        return new Layout(
                found,
                sample.stream()
                        .filter(column -> column.coded().distinct() == 1
                                && (column.cells().isEmpty() || !taken.contains(column.index()))
                                && Arrays.stream(Role.values())
                                        .anyMatch(role -> role.rank(column.name()) != NameRanks.NO))
                        .map(SampleColumn::index)
                        .collect(Collectors.toSet()),
                Stream.of(Role.DATE, Role.CUSTOMER, Role.AMOUNT, Role.POINTS)
                        .flatMap(role ->
                                found.getOrDefault(role, List.of()).stream().limit(1))
                        .map(candidate -> Words.key(table.header().names().get(candidate.column())))
                        .toList(),
                (sample.get(customer.column()).repeats() ? 2 : 0) + (customer.rank() < NameRanks.DOUBTFUL ? 1 : 0),
                mayListRedemptions(table, sample, found),
                sample.stream()
                        .anyMatch(column ->
                                column.name().has(Concept.DUE) && column.cells().size() > 0.7 * column.rows()),
                sample.stream().anyMatch(SampleColumn::showsPointsAsThousands),
                table.sample().stream().mapToLong(Row::width).sum());
    }

    /**
     * The roles that a later layout gives the open columns, with their other candidates. Points or discounts are blank until a program
     * starts, and that may be long after the first rows.
     */
    Map<Role, List<Candidate>> changedBy(Layout later) {
        return later.candidates.keySet().stream()
                .filter(role -> !SETTLED.contains(role))
                .collect(Collectors.toMap(
                        role -> role,
                        role -> Stream.concat(
                                        candidates.getOrDefault(role, List.of()).stream()
                                                .filter(each -> !open.contains(each.column())),
                                        later.candidates.getOrDefault(role, List.of()).stream()
                                                .filter(each -> open.contains(each.column())))
                                .sorted(Comparator.comparingInt(Candidate::rank))
                                .toList()));
    }

    boolean namesCustomer() {
        return candidates.getOrDefault(Role.CUSTOMER, List.of()).get(0).rank() != Candidate.BY_VALUES;
    }

    /** Every row spends points and none earns any; or nothing else says what the rows are, and a name speaks of rewards. */
    private static boolean mayListRedemptions(
            Table table, List<SampleColumn> sample, Map<Role, List<Candidate>> found) {
        Function<Role, Stream<SampleColumn>> columns =
                role -> found.getOrDefault(role, List.of()).stream().map(candidate -> sample.get(candidate.column()));
        if (columns.apply(Role.POINTS_SPENT).findAny().isPresent()) {
            return columns.apply(Role.POINTS).findAny().isEmpty()
                    && columns.apply(Role.POINTS_SPENT)
                            .allMatch(spent -> spent.cells().size() == spent.rows() && !spent.any(Flags::isNo));
        }

        boolean byHeader = table.header().names().stream()
                        .anyMatch(name -> LoyaltyWords.mentionsRewards(name) && !name.matches("(?i).*points?.*"))
                && columns.apply(Role.AMOUNT).allMatch(amount -> amount.name().has(Concept.REWARD));
        return (isNamedForRedemptions(table) || byHeader)
                && columns.apply(Role.EVENT)
                        .allMatch(event -> event.share(LoyaltyWords::namesReward) > 0.5
                                || !event.any(new RowWords(ReadOptions.DETECTED)::isKnown));
    }

    /** Only the last part of a name is the file's own: an archive's name comes first. */
    static boolean isNamedForRedemptions(Table table) {
        return table.name().matches("(?i).*(redeem|redemption)[^,/(]*")
                || table.name().matches("(?i).*\\brewards?\\.\\w+\\W*");
    }
}
