package org.fairpoints.input.columns;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.CodedRows;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.Expected;
import org.fairpoints.input.table.Format;
import org.fairpoints.input.table.Header;
import org.fairpoints.input.table.Table;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** One file of a log, read once, with only the columns that might matter kept. */
public final class LogFile {
    /** What a row costs in the later stages, beyond its codes and its numbers. */
    private static final int BYTES_PER_ROW = 24;

    public final String name;
    public final Header header;
    final Map<Role, List<Candidate>> candidates;
    public final Format format;
    public final CodedRows coded;

    private final List<ColumnName> names;
    /** Whether some column shows that points group thousands in this file. */
    public final boolean pointsGroupThousands;

    /** Whether every sale has a day on which it is due, as invoices do. */
    final boolean hasDueDates;

    /** Whether it would be a list of rewards taken, if another file held the sales. */
    public final boolean mayListRedemptions;

    public LogFile(Table table, ReadOptions options, Call call, long bytesHeld) {
        this.name = table.name();
        this.header = table.header();
        this.names = ColumnName.of(header.names());
        List<SampleColumn> sample = SampleColumn.of(table);
        this.candidates = requireLog(table, sample, options);
        this.mayListRedemptions = mayListRedemptions(table, sample, candidates);
        this.hasDueDates = sample.stream()
                .anyMatch(column ->
                        column.name().has(Concept.DUE) && column.cells().size() > 0.7 * column.rows());
        this.pointsGroupThousands = sample.stream().anyMatch(SampleColumn::showsPointsAsThousands);
        Map<Integer, CodedColumn> columns = new TreeMap<>();
        candidates.forEach((role, found) ->
                found.forEach(candidate -> columns.put(candidate.column(), new CodedColumn(role == Role.DATE))));
        this.coded = table.code(columns, call.work(), rows -> call.requireLogMemory(name, bytesHeld + bytesOf(rows)));
        this.format = table.format();
    }

    /**
     * What makes a table a log.
     *
     * @param names those of its columns for the date, the customer and the amount
     * @param namesCustomer false where only its values suggest a customer's column
     */
    public record Layout(List<String> names, boolean namesCustomer, boolean mayListRedemptions) {}

    public static Expected expected(ReadOptions options) {
        return new Expected(Role::isKnownName, table -> likeness(table, options));
    }

    /** A list of customers may have dates too, but nobody is in it twice. */
    private static int likeness(Table table, ReadOptions options) {
        List<SampleColumn> sample = SampleColumn.of(table);
        try {
            List<Candidate> customers = requireLog(table, sample, options).getOrDefault(Role.CUSTOMER, List.of());
            return sample.get(customers.get(0).column()).repeats()
                    ? (customers.get(0).rank() < NameRanks.WEAK_CUSTOMER ? 4 : 3)
                    : 2;
        } catch (InputException noLog) {
            return sample.stream().anyMatch(column -> column.share(DateText::isWrittenDate) > 0.5) ? 1 : 0;
        }
    }

    /** A table that is no log is refused. */
    public static Layout layoutOf(Table table, ReadOptions options) {
        List<SampleColumn> sample = SampleColumn.of(table);
        Map<Role, List<Candidate>> found = requireLog(table, sample, options);
        return new Layout(
                Stream.of(Role.DATE, Role.CUSTOMER, Role.AMOUNT, Role.POINTS)
                        .flatMap(role ->
                                found.getOrDefault(role, List.of()).stream().limit(1))
                        .map(candidate -> Words.key(table.header().names().get(candidate.column())))
                        .toList(),
                found.getOrDefault(Role.CUSTOMER, List.of()).stream()
                        .anyMatch(customer -> customer.rank() != Candidate.BY_VALUES),
                mayListRedemptions(table, sample, found));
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
        // Only the last part of a name is the file's own: an archive's name comes first.
        boolean byName = table.name().matches("(?i).*(redeem|redemption)[^,/(]*")
                || table.name().matches("(?i).*\\brewards?\\.\\w+\\W*");
        boolean byHeader = table.header().names().stream()
                        .anyMatch(name -> LoyaltyWords.mentionsRewards(name) && !name.matches("(?i).*points?.*"))
                && columns.apply(Role.AMOUNT).allMatch(amount -> amount.name().has(Concept.REWARD));
        return (byName || byHeader)
                && columns.apply(Role.EVENT)
                        .allMatch(event -> event.share(LoyaltyWords::namesReward) > 0.5
                                || !event.any(new RowWords(ReadOptions.DETECTED)::isKnown));
    }

    private static Map<Role, List<Candidate>> requireLog(Table table, List<SampleColumn> sample, ReadOptions options) {
        if (table.sample().isEmpty()) {
            throw InputException.bad(
                    table.name(), null, "has a header but no rows", "Export it again, and check the date range.");
        }
        Map<Role, List<Candidate>> found = Candidates.of(table, sample, options);
        NotALog.require(table, sample, found);
        return found;
    }

    private long bytesOf(CodedRows rows) {
        int numbers = (has(Role.AMOUNT) || has(Role.UNIT_PRICE) ? 12 : 0)
                + (has(Role.POINTS) || has(Role.POINTS_SPENT) ? 24 : 0)
                + (int) (6
                        * Stream.of(Role.BALANCE, Role.DISCOUNT, Role.ITEM, Role.SEGMENT, Role.LOCATION, Role.EMAIL)
                                .filter(this::has)
                                .count());
        return (long) (BYTES_PER_ROW + numbers) * rows.size() + rows.bytes();
    }

    public long bytes() {
        return bytesOf(coded);
    }

    public int rows() {
        return coded.size();
    }

    public List<Candidate> candidates(Role role) {
        return candidates.getOrDefault(role, List.of());
    }

    public boolean has(Role role) {
        return !candidates(role).isEmpty();
    }

    ColumnName nameOf(int column) {
        return names.get(column);
    }

    boolean anyName(Concept concept) {
        return names.stream().anyMatch(each -> each.has(concept));
    }

    CodedColumn cells(int column) {
        return coded.column(column);
    }

    public String columnName(int column) {
        return header.names().get(column);
    }

    public String place(int column) {
        return name + ", column " + Words.quoted(columnName(column));
    }

    public String place(int row, int column) {
        return name + ", line " + coded.lines.of(row) + ", column " + Words.quoted(columnName(column));
    }
}
