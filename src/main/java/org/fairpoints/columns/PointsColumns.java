package org.fairpoints.columns;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.fairpoints.model.Scheme;
import org.fairpoints.support.Words;
import org.fairpoints.table.DecimalMark;
import org.fairpoints.table.NumberText;
import org.fairpoints.table.Table;

/**
 * Knows a ledger's points by their company, where their column's name does not say "points".
 *
 * @param keys the columns' names, as {@link Role#key} has them
 */
record PointsColumns(Table table, List<String> keys, int eventColumn) {
    static final int NO_COLUMN = -1;

    private static final Pattern EARNED = Pattern.compile("issued|earned|accrued|awarded|collected|added");
    private static final Pattern SPENT = Pattern.compile("used|spent|redeemed|burned|burnt|deducted");
    private static final Pattern NEUTRAL = Pattern.compile("amount|value|change|delta|quantity|qty|count");
    /** Nobody says of a sale's money that it was earned or added. */
    private static final Pattern EARNING =
            Pattern.compile("(points?)?(earn|accru|accumulat|add|award|collect|stamp|punch).*");

    private static final Pattern OF_LOYALTY = Pattern.compile(".*(loyalty|point|reward|stamp|cardid).*");
    private static final int FEWEST_EQUAL_SPENDS = 3;

    boolean holdsEarned(int column) {
        if (EARNED.matcher(keys.get(column)).matches()) {
            return keys.stream().anyMatch(key -> SPENT.matcher(key).matches()) && arePlainNumbers(column);
        }
        boolean counts = keys.get(column).matches("quantity|qty|count");
        boolean hasMoney = keys.stream()
                .anyMatch(key -> key.contains("currency")
                        || Role.UNIT_PRICE.rank(key).isPresent()
                        || (counts && Role.AMOUNT.rank(key).isPresent()));
        return NEUTRAL.matcher(keys.get(column)).matches()
                && arePlainNumbers(column)
                && !hasMoney
                && (eventsAreOfPoints(column) || (areWhole(column) && hasEqualLargeSpends(column)));
    }

    boolean holdsSpent(int column) {
        return SPENT.matcher(keys.get(column)).matches() && arePlainNumbers(column);
    }

    private Stream<String> cells(int column) {
        return table.sample().stream().map(row -> row.text(column)).filter(cell -> !cell.isEmpty());
    }

    /** With no currency sign. A row of units or of totals may stand among them. */
    private boolean arePlainNumbers(int column) {
        long plain = cells(column)
                .filter(cell -> cell.matches("[-+(]?[0-9][0-9., ]*\\)?"))
                .count();
        return plain > 0.8 * cells(column).count();
    }

    private double[] numbers(int column) {
        return cells(column)
                .mapToDouble(cell -> NumberText.parse(cell, DecimalMark.POINT))
                .filter(Double::isFinite)
                .toArray();
    }

    private boolean areWhole(int column) {
        return Arrays.stream(numbers(column)).allMatch(number -> number == Math.rint(number));
    }

    private boolean eventsAreOfPoints(int column) {
        if (eventColumn == NO_COLUMN) {
            return false;
        }
        List<String> words =
                cells(eventColumn).map(Words::shortened).map(Words::key).toList();
        boolean earning = 2 * words.stream().filter(EARNING.asMatchPredicate()).count() > words.size();
        boolean neutral = words.stream().allMatch(word -> word.matches("credit|debit|[0-9]{1,3}"));
        // A till may well write "earn" beside a sale, so its cents keep a column money.
        return areWhole(column) && (earning || (neutral && keys.stream().anyMatch(OF_LOYALTY.asMatchPredicate())));
    }

    /** Refunds vary as sales do. Negative rows that are nearly all alike, and larger than most sales, are points spent. */
    private boolean hasEqualLargeSpends(int column) {
        double[] numbers = numbers(column);
        double[] spends = Arrays.stream(numbers).filter(number -> number < 0).toArray();
        double[] earned = Arrays.stream(numbers).filter(number -> number > 0).toArray();
        return spends.length >= FEWEST_EQUAL_SPENDS
                && earned.length > spends.length
                && Arrays.stream(spends).distinct().count()
                        <= Math.min(Scheme.MOST_RUNGS, spends.length / FEWEST_EQUAL_SPENDS)
                && -StatUtils.max(spends) >= 2 * new Median().evaluate(earned);
    }
}
