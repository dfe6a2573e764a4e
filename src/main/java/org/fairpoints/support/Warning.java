package org.fairpoints.support;

import java.util.EnumSet;
import java.util.Set;

/**
 * Something that the reader of a result should know.
 *
 * @param serious whether it could change the advice; reports show these before the advice
 */
public record Warning(Code code, String message, boolean serious) {
    public static Warning of(Code code, String message) {
        return new Warning(code, message, code.serious);
    }

    /** Stable names for programs to match on. */
    public enum Code {
        ENCODING_GUESSED(false),
        OTHER_SHEETS(true),
        OTHER_FILES(true),
        FORMULAS_WITHOUT_VALUES(true),
        LATE_FIELD(true),
        COLUMN_GUESSED(true),
        CUSTOMERS_BY_NAME(false),
        UNREADABLE_ROWS(true),
        UNREADABLE_NUMBERS(false),
        DATES_OUT_OF_RANGE(true),
        STRAY_DATE_ORDER(false),
        TRADING_DAY(false),
        BOOKINGS_AHEAD(true),
        SIGN_UPS(false),
        STAFF_CARDS(true),
        CUSTOMERS_BY_EMAIL(false),
        MANY_GUESTS(false),
        MANY_REFUNDS(true),
        WALK_IN_ID(true),
        OVERLAPPING_FILES(false),
        UNKNOWN_EVENTS(true),
        UNPAID_ROWS(false),
        COLUMN_CHOSEN(false),
        AMOUNT_UNCLEAR(true),
        SEVERAL_CURRENCIES(true),
        AMOUNTS_IN_CENTS(false),
        PLACEHOLDER_ID(false),
        GIFT_CARDS(false),
        NOBODY_RETURNS(true),
        EVENT_CODES(false),
        RULES_INFERRED(false),
        SCHEDULE_INFERRED(true),
        POINTS_LOST(false),
        POINTS_MOVED(false),
        REWARDS_UNDONE(false),
        PROMOTIONS(false),
        REWARD_VALUE_DIFFERS(true),
        ZERO_AMOUNTS(false),
        NO_PRICE(false),
        SEGMENT_SUGGESTED(false),
        SEGMENTS_UNCLEAR(false),
        NOT_A_STAMP_CARD(true),
        THRESHOLD_MISMATCH(true),
        IRREGULAR_REWARDS(true),
        CARD_UNCLEAR(true),
        /** No longer given, since such cards are valued. It stays for the clients that name it. */
        SEVERAL_STAMPS(true),
        REWARDS_ASSUMED(false),
        STARTS_MID_PROGRAM(false),
        PAST_RAISE(false),
        TRIAL_UNBALANCED(true),
        TRIAL_IN_PAST(true),
        TRIAL_NOT_DELIVERED(true),
        TOO_FEW_LOCATIONS(true),
        LEAVING_IGNORED(false),
        RULES_IGNORED(true),
        LONG_CLOSURE(true),
        PRESSURE_ASSUMED(true),
        BASELINE_EXTRAPOLATED(false),
        BASELINE_CONFLICT(true),
        THIN_SEGMENT(false),
        RATE_CAPPED(false),
        TOO_LITTLE_DATA(false),
        NOT_CONVERGED(true),
        POOR_FIT(true),
        HOLD_OUT_MISS(false),
        BEST_AT_LIMIT(false),
        LINK_ASSUMED(false),
        IGNORED_VALUE(false),
        OUTSIDE_BOX(true),
        NO_PROJECTION(false),
        NOT_PUBLISHED_SIZE(false),
        UNBOUNDED(false);

        /** Each says that we guessed at what a file means, and names the option that settles it. */
        private static final Set<Code> GUESSES = EnumSet.of(
                OTHER_SHEETS,
                OTHER_FILES,
                COLUMN_GUESSED,
                STAFF_CARDS,
                UNKNOWN_EVENTS,
                AMOUNT_UNCLEAR,
                SCHEDULE_INFERRED);

        private final boolean serious;

        Code(boolean serious) {
            this.serious = serious;
        }

        boolean isGuess() {
            return GUESSES.contains(this);
        }
    }
}
