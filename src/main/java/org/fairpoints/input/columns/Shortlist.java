package org.fairpoints.input.columns;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.input.table.Table;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Words;

/** The columns that could play each role, judged by their names and their first rows. All the rows then choose among them. */
final class Shortlist {
    private static final int MOST_KEPT = 6;
    private static final int MOST_WORDS_OF_A_TYPE = 6;
    private static final Pattern CATEGORY = Pattern.compile("(?i)[ck]at[eé]gor|department|warengruppe");
    private static final Pattern TIME_OF_DAY = Pattern.compile("[0-9]{1,2}:[0-9]{2}.*");
    private static final Pattern PERSON =
            Pattern.compile("\\p{Lu}[\\p{L}.'-]*(,? \\p{L}[\\p{L}.'-]*){1,3}|[\\p{IsHan}\\p{IsHangul} ]{2,5}");

    private final Table table;
    private final ReadOptions options;
    private final RowWords words;
    private final List<SampleColumn> columns;
    private final Set<Integer> taken = new HashSet<>();
    private final Map<Role, List<Candidate>> byRole = new EnumMap<>(Role.class);

    private Shortlist(Table table, List<SampleColumn> columns, ReadOptions options) {
        this.table = table;
        this.options = options;
        this.words = new RowWords(options);
        this.columns = columns;
    }

    static Map<Role, List<Candidate>> of(Table table, List<SampleColumn> columns, ReadOptions options) {
        Shortlist shortlist = new Shortlist(table, columns, options);
        shortlist.takeStated();
        shortlist.detect();
        if (shortlist.has(Role.CUSTOMER) && shortlist.has(Role.DATE)) {
            shortlist.relate();
        }
        return shortlist.byRole;
    }

    private void takeStated() {
        for (Role role : Role.values()) {
            String wanted = options.column(role);
            if (wanted == null) {
                continue;
            }
            if (wanted.equalsIgnoreCase("none")
                    && table.header().names().stream().noneMatch("none"::equalsIgnoreCase)) {
                byRole.put(role, List.of());
                continue;
            }
            int column = table.header().locate(role.option(), wanted, table.name());
            if (role == Role.EMAIL
                    && !columns.get(column).cells().isEmpty()
                    && !columns.get(column).any(CustomerIds::isEmail)) {
                throw InputException.bad(
                        role.option(),
                        wanted,
                        "holds no e-mail addresses, but cells such as "
                                + Words.quoted(columns.get(column).cells().get(0)),
                        "Name the column that does, or leave the option out.");
            }
            if (role != Role.EMAIL && role != Role.ID_SCOPE && !taken.add(column)) {
                throw InputException.bad(
                        role.option(),
                        wanted,
                        "is also named by another column option",
                        "Give each role its own column.");
            }
            byRole.put(role, List.of(new Candidate(column, Candidate.STATED)));
        }
    }

