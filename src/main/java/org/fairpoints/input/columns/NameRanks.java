package org.fairpoints.input.columns;

import static org.fairpoints.input.columns.Concept.AMOUNT;
import static org.fairpoints.input.columns.Concept.AVERAGE;
import static org.fairpoints.input.columns.Concept.BALANCE;
import static org.fairpoints.input.columns.Concept.BILLING;
import static org.fairpoints.input.columns.Concept.BONUS;
import static org.fairpoints.input.columns.Concept.BRANCH;
import static org.fairpoints.input.columns.Concept.CANCELLED;
import static org.fairpoints.input.columns.Concept.CARD;
import static org.fairpoints.input.columns.Concept.CENTS;
import static org.fairpoints.input.columns.Concept.CONVERTED;
import static org.fairpoints.input.columns.Concept.COUPON;
import static org.fairpoints.input.columns.Concept.CREATED;
import static org.fairpoints.input.columns.Concept.CURRENCY;
import static org.fairpoints.input.columns.Concept.CUSTOMER;
import static org.fairpoints.input.columns.Concept.DATE;
import static org.fairpoints.input.columns.Concept.DESCRIPTION;
import static org.fairpoints.input.columns.Concept.DIRECTION;
import static org.fairpoints.input.columns.Concept.DISCOUNT;
import static org.fairpoints.input.columns.Concept.EACH;
import static org.fairpoints.input.columns.Concept.EARNED;
import static org.fairpoints.input.columns.Concept.EMAIL;
import static org.fairpoints.input.columns.Concept.ENTRY;
import static org.fairpoints.input.columns.Concept.EVENT;
import static org.fairpoints.input.columns.Concept.FINANCIAL;
import static org.fairpoints.input.columns.Concept.FULFILMENT;
import static org.fairpoints.input.columns.Concept.GROSS;
import static org.fairpoints.input.columns.Concept.ID;
import static org.fairpoints.input.columns.Concept.LIFETIME;
import static org.fairpoints.input.columns.Concept.LINE;
import static org.fairpoints.input.columns.Concept.LOYALTY;
import static org.fairpoints.input.columns.Concept.NAME;
import static org.fairpoints.input.columns.Concept.NET;
import static org.fairpoints.input.columns.Concept.ORDER;
import static org.fairpoints.input.columns.Concept.OTHER_TIME;
import static org.fairpoints.input.columns.Concept.OUTGOING;
import static org.fairpoints.input.columns.Concept.PAID;
import static org.fairpoints.input.columns.Concept.PERCENT;
import static org.fairpoints.input.columns.Concept.PHONE;
import static org.fairpoints.input.columns.Concept.PLACE;
import static org.fairpoints.input.columns.Concept.POINTS;
import static org.fairpoints.input.columns.Concept.PRICE;
import static org.fairpoints.input.columns.Concept.PRODUCT;
import static org.fairpoints.input.columns.Concept.QUANTITY;
import static org.fairpoints.input.columns.Concept.RECIPIENT;
import static org.fairpoints.input.columns.Concept.REFERENCE;
import static org.fairpoints.input.columns.Concept.REFUND;
import static org.fairpoints.input.columns.Concept.REWARD;
import static org.fairpoints.input.columns.Concept.SALES;
import static org.fairpoints.input.columns.Concept.SEGMENT;
import static org.fairpoints.input.columns.Concept.SENDER;
import static org.fairpoints.input.columns.Concept.SETTLED;
import static org.fairpoints.input.columns.Concept.SIDE_MONEY;
import static org.fairpoints.input.columns.Concept.SPENT;
import static org.fairpoints.input.columns.Concept.STAFF;
import static org.fairpoints.input.columns.Concept.STATE;
import static org.fairpoints.input.columns.Concept.STATUS;
import static org.fairpoints.input.columns.Concept.SUCCESS;
import static org.fairpoints.input.columns.Concept.TEST;
import static org.fairpoints.input.columns.Concept.TIME;
import static org.fairpoints.input.columns.Concept.TOTAL;
import static org.fairpoints.input.columns.Concept.TRAIT;
import static org.fairpoints.input.columns.Concept.TYPE;
import static org.fairpoints.input.columns.Concept.USER;
import static org.fairpoints.input.columns.Concept.VALUE;
import static org.fairpoints.input.columns.Concept.VISIT;

