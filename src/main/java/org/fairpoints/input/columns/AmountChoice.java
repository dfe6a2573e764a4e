package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairpoints.input.table.CodedColumn;
import org.fairpoints.input.table.DecimalMark;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Chooses the column of money among those that could be it, by their names and by what they hold on the sales. */
record AmountChoice(LogFile file, OrderLines orders, IntPredicate isSale, int customerColumn, Call call) {
    /** Means within this ratio differ by no more than tax, a tip or a discount. */
    private static final double ALIKE = 1.35;

    private static final int ROWS_JUDGED = 20_000;

    /**
     * What a candidate holds on the sales.
     *
     * @param filled the share of them on which it is above 0
     * @param variation the standard deviation over the mean
     * @param fractional whether some of its numbers are not whole, or have a currency's sign
     */
    private record Holdings(
            Candidate candidate, double filled, double mean, double variation, boolean fractional, boolean counts) {}

    /** Nothing where the log has no such column, or where its unit prices serve better. */
    OptionalInt column() {
        List<Candidate> all = file.candidates(Role.AMOUNT).stream()
                .filter(found -> found.column() != customerColumn)
                .toList();
        boolean plain = all.size() == 1 && all.get(0).rank() < NameRanks.DOUBTFUL_AMOUNT && !file.has(Role.UNIT_PRICE);
        if (all.isEmpty() || plain || all.get(0).rank() == Candidate.STATED) {
            return all.stream().mapToInt(Candidate::column).findFirst();
        }
        List<Holdings> seen = all.stream().map(this::holdings).toList();
        return all.get(0).rank() == Candidate.BY_VALUES ? byValues(seen) : byNames(seen);
    }

    private Holdings holdings(Candidate candidate) {
        CodedColumn cells = file.cells(candidate.column());
        int[] sales = sales().toArray();
        List<String> texts = Arrays.stream(sales).mapToObj(cells::textAt).toList();
        Map<String, Double> parsed = new HashMap<>();
        double[] numbers = texts.stream()
                .mapToDouble(text -> parsed.computeIfAbsent(text, this::roughly))
                .filter(number -> number > 0)
                .toArray();
        double mean = numbers.length == 0 ? 0 : StatUtils.mean(numbers);
        boolean fractional = Arrays.stream(numbers).anyMatch(number -> number % 1 != 0)
                || parsed.keySet().stream()
                        .anyMatch(text -> !NumberText.unitOf(text).isEmpty());
        // Row numbers step by one, and quantities are mostly one or two.
        boolean serial = numbers.length > 2
                && IntStream.range(1, numbers.length)
                                .filter(at -> Math.abs(numbers[at] - numbers[at - 1]) <= 1)
                                .count()
                        > 0.9 * numbers.length;
        boolean few = 2 * Arrays.stream(numbers).filter(number -> number <= 3).count() > numbers.length;
        return new Holdings(
                candidate,
                numbers.length / (double) Math.max(1, texts.size()),
                file.has(Role.ORDER) ? meanOfOrders(candidate, sales) : mean,
                mean == 0 ? 0 : Math.sqrt(StatUtils.variance(numbers)) / mean,
                fractional,
                !fractional && (few || (serial && candidate.rank() == Candidate.BY_VALUES)));
    }

    private IntStream sales() {
        return IntStream.range(0, file.rows()).filter(isSale).limit(ROWS_JUDGED);
    }

    private double number(Candidate candidate, int row) {
        return roughly(file.cells(candidate.column()).textAt(row));
    }

    private double roughly(String cell) {
        return file.pointsGroupThousands ? NumberText.parse(cell, DecimalMark.COMMA) : NumberText.roughly(cell);
    }

    /** So that a total and its lines' amounts can be compared. */
    private double meanOfOrders(Candidate candidate, int[] sales) {
        BitSet repeats = orders.repeatedTotals(candidate.column(), isSale, row -> row);
        CodedColumn ids = file.cells(file.candidates(Role.ORDER).get(0).column());
        double total = Arrays.stream(sales)
                .filter(row -> !repeats.get(row))
                .mapToDouble(row -> number(candidate, row))
                .filter(number -> number > 0)
                .sum();
        return total
                / Math.max(1, Arrays.stream(sales).map(ids::code).distinct().count());
    }