    private void detect() {
        settle(Role.DATE, this::dates);
        settle(Role.EVENT, this::events);
        settle(Role.STATUS, this::statuses);
        settle(Role.CANCELLED_AT, () -> named(Role.CANCELLED_AT, words::marksUndoneRows));
        settle(
                Role.PAID,
                () -> named(
                        Role.PAID,
                        column -> column.holdsFlags() && column.share(Flags::isYes) > 0.5 && column.any(Flags::isNo)));
        PointsColumns points = new PointsColumns(
                columns, has(Role.EVENT) ? columns.get(first(Role.EVENT)).cells() : List.of());
        settle(
                Role.POINTS,
                () -> firstOf(or(named(Role.POINTS, SampleColumn::holdsNumbers), () -> byValues(points::holdsEarned))));
        settle(
                Role.POINTS_SPENT,
                () -> firstOf(or(
                        named(Role.POINTS_SPENT, SampleColumn::holdsNumbers),
                        () -> byValues(column -> has(Role.POINTS) && points.holdsSpent(column)))));
        settle(
                Role.BALANCE,
                () -> firstOf(named(
                        Role.BALANCE,
                        column -> column.holdsNumbers()
                                && (Role.BALANCE.rank(column.name()) == 0
                                        || ((has(Role.POINTS) || !hasNamedAmount())
                                                && column.shareMatching("[0-9]{1,7}") > 0.95)))));
        settle(
                Role.CURRENCY,
                () -> named(
                        Role.CURRENCY,
                        column -> column.share(cell -> cell.length() <= 3 && !NumberText.isNumber(cell)) > 0.9));
        settle(Role.PAID_OUT, () -> firstOf(named(Role.PAID_OUT, this::takesTurnsWithAmount)));
        settle(Role.AMOUNT, () -> has(Role.UNIT_PRICE) ? List.of() : namedAmounts());
        settle(
                Role.UNIT_PRICE,
                () -> options.columns().amountColumn() != null
                        ? List.of()
                        : firstOf(named(Role.UNIT_PRICE, SampleColumn::holdsNumbers)));
        settle(Role.QUANTITY, () -> firstOf(named(Role.QUANTITY, SampleColumn::holdsNumbers)));
        // A ledger that names no customer may keep its cards under any id, such as a voucher's.
        boolean cardsUnnamed = has(Role.POINTS)
                && named(Role.CUSTOMER, column -> Role.CUSTOMER.rank(column.name()) < NameRanks.DOUBTFUL)
                        .isEmpty();
        settle(Role.ORDER, () -> cardsUnnamed ? List.of() : orders());
        settle(Role.DISCOUNT, () -> firstOf(named(Role.DISCOUNT, SampleColumn::holdsNumbers)));
        settle(Role.DISCOUNT_NAME, () -> firstOf(named(Role.DISCOUNT_NAME, column -> !column.holdsMoney())));
        settle(
                Role.ITEM,
                () -> firstOf(or(
                        named(Role.ITEM, column -> !column.cells().isEmpty()),
                        // A category names goods too, where it is all that tells a gift card from a sale.
                        () -> byValues(column -> column.any(LoyaltyWords::isGiftCard)
                                && CATEGORY.matcher(table.header().names().get(column.index()))
                                        .find()))));
        // A nameless column of numbers may be either, so it stays open to both until all rows are known.
        List<Candidate> numbers = byValues(column -> column.name().saysNothing()
                && !column.name().has(Concept.ID, Concept.CARD)
                && !column.name().has(Concept.IN_LIST)
                // Databases glue "id" to abbreviations that no list could hold.
                && !table.header().names().get(column.index()).matches("(?i).*id")
                && column.share(NumberText::isNumber) > 0.9);
        settle(
                Role.CUSTOMER,
                () -> both(
                        customers(),
                        byValues(column -> cardsUnnamed
                                && column.name().has(Concept.ID)
                                && column.name().hasOnly(Concept.ID, Concept.ORDER, Concept.COUPON))));
        if (!has(Role.AMOUNT) && !has(Role.UNIT_PRICE) && options.columns().amountColumn() == null) {
            byRole.put(
                    Role.AMOUNT,
                    both(numbers, byValues(this::mayBeSpend)).stream()
                            .limit(MOST_KEPT)
                            .toList());
        }
        settle(
                Role.LOCATION,
                () -> firstOf(named(Role.LOCATION, column -> !column.cells().isEmpty())));
        settle(Role.EMAIL, this::emails);
    }

