package org.fairpoints.columns;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairpoints.support.InputException;
import org.fairpoints.table.DateText;
import org.fairpoints.table.NumberText;
import org.fairpoints.table.Table;

/** The columns that could play each role, judged by their names and their first rows. */
final class Candidates {
    static final int STATED = -1;

    /** The rank of a column that only its values suggest. */
    static final int BY_VALUES = 100;

    private static final int MOST_KEPT = 6;
    private static final Pattern OTHER_DATE = Pattern.compile(
            ".*(ship|deliver|due|birth|dob|sign|join|regist|cancel|refund|updat|modif|expir|fulfil|first|last|since|export).*");
    private static final Pattern NOT_A_CUSTOMER = Pattern.compile(
            ".*(product|item|sku|stock|store|shop|branch|location|cashier|staff|employee|server|terminal|device|regist|table|categor|order|invoice|receipt|transaction|payment|row|line|zip|post|time|date|price|cost|tax|tip|discount|count|code|desc|note|age|year|month|week|hour).*");
    private static final Pattern TIME_OF_DAY = Pattern.compile("[0-9]{1,2}:[0-9]{2}.*");

    public record Candidate(int column, int rank) {}

    private final Table table;
    private final ReadOptions options;
    private final List<String> keys;
    private final Set<Integer> taken = new HashSet<>();
    private final Map<Role, List<Candidate>> byRole = new EnumMap<>(Role.class);

    private Candidates(Table table, ReadOptions options) {
        this.table = table;
        this.options = options;
        this.keys = table.header().names().stream().map(Role::key).toList();
    }

    static Map<Role, List<Candidate>> of(Table table, ReadOptions options) {
        Candidates candidates = new Candidates(table, options);
        candidates.takeStated();
        candidates.detect();
        return candidates.byRole;
    }

    private void takeStated() {
        for (Role role : Role.values()) {
            String wanted = options.column(role);
            if (wanted == null) {
                continue;
            }
            if (wanted.equalsIgnoreCase("none") && !keys.contains("none")) {
                byRole.put(role, List.of());
                continue;
            }
            int column = table.header().locate(role.option(), wanted, table.name());
            if (!taken.add(column)) {
                throw InputException.bad(
                        role.option(),
                        wanted,
                        "is also named by another column option",
                        "Give each role its own column.");
            }
            byRole.put(role, List.of(new Candidate(column, STATED)));
        }
    }

    private void detect() {
        settle(Role.DATE, this::dates);
        settle(Role.EVENT, this::events);
        settle(Role.STATUS, () -> firstOf(named(Role.STATUS)));
        settle(Role.CANCELLED_AT, () -> firstOf(named(Role.CANCELLED_AT)));
        PointsColumns points =
                new PointsColumns(table, keys, has(Role.EVENT) ? first(Role.EVENT) : PointsColumns.NO_COLUMN);
        settle(Role.POINTS, () -> or(numeric(Role.POINTS), () -> byValues(points::holdsEarned)));
        settle(
                Role.POINTS_SPENT,
                () -> has(Role.POINTS)
                        ? firstOf(or(numeric(Role.POINTS_SPENT), () -> byValues(points::holdsSpent)))
                        : List.of());
        settle(
                Role.BALANCE,
                () -> firstOf(numeric(Role.BALANCE).stream()
                        .filter(found ->
                                found.rank() == 0 || share(found.column(), cell -> cell.matches("[0-9]{1,5}")) > 0.95)
                        .toList()));
        settle(Role.AMOUNT, this::amounts);
        settle(
                Role.UNIT_PRICE,
                () -> has(Role.AMOUNT) || options.columns().amountColumn() != null
                        ? List.of()
                        : firstOf(numeric(Role.UNIT_PRICE)));
        settle(Role.QUANTITY, () -> firstOf(numeric(Role.QUANTITY)));
        settle(Role.ORDER, this::orders);
        settle(Role.DISCOUNT, () -> firstOf(numeric(Role.DISCOUNT)));
        settle(Role.DISCOUNT_NAME, () -> firstOf(named(Role.DISCOUNT_NAME)));
        settle(Role.ITEM, () -> firstOf(named(Role.ITEM)));
        settle(Role.CUSTOMER, this::customers);
    }

    private void settle(Role role, Supplier<List<Candidate>> search) {
        if (!byRole.containsKey(role)) {
            List<Candidate> found = search.get().stream()
                    .sorted(Comparator.comparingInt(Candidate::rank))
                    .limit(MOST_KEPT)
                    .toList();
            found.forEach(candidate -> taken.add(candidate.column()));
            byRole.put(role, found);
        }
    }

    private boolean has(Role role) {
        return !byRole.getOrDefault(role, List.of()).isEmpty();
    }

    private List<Candidate> named(Role role) {
        List<Candidate> found = new ArrayList<>();
        free().forEach(column -> role.rank(keys.get(column)).ifPresent(rank -> found.add(new Candidate(column, rank))));
        found.sort(Comparator.comparingInt(Candidate::rank));
        return found;
    }

    private List<Candidate> byValues(IntPredicate test) {
        return free().filter(test)
                .mapToObj(column -> new Candidate(column, BY_VALUES))
                .toList();
    }

    private IntStream free() {
        return IntStream.range(0, keys.size()).filter(column -> !taken.contains(column));
    }

