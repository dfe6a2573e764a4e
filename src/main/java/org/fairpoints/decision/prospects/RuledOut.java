package org.fairpoints.decision.prospects;

/** Why a plan is not advised, whatever its regret. */
public enum RuledOut {
    /** The log is too thin, does not match its program, or was read on a guess. */
    DATA_IN_DOUBT,
    /** The action differs within the range of the margin or of the reward's value. */
    FIGURE_MISSING,
    /** The types were fitted to a log, and leave out its doubts. */
    FITTED_TYPES,
    TRIAL_RUNNING,
    TRIAL_ASKED_FOR,
    PROGRAM_ENDED,
    RAISE_NOT_ALLOWED,
    /** No comparison in the log speaks for it. */
    NOT_MEASURED,
    /** It gains too little to be worth new cards, or the trouble of a trial. */
    GAIN_TOO_SMALL,
    /** Its expected loss is too large beside its gain. */
    TOO_RISKY,
    /** Another change does about as well at less risk, and this one can follow it. */
    SAFER_STEP,
    /** A change is sure enough already, and the trial can follow it. */
    SURE_STEP_FIRST,
    /** Too few customers would fill a card in the trial. */
    TOO_FEW_REWARDS,
    TOO_COSTLY,
    UNLIKELY_TO_SETTLE,
    /** One of the paper's policies, which learn what the user has stated. It is there to be compared. */
    TYPES_KNOWN
}
