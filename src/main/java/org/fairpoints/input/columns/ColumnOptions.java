package org.fairpoints.input.columns;

import org.fairpoints.support.Doc;
import org.jspecify.annotations.Nullable;

/** The columns that a user may name. Each is a name, a number from 1, or "none" to go without it. */
public record ColumnOptions(
        @Doc("The column that tells customers apart: a name, or a number from 1.") @Nullable
        String customerColumn,

        @Doc("The column with the date of the sale.") @Nullable
        String dateColumn,

        @Doc("The column with the money spent, or none.") @Nullable
        String amountColumn,

        @Doc("The column with the price of one unit, where no column has the money spent, or none.") @Nullable
        String unitPriceColumn,

        @Doc("The column with the units bought, by which a unit price is multiplied, or none.") @Nullable
        String quantityColumn,

        @Doc("The column that numbers the orders, where one order has several rows, or none.") @Nullable
        String orderColumn,

        @Doc(
                "The column, such as the store, within which customers are numbered, or none if an id is the same person everywhere.")
        @Nullable
        String idScopeColumn,

        @Doc("The column that marks purchases, rewards and refunds, or none.") @Nullable
        String eventColumn,

        @Doc(
                "The column that says whether a sale was paid, cancelled or refunded, or none. Default: every such column.")
        @Nullable
        String statusColumn,

        @Doc("The column with the points earned (and, if negative, spent), or none.") @Nullable
        String pointsColumn,

        @Doc("The column with the points spent, where they have their own, or none.") @Nullable
        String pointsSpentColumn,

        @Doc("The column with the card's balance, or none.") @Nullable
        String balanceColumn,

        @Doc("The column with the discount given, among which rewards are looked for, or none.") @Nullable
        String discountColumn,

        @Doc("The column with the location of the sale, for a trial at some locations, or none.") @Nullable
        String locationColumn,

        @Doc("The column with the customer's e-mail address, for the lists that a till takes, or none.") @Nullable
        String emailColumn) {

    static final ColumnOptions DETECTED =
            new ColumnOptions(null, null, null, null, null, null, null, null, null, null, null, null, null, null, null);
}