    private List<String> cells(int column) {
        return table.sample().stream()
                .map(row -> row.text(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** The share of a column's filled cells that pass, judged on a spread of its first rows. */
    private double share(int column, Predicate<String> test) {
        List<String> cells = cells(column);
        int step = 1 + cells.size() / 100;
        return IntStream.iterate(0, at -> at < cells.size(), at -> at + step)
                .map(at -> test.test(cells.get(at)) ? 1 : 0)
                .average()
                .orElse(0);
    }

    private static List<Candidate> firstOf(List<Candidate> found) {
        return found.stream().limit(1).toList();
    }

    private static List<Candidate> bestRanked(List<Candidate> found) {
        return found.stream()
                .filter(candidate -> candidate.rank() == found.get(0).rank())
                .toList();
    }

    private List<Candidate> numeric(Role role) {
        return bestRanked(named(role).stream()
                .filter(found -> share(found.column(), NumberText::isNumber) > 0.3)
                .toList());
    }

    private List<Candidate> dates() {
        List<Candidate> named = named(Role.DATE);
        List<Candidate> holdingDates = bestRanked(named.stream()
                .filter(found -> share(found.column(), cell -> DateText.parse(cell) != null) > 0.3)
                .toList());
        if (!holdingDates.isEmpty()) {
            return holdingDates;
        }
        List<Candidate> written =
                byValues(column -> !OTHER_DATE.matcher(keys.get(column)).matches()
                        && share(column, cell -> isDate(cell, keys.get(column).contains("date"))) > 0.6);
        if (written.isEmpty() && table.header().line() == null) {
            return byValues(column -> share(column, cell -> isDate(cell, true)) > 0.9);
        }
        // A date column that holds no dates is still the one to complain about.
        return written.isEmpty() ? firstOf(named) : written;
    }

    private static boolean isDate(String cell, boolean orBareNumber) {
        DateText date = DateText.parse(cell);
        return date != null && (orBareNumber || !date.bareNumber());
    }

    private List<Candidate> events() {
        List<Candidate> named = named(Role.EVENT);
        List<Candidate> understood =
                named.stream().filter(found -> holdsEvents(found.column())).toList();
        List<Candidate> marking = understood.stream()
                .filter(found -> marksRewards(found.column()))
                .toList();
        if (!understood.isEmpty()) {
            return firstOf(marking.isEmpty() ? understood : marking);
        }
        List<Candidate> unnamed =
                byValues(column -> !Role.isKnownName(keys.get(column)) && holdsEvents(column) && marksRewards(column));
        return firstOf(
                unnamed.isEmpty()
                        ? named.stream().filter(found -> found.rank() <= 1).toList()
                        : unnamed);
    }

    private EventWords words(int column) {
        return new EventWords(table.header().names().get(column), options.rewardEvents(), true);
    }

    private boolean holdsEvents(int column) {
        EventWords words = words(column);
        return share(column, cell -> words.meaning(cell) != null) > 0.5;
    }

    private boolean marksRewards(int column) {
        EventWords words = words(column);
        return cells(column).stream().distinct().limit(50).anyMatch(cell -> words.meaning(cell) == RowOutcome.REWARD);
    }

    private int first(Role role) {
        return requireNonNull(byRole.get(role)).get(0).column();
    }

    private static List<Candidate> or(List<Candidate> found, Supplier<List<Candidate>> otherwise) {
        return found.isEmpty() ? firstOf(otherwise.get()) : found;
    }

    private List<Candidate> amounts() {
        if (table.header().line() != null) {
            List<Candidate> readable = numeric(Role.AMOUNT);
            // An amount column in a spelling that we cannot read is still the one to complain about.
            return readable.isEmpty()
                    ? firstOf(named(Role.AMOUNT).stream()
                            .filter(found ->
                                    found.rank() <= 1 && share(found.column(), cell -> cell.matches(".*[0-9].*")) > 0.5)
                            .toList())
                    : readable;
        }
        List<Candidate> decimal = byValues(column -> share(column, NumberText::isNumber) > 0.9
                && share(column, cell -> cell.matches(".*([.,][0-9]{1,2}|\\p{Sc}.*)")) > 0.3);
        return decimal.size() == 1 ? decimal : List.of();
    }

    /** An order column matters only where one order spans several rows. Shopify calls it "Name". */
    private List<Candidate> orders() {
        if (keys.contains("name") && keys.stream().anyMatch(key -> key.startsWith("lineitem"))) {
            return firstOf(byValues(column -> keys.get(column).equals("name")));
        }
        return firstOf(named(Role.ORDER).stream()
                .filter(found -> cells(found.column()).stream().distinct().count()
                        < cells(found.column()).size())
                .toList());
    }

    private List<Candidate> customers() {
        boolean lineItems = keys.stream().anyMatch(key -> key.startsWith("lineitem"));
        List<Candidate> named = named(Role.CUSTOMER).stream()
                .filter(found -> found.rank() < Role.FIRST_WEAK_CUSTOMER_RANK
                        || (!lineItems
                                && share(found.column(), Candidates::isMoney) < 0.5
                                && !isTender(found.column())))
                .toList();
        boolean surest = named.stream()
                .anyMatch(found -> found.rank() == 0 && !cells(found.column()).isEmpty());
        if (!named.isEmpty()) {
            return surest ? bestRanked(named) : named;
        }
        return byValues(column -> !Role.isKnownName(keys.get(column))
                && !NOT_A_CUSTOMER.matcher(keys.get(column)).matches()
                && share(
                                column,
                                cell -> !isMoney(cell)
                                        && !TIME_OF_DAY.matcher(cell).matches()
                                        && (table.header().line() == null || cell.matches(".*[0-9@].*")))
                        > 0.9);
    }

    /** Square's "Card" is the amount paid by card, and stands beside "Cash". */
    private boolean isTender(int column) {
        return keys.get(column).equals("card") && keys.contains("cash");
    }

    private static boolean isMoney(String cell) {
        return NumberText.isNumber(cell) && cell.matches(".*([.,]|\\p{Sc}).*");
    }
}
