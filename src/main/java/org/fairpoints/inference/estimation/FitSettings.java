package org.fairpoints.inference.estimation;

import java.util.List;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.input.visits.Segments;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Program;
import org.fairpoints.model.Reading;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.support.Call;
import org.fairpoints.support.Memo;
import org.fairpoints.support.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * What a fit takes besides the ledger.
 *
 * @param segments those that get a fit of their own
 * @param thresholds those that must be valued, round or not
 * @param baseline the mean chance of a visit in a period without a program, if the user knows it
 * @param seeds for the hold-out forecast
 * @param memo for the maxima of the likelihood, which depend on the ledger alone
 * @param reading the one to take as known; null to weigh them all
 */
public record FitSettings(
        Segments segments,
        MoneyRanges money,
        @Nullable String currency,
        int maxThreshold,
        List<Integer> thresholds,
        @Nullable Double baseline,
        AssumedPull assumption,
        @Nullable Reading reading,
        Seeds seeds,
        Memo memo) {

    /** A rough cost of the fit and of valuing its draws, on one core of a small server. */
    public double seconds(Ledger ledger) {
        int count = segments.names().size();
        double fitting = 2e-5
                        * Math.min(2e5, ledger.data().visits())
                        * (1 + ledger.timeline().cards().size() / 4.0)
                + 3e-7 * ledger.data().visits();
        return fitting * (count > 0 ? 2 : 1)
                + Math.max(3, count * GroupEstimate.drawsFor(count) / Draws.COUNT)
                        * 4e-3
                        * ledger.scheme().length(new Program(maxThreshold))
                        * ledger.scheme().rungs().stream()
                                .mapToDouble(Scheme.Rung::multiple)
                                .sum();
    }

    public FittedShop estimate(Ledger ledger, Call call) {
        return new ShopFitter(this, FitContext.of(ledger, call), call).estimate();
    }
}
