package org.fairpoints.program.ledger;

/** A reason to think that an estimate is of something other than the card. No advice rests on such an estimate. */
public enum Doubt {
    THRESHOLD_MISMATCH,
    CARD_UNCLEAR,
    POOR_FIT,
    NOT_CONVERGED,
    BASELINE_CONFLICT
}
