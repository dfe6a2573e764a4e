package org.fairpoints.input.rows;

import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/**
 * The rules that judge a log's rows by their values, in the order in which they apply. Each takes the rows as the rules before it left
 * them, and says in a warning what it changed and why.
 */
public enum RowRule {
    SUB_ORDERS(SubOrders::apply),
    STATUS_HISTORY(StatusHistory::apply),
    CENTS(ChangeOfUnit::apply),
    GIFT_CARDS(GiftCards::apply),
    SETTLEMENTS(Settlements::apply),
    TOP_UPS(TopUps::apply),
    POINTS_WITHOUT_SALE(PointsWithoutSale::apply),
    LISTED_REDEMPTIONS(ListedRedemptions::apply),
    UNDONE_REWARDS(UndoneRewards::apply),
    OPENING_BALANCES(OpeningBalances::apply),
    UNNAMED_LOSSES(UnnamedLosses::apply),
    CURRENCIES(Currencies::apply),
    SIGN_UPS(SignUps::apply),
    BOOKINGS(BookingsAhead::apply),
    STRAY_DATES(StrayDates::apply),
    WALK_INS(WalkIns::apply),
    PLACEHOLDERS(Placeholders::apply),
    DUPLICATES(Duplicates::apply),
    MISSING_ROWS(MissingRows::apply);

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
            rows = options.skipRules() != null && options.skipRules().contains(rule)
                    ? rows
                    : rule.judge.apply(rows, options, call);
        }
        return rows;
    }

    /** Says what a rule did, and how to stop it. */
    void tell(String what, Call call) {
        call.warn(Warning.Code.FILE_READING, what + " If that is wrong, set `skipRules` to " + Words.label(this) + ".");
    }

    /** The answer to a rule's question that leaves the rows as they are. */
    InputException.Way skipped(String reading) {
        return new InputException.Way("skipRules", Words.label(this), reading);
    }
}
