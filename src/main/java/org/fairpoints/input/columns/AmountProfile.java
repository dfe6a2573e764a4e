package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.support.Indices;
import org.fairpoints.support.Words;

/**
 * What a column of numbers holds on the first sales of a log.
 *
 * @param filled the share of them on which it is above 0
 * @param mean that of an order, so that a total and its lines' amounts can be compared
 * @param variation the coefficient of variation: the standard deviation over the mean
 * @param fractional whether some of its numbers are not whole, or have a currency's sign
 * @param counts whether it holds quantities or numbers the rows
 */
record AmountProfile(
        Sales sales,
        Candidate candidate,
        int customerColumn,
        double filled,
        double mean,
        double variation,
        boolean fractional,
        boolean counts)
        implements Profile<AmountProfile> {
    /** Means within this ratio differ by no more than tax, a tip or a discount. */
    private static final double ALIKE = 1.35;

    private static final int ROWS_JUDGED = 20_000;

    static AmountProfile of(Sales sales, Candidate candidate, int customerColumn) {
        LogFile file = sales.file();
        int[] rows = sales.rows().limit(ROWS_JUDGED).toArray();
        IntToDoubleFunction number = file.numbers(candidate.column());
        double[] numbers = Arrays.stream(rows)
                .mapToDouble(number)
                .filter(value -> value > 0)
                .toArray();
        double mean = numbers.length == 0 ? 0 : StatUtils.mean(numbers);
        double variation = mean == 0 ? 0 : Math.sqrt(StatUtils.variance(numbers)) / mean;
        boolean fractional =
                Arrays.stream(numbers).anyMatch(value -> value % 1 != 0) || hasCurrencySign(file, candidate);
        // Row numbers step by one, and quantities are mostly one or two.
        long steps = IntStream.range(1, numbers.length)
                .filter(at -> Math.abs(numbers[at] - numbers[at - 1]) <= 1)
                .count();
        boolean serial = numbers.length > 2 && steps > 0.9 * numbers.length;
        boolean few = 2 * Arrays.stream(numbers).filter(value -> value <= 3).count() > numbers.length;
        if (file.has(Role.ORDER)) {
            BitSet repeats = sales.orders().repeatedTotals(candidate.column(), sales::has, row -> row);
            long orders = Arrays.stream(rows)
                    .map(sales.orders().ids()::code)
                    .distinct()
                    .count();
            double total = Arrays.stream(rows)
                    .filter(row -> !repeats.get(row))
                    .mapToDouble(number)
                    .filter(value -> value > 0)
                    .sum();
            mean = total / Math.max(1, orders);
        }
        return new AmountProfile(
                sales,
                candidate,
                customerColumn,
                numbers.length / (double) Math.max(1, rows.length),
                mean,
                variation,
                fractional,
                !fractional && (few || (serial && candidate.rank() == Candidate.BY_VALUES)));
    }

    private static boolean hasCurrencySign(LogFile file, Candidate candidate) {
        return file.cells(candidate.column())
                .texts()
                .limit(200)
                .anyMatch(text -> !NumberText.unitOf(text).isEmpty());
    }

    @Override
    public LogFile file() {
        return sales.file();
    }

    private IntStream rows() {
        return sales.rows().limit(ROWS_JUDGED);
    }

    boolean is(Sums.Part part) {
        return candidate.parts().contains(part);
    }

    /** Whether it clearly rises with a quantity, as a line's amount does: the slope of their logarithms would be 1, and 0 for a unit price. */
    boolean growsWith(int quantityColumn) {
        IntToDoubleFunction amount = file().numbers(column());
        IntToDoubleFunction quantity = file().numbers(quantityColumn);
        SimpleRegression logs = new SimpleRegression();
        rows().filter(row -> amount.applyAsDouble(row) > 0 && quantity.applyAsDouble(row) > 0)
                .forEach(row -> logs.addData(
                        FastMath.log(quantity.applyAsDouble(row)), FastMath.log(amount.applyAsDouble(row))));
        return logs.getSlope() > Math.max(0.3, 3 * logs.getSlopeStdErr());
    }

    /** Neither its name nor a sum says that it is a whole sale. */
    boolean mayBeUnitPrice() {
        return !Role.AMOUNT.fits(name()) && !is(Sums.Part.SALE);
    }

    double meanTimes(int quantityColumn) {
        IntToDoubleFunction amount = file().numbers(column());
        IntToDoubleFunction quantity = file().numbers(quantityColumn);
        return rows().mapToDouble(row -> amount.applyAsDouble(row) * quantity.applyAsDouble(row))
                .filter(sale -> sale > 0)
                .average()
                .orElse(0);
    }

    /** Ids and codes are large numbers that differ little, or that the customer decides. */
    boolean looksLikeMoney() {
        return filled > 0.5
                && !counts
                && (fractional
                        || is(Sums.Part.SALE)
                        || (variation > 0.2
                                && mean < 1e7
                                && sales.dependence(file().cells(customerColumn), cells()) <= 0.95));
    }

    /** A currency's sign leaves no doubt. Nor do fractions, unless a name that we do not know may say otherwise. */
    boolean isPlainlyMoney() {
        return isNamed()
                || is(Sums.Part.SALE)
                || (fractional && file().header.line() == null)
                || hasCurrencySign(file(), candidate);
    }

    /** A total that stands only on an order's first line is rarer than its lines' own amounts, but not by so much. */
    boolean isRarerThan(AmountProfile other) {
        return filled < (file().has(Role.ORDER) ? 0.2 : 0.7) * other.filled;
    }

    boolean losesToUnitPrice() {
        return file().has(Role.UNIT_PRICE) && (filled == 0 || counts || (isDoubtful() && !isNearPriceTimesQuantity()));
    }

    /** Arithmetic can vouch for a name that we cannot place: a line's amount is its price times its quantity, give or take tax. */
    private boolean isNearPriceTimesQuantity() {
        if (!file().has(Role.QUANTITY)) {
            return false;
        }
        IntToDoubleFunction amount = file().numbers(column());
        IntToDoubleFunction price = file().numbers(file().first(Role.UNIT_PRICE));
        IntToDoubleFunction quantity = file().numbers(file().first(Role.QUANTITY));
        IntPredicate isNear = row -> {
            double ratio = amount.applyAsDouble(row) / price.applyAsDouble(row) / quantity.applyAsDouble(row);
            return ratio > 1 / ALIKE && ratio < ALIKE;
        };
        return Indices.share(rows().limit(200), isNear) > 0.7;
    }

    /** Whether the other is this one less the discount. */
    boolean isBeforeDiscountOf(AmountProfile other) {
        if (!file().has(Role.DISCOUNT)) {
            return false;
        }
        IntToDoubleFunction before = file().numbers(column());
        IntToDoubleFunction after = file().numbers(other.column());
        IntToDoubleFunction written = file().numbers(file().first(Role.DISCOUNT));
        IntToDoubleFunction discount = row -> Math.abs(written.applyAsDouble(row));
        IntPredicate addsUp =
                row -> Sums.same(before.applyAsDouble(row) - discount.applyAsDouble(row), after.applyAsDouble(row));
        return Indices.share(
                        rows().filter(row -> discount.applyAsDouble(row) > 0).limit(100), addsUp)
                == 1;
    }

    /** What has been paid so far falls short where some invoices are still open. */
    boolean isPaidSoFar() {
        return file().layout.hasDueDates() && name().has(Concept.PAID);
    }

    /** Whether it gives in one currency what was paid in several. */
    boolean isConverted() {
        return name().has(Concept.CONVERTED)
                && file().candidates(Role.CURRENCY).stream()
                        .map(currency -> file().cells(currency.column()))
                        .anyMatch(currencies -> currencies
                                        .texts()
                                        .filter(text -> !text.isEmpty())
                                        .count()
                                > 1);
    }

    /** Beside a fee, "net" is what is left after it, and "gross" is what the customer paid. */
    int nameRank() {
        return rank()
                + (name().has(Concept.NET) && file().anyName(Concept.FEE) && !file().anyName(Concept.DISCOUNT) ? 3 : 0);
    }

    /** Among equal names: what was paid or is net of discounts, then a total, then the plainest. */
    int wordRank() {
        return !isNamed()
                ? 0
                : (name().has(Concept.PAID, Concept.NET) ? 0 : name().has(Concept.TOTAL) ? 10 : 20)
                        + Math.min(9, name().words().size());
    }

    @Override
    public Agreement agreementWith(AmountProfile other) {
        return mean == other.mean
                ? Agreement.SAME
                : isNamed() && Math.max(mean, other.mean) <= ALIKE * Math.min(mean, other.mean)
                        ? Agreement.ALIKE
                        : Agreement.DIFFERENT;
    }

    @Override
    public String figure() {
        return "mean " + Words.fixed(mean, 2);
    }

    /** Where it is somewhat more, the better name may be what the shop kept after a fee, and this what the customer paid. */
    @Override
    public boolean rivals(AmountProfile chosen) {
        boolean somewhatMore = mean > 1.02 * chosen.mean && mean <= ALIKE * chosen.mean && !isBeforeDiscountOf(chosen);
        return isNamed() && !counts && !isRarerThan(chosen) && (rank() <= chosen.rank() || somewhatMore);
    }
}
