package org.fairpoints.input.columns;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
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
    EMAIL,
    /** The store or the like within which customers are numbered, so that an id alone names nobody. */
    ID_SCOPE,
    /** The order of which this row is a part, as its number in the column of {@link #ROW_ID}. */
    PARENT,
    ROW_ID,
    /** A column of few words. It may sort the rows into kinds that behave differently. There can be several. */
    KIND,
    /** A column that the user filters by. There can be several. */
    FILTER;

    int rank(ColumnName name) {
        return NameRanks.of(this, name);
    }

    boolean fits(ColumnName name) {
        return rank(name) != NameRanks.NO;
    }

    static boolean anyFits(ColumnName name) {
        return Arrays.stream(values()).anyMatch(role -> role.fits(name));
    }

    public boolean isSuggestedBy(String columnName) {
        return fits(ColumnName.of(columnName));
    }

    /** Whether it is plainly some role's name, as a title or a cell of data is not. */
    public static boolean isKnownName(String columnName) {
        ColumnName name = ColumnName.of(columnName);
        return !name.has(Concept.UNKNOWN_WORD) && anyFits(name);
    }

    /** The option that names this role's column. */
    public String option() {
        return Pattern.compile("-(.)")
                        .matcher(Words.label(this))
                        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT))
                + "Column";
    }
}