/** How surely a column's name gives it a role: from 0 for the surest, or {@link #NO}. */
final class NameRanks {
    static final int NO = Integer.MAX_VALUE;

    static final int BY_NAME = 4;
    /** From here on, a column is the customer only if its values come back on other days. */
    static final int WEAK_CUSTOMER = 5;
    /** The date of a later step, such as shipping. */
    static final int OTHER_DATE = 5;
    /** From here on, a name has a word that we cannot place. */
    static final int DOUBTFUL_AMOUNT = 5;

    private NameRanks() {}

    static int customer(ColumnName name) {
        if (name.has(SENDER) && name.hasOnly(SENDER, RECIPIENT, NAME)) {
            return WEAK_CUSTOMER;
        }
        boolean address = name.has(EMAIL, PHONE);
        if (name.has(
                        DATE,
                        TIME,
                        AMOUNT,
                        TOTAL,
                        SALES,
                        VALUE,
                        PRICE,
                        QUANTITY,
                        SIDE_MONEY,
                        DISCOUNT,
                        COUPON,
                        CURRENCY,
                        STATUS,
                        STATE,
                        TYPE,
                        SEGMENT,
                        PRODUCT,
                        STAFF,
                        TRAIT,
                        RECIPIENT,
                        BALANCE,
                        DESCRIPTION,
                        EVENT)
                || (name.has(PLACE) && !address)
                || (name.has(POINTS, BONUS) && !name.has(CARD))
                || (name.has(ORDER, PAID, LINE) && !name.has(CUSTOMER, USER) && !address)) {
            return NO;
        }
        int doubt = name.has(ORDER) || (name.hasUnknownWord() && !name.has(ID)) ? WEAK_CUSTOMER : 0;
        if (address) {
            return name.has(PLACE) && name.words().size() > 3 ? WEAK_CUSTOMER : name.has(EMAIL) ? 2 : 3;
        }
        if (name.has(LIFETIME)) {
            return name.has(NAME) ? WEAK_CUSTOMER + 2 : NO;
        }
        if (name.has(NAME) && !name.has(ID)) {
            return name.has(CUSTOMER, USER, BILLING, CARD)
                    ? Math.max(doubt, BY_NAME)
                    : name.hasOnly(NAME) ? WEAK_CUSTOMER + 1 : name.words().size() == 2 ? WEAK_CUSTOMER + 2 : NO;
        }
        if (name.has(CUSTOMER)) {
            return Math.max(doubt, name.has(REFERENCE) ? 2 : name.has(ID, CARD) && !name.hasUnknownWord() ? 0 : 1);
        }
        if (name.has(USER, LOYALTY)) {
            return Math.max(doubt, name.has(LOYALTY) && name.has(ID, CARD) ? 0 : 1);
        }
        if (name.has(CARD)) {
            return name.has(ID) ? 2 : WEAK_CUSTOMER;
        }
        return name.hasOnly(ID) ? WEAK_CUSTOMER + 1 : NO;
    }

    static int date(ColumnName name) {
        if (!name.has(DATE, TIME, CREATED)
                || name.has(LIFETIME, CANCELLED, REFUND, STAFF)
                || (name.has(CUSTOMER, USER, PRODUCT, PLACE) && !name.has(ORDER, VISIT))) {
            return NO;
        }
        if (name.has(OTHER_TIME, FULFILMENT, SIDE_MONEY)) {
            return OTHER_DATE;
        }
        if (name.inList()) {
            return name.has(ORDER) ? OTHER_DATE - 1 : OTHER_DATE;
        }
        if (name.has(VISIT)) {
            return 0;
        }
        if (name.hasUnknownWord()) {
            return 3;
        }
        // "Paid at" follows "Created at", but a "payment date" is as good as an "order date".
        return name.has(SETTLED) || (name.has(PAID) && !name.has(DATE)) ? 2 : name.has(DATE, CREATED) ? 0 : 1;
    }

