package org.fairpoints.input.columns;

import java.util.Arrays;
import org.fairpoints.support.Words;

/** What a column can mean. */
public enum Role {
    CUSTOMER,
    DATE,
    AMOUNT,
    UNIT_PRICE,
    QUANTITY,
    EVENT,
    STATUS,
    CANCELLED_AT,
    POINTS,
    POINTS_SPENT,
    BALANCE,
    SEGMENT,
    ORDER,
    DISCOUNT,
    DISCOUNT_NAME,
    ITEM,
    CURRENCY,
    /** A yes or a no for whether the sale was paid. */
    PAID,
    /** A statement's column of money going out, beside that of money coming in. */
    PAID_OUT,
    /** The branch of a chain at which the sale was made. */
    LOCATION,
    /** The customer's address. Its column may also be the one that tells customers apart. */
    EMAIL;

    int rank(ColumnName name) {
        return switch (this) {
            case CUSTOMER -> NameRanks.customer(name);
            case DATE -> NameRanks.date(name);
            case AMOUNT -> NameRanks.amount(name);
            case UNIT_PRICE -> NameRanks.unitPrice(name);
            case QUANTITY -> NameRanks.quantity(name);
            case EVENT -> NameRanks.event(name);
            case STATUS -> NameRanks.status(name);
            case CANCELLED_AT -> NameRanks.cancelled(name);
            case POINTS -> NameRanks.points(name);
            case POINTS_SPENT -> NameRanks.pointsSpent(name);
            case BALANCE -> NameRanks.balance(name);
            case SEGMENT -> NameRanks.segment(name);
            case ORDER -> NameRanks.order(name);
            case DISCOUNT -> NameRanks.discount(name);
            case DISCOUNT_NAME -> NameRanks.discountName(name);
            case ITEM -> NameRanks.item(name);
            case CURRENCY -> NameRanks.currency(name);
            case PAID -> NameRanks.paidFlag(name);
            case PAID_OUT -> NameRanks.paidOut(name);
            case LOCATION -> NameRanks.location(name);
            case EMAIL -> NameRanks.email(name);
        };
    }

    public boolean isSuggestedBy(String columnName) {
        return rank(ColumnName.of(columnName)) != NameRanks.NO;
    }

    /** Whether it is plainly some role's name, as a title or a cell of data is not. */
    public static boolean isKnownName(String columnName) {
        ColumnName name = ColumnName.of(columnName);
        return !name.hasUnknownWord() && Arrays.stream(values()).anyMatch(role -> role.rank(name) != NameRanks.NO);
    }

    /** The option that names this role's column. */
    public String option() {
        return switch (this) {
                    case UNIT_PRICE -> "amount";
                    case POINTS_SPENT -> "pointsSpent";
                    default -> Words.label(this);
                }
                + "Column";
    }
}