    /** Whether another candidate is this one less the discount, so that this one is before it. */
    private boolean isBeforeDiscount(Holdings holdings, List<Holdings> others) {
        return file.candidates(Role.DISCOUNT).stream().anyMatch(discount -> {
            int[] discounted = sales().filter(row -> Math.abs(number(discount, row)) > 0)
                    .limit(100)
                    .toArray();
            return discounted.length > 0
                    && others.stream()
                            .anyMatch(other -> Arrays.stream(discounted)
                                    .allMatch(row -> Math.abs(number(holdings.candidate(), row)
                                                    - Math.abs(number(discount, row))
                                                    - number(other.candidate(), row))
                                            < 0.011));
        });
    }

    private OptionalInt byNames(List<Holdings> seen) {
        double fullest = seen.stream().mapToDouble(Holdings::filled).max().orElseThrow();
        // A total that stands only on an order's first line is rarer than its lines' own amounts, but not by so much.
        List<Holdings> filled = seen.stream()
                .filter(each -> each.filled() >= (file.has(Role.ORDER) ? 0.2 : 0.7) * fullest)
                .toList();
        List<Holdings> money = filled.stream().filter(each -> !each.counts()).toList();
        if (file.has(Role.UNIT_PRICE)
                && (fullest == 0
                        || money.stream()
                                .allMatch(each -> each.candidate().rank() >= NameRanks.DOUBTFUL_AMOUNT
                                        && !isNearPriceTimesQuantity(each.candidate())))) {
            return OptionalInt.empty();
        }
        List<Holdings> ranked = (money.isEmpty() ? filled : money)
                .stream()
                        .sorted(Comparator.<Holdings, Boolean>comparing(each -> isBeforeDiscount(each, filled)
                                        // What has been paid so far falls short where some invoices are still open.
                                        || (file.hasDueDates
                                                && file.nameOf(each.candidate().column())
                                                        .has(Concept.PAID)))
                                .thenComparingInt(this::preference))
                        .toList();
        Holdings chosen = ranked.get(0);
        List<Holdings> rivals = ranked.stream()
                .skip(1)
                .filter(rival -> rival.mean() != chosen.mean()
                        && (rival.candidate().rank() <= chosen.candidate().rank()
                                || (isSomewhatMore(rival, chosen) && !isBeforeDiscount(rival, filled)))
                        && !isConverted(chosen))
                .toList();
        boolean differ = rivals.stream()
                .anyMatch(
                        rival -> Math.max(rival.mean(), chosen.mean()) > ALIKE * Math.min(rival.mean(), chosen.mean()));
        if (!rivals.isEmpty() || chosen.candidate().rank() >= NameRanks.DOUBTFUL_AMOUNT) {
            tell(differ ? Warning.Code.FILE_GUESS : Warning.Code.FILE_READING, chosen, rivals);
        }
        return OptionalInt.of(chosen.candidate().column());
    }

    /** Then the better name may be what the shop kept after a fee, and the worse one what the customer paid. */
    private static boolean isSomewhatMore(Holdings rival, Holdings chosen) {
        return rival.mean() > 1.02 * chosen.mean() && rival.mean() <= ALIKE * chosen.mean();
    }

    /** Arithmetic can vouch for a name that we cannot place: a line's amount is its price times its quantity, give or take tax. */
    private boolean isNearPriceTimesQuantity(Candidate amount) {
        return file.has(Role.QUANTITY)
                && sales().limit(200)
                                .mapToDouble(row -> number(amount, row)
                                        / number(
                                                file.candidates(Role.UNIT_PRICE).get(0), row)
                                        / number(file.candidates(Role.QUANTITY).get(0), row))
                                .map(ratio -> ratio > 1 / ALIKE && ratio < ALIKE ? 1 : 0)
                                .average()
                                .orElse(0)
                        > 0.7;
    }

