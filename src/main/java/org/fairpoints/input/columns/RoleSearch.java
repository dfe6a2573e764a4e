package org.fairpoints.input.columns;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.NumberText;

/**
 * Looks for each role's columns by their names and their first cells. The order matters: a column that one role has taken is not offered
 * to the next, and a second search for a role is a fallback, which counts only where the first found nothing.
 */
record RoleSearch(Shortlist list, RowWords words) {
    private static final int MOST_WORDS_OF_A_TYPE = 6;
    private static final Pattern CATEGORY = Pattern.compile("(?i)[ck]at[eé]gor|department|warengruppe");
    private static final Pattern TIME_OF_DAY = Pattern.compile("[0-9]{1,2}:[0-9]{2}.*");
    private static final Pattern PERSON =
            Pattern.compile("\\p{Lu}[\\p{L}.'-]*(,? \\p{L}[\\p{L}.'-]*){1,3}|[\\p{IsHan}\\p{IsHangul} ]{2,5}");

    void run() {
        findDates();
        findEvents();
        list.take(Role.STATUS, statuses());
        list.takeNamed(Role.CANCELLED_AT, RowWords::marksUndoneRows);
        list.takeNamed(
                Role.PAID,
                column -> column.holdsFlags() && column.share(Flags::isYes) > 0.5 && column.any(Flags::isNo));
        findPoints();
        findMoney();
        // A ledger that names no customer may keep its cards under any id, such as a voucher's.
        boolean cardsUnnamed = list.has(Role.POINTS)
                && list.named(Role.CUSTOMER, column -> column.rank(Role.CUSTOMER) < NameRanks.DOUBTFUL)
                        .isEmpty();
        if (!cardsUnnamed) {
            findOrders();
        }
        list.takeNamed(Role.DISCOUNT, SampleColumn::holdsNumbers);
        list.takeNamed(Role.DISCOUNT_NAME, column -> !column.holdsMoney());
        list.takeNamed(Role.ITEM, SampleColumn::isFilled);
        // A category names goods too, where it is all that tells a gift card from a sale.
        list.takeByValues(
                Role.ITEM,
                column -> CATEGORY.matcher(column.heading()).find() && column.any(LoyaltyWords.GIFT_CARD::isIn));
        // A nameless column of numbers may be the customer or the amount, so it stays open to both.
        List<Candidate> numbers = list.byValues(column -> column.name().saysNothing()
                && !column.name().has(Concept.ID, Concept.CARD, Concept.IN_LIST)
                // Databases glue "id" to abbreviations that no list could hold.
                && !column.heading().matches("(?i).*id")
                && column.holdsOnlyNumbers());
        List<Candidate> cards = list.byValues(column -> cardsUnnamed
                && column.name().has(Concept.ID)
                && column.name().hasOnly(Concept.ID, Concept.ORDER, Concept.COUPON));
        list.take(Role.CUSTOMER, Candidate.union(customers(), cards));
        if (list.isOpen(Role.AMOUNT) && !list.has(Role.UNIT_PRICE)) {
            List<Candidate> money = Candidate.union(numbers, list.byValues(RoleSearch::mayBeSpend));
            list.put(Role.AMOUNT, firstOf(money, Shortlist.MOST_KEPT));
        }
        list.takeNamed(Role.LOCATION, SampleColumn::isFilled);
        list.take(Role.EMAIL, emails());
    }

    private static List<Candidate> firstOf(List<Candidate> found, int most) {
        return found.stream().limit(most).toList();
    }

    private static List<Candidate> bestRanked(List<Candidate> found) {
        return found.stream()
                .filter(candidate -> candidate.rank() == found.get(0).rank())
                .toList();
    }

    private void findDates() {
        List<Candidate> named = list.named(Role.DATE, column -> column.share(RoleSearch::isDate) > 0.3);
        List<Candidate> best = bestRanked(named);
        if (best.stream()
                .anyMatch(found ->
                        found.rank() < NameRanks.DOUBTFUL && list.column(found).fillsMoreThan(0.98))) {
            list.take(Role.DATE, best);
        }
        if (!list.isOpen(Role.DATE)) {
            return;
        }
        List<Candidate> written = list.byValues(
                column -> !column.name().has(Concept.LIFETIME, Concept.CANCELLED, Concept.REFUND, Concept.CUSTOMER)
                        && column.share(DateText::isWrittenDate) > 0.6);
        list.take(Role.DATE, Candidate.union(named, written));
        if (list.table.header().line() == null) {
            list.takeByValues(Role.DATE, column -> column.share(RoleSearch::isDate) > 0.9);
        } else {
            // A date column that holds no dates is still the one to complain about.
            list.take(Role.DATE, firstOf(list.named(Role.DATE, column -> column.rank(Role.DATE) < 3), 1));
        }
    }

