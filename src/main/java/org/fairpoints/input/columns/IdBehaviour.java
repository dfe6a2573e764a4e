package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DateText;
import org.fairpoints.support.Words;

/**
 * How a column's values behave on the sales of a log. A customer comes back on other days; an order number belongs to one day;
 * a category has a handful of values; and a product has one price.
 *
 * @param filled the sales on which it names somebody
 * @param returning how many of its {@code distinct} values are seen on more than one day
 * @param examples its commonest values
 */
record IdBehaviour(
        Candidate candidate,
        int filled,
        int distinct,
        int returning,
        int valueDays,
        boolean small,
        List<String> examples) {
    private static final Pattern CATEGORY_WORD = Pattern.compile(
            "(?i)new|returning|repeat|existing|yes|no|true|false|male|female|member|normal|regular|vip|retail|wholesale|individual|company|registered");

    static IdBehaviour of(Candidate candidate, CodedColumn cells, IntUnaryOperator codes, IntUnaryOperator dayOfSale) {
        int[] rows = new int[cells.distinct()];
        int[] lastDay = new int[cells.distinct()];
        BitSet returning = new BitSet();
        BitSet nobody = new BitSet();
        IntStream.range(0, rows.length)
                .filter(code -> CustomerIds.normalized(cells.text(code)).isEmpty())
                .forEach(nobody::set);
        int valueDays = 0;
        for (int row = 0; row < cells.rows(); row++) {
            int day = dayOfSale.applyAsInt(row);
            int code = codes.applyAsInt(row);
            if (day != DateText.NO_DAY && !nobody.get(code)) {
                returning.set(code, returning.get(code) || (rows[code] > 0 && lastDay[code] != day));
                valueDays += lastDay[code] == day ? 0 : 1;
                lastDay[code] = day;
                rows[code]++;
            }
        }
        int[] used =
                IntStream.range(0, rows.length).filter(code -> rows[code] > 0).toArray();
        return new IdBehaviour(
                candidate,
                Arrays.stream(rows).sum(),
                used.length,
                returning.cardinality(),
                valueDays,
                used.length <= 100
                        && Arrays.stream(used).allMatch(code -> cells.text(code).matches("[0-9]{1,2}(\\.0+)?")),
                Arrays.stream(used)
                        .limit(20)
                        .boxed()
                        .sorted(Comparator.comparingInt(code -> -rows[code]))
                        .limit(3)
                        .map(cells::text)
                        .toList());
    }

    boolean comesBack() {
        return returning > 0.02 * distinct;
    }

    /** Whether it sorts the sales into a few kinds. An id that is named as one is trusted, unless it has no more than such words. */
    boolean isCategory() {
        if (distinct == 0 || distinct > 20 || candidate.rank() == Candidate.STATED) {
            return false;
        }
        if (distinct <= 3 && examples.stream().allMatch(CATEGORY_WORD.asMatchPredicate())) {
            return true;
        }
        boolean words = examples.stream().allMatch(text -> text.matches("[^0-9@]{3,}|\\p{IsHan}{2}"));
        boolean manyADay = filled >= 200 && filled >= 3 * valueDays;
        return candidate.rank() > 0
                && ((distinct <= (words ? 2 : 1) && filled >= 12) || (manyADay && (distinct <= 8 || isWeak())));
    }

    boolean isWeak() {
        return candidate.rank() >= NameRanks.WEAK_CUSTOMER;
    }

    /** Why it is no customer, as in "Customer" holds only …; empty if it may be one. */
    String flaw() {
        if (filled == 0) {
            return "is empty on every sale";
        }
        if (isCategory()) {
            return "holds only " + (distinct > 3 ? distinct + " values, such as " : "") + Words.quotedList(examples);
        }
        boolean guessed = candidate.rank() == Candidate.BY_VALUES;
        if (guessed && (small || distinct < Math.min(20, Math.max(3, filled / 20)))) {
            return "holds too few different values, or only small numbers";
        }
        return isWeak() && !comesBack() ? "never comes back on another day, as an order's number does not" : "";
    }
}