    /** An "amount" of mostly ones and twos, beside a unit price, is a quantity. */
    OptionalInt quantity() {
        return file.candidates(Role.AMOUNT).stream()
                .filter(found -> file.nameOf(found.column()).hasOnly(Concept.AMOUNT, Concept.PRODUCT, Concept.LINE)
                        && holdings(found).counts())
                .mapToInt(Candidate::column)
                .findFirst();
    }

    private int preference(Holdings holdings) {
        ColumnName name = file.nameOf(holdings.candidate().column());
        // Beside a fee, "net" is what is left after it, and "gross" is what the customer paid.
        boolean hasFee = file.anyName(Concept.FEE) && !file.anyName(Concept.DISCOUNT);
        int rank = isConverted(holdings) ? -1 : holdings.candidate().rank() + (hasFee && name.has(Concept.NET) ? 3 : 0);
        // Among equals: what was paid or is net of discounts, then a total, then the plainest name.
        return 100 * rank
                + (name.has(Concept.PAID, Concept.NET) ? 0 : name.has(Concept.TOTAL) ? 10 : 20)
                + Math.min(9, name.words().size());
    }

    /** Whether it gives in one currency what was paid in several. */
    private boolean isConverted(Holdings holdings) {
        return file.nameOf(holdings.candidate().column()).has(Concept.CONVERTED)
                && file.candidates(Role.CURRENCY).stream()
                        .anyMatch(currency -> file.cells(currency.column())
                                        .texts()
                                        .filter(text -> !text.isEmpty())
                                        .count()
                                > 1);
    }

    private OptionalInt byValues(List<Holdings> seen) {
        // Ids and codes are large numbers that differ little, or that another column decides.
        List<Holdings> plausible = seen.stream()
                .filter(each -> each.filled() > 0.5
                        && !each.counts()
                        && (each.fractional()
                                || (each.variation() > 0.2 && each.mean() < 1e7 && !followsCustomer(each))))
                .toList();
        List<Holdings> fractional =
                plausible.stream().filter(Holdings::fractional).toList();
        List<Holdings> best = fractional.isEmpty() ? plausible : fractional;
        if (best.size() == 1) {
            tell(isClear(best.get(0)) ? Warning.Code.FILE_READING : Warning.Code.FILE_GUESS, best.get(0), List.of());
            return OptionalInt.of(best.get(0).candidate().column());
        }
        if (!best.isEmpty()) {
            call.warn(
                    Warning.Code.FILE_GUESS,
                    file.name + " has no column that is named as an amount, so it was read without. It could be "
                            + described(best) + ": name one with `amountColumn`.");
        }
        return OptionalInt.empty();
    }

    /** A currency's sign leaves no doubt that it is money. Nor do fractions, unless a name that we do not know may say otherwise. */
    private boolean isClear(Holdings holdings) {
        return (holdings.fractional() && file.header.line() == null)
                || file.cells(holdings.candidate().column())
                        .texts()
                        .limit(20)
                        .anyMatch(text -> !NumberText.unitOf(text).isEmpty());
    }

    private boolean followsCustomer(Holdings holdings) {
        return CustomerChoice.shareDetermined(
                        file.cells(customerColumn),
                        file.cells(holdings.candidate().column()),
                        isSale)
                > 0.95;
    }

    private void tell(Warning.Code code, Holdings chosen, List<Holdings> rivals) {
        call.warn(
                code,
                "In " + file.name + ", " + described(List.of(chosen)) + " was taken for the amount"
                        + (rivals.isEmpty() ? "" : ", and not " + described(rivals))
                        + ". `amountColumn` picks another, or none.");
    }

    private String described(List<Holdings> columns) {
        return columns.stream()
                .map(each -> Words.quoted(file.columnName(each.candidate().column())) + " (mean "
                        + Words.fixed(each.mean(), 2) + ")")
                .collect(Collectors.joining(" or "));
    }
}
