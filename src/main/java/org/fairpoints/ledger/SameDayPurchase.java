package org.fairpoints.ledger;

/** What a purchase on the day of a reward earns. Shops differ, so the rule that fits a log's rewards best is taken. */
enum SameDayPurchase {
    STAMP_ON_THIS_CARD,
    STAMP_ON_NEXT_CARD,
    NO_STAMP
}
