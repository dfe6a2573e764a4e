package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateText;
import org.fairpoints.input.table.TextPool;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Words;

/**
 * How a column's values behave on the sales of a log. A customer comes back on other days; an order number belongs to one day;
 * a category has a handful of values; and a product has one price.
 *
 * @param rows by code, the sales that have it; 0 for a guest
 * @param returning the codes that are seen on more than one day
 * @param valueDays how many pairs of a value and a day there are
 */
record IdProfile(
        Sales sales, Candidate candidate, int[] rows, int filled, int distinct, BitSet returning, int valueDays)
        implements Profile<IdProfile> {
    private static final Pattern CATEGORY_WORD = Pattern.compile(
            "(?i)new|returning|repeat|existing|yes|no|true|false|male|female|member|normal|regular|vip|retail|wholesale|individual|company|registered");

    /** Two columns that sort this share of the sales alike hardly differ. */
    private static final double ALIKE = 0.98;

    /** A column with more values does not number each day's customers. */
    static final int LONGEST_QUEUE = 5000;

    static IdProfile of(Sales sales, Candidate candidate) {
        CodedColumn cells = sales.file().cells(candidate.column());
        PhoneNumbers phones = new PhoneNumbers(
                sales.file().nameOf(candidate.column()).has(Concept.PHONE) ? cells.texts() : Stream.empty());
        // One code stands for all spellings of a phone number, and none for a guest.
        int[] same = cells.texts()
                .map(phones::spelling)
                .mapToInt(id -> CustomerIds.normalized(id).isEmpty()
                        ? TextPool.ABSENT
                        : cells.pool().find(id))
                .toArray();
        IntUnaryOperator codes = sales.orders().customers(cells).andThen(code -> same[code]);
        int[] rows = new int[cells.distinct()];
        int[] lastDay = new int[cells.distinct()];
        BitSet returning = new BitSet();
        int valueDays = 0;
        for (int row = 0; row < cells.rows(); row++) {
            int day = sales.dayOf().applyAsInt(row);
            int code = codes.applyAsInt(row);
            if (day != DateText.NO_DAY && code != TextPool.ABSENT) {
                returning.set(code, returning.get(code) || (rows[code] > 0 && lastDay[code] != day));
                valueDays += lastDay[code] == day ? 0 : 1;
                lastDay[code] = day;
                rows[code]++;
            }
        }
        return new IdProfile(
                sales,
                candidate,
                rows,
                Arrays.stream(rows).sum(),
                (int) Indices.occurring(rows).count(),
                returning,
                valueDays);
    }

    @Override
    public LogFile file() {
        return sales.file();
    }

    private boolean allMatch(String regex) {
        return Indices.occurring(rows).allMatch(code -> cells().text(code).matches(regex));
    }

    /** Its three commonest values, if it has few. */
    private List<String> examples() {
        return Indices.sortedBy(Indices.occurring(rows).limit(20), code -> -rows[code])
                .limit(3)
                .mapToObj(cells()::text)
                .toList();
    }

    boolean comesBack() {
        return returning.cardinality() > 0.02 * distinct;
    }

    boolean hasFewValues() {
        return distinct < Math.min(20, Math.max(3, filled / 20)) || (isNamelessAndSmall() && distinct < 25);
    }

    /** Such numbers may as well be ages, hours or tables. */
    boolean isNamelessAndSmall() {
        return !isNamed() && distinct <= 100 && allMatch("[0-9]{1,2}(\\.0+)?");
    }

    /** Whether it sorts the sales into a few kinds. An id that is named as one is trusted, unless it has no more than such words. */
    boolean isCategory() {
        if (distinct > 20) {
            return false;
        }
        boolean words = examples().stream().allMatch(text -> text.matches("[^0-9@]{3,}|\\p{IsHan}{2}"));
        boolean manyADay = filled >= 200 && filled >= 3 * valueDays;
        return (distinct <= 3 && examples().stream().allMatch(CATEGORY_WORD.asMatchPredicate()))
                || (rank() > 0
                        && ((distinct <= (words ? 2 : 1) && filled >= 12)
                                || (manyADay && (distinct <= 8 || isDoubtful()))));
    }

    String describeValues() {
        return "holds only " + (distinct > 3 ? distinct + " values, such as " : "") + Words.quotedList(examples());
    }

    /** Whether most days' ids are the numbers from 1 up to how many came that day. */
    boolean numbersEachDay() {
        if (distinct > LONGEST_QUEUE || !allMatch("\\D{0,3}[0-9]{1,4}")) {
            return false;
        }
        int[] numbers = cells().texts()
                .mapToInt(id -> id.matches("\\D{0,3}[0-9]{1,4}") ? Integer.parseInt(id.replaceAll("\\D", "")) : 0)
                .toArray();
        Map<Integer, BitSet> byDay = new HashMap<>();
        sales.rows()
                .limit(100_000)
                .forEach(row -> byDay.computeIfAbsent(sales.dayOf().applyAsInt(row), day -> new BitSet())
                        .set(numbers[cells().code(row)]));
        List<BitSet> days =
                byDay.values().stream().filter(ids -> ids.cardinality() >= 3).toList();
        Predicate<BitSet> runsFromOne =
                ids -> ids.nextSetBit(0) <= 2 && ids.cardinality() >= 0.85 * (ids.length() - ids.nextSetBit(0));
        // Regulars who all come every day leave no gaps either, but their number hardly varies.
        return days.size() >= 8
                && days.stream().map(BitSet::length).distinct().count() >= 4
                && Indices.atLeast(0.9, days, runsFromOne);
    }

    boolean mayBeStaff() {
        return distinct <= 25
                && filled >= 20 * distinct
                && !name().has(Concept.CUSTOMER, Concept.LOYALTY, Concept.CARD);
    }

    /** Whether a buyer gets a new id on each order: many addresses or phones have several ids, of which at most one comes back. A family's cards all do. */
    boolean renumbersBuyersOf(IdProfile address) {
        if (address.distinct >= distinct
                || address.filled < 0.8 * filled
                || !(address.name().has(Concept.PHONE)
                        || address.examples().stream().allMatch(CustomerIds::isEmail))) {
            return false;
        }
        Map<Integer, Set<Integer>> ids = new HashMap<>();
        sales.rows()
                .filter(row -> address.rows[address.cells().code(row)] > 0 && rows[cells().code(row)] > 0)
                .forEach(row -> ids.computeIfAbsent(address.cells().code(row), unused -> new HashSet<>())
                        .add(cells().code(row)));
        List<Set<Integer>> shared =
                ids.values().stream().filter(own -> own.size() > 1).toList();
        return shared.size() >= Math.max(5, 0.05 * ids.size())
                && Indices.atLeast(
                        0.9, shared, own -> own.stream().filter(returning::get).count() <= 1);
    }

    /** A product's code changes within an order, and each has one price. */
    boolean isOfProducts() {
        int blank = cells().blankCode();
        return sales.rows().anyMatch(row -> cells().code(row) != blank)
                && (sales.orders().shareSteady(cells()) < 0.5
                        || decidesPrice(Role.UNIT_PRICE)
                        || decidesPrice(Role.AMOUNT));
    }

    private boolean decidesPrice(Role money) {
        return file().candidates(money).stream()
                .limit(1)
                .filter(price -> price.column() != column() && price.rank() != Candidate.BY_VALUES)
                .map(price -> file().cells(price.column()))
                .anyMatch(prices -> prices.distinct() > 3 && sales.dependence(cells(), prices) > 0.8);
    }

    @Override
    public Agreement agreementWith(IdProfile other) {
        double alike = holdsPhonesOf(other.cells())
                ? 1
                : Math.min(sales.dependence(cells(), other.cells()), sales.dependence(other.cells(), cells()));
        return alike == 1 ? Agreement.SAME : alike >= ALIKE ? Agreement.ALIKE : Agreement.DIFFERENT;
    }

    private boolean holdsPhonesOf(CodedColumn other) {
        PhoneNumbers phones = new PhoneNumbers(
                name().has(Concept.PHONE) ? Stream.concat(cells().texts(), other.texts()) : Stream.empty());
        IntStream withBoth = IntStream.range(0, other.rows())
                .filter(row ->
                        !cells().textAt(row).isEmpty() && !other.textAt(row).isEmpty())
                .limit(1000);
        IntPredicate same = row -> phones.spelling(cells().textAt(row)).equals(phones.spelling(other.textAt(row)));
        return !phones.isEmpty() && Indices.share(withBoth, same) > 0.9;
    }

    @Override
    public String figure() {
        return Words.count(distinct, "customer");
    }

    @Override
    public boolean rivals(IdProfile chosen) {
        return rank() < chosen.rank()
                || (rank() == chosen.rank() && isNamed() && comesBack() && distinct >= 0.9 * chosen.distinct);
    }
}
