package org.fairpoints.input.columns;

import static org.fairpoints.input.columns.Clue.against;
import static org.fairpoints.input.columns.Clue.beside;
import static org.fairpoints.input.columns.Clue.rulesOut;

import java.util.List;

/**
 * The table of evidence by which a role's column is chosen, the weightiest first: what its values show, how it stands to the other
 * columns, and its name. {@link Choice} goes down the list.
 */
final class ColumnEvidence {
    private static final String PLAINER_NAME = "has a less telling name";

    static final List<Clue<DateProfile>> DATE = List.of(
            // More than 2% of blanks would lose sales.
            beside("is often blank", (column, other) -> column.filled() < 0.98 * other.filled()),
            beside(PLAINER_NAME, (column, other) -> column.rank() > other.rank()),
            beside(
                    "is not the day on which the customer came",
                    (column, other) -> other.namesVisit() && !column.namesVisit()),
            // The sale comes before its payment and its delivery.
            beside(
                    "hardly differs",
                    (column, other) -> column.follows(other) && column.agreementWith(other) == Profile.Agreement.ALIKE),
            Clue.<DateProfile>beside("follows it", DateProfile::follows).weak());

    static final List<Clue<IdProfile>> CUSTOMER = List.of(
            rulesOut("is empty on every sale", column -> column.filled() == 0),
            new Clue<>(Clue.Strength.RULES_OUT, IdProfile::describeValues, (column, all) -> column.isCategory()),
            rulesOut("holds too few different values", column -> !column.isNamed() && column.hasFewValues()),
            rulesOut(
                    "never comes back on another day, as an order's number does not",
                    column -> column.isDoubtful() && !column.comesBack()),
            rulesOut("goes with the item or its price", column -> column.isDoubtful() && column.isOfProducts()),
            rulesOut("starts again from 1 each day, as a queue's numbers do", IdProfile::numbersEachDay),
            against("holds only small numbers", (column, all) -> column.isNamelessAndSmall()),
            // Six ids that ring up every sale are the cashiers.
            beside(
                    "has only a few ids, each with many sales, as staff have",
                    (column, other) -> column.mayBeStaff() && other.distinct() >= 4 * column.distinct()),
            beside("gives one buyer several ids", IdProfile::renumbersBuyersOf),
            // Among a few ids, it may be chance that none comes back.
            beside(
                    "is new on each order",
                    (column, other) ->
                            other.isNamed() && other.comesBack() && !column.comesBack() && column.distinct() >= 5),
            // An id beats a fuller column of names, and guests are no reason to take a column that may be anything.
            beside(
                    "is often blank",
                    (column, other) -> (other.isNamed() || !column.isNamed())
                            && (!other.isDoubtful() || column.isDoubtful())
                            && column.filled() < (column.rank() == 0 ? 0.2 : 0.8) * other.filled()),
            beside(
                    "has far fewer values",
                    (column, other) -> !column.isNamed() && column.distinct() <= Math.min(25, other.distinct() / 4)),
            beside(PLAINER_NAME, (column, other) -> column.rank() > other.rank()));

    static final List<Clue<AmountProfile>> AMOUNT = List.of(
            rulesOut("does not look like money", column -> !column.isNamed() && !column.looksLikeMoney()),
            rulesOut("is not the unit price times the quantity", AmountProfile::losesToUnitPrice),
            beside(
                    "is often empty",
                    (column, other) -> (other.isNamed() || !column.isNamed()) && column.isRarerThan(other)),
            against("is the sale plus the change", (column, all) -> column.is(Sums.Part.HANDED_OVER)),
            against("is the change", (column, all) -> column.is(Sums.Part.CHANGE)),
            against(
                    "is the price of one unit",
                    (column, all) -> column.is(Sums.Part.UNIT_PRICE) && !column.is(Sums.Part.SALE)),
            against("is repeated on each row of its order", (column, all) -> column.is(Sums.Part.REPEATED_TOTAL)),
            against("holds counts", (column, all) -> column.counts()),
            against("holds only whole numbers", (column, all) -> !column.isNamed() && !column.fractional()),
            beside("is before the discount", AmountProfile::isBeforeDiscountOf),
            against("is only what has been paid of each invoice", (column, all) -> column.isPaidSoFar()),
            against("is in several currencies", (column, all) -> !column.isConverted()),
            beside(PLAINER_NAME, (column, other) -> column.nameRank() > other.nameRank()),
            beside("is a small part of it", (column, other) -> column.isNamed() && 10 * column.mean() < other.mean()),
            Clue.<AmountProfile>beside(PLAINER_NAME, (column, other) -> column.wordRank() > other.wordRank())
                    .weak());

    private ColumnEvidence() {}
}
