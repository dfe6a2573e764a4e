package org.fairpoints.report.sentences;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FitChecks;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.inference.estimation.Shortfall;
import org.fairpoints.model.Program;
import org.fairpoints.model.Rates;
import org.fairpoints.model.Unit;
import org.fairpoints.program.ledger.Doubt;
import org.fairpoints.program.rules.Origin;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/** Tells the user where a fit should not be trusted. */
public final class FitWarnings {
    /** Beyond this chance of a visit in a period, a card has little room to add any. */
    private static final double NEARLY_EVERY_PERIOD = 0.6;

    private FitWarnings() {}

    static String describe(Shortfall shortfall) {
        return switch (shortfall.kind()) {
            case SHORT_LOG ->
                "the log covers only " + Words.count(shortfall.count(), "day")
                        + ", too few to tell slow customers from those who left";
            case FEW_RETURN -> "only " + Words.count(shortfall.count(), "customer") + " came more than once";
            case NOT_LAUNCHED -> "the schedule launches the card after the log ends";
            case FEW_NEAR_REWARD ->
                "only " + Words.count(shortfall.count(), "customer") + " of known balance came near the reward";
        };
    }

    /** {@code baseline} is the one that the user gave. */
    public static void tell(FittedShop shop, @Nullable Double baseline, Call call) {
        Fit fit = shop.fit();
        String period = Words.label(fit.data().period());
        if (shop.shortfall() != null) {
            call.warn(
                    Warning.Code.TOO_LITTLE_DATA,
                    "The fitted rates and every figure built on them are rough at best: " + describe(shop.shortfall())
                            + ".");
        }
        if (shop.isAssumed()) {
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
        } else if (fit.pressure().baseline() == Fit.BaselineSource.EXTRAPOLATED) {
            call.warn(
                    Warning.Code.BASELINE_EXTRAPOLATED,
                    "The log has too few days without the card, so the value of having no program is an extrapolation. A trial without the card (`allowRaise`), the same season before a launch (`schedule`) or a `baseline` would settle it.");
        }
        if (shop.doubts().contains(Doubt.NOT_CONVERGED)) {
            call.warn(
                    Warning.Code.NOT_CONVERGED,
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
        if (fit.scenario().types().stream().anyMatch(type -> type.baseline() > NEARLY_EVERY_PERIOD)) {
            call.warn(
                    Warning.Code.RATE_CAPPED,
                    "Many customers come nearly every " + period + ". One visit a " + period
                            + " caps the rate, so a card can add little for them and its pull is hard to see.");
        }
        if (fit.program().sources().price() == Origin.ASSUMED) {
            call.warn(
                    Warning.Code.NO_PRICE,
                    "The log has no amounts, so money is counted in paid visits. Give `price` to see it in money.");
        }
        FitChecks.badMiss(fit)
                .ifPresent(
                        check -> call.warn(
                                Warning.Code.POOR_FIT,
                                "At "
                                        + Words.count(
                                                check.distance(),
                                                fit.program().unit() == Unit.STAMPS ? "stamp" : "typical visit")
                                        + " from the reward, customers come at "
                                        + Words.significant(check.observed().estimate() / check.fitted(), 2)
                                        + " times the fitted rate. The curve does not describe this card well: check `threshold` and `rewards`."));
        Optional.ofNullable(fit.holdOut())
                .filter(FitChecks::missesFar)
                .ifPresent(
                        holdOut -> call.warn(
                                Warning.Code.HOLD_OUT_MISS,
                                "Fitted to the days before " + holdOut.from()
                                        + ", the model expects the customers seen by then to make "
                                        + Words.whole(holdOut.predictedVisits()) + " more visits, and they made "
                                        + Words.whole(holdOut.observedVisits())
                                        + ". A season, or a change in who comes, can do that; it makes the gains less sure than their ranges say."));
        if (baseline != null && shop.doubts().contains(Doubt.BASELINE_CONFLICT)) {
            double rate = Rates.ofChance(fit.population().meanBaseline())
                    * FastMath.exp(-shop.worlds().best().response().beyondPull(Program.NONE));
            call.warn(
                    Warning.Code.BASELINE_CONFLICT,
                    "The `baseline` of " + Words.plain(baseline) + " does not fit the log, which points to about "
                            + Words.significant(Rates.toChance(rate), 2)
                            + ". It should be an active customer's mean chance of a visit in one " + period
                            + " without a card.");
        }
    }
}
