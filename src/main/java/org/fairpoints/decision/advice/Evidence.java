package org.fairpoints.decision.advice;

import org.fairpoints.decision.trials.ReadOut;
import org.fairpoints.inference.estimation.Shortfall;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * How far a log can be trusted, as far as a decision needs to know.
 *
 * @param shortfall set where the log is too short or too thin to advise from
 * @param trusted false where the log, the fit or a trial is in doubt
 * @param knowsNoProgram whether the rate without a card was seen or given, and is no extrapolation
 * @param longestCardSeen a first card is never longer, since a card so long that nobody sees its reward may do nothing
 * @param daysWatched for how long the log has watched the card, or the shop if there is no card
 * @param trial the latest, if the log has one
 */
record Evidence(
        @Nullable Shortfall shortfall,
        boolean trusted,
        PullEvidence pull,
        Interval lift,
        boolean knowsNoProgram,
        int longestCardSeen,
        int daysWatched,
        @Nullable ReadOut trial) {
    enum PullEvidence {
        ASSUMED,
        NOT_DETECTED,
        DETECTED
    }

    /**
     * Whether customers were seen to respond to a card. Once a trial has run, it alone says so: the weights of the readings
     * must not carry a change that the trial itself gives no sign of.
     */
    boolean showsResponse() {
        if (pull == PullEvidence.ASSUMED) {
            return false;
        }
        return trial == null
                ? pull == PullEvidence.DETECTED
                : trial.visitChange().low() > 0;
    }
}
