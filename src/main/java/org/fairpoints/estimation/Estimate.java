package org.fairpoints.estimation;

import java.util.List;
import java.util.Set;
import org.fairpoints.ledger.Doubt;
import org.fairpoints.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A fit with what advice needs beyond it.
 *
 * @param compact the fitted scenario with one type for each segment, or one for everybody
 * @param draws scenarios like the compact one, drawn from the fit's uncertainty or the assumption's range
 * @param evidence how many visits' worth of information the log has on the pull
 * @param shortfall set where the log is too short or too thin to advise from
 */
public record Estimate(
        Fit fit,
        Scenario compact,
        List<Scenario> draws,
        Activity activity,
        double evidence,
        @Nullable Shortfall shortfall,
        Set<Doubt> doubts,
        AssumedPull assumption) {
    /** Why a log cannot tell, and roughly how many more days would let it. */
    public record Shortfall(String reason, int moreDays) {}

    public boolean isAssumed() {
        return fit.pressure().source() == Fit.PressureSource.ASSUMED;
    }
}
