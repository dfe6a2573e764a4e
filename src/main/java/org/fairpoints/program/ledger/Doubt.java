package org.fairpoints.program.ledger;

import org.fairpoints.support.Warning;

/** A reason to think that an estimate is of something other than the card. No advice rests on such an estimate. */
public enum Doubt {
    THRESHOLD_MISMATCH(Warning.Code.THRESHOLD_MISMATCH),
    CARD_UNCLEAR(Warning.Code.CARD_UNCLEAR),

    POOR_FIT(Warning.Code.POOR_FIT),
    NOT_CONVERGED(Warning.Code.NOT_CONVERGED),
    BASELINE_CONFLICT(Warning.Code.BASELINE_CONFLICT),
    TRIAL_UNBALANCED(Warning.Code.TRIAL_UNBALANCED);

    public final Warning.Code code;

    Doubt(Warning.Code code) {
        this.code = code;
    }
}
