package org.fairpoints.decision.advice;

/** Why the action is what it is. */
public enum Reason {
    /** The action is clearly the best. */
    CLEAR,
    ALREADY_BEST,
    /** A longer card would earn more, but a raise devalues stamps. */
    BEST_IS_HIGHER,
    NO_PULL_FOUND,
    /** A change would gain too little to matter. */
    TOO_SMALL,
    /** No program looks best, but its value is not known well enough to end the card. */
    CARD_MAY_NOT_PAY,
    TOO_LITTLE_DATA,
    /** No pull was found, but one that matters is not ruled out. */
    PULL_UNCLEAR,
    /** A change looks better, but is not sure enough. */
    GAIN_UNCLEAR,
    /** A trial is worth its cost, or was asked for. */
    TRY_FIRST,
    TRIAL_RUNNING,
    /** A change might pay, but the shop is too small for a trial to settle it. */
    SHOP_TOO_SMALL,
    /** Too few customers come back for a card to be filled or tested. */
    TOO_FEW_RETURN,
    /** The log does not match the card as it was understood. */
    DATA_IN_DOUBT,
    /** A change looks sure, but the log was read on a guess that a warning names. */
    READING_UNCONFIRMED,
    /** The types were fitted to a log, and only the log has the doubts that a change must allow for. */
    FITTED_TYPES,
    /** The program has ended, and the paper never starts one again. */
    PROGRAM_ENDED,
    /** The shop runs a scheme that has no threshold, such as cash-back. */
    OTHER_SCHEME,
    /** The action differs within the range of the margin, and perhaps within that of the reward's value too. */
    MARGIN_UNKNOWN,
    /** It differs within the range of the reward's value alone. */
    REWARD_VALUE_UNKNOWN,
    /** It differs within a scenario's ranges, alone or together. */
    RANGES_TOO_WIDE;

    /** Whether the data is so thin or so doubtful that figures would only lend weight to a guess. */
    public boolean isGuesswork() {
        return this == DATA_IN_DOUBT || this == OTHER_SCHEME || this == TOO_LITTLE_DATA;
    }
}
