package org.fairpoints.input.columns;

/** What became of a row. Every row has exactly one. */
public enum RowOutcome {
    PURCHASE,
    REWARD,
    GUEST,
    WALK_IN,
    REFUND,
    CANCELLED,
    /** Such as an unpaid order, a payout, or the shop's own spending. */
    NOT_A_SALE,
    /** It does not pass the user's filter. */
    FILTERED,
    /** Changes a balance without a visit. */
    POINTS_ADJUSTMENT,
    /** A reward being issued or withdrawn; only its use is a visit. */
    REWARD_BOOKKEEPING,
    /** Also stands in another row, or in another of the files. */
    DUPLICATE,
    DATE_OUT_OF_RANGE,
    /** Totals, units, notes and repeated headers. */
    NOT_DATA,
    UNREADABLE_DATE,
    /** A failed formula stands in place of the customer. */
    UNREADABLE_CUSTOMER,
    TOO_MANY_FIELDS;

    private static final RowOutcome[] ALL = values();

    public boolean isUnreadable() {
        return this == UNREADABLE_DATE || this == UNREADABLE_CUSTOMER || this == TOO_MANY_FIELDS;
    }

    public boolean isVisit() {
        return this == PURCHASE || this == REWARD;
    }

    @SuppressWarnings("EnumOrdinal") // Never stored: it only packs a row's outcome into one byte.
    public byte packed() {
        return (byte) ordinal();
    }

    public static RowOutcome unpack(int packed) {
        return ALL[packed];
    }
}
