package org.fairpoints.inference.estimation;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.input.visits.DataSummary;
import org.fairpoints.model.Rates;
import org.fairpoints.model.Unit;
import org.fairpoints.program.ledger.Doubt;
import org.fairpoints.program.ledger.Doubts;
import org.fairpoints.support.Call;
import org.fairpoints.support.Interval;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Says where a fit should not be trusted. */
final class FitChecks {
    private static final int SHORTEST_LOG_DAYS = 56;
    private static final int FEWEST_PERIODS = 6;
    private static final int FEWEST_RETURNING = 20;

    private FitChecks() {}

    static FittedShop.@Nullable Shortfall shortfall(Fit fit, int returningCustomers) {
        DataSummary data = fit.data();
        int days = (int) (data.lastDate().toEpochDay() - data.firstDate().toEpochDay()) + 1;
        int needed =
                Math.max(SHORTEST_LOG_DAYS, FEWEST_PERIODS * 365 / data.period().perYear());
        if (days < needed) {
            return new FittedShop.Shortfall(
                    "the log covers only " + Words.count(days, "day")
                            + ", too few to tell slow customers from those who left",
                    Math.max(28, needed - days));
        }
        // Among hundreds of customers over half a year, so few returning is the answer, and no lack of data.
        boolean hardlyAnyReturn = fit.program().rewards() == null && days >= 182 && data.customers() >= 200;
        if (returningCustomers < FEWEST_RETURNING && !hardlyAnyReturn) {
            return new FittedShop.Shortfall(
                    "only " + Words.count(returningCustomers, "customer") + " came more than once",
                    moreDays(days, returningCustomers, FEWEST_RETURNING));
        }
        if (fit.program().threshold() != null && fit.program().rewards() == null) {
            return new FittedShop.Shortfall("the schedule launches the card after the log ends", SHORTEST_LOG_DAYS);
        }
        int near = fit.pressure().customersNearReward();
        if (fit.program().threshold() != null && near < ShopFitter.FEWEST_NEAR_REWARD) {
            return new FittedShop.Shortfall(
                    "only " + Words.count(near, "customer") + " of known balance came near the reward",
                    moreDays(days, near, 2 * ShopFitter.FEWEST_NEAR_REWARD));
        }
        return null;
    }

    /** Customers who return or fill a card grow roughly with the square of the time. */
    private static int moreDays(int days, int have, int need) {
        return (int) Math.max(28, days * (Math.sqrt(need / (have + 2.0)) - 1));
    }

    static void warn(Fit fit, boolean converged, FittedShop.@Nullable Shortfall shortfall, Doubts doubts, Call call) {

        Fit.Pressure pressure = fit.pressure();
        if (shortfall != null) {
            call.warn(
                    Warning.Code.TOO_LITTLE_DATA,
                    "The fitted rates and every figure built on them are rough at best: " + shortfall.reason() + ".");
        }
        if (pressure.source() == Fit.PressureSource.ASSUMED) {
            call.warn(
                    Warning.Code.PRESSURE_ASSUMED,
                    (fit.program().rewards() == null
                                    ? "The log shows no stamp card, so it cannot show how a card would pull customers back."
                                    : "Too few customers came near the reward to measure the card's pull.")
                            + " The pull is assumed, not measured."
                            + (fit.program().threshold() == null
                                            && fit.program().otherScheme() == null
                                    ? " If a card does run, give its `threshold`."
                                    : ""));
        } else if (pressure.baseline() == Fit.BaselineSource.EXTRAPOLATED) {
            call.warn(
                    Warning.Code.BASELINE_EXTRAPOLATED,
                    "The log has too few days without the card, so the value of having no program is an extrapolation. Days before a launch or after an end, with a `schedule`, or a `baseline`, would settle it.");
        }

        if (!converged) {
            doubts.raise(
                    Doubt.NOT_CONVERGED,
                    "The fit did not settle, so the log may not suit the model. Treat its figures as rough.");
        }
        List<String> thin = fit.segments().stream()
                .filter(Fit.SegmentFit::borrowed)
                .map(Fit.SegmentFit::name)
                .toList();
        if (!thin.isEmpty()) {
            call.warn(
                    Warning.Code.THIN_SEGMENT,
                    "These segments have too few regulars for a fit of their own, and borrow the pressure of all customers: "
                            + Words.quotedList(thin) + ".");
        }
        if (fit.scenario().types().stream().anyMatch(type -> type.baseline() > 0.6)) {
            call.warn(
                    Warning.Code.RATE_CAPPED,
                    "Many customers come nearly every " + Words.label(fit.data().period()) + ". One visit a "
                            + Words.label(fit.data().period())
                            + " caps the rate, so a card can add little for them and its pull is hard to see.");
        }
        if (fit.data().price() == null && fit.scenario().price() == 1) {
            call.warn(
                    Warning.Code.NO_PRICE,
                    "The log has no amounts, so money is counted in paid visits. Give `price` to see it in money.");
        }
        warnOfMisfit(fit, doubts, call);
    }

    /**
     * A given baseline is believed while the card, beyond its pull, would have to lower visits by less than 15% or raise
     * them by less than half.
     */
    static void checkBaseline(double given, double cardEffect, Fit fit, Doubts doubts) {
        if (cardEffect < -0.15 || cardEffect > 0.4) {
            doubts.raise(
                    Doubt.BASELINE_CONFLICT,
                    "The `baseline` of " + Words.plain(given) + " does not fit the log, which points to about "
                            + Words.significant(
                                    Rates.toChance(
                                            Rates.ofChance(fit.population().meanBaseline()) * FastMath.exp(cardEffect)),
                                    2)
                            + ". It should be an active customer's mean chance of a visit in one "
                            + Words.label(fit.data().period()) + " without a card.");
        }
    }

    private static void warnOfMisfit(Fit fit, Doubts doubts, Call call) {
        for (Fit.DistanceCheck check : fit.byDistance()) {
            Interval observed = check.observed();
            double miss = Math.abs(observed.estimate() - check.fitted());
            // A miss counts if it is over a fifth, and over 1.3 widths of the 90% range: 4.3 standard errors, which
            // chance all but never gives.
            if (check.visits() >= 30
                    && miss > 0.2 * check.fitted()
                    && miss > 1.3 * (observed.high() - observed.low())) {
                doubts.raise(
                        Doubt.POOR_FIT,
                        "At "
                                + Words.count(
                                        check.distance(),
                                        fit.program().unit() == Unit.STAMPS ? "stamp" : "typical visit")
                                + " from the reward, customers come at "
                                + Words.significant(observed.estimate() / check.fitted(), 2)
                                + " times the fitted rate. The curve does not describe this card well: check `threshold` and `rewards`.");
                break;
            }
        }
        HoldOut holdOut = fit.holdOut();
        if (holdOut != null && Math.abs(holdOut.error()) > 0.2 + 3 / Math.sqrt((double) holdOut.observedVisits())) {
            call.warn(
                    Warning.Code.HOLD_OUT_MISS,
                    "Fitted to the days before " + holdOut.from() + ", the model expects "
                            + Words.whole(holdOut.predictedVisits()) + " visits after it, and there were "
                            + Words.whole(holdOut.observedVisits())
                            + ". Season or growth can do that; it makes the amounts of money less sure than their ranges say.");
        }
    }
}