    /** Adds what the sums and the dependences among the columns show. */
    private void relate() {
        // The customer is not chosen yet. Of equal names, it is likely the column with the most values that come back
        // much later.
        SampleColumn customer = listed(Role.CUSTOMER)
                .max(Comparator.<SampleColumn>comparingInt(
                                column -> column.repeats() ? -Role.CUSTOMER.rank(column.name()) : Integer.MIN_VALUE)
                        .thenComparingLong(SampleColumn::lastingValues))
                .orElseThrow();
        SampleColumn date = columns.get(first(Role.DATE));
        Keys keys = new Keys(columns, customer, date);
        settle(
                Role.ID_SCOPE,
                () -> keys
                        .idScope()
                        .map(store -> new Candidate(store.index(), 0))
                        .or(() -> keys.possibleIdScope().map(Shortlist::byValues))
                        .stream()
                        .toList());
        keys.parentAndId().ifPresent(pair -> {
            byRole.put(Role.PARENT, List.of(byValues(pair.get(0))));
            byRole.put(Role.ROW_ID, List.of(byValues(pair.get(1))));
        });
        if (!has(Role.ORDER) && has(Role.AMOUNT) && options.column(Role.ORDER) == null) {
            byRole.put(
                    Role.ORDER,
                    keys
                            .orderOverDays(listed(Role.AMOUNT)
                                    .max(Comparator.comparing(SampleColumn::holdsMoney))
                                    .orElseThrow())
                            .map(Shortlist::byValues)
                            .stream()
                            .toList());
        }
        Set<Integer> ofOrders = Stream.of(Role.ORDER, Role.PARENT, Role.ROW_ID)
                .filter(this::has)
                .map(this::first)
                .collect(Collectors.toSet());
        Stream.of(Role.CUSTOMER, Role.AMOUNT)
                .forEach(role -> byRole.computeIfPresent(
                        role,
                        (unused, all) -> all.stream()
                                .filter(found -> found.rank() == Candidate.STATED || !ofOrders.contains(found.column()))
                                .toList()));
        if (!has(Role.QUANTITY) && options.column(Role.QUANTITY) == null) {
            byRole.put(
                    Role.QUANTITY,
                    columns.stream()
                            .filter(column -> column.index() != customer.index() && keys.mayCountUnits(column))
                            .map(Shortlist::byValues)
                            .limit(3)
                            .toList());
        }
        if (options.column(Role.AMOUNT) == null && options.column(Role.UNIT_PRICE) == null) {
            Sums sums = new Sums(
                    columns,
                    date.rows(),
                    has(Role.ORDER)
                            ? null
                            : row -> customer.coded().textAt(row) + date.coded().textAt(row));
            byRole.put(
                    Role.AMOUNT,
                    both(
                                    byRole.getOrDefault(Role.AMOUNT, List.of()),
                                    byValues(column -> sums.of(column.index()).contains(Sums.Part.SALE)
                                            && (column.name().saysNothing() || mayBeSpend(column))))
                            .stream()
                            .map(found -> new Candidate(found.column(), found.rank(), sums.of(found.column())))
                            .toList());
        }
        Set<Integer> figures = Stream.of(Role.DATE, Role.CUSTOMER, Role.CURRENCY, Role.QUANTITY)
                .filter(this::has)
                .map(this::first)
                .collect(Collectors.toSet());
        byRole.put(
                Role.KIND,
                columns.stream()
                        .filter(column -> !figures.contains(column.index()) && column.sortsRows())
                        .sorted(Comparator.comparing(column -> Stream.of(Role.EVENT, Role.STATUS, Role.ITEM)
                                .allMatch(role -> role.rank(column.name()) == NameRanks.NO)))
                        .limit(MOST_KEPT)
                        .map(Shortlist::byValues)
                        .toList());
        byRole.put(
                Role.FILTER,
                Filter.of(options, table.header(), table.name()).stream()
                        .map(filter -> new Candidate(filter.column(), Candidate.STATED))
                        .toList());
    }

    private Stream<SampleColumn> listed(Role role) {
        return byRole.getOrDefault(role, List.of()).stream().map(found -> columns.get(found.column()));
    }