    static int amount(ColumnName name) {
        boolean linePrice = name.has(PRICE) && name.has(TOTAL, PAID, ORDER) && !name.has(EACH);
        if (!(name.has(AMOUNT, TOTAL, SALES, PAID, VALUE, NET, GROSS) || linePrice)
                || (name.has(PRICE) && !linePrice && !name.has(AMOUNT))
                || name.inList()
                || name.has(
                        ID,
                        NAME,
                        DATE,
                        TIME,
                        TYPE,
                        STATUS,
                        STATE,
                        QUANTITY,
                        SIDE_MONEY,
                        DISCOUNT,
                        COUPON,
                        PERCENT,
                        CURRENCY,
                        POINTS,
                        BONUS,
                        BALANCE,
                        REFUND,
                        CANCELLED,
                        LIFETIME,
                        TRAIT,
                        EACH,
                        CARD,
                        STAFF,
                        REWARD,
                        SEGMENT)) {
            return NO;
        }
        // An amount of a product may be the price of one.
        int rank = name.has(GROSS) || (name.has(PRODUCT) && !name.has(LINE, TOTAL))
                ? 2
                : name.has(AMOUNT) || (name.has(NET, LINE) && name.has(SALES, TOTAL))
                        ? 0
                        : name.has(TOTAL, SALES) || linePrice || (name.has(VALUE) && name.has(ORDER)) ? 1 : 3;
        return (name.summed() ? DOUBTFUL_AMOUNT + 4 : rank)
                + (name.hasUnknownWord() || name.has(CUSTOMER, PLACE) ? DOUBTFUL_AMOUNT : 0);
    }

    static int unitPrice(ColumnName name) {
        boolean price = name.has(PRICE)
                || (name.has(EACH) && (name.has(AMOUNT, VALUE) || name.words().size() == 1));
        return !price
                        || name.inList()
                        || name.summed()
                        || name.has(TOTAL, SIDE_MONEY, DISCOUNT, ID, TYPE, SEGMENT, CURRENCY)
                        || (name.has(LIFETIME) && !name.hasOnly(AVERAGE, PRICE, EACH, PRODUCT))
                ? NO
                : name.has(AVERAGE) ? 2 : name.hasUnknownWord() ? 1 : 0;
    }

    static int quantity(ColumnName name) {
        return !name.has(QUANTITY) || name.inList() || name.has(REFUND, CANCELLED, LIFETIME, CUSTOMER, POINTS)
                ? NO
                : name.hasOnly(QUANTITY, LINE, PRODUCT, ORDER) ? 0 : 1;
    }

    /** Rank 1 is a flag, in which a yes means a reward. */
    static int event(ColumnName name) {
        if (name.hasOnly(REWARD, SPENT, PRODUCT, ORDER) && name.has(REWARD)) {
            return 1;
        }
        if (name.hasOnly(EVENT, TYPE, ORDER, ENTRY, LINE, POINTS, NAME, ID) && name.has(EVENT, TYPE)) {
            return name.hasOnly(TYPE) || name.has(ID) ? 2 : 0;
        }
        return NO;
    }

    /** Rank 2 needs values that are plainly statuses. */
    static int status(ColumnName name) {
        if (name.has(DIRECTION)) {
            return 2;
        }
        if (!name.has(STATUS, STATE) || name.has(DATE, TIME) || name.inList()) {
            return NO;
        }
        boolean ofSale = name.hasOnly(STATUS, STATE, ORDER, PAID, FINANCIAL, NAME, DESCRIPTION);
        return !ofSale || name.hasOnly(STATE) ? 2 : name.has(PAID, FINANCIAL) ? 0 : 1;
    }

    static int cancelled(ColumnName name) {
        return name.has(CANCELLED, TEST, REFUND) && name.hasOnly(CANCELLED, TEST, REFUND, DATE, TIME, ORDER)
                ? 0
                : name.has(CANCELLED)
                                && name.words().size() == 2
                                && !name.inList()
                                && (name.hasUnknownWord() || name.has(TYPE))
                        ? 1
                        : NO;
    }