    private static boolean isDate(String cell) {
        return DateText.parse(cell) != null;
    }

    private void findEvents() {
        // Of the columns that we understand, one that marks rewards comes first, and then one that marks refunds.
        Comparator<SampleColumn> mostTelling = Comparator.comparingInt(
                column -> words.marksRewards(column) ? 0 : column.any(RowWords::undoes) ? 1 : 2);
        List<Candidate> understood = list.named(Role.EVENT, words::holdsEvents);
        list.take(
                Role.EVENT,
                understood.stream()
                        .sorted(Comparator.comparing(list::column, mostTelling))
                        .toList());
        list.takeByValues(
                Role.EVENT,
                column -> column.name().saysNothing()
                        && column.share(words::isKnown) > 0.5
                        && words.marksRewards(column));
        // A column of unknown words is taken too, so that they are reported and not passed over in silence.
        list.takeNamed(
                Role.EVENT,
                column -> !column.name().isRewardFlag()
                        && column.distinct() > 1
                        && column.distinct() <= (column.rank(Role.EVENT) == 0 ? 5 : 1) * MOST_WORDS_OF_A_TYPE
                        && column.repeats());
    }

    /** A state may be Texas, so only a plain name makes a status of words that we do not know. */
    private List<Candidate> statuses() {
        Predicate<SampleColumn> understood = column -> column.share(words::isKnown) > 0.8;
        List<Candidate> named = list.named(
                Role.STATUS,
                column -> column.isFilled()
                        && (column.name().has(Concept.DIRECTION)
                                || understood.test(column)
                                || (RowWords.isOfSale(column) && RowWords.hasUsualValue(column))
                                || (column.rank(Role.STATUS) < 2 && column.distinct() <= 5 * MOST_WORDS_OF_A_TYPE)));
        // A bare "state" whose words are statuses is the sale's own, and so is the only status if it undoes some sales.
        Predicate<SampleColumn> ofSale =
                column -> column.name().hasOnly(Concept.STATE) || (named.size() == 1 && RowWords.isOfSale(column));
        List<Candidate> ranked = named.stream()
                .map(found ->
                        found.rank() == 2 && ofSale.test(list.column(found)) ? new Candidate(found.column(), 1) : found)
                .toList();
        List<Candidate> nameless = list.byValues(column -> column.name().saysNothing()
                && column.distinct() <= 2 * MOST_WORDS_OF_A_TYPE
                && (RowWords.isDirection(column)
                        || (column.any(RowWords::undoes)
                                && (understood.test(column) || RowWords.hasUsualValue(column)))));
        return Candidate.union(ranked, nameless);
    }

    private void findPoints() {
        PointsColumns points = new PointsColumns(
                list.columns, list.has(Role.EVENT) ? list.first(Role.EVENT).cells() : List.of());
        list.takeNamed(Role.POINTS, SampleColumn::holdsNumbers);
        list.takeByValues(Role.POINTS, points::holdsEarned);
        list.takeNamed(Role.POINTS_SPENT, SampleColumn::holdsNumbers);
        list.takeByValues(Role.POINTS_SPENT, column -> list.has(Role.POINTS) && points.holdsSpent(column));
        // A bare "balance" beside money and no points is that of an account.
        boolean mayBeLedger = list.has(Role.POINTS)
                || list.named(Role.AMOUNT, SampleColumn::holdsMoney).isEmpty();
        list.takeNamed(
                Role.BALANCE,
                column -> column.holdsNumbers()
                        && (column.rank(Role.BALANCE) == 0
                                || (mayBeLedger && column.shareMatching("[0-9]{1,7}") > 0.95)));
    }

    private void findMoney() {
        list.takeNamed(
                Role.CURRENCY, column -> column.share(cell -> cell.length() <= 3 && !NumberText.isNumber(cell)) > 0.9);
        list.takeNamed(Role.PAID_OUT, this::takesTurnsWithAmount);
        if (!list.has(Role.UNIT_PRICE)) {
            list.takeNamed(
                    Role.AMOUNT,
                    column -> column.holdsNumbers() && !(column.name().hasOnly(Concept.PAID) && column.holdsFlags()));
            // An amount column in a spelling that we cannot read is still the one to complain about.
            List<Candidate> unreadable = list.named(
                    Role.AMOUNT, column -> column.rank(Role.AMOUNT) <= 1 && column.shareMatching(".*[0-9].*") > 0.5);
            list.take(Role.AMOUNT, firstOf(unreadable, 1));
        }
        if (!list.isStated(Role.AMOUNT)) {
            list.takeNamed(Role.UNIT_PRICE, SampleColumn::holdsNumbers);
        }
        list.takeNamed(Role.QUANTITY, SampleColumn::holdsNumbers);
    }