    private static Candidate byValues(SampleColumn column) {
        return new Candidate(column.index(), Candidate.BY_VALUES);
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

    private int first(Role role) {
        return requireNonNull(byRole.get(role)).get(0).column();
    }

    private Stream<SampleColumn> free() {
        return columns.stream().filter(column -> !taken.contains(column.index()));
    }

    /** From the surest name down. */
    private List<Candidate> named(Role role, Predicate<SampleColumn> holds) {
        return free().filter(column -> role.rank(column.name()) != NameRanks.NO && holds.test(column))
                .map(column -> new Candidate(column.index(), role.rank(column.name())))
                .sorted(Comparator.comparingInt(Candidate::rank))
                .toList();
    }

    private List<Candidate> byValues(Predicate<SampleColumn> test) {
        return free().filter(test).map(Shortlist::byValues).toList();
    }

    private static List<Candidate> firstOf(List<Candidate> found) {
        return found.stream().limit(1).toList();
    }

    private static List<Candidate> or(List<Candidate> found, Supplier<List<Candidate>> otherwise) {
        return found.isEmpty() ? otherwise.get() : found;
    }

    private static List<Candidate> bestRanked(List<Candidate> found) {
        return found.stream()
                .filter(candidate -> candidate.rank() == found.get(0).rank())
                .toList();
    }

    private static List<Candidate> both(List<Candidate> some, List<Candidate> more) {
        return Stream.concat(
                        some.stream(),
                        more.stream().filter(other -> some.stream().noneMatch(one -> one.column() == other.column())))
                .toList();
    }

    private List<Candidate> dates() {
        List<Candidate> named = named(Role.DATE, column -> column.share(cell -> DateText.parse(cell) != null) > 0.3);
        List<Candidate> best = bestRanked(named);
        boolean whole = best.stream()
                .anyMatch(found -> found.rank() < NameRanks.DOUBTFUL
                        && columns.get(found.column()).cells().size()
                                > 0.98 * table.sample().size());
        if (whole) {
            return best;
        }
        List<Candidate> written = byValues(
                column -> !column.name().has(Concept.LIFETIME, Concept.CANCELLED, Concept.REFUND, Concept.CUSTOMER)
                        && column.share(DateText::isWrittenDate) > 0.6);
        List<Candidate> found = both(named, written);
        if (found.isEmpty() && table.header().line() == null) {
            return byValues(column -> column.share(cell -> DateText.parse(cell) != null) > 0.9);
        }
        // A date column that holds no dates is still the one to complain about.
        return or(found, () -> firstOf(named(Role.DATE, column -> Role.DATE.rank(column.name()) < 3)));
    }

    /** Of the columns that we understand, one that marks rewards comes first, and then one that marks refunds. */
    private List<Candidate> events() {
        List<Candidate> understood = named(Role.EVENT, words::holdsEvents).stream()
                .sorted(Comparator.comparingInt(found -> words.marksRewards(columns.get(found.column()))
                        ? 0
                        : columns.get(found.column()).any(RowWords::undoes) ? 1 : 2))
                .toList();
        return firstOf(or(
                understood,
                () -> or(
                        byValues(column -> column.name().saysNothing()
                                && column.share(words::isKnown) > 0.5
                                && words.marksRewards(column)),
                        // Its words are then reported, so that none is passed over in silence.
                        () -> named(
                                Role.EVENT,
                                column -> !column.cells().isEmpty()
                                        && Role.EVENT.rank(column.name()) != 1
                                        && column.distinct()
                                                <= (Role.EVENT.rank(column.name()) == 0 ? 5L : 1L)
                                                        * MOST_WORDS_OF_A_TYPE
                                        && column.repeats()
                                        && column.distinct() > 1))));
    }

    /** A state may be Texas, so only a plain name makes a status of words that we do not know. */
    private List<Candidate> statuses() {
        Predicate<SampleColumn> understood = column -> column.share(words::isKnown) > 0.8;
        List<Candidate> named = named(
                Role.STATUS,
                column -> !column.cells().isEmpty()
                        && (column.name().has(Concept.DIRECTION)
                                || understood.test(column)
                                || (RowWords.isOfSale(column) && RowWords.hasUsualValue(column))
                                || (Role.STATUS.rank(column.name()) < 2
                                        && column.distinct() <= 5 * MOST_WORDS_OF_A_TYPE)));
        // A bare "state" whose words are statuses is the sale's own, and so is the only status if it undoes some sales.
        List<Candidate> ranked = named.stream()
                .map(found -> found.rank() == 2
                                && (columns.get(found.column()).name().hasOnly(Concept.STATE)
                                        || (named.size() == 1 && RowWords.isOfSale(columns.get(found.column()))))
                        ? new Candidate(found.column(), 1)
                        : found)
                .toList();
        return both(
                ranked,
                byValues(column -> column.name().saysNothing()
                        && column.distinct() <= 2 * MOST_WORDS_OF_A_TYPE
                        && (RowWords.isDirection(column)
                                || (column.any(RowWords::undoes)
                                        && (understood.test(column) || RowWords.hasUsualValue(column))))));
    }

    /** On a statement, each row has money in one column or the other. */
    private boolean takesTurnsWithAmount(SampleColumn out) {
        return out.holdsNumbers()
                && named(Role.AMOUNT, SampleColumn::holdsNumbers).stream()
                        .anyMatch(amount -> amount.column() != out.index()
                                && table.sample().stream()
                                        .allMatch(row -> Flags.isNo(row.text(out.index()))
                                                || Flags.isNo(row.text(amount.column()))));
    }

    /** What is a cost or a fee beside a total is the spend where there is no total. A tax or a tip never is. */
    private boolean mayBeSpend(SampleColumn column) {
        return (column.holdsMoney() || (column.name().has(Concept.CHARGE) && column.share(NumberText::isNumber) > 0.9))
                && (column.name().has(Concept.CHARGE) || !column.name().has(Concept.SIDE_MONEY))
                && !column.name().has(Concept.IN_LIST)
                && !column.name()
                        .has(
                                Concept.ID,
                                Concept.DATE,
                                Concept.TIME,
                                Concept.DISCOUNT,
                                Concept.PERCENT,
                                Concept.POINTS,
                                Concept.BONUS,
                                Concept.BALANCE,
                                Concept.REFUND,
                                Concept.LIFETIME,
                                Concept.QUANTITY,
                                Concept.TRAIT,
                                Concept.PLACE,
                                Concept.REWARD,
                                Concept.COUPON,
                                Concept.OUTGOING);
    }

    private boolean hasNamedAmount() {
        return !named(Role.AMOUNT, SampleColumn::holdsMoney).isEmpty();
    }

    private List<Candidate> namedAmounts() {
        // An amount column in a spelling that we cannot read is still the one to complain about.
        return or(
                named(
                        Role.AMOUNT,
                        column ->
                                column.holdsNumbers() && !(column.name().hasOnly(Concept.PAID) && column.holdsFlags())),
                () -> firstOf(named(
                        Role.AMOUNT,
                        column -> Role.AMOUNT.rank(column.name()) <= 1 && column.shareMatching(".*[0-9].*") > 0.5)));
    }

    /** An order column matters only where one order spans several rows. Shopify calls it "Name". */
    private List<Candidate> orders() {
        Predicate<SampleColumn> spansRows =
                column -> column.repeats() && column.distinct() > Math.min(10, column.rows() / 4);
        boolean lineItems = table.header().names().stream().anyMatch(name -> name.startsWith("Lineitem "));
        return firstOf(or(
                lineItems ? byValues(column -> column.name().hasOnly(Concept.NAME)) : List.of(),
                () -> or(
                        named(Role.ORDER, spansRows),
                        () -> byValues(column -> column.name().has(Concept.ID)
                                && (column.name().saysNothing() || column.name().has(Concept.ORDER))
                                && !column.name().has(Concept.CUSTOMER, Concept.USER)
                                && spansRows.test(column)
                                && has(Role.DATE)
                                && SampleColumn.groupsLines(table, column.index(), first(Role.DATE))))));
    }

    /** Of two columns of addresses, the one that is always the same is the shop's own. */
    private List<Candidate> emails() {
        return columns.stream()
                .filter(column -> Role.EMAIL.rank(column.name()) != NameRanks.NO
                        || column.name().saysNothing()
                        || column.name().hasOnly(Concept.CUSTOMER, Concept.USER, Concept.ID))
                .filter(column -> column.share(CustomerIds::isEmail) > 0.5 && column.distinct() > 1)
                .map(column -> new Candidate(column.index(), Role.EMAIL.rank(column.name()) == 0 ? 0 : 1))
                .min(Comparator.comparingInt(Candidate::rank))
                .stream()
                .toList();
    }

    private List<Candidate> customers() {
        List<Candidate> named = named(
                Role.CUSTOMER,
                column -> Role.CUSTOMER.rank(column.name()) < NameRanks.DOUBTFUL || !column.holdsMoney());
        List<Candidate> surest = named.stream()
                .filter(found -> found.rank() == 0
                        && columns.get(found.column()).repeats()
                        && 5 * columns.get(found.column()).cells().size()
                                > table.sample().size())
                .toList();
        if (!surest.isEmpty()) {
            // An address may still show that the ids are new on each order.
            Predicate<SampleColumn> addresses = column -> column.repeats()
                    && column.distinct()
                            < 0.97 * columns.get(surest.get(0).column()).distinct()
                    && (column.share(CustomerIds::isEmail) > 0.9
                            || column.name().has(Concept.PHONE));
            return both(
                    bestRanked(named),
                    both(
                            named.stream()
                                    .filter(found -> addresses.test(columns.get(found.column())))
                                    .toList(),
                            byValues(column -> column.name().saysNothing() && addresses.test(column))));
        }
        return both(
                named,
                byValues(column -> column.name().saysNothing()
                        && !column.holdsMoney()
                        && column.share(cell -> !TIME_OF_DAY.matcher(cell).matches()
                                        && (table.header().line() == null
                                                || column.name().has(Concept.ID)
                                                || cell.matches(".*[0-9@].*")
                                                || PERSON.matcher(cell).matches()))
                                > 0.7));
    }
}