    static int paidFlag(ColumnName name) {
        return name.hasOnly(PAID, SUCCESS) ? 0 : NO;
    }

    static int paidOut(ColumnName name) {
        return name.has(OUTGOING) && name.hasOnly(OUTGOING, PAID, SALES, AMOUNT) ? 0 : NO;
    }

    static int points(ColumnName name) {
        return name.has(POINTS, BONUS)
                        && !name.has(
                                SPENT,
                                BALANCE,
                                TOTAL,
                                LIFETIME,
                                ID,
                                CARD,
                                TYPE,
                                DATE,
                                TIME,
                                OTHER_TIME,
                                PERCENT,
                                STATUS,
                                PLACE,
                                VALUE,
                                DISCOUNT)
                        && (name.has(POINTS) || name.has(EARNED))
                ? (name.hasUnknownWord() ? 1 : 0)
                : NO;
    }

    static int pointsSpent(ColumnName name) {
        return name.has(POINTS, BONUS) && name.has(SPENT) && !name.has(LIFETIME, TOTAL, VALUE)
                ? (name.hasUnknownWord() ? 1 : 0)
                : NO;
    }

    /** A bare "balance" may be money, so it has rank 1. */
    static int balance(ColumnName name) {
        if (name.has(BALANCE) && name.hasOnly(BALANCE, POINTS, BONUS, CARD, LOYALTY, REWARD)) {
            return name.words().size() > 1 ? 0 : 1;
        }
        return name.has(POINTS) && name.has(TOTAL) && name.hasOnly(POINTS, TOTAL) ? 0 : NO;
    }

    static int segment(ColumnName name) {
        return name.hasOnly(SEGMENT, CUSTOMER, LOYALTY, TYPE)
                        && (name.has(SEGMENT) || (name.has(CUSTOMER) && name.has(TYPE)))
                ? 0
                : NO;
    }

    /** A name comes before a number, since staff have to find it in the offers. */
    static int location(ColumnName name) {
        return name.has(BRANCH) && name.hasOnly(BRANCH, NAME, ID, ORDER, SALES) && !name.inList()
                ? (name.has(ID) ? 1 : 0)
                : NO;
    }

    static int email(ColumnName name) {
        return name.has(EMAIL) && !name.has(STAFF, BRANCH) ? (name.has(RECIPIENT) ? 1 : 0) : NO;
    }

    static int order(ColumnName name) {
        return name.has(ORDER, BILLING) && name.hasOnly(ORDER, BILLING, ID, REFERENCE) && !name.inList()
                ? (name.has(ID) ? 0 : 1)
                : NO;
    }

    static int discount(ColumnName name) {
        return name.has(DISCOUNT)
                        && !name.inList()
                        && name.hasOnly(
                                DISCOUNT, AMOUNT, VALUE, TOTAL, SALES, LINE, PRODUCT, ORDER, LOYALTY, REWARD, CENTS)
                ? 0
                : NO;
    }

    static int discountName(ColumnName name) {
        return (name.has(COUPON) || (name.has(DISCOUNT) && name.words().size() > 1))
                        && name.hasOnly(COUPON, DISCOUNT, NAME, ID, DESCRIPTION, TYPE)
                ? 0
                : NO;
    }

    static int item(ColumnName name) {
        if (name.inList()) {
            return NO;
        }
        return name.has(PRODUCT, LINE, DESCRIPTION) && name.hasOnly(PRODUCT, LINE, DESCRIPTION, NAME)
                ? 0
                : name.has(PRODUCT) && name.hasOnly(PRODUCT, ID) ? 1 : NO;
    }

    static int currency(ColumnName name) {
        return name.has(CURRENCY) && !name.inList() && !name.has(SIDE_MONEY, DISCOUNT, REFUND, PERCENT, CUSTOMER)
                ? (name.has(CONVERTED) ? 1 : 0)
                : NO;
    }
}