    /** On a statement, each row has money in one column or the other. */
    private boolean takesTurnsWithAmount(SampleColumn out) {
        return out.holdsNumbers()
                && list.named(Role.AMOUNT, SampleColumn::holdsNumbers).stream()
                        .map(list::column)
                        .filter(amount -> amount.index() != out.index())
                        .anyMatch(amount -> out.allRows()
                                .allMatch(row -> Flags.isNo(out.text(row)) || Flags.isNo(amount.text(row))));
    }

    /** What is a cost or a fee beside a total is the spend where there is no total. A tax or a tip never is. */
    static boolean mayBeSpend(SampleColumn column) {
        return (column.holdsMoney() || (column.name().has(Concept.CHARGE) && column.holdsOnlyNumbers()))
                && (column.name().has(Concept.CHARGE) || !column.name().has(Concept.SIDE_MONEY))
                && !column.name()
                        .has(
                                Concept.IN_LIST,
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

    /** An order column matters only where one order spans several rows. Shopify calls it "Name". */
    private void findOrders() {
        Predicate<SampleColumn> spansRows =
                column -> column.repeats() && column.distinct() > Math.min(10, column.rows() / 4);
        boolean lineItems =
                list.columns.stream().anyMatch(column -> column.heading().startsWith("Lineitem "));
        list.takeByValues(Role.ORDER, column -> lineItems && column.name().hasOnly(Concept.NAME));
        list.takeNamed(Role.ORDER, spansRows);
        list.takeByValues(
                Role.ORDER,
                column -> column.name().has(Concept.ID)
                        && (column.name().saysNothing() || column.name().has(Concept.ORDER))
                        && !column.name().has(Concept.CUSTOMER, Concept.USER)
                        && spansRows.test(column)
                        && list.has(Role.DATE)
                        && column.groupsLines(list.first(Role.DATE)));
    }

    /** Of two columns of addresses, the one that is always the same is the shop's own. */
    private List<Candidate> emails() {
        return list.columns.stream()
                .filter(column -> Role.EMAIL.fits(column.name())
                        || column.name().saysNothing()
                        || column.name().hasOnly(Concept.CUSTOMER, Concept.USER, Concept.ID))
                .filter(column -> column.share(CustomerIds::isEmail) > 0.5 && column.distinct() > 1)
                .map(column -> new Candidate(column.index(), Math.min(1, column.rank(Role.EMAIL))))
                .sorted(Candidate.SUREST_FIRST)
                .toList();
    }

    private List<Candidate> customers() {
        List<Candidate> named = list.named(
                Role.CUSTOMER, column -> column.rank(Role.CUSTOMER) < NameRanks.DOUBTFUL || !column.holdsMoney());
        Optional<SampleColumn> surest = named.stream()
                .filter(found -> found.rank() == 0)
                .map(list::column)
                .filter(column -> column.repeats() && column.fillsMoreThan(0.2))
                .findFirst();
        if (surest.isEmpty()) {
            return Candidate.union(named, list.byValues(this::mayBeNamelessCustomer));
        }
        // An address may still show that the ids are new on each order.
        Predicate<SampleColumn> holdsAddresses = column -> column.repeats()
                && column.distinct() < 0.97 * surest.get().distinct()
                && (column.share(CustomerIds::isEmail) > 0.9 || column.name().has(Concept.PHONE));
        List<Candidate> addresses = Candidate.union(
                named.stream()
                        .filter(found -> holdsAddresses.test(list.column(found)))
                        .toList(),
                list.byValues(column -> column.name().saysNothing() && holdsAddresses.test(column)));
        return Candidate.union(bestRanked(named), addresses);
    }

    private boolean mayBeNamelessCustomer(SampleColumn column) {
        boolean anyText = list.table.header().line() == null || column.name().has(Concept.ID);
        Predicate<String> mayBeId = cell -> !TIME_OF_DAY.matcher(cell).matches()
                && (anyText
                        || cell.matches(".*[0-9@].*")
                        || PERSON.matcher(cell).matches());
        return column.name().saysNothing() && !column.holdsMoney() && column.share(mayBeId) > 0.7;
    }
}
