package org.fairpoints.input.columns;

/** What a word in a column's name speaks of. words/columns.txt lists the words of each. */
enum Concept {
    CUSTOMER,
    /** May be the customer, or whoever worked the till. */
    USER,
    LOYALTY,
    ID,
    REFERENCE,
    NAME,
    EMAIL,
    PHONE,
    CARD,
    BILLING,
    /** Whoever paid, on the statement of a bank or a wallet. */
    SENDER,
    RECIPIENT,

    DATE,
    TIME,
    CREATED,
    /** When the customer came, as against when they booked. */
    VISIT,
    /** A later step of the same sale. */
    SETTLED,
    OTHER_TIME,
    /** Shows that sales are made on credit. */
    DUE,
    /** Of a customer's whole history, and not of one sale. */
    LIFETIME,
    AVERAGE,

    AMOUNT,
    TOTAL,
    SALES,
    PAID,
    VALUE,
    NET,
    GROSS,
    PRICE,
    EACH,
    CONVERTED,
    CENTS,
    QUANTITY,
    /** Money that is not what the customer spent. */
    SIDE_MONEY,
    FEE,
    /** What a service costs its customer, or a shop its owner. */
    CHARGE,
    /** Money that left the account. */
    OUTGOING,
    /** Makes the next word a remark on an amount, as in "total with tax". */
    WITH,
    DISCOUNT,
    COUPON,
    PERCENT,
    CURRENCY,

    ORDER,
    LINE,
    PRODUCT,
    DESCRIPTION,
    STAFF,
    PLACE,
    /** The kind of place at which a chain sells. */
    BRANCH,
    /** Says something about a customer or a sale, and identifies neither. */
    TRAIT,

    EVENT,
    TYPE,
    ENTRY,
    STATUS,
    /** A status, or a part of a country. */
    STATE,
    FINANCIAL,
    /** Whether money came in or went out. */
    DIRECTION,
    FULFILMENT,
    CANCELLED,
    REFUND,
    TEST,
    SUCCESS,

    POINTS,
    BONUS,
    EARNED,
    SPENT,
    BALANCE,
    REWARD,
    SEGMENT,

    /** Changes nothing. */
    FILLER,

    // The rest are traits of a whole name, and no word's.
    UNKNOWN_WORD,
    ONE_WORD,
    TWO_WORDS,
    /** More than three. */
    MANY_WORDS,
    /** A field of the first element of a JSON list. */
    IN_LIST,
    /** The sum of a field over a JSON list. */
    SUMMED
}
