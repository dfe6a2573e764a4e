package org.fairpoints.program.rules;

/** What earns a visit's fixed points or its stamp. */
public enum EarnedPer {
    /** Once, however often the customer buys that day. */
    VISIT,
    /** Each order, or each row of a log that does not number its orders. */
    PURCHASE,
    /** Each unit bought. */
    ITEM
}
