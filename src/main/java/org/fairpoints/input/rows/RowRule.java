package org.fairpoints.input.rows;

import org.fairpoints.support.Call;

/**
 * The rules that judge a log's rows by their values, in the order in which they apply. Each takes the rows as the rules before it left
 * them, and says in a warning what it changed and why.
 */
public enum RowRule {
    GIFT_CARDS(GiftCards::apply),
    LISTED_REDEMPTIONS(ListedRedemptions::apply),
    UNDONE_REWARDS(UndoneRewards::apply),
    OPENING_BALANCES(OpeningBalances::apply),
    UNNAMED_LOSSES(UnnamedLosses::apply),
    CURRENCIES(Currencies::apply),
    SIGN_UPS(SignUps::apply),
    BOOKINGS(BookingsAhead::apply),
    STRAY_DATES(StrayDates::apply),
    WALK_INS(WalkIns::apply),
    DUPLICATES(Duplicates::apply);

    /** It returns the same rows where it finds nothing. */
    interface Judge {
        LogRows apply(LogRows rows, RowOptions options, Call call);
    }

    @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
    private final Judge judge;

    RowRule(Judge judge) {
        this.judge = judge;
    }

    public static LogRows applyAll(LogRows read, RowOptions options, Call call) {
        LogRows rows = read;
        for (RowRule rule : values()) {
            call.work().checkpoint();
            rows = rule.judge.apply(rows, options, call);
        }
        return rows;
    }
}
