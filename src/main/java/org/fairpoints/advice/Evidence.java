package org.fairpoints.advice;

import java.util.Set;
import org.fairpoints.estimation.Estimate;
import org.fairpoints.ledger.Doubt;
import org.fairpoints.support.Interval;
import org.jspecify.annotations.Nullable;

/**
 * How far a log can be trusted, as far as a decision needs to know.
 *
 * @param shortfall set where the log is too short or too thin to advise from
 * @param knowsNoProgram whether the rate without a card was seen or given, and is no extrapolation
 * @param daysWatched for how long the log has watched the card, or the shop if there is no card
 */
record Evidence(
        Estimate.@Nullable Shortfall shortfall,
        Set<Doubt> doubts,
        boolean pullDetected,
        Interval lift,
        boolean knowsNoProgram,
        int daysWatched) {}
