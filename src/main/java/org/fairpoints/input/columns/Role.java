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
        return NameRanks.of(this, name);
    }

    public boolean isSuggestedBy(String columnName) {
        return rank(ColumnName.of(columnName)) != NameRanks.NO;
    }

    /** Whether it is plainly some role's name, as a title or a cell of data is not. */
    public static boolean isKnownName(String columnName) {
        ColumnName name = ColumnName.of(columnName);
        return !name.has(Concept.UNKNOWN_WORD)
                && Arrays.stream(values()).anyMatch(role -> role.rank(name) != NameRanks.NO);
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
