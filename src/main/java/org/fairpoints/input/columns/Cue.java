package org.fairpoints.input.columns;

/** What a word in a status or an event says of its row. words/events.txt lists the words of each. */
enum Cue {
    SALE,
    /** A step in an order's life, which is its sale only where nothing else is. */
    STEP,
    /** How something was sold or paid for. */
    CHANNEL,
    REFUND,
    CANCELLED,
    /** Not paid for yet. */
    UNSETTLED,
    /** Not even billed. */
    DRAFT,
    /** Something that the shop did itself, or that a customer did without buying. */
    OTHER_MONEY,
    OUTGOING,
    INCOMING,
    /** Only found in a book of accounts. */
    BOOKS,
    PARTLY,
    NOT
}
