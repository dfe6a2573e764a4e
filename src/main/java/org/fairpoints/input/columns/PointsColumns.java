package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.fairpoints.input.table.DecimalMark;
import org.fairpoints.input.table.NumberText;
import org.fairpoints.model.Scheme;
import org.fairpoints.support.Words;

/**
 * Finds a ledger's points by their values and the other columns, where their own column's name does not say "points".
 *
 * @param events the filled cells of the event column, if there is one
 */
record PointsColumns(List<SampleColumn> columns, List<String> events) {
    private static final Pattern COMMA_FRACTION = Pattern.compile(".*,[0-9]{1,2}");

    /** Nobody says of a sale's money that it was earned or added. */
    private static final Pattern EARNING =
            Pattern.compile("(points?)?(earn|accru|accumul|add|award|collect|stamp|punch)(?!tocart).*");

    private static final int FEWEST_EQUAL_SPENDS = 3;

    boolean holdsEarned(SampleColumn column) {
        ColumnName name = column.name();
        if (name.hasOnly(Concept.EARNED)
                && columns.stream().anyMatch(other -> other.name().hasOnly(Concept.SPENT))) {
            return arePlainNumbers(column);
        }
        boolean counts = name.hasOnly(Concept.QUANTITY);
        boolean hasMoney = columns.stream()
                .map(SampleColumn::name)
                .anyMatch(other -> other.has(Concept.CURRENCY, Concept.PRICE) || (counts && Role.AMOUNT.fits(other)));
        // A till may well write "earn" beside a sale, so its cents keep a column money.
        return name.hasOnly(Concept.AMOUNT, Concept.VALUE, Concept.EARNED, Concept.QUANTITY)
                && !hasMoney
                && arePlainNumbers(column)
                && numbers(column).allMatch(number -> number == Math.rint(number))
                && (eventsAreOfPoints()
                        || hasEqualLargeSpends(signed(numbers(column).toArray())));
    }

    boolean holdsSpent(SampleColumn column) {
        return column.name().hasOnly(Concept.SPENT) && arePlainNumbers(column);
    }

    /** With no currency sign. A row of units or of totals may stand among them. */
    private static boolean arePlainNumbers(SampleColumn column) {
        return column.shareMatching("[-+(]?[0-9][0-9., ]*\\)?") > 0.8;
    }

    private static DoubleStream numbers(SampleColumn column) {
        return column.cells().stream()
                .mapToDouble(cell -> NumberText.parse(
                        cell, COMMA_FRACTION.matcher(cell).matches() ? DecimalMark.COMMA : DecimalMark.POINT))
                .filter(Double::isFinite);
    }

    private boolean eventsAreOfPoints() {
        List<String> words =
                events.stream().map(Words::shortened).map(Words::key).toList();
        boolean earning = 2 * words.stream().filter(EARNING.asMatchPredicate()).count() > words.size();
        boolean neutral = !words.isEmpty() && words.stream().allMatch(word -> word.matches("credit|debit|[0-9]{1,3}"));
        return earning
                || (neutral
                        && columns.stream()
                                .map(SampleColumn::name)
                                .anyMatch(name ->
                                        name.has(Concept.LOYALTY, Concept.POINTS, Concept.REWARD, Concept.CARD)));
    }

    /** Some ledgers leave the sign to an event such as "debit". */
    private double[] signed(double[] numbers) {
        return events.size() != numbers.length
                ? numbers
                : IntStream.range(0, numbers.length)
                        .mapToDouble(row ->
                                LoyaltyWords.POINTS_OUT.isIn(events.get(row)) ? -Math.abs(numbers[row]) : numbers[row])
                        .toArray();
    }

    /**
     * Refunds vary as sales do. Negative rows that are nearly all alike, and larger than most sales, are points spent. Expiry adds
     * negative rows of all sizes, so it is enough that many have one size that hardly any sale has.
     */
    private static boolean hasEqualLargeSpends(double[] numbers) {
        double[] spends = Arrays.stream(numbers).filter(number -> number < 0).toArray();
        double[] earned = Arrays.stream(numbers).filter(number -> number > 0).toArray();
        if (spends.length < FEWEST_EQUAL_SPENDS || earned.length <= spends.length) {
            return false;
        }
        double large = 2 * new Median().evaluate(earned);
        double usual = -StatUtils.mode(spends)[0];
        long atUsual = Arrays.stream(spends).filter(spend -> spend == -usual).count();
        long earnedAtUsual = Arrays.stream(earned).filter(sale -> sale == usual).count();
        boolean fewSizes = Arrays.stream(spends).distinct().count()
                <= Math.min(Scheme.MOST_RUNGS, spends.length / FEWEST_EQUAL_SPENDS);
        return (fewSizes && -StatUtils.max(spends) >= large)
                || (usual >= large
                        && atUsual >= Math.max(2 * FEWEST_EQUAL_SPENDS, spends.length / 5)
                        && 2 * earnedAtUsual < atUsual);
    }
}
