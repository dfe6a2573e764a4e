package org.fairpoints.decision.history;

import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.Economics;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.ledger.PointsTotals;
import org.fairpoints.program.ledger.Takings;
import org.fairpoints.program.rules.Origin;
import org.jspecify.annotations.Nullable;

/**
 * What a scheme without a threshold has cost over a log. The shares of sales are null where the log has no amounts.
 *
 * @param pointValue the sales that one spent point gives up
 * @param shareSpent the points spent over those earned; above 1 where older ones were spent too
 * @param shareOfSales what the spent points gave up
 * @param earnedShareOfSales what all earned points would
 * @param owed the value of the points that are held as the log ends
 * @param owedIsComplete false where customers may hold more from before the log
 * @param salesChangeToPay the rise in sales that pays for the spent points or, where the log shows none, for the earned ones; null if none would
 * @param margin the one at which it does
 */
public record CashBack(
        double pointsEarned,
        double pointsSpent,
        double pointValue,
        Origin pointValueSource,
        double shareSpent,
        @Nullable Double shareOfSales,
        @Nullable Double earnedShareOfSales,
        double owed,
        boolean owedIsComplete,
        @Nullable Double salesChangeToPay,
        double margin) {
    /** No scheme gives back more, so points that seem to are worth a hundredth of the money, or less. */
    private static final double MOST_GIVEN_BACK = 0.2;

    /** Null where the log shows no such scheme, or no points being earned. */
    public static @Nullable CashBack of(Ledger ledger, Economics economics, @Nullable Double statedValue) {
        PointsTotals points = ledger.otherPoints();
        if (points == null || points.earned() <= 0) {
            return null;
        }
        double sales = ledger.data().price() == null
                ? Double.NaN
                : Takings.ofWholeLog(ledger).sales(economics);
        Double known = statedValue != null ? statedValue : points.loggedValue();
        double value = known != null ? known : guessedValue(points.earned() / sales);
        double spentShare = points.spent() * value / sales;
        double earnedShare = points.earned() * value / sales;
        return new CashBack(
                points.earned(),
                points.spent(),
                value,
                statedValue != null ? Origin.STATED : known != null ? Origin.INFERRED : Origin.ASSUMED,
                points.spent() / points.earned(),
                Double.isFinite(spentShare) ? spentShare : null,
                Double.isFinite(earnedShare) ? earnedShare : null,
                points.held() * value,
                points.heldIsComplete(),
                CardHistory.riseToPay(points.spent() > 0 ? spentShare : earnedShare, 0, economics),
                economics.marginShare());
    }

    /** One unit of money, or else the power of ten at which the points give back about 1% of sales. */
    private static double guessedValue(double pointsPerSpend) {
        return pointsPerSpend > MOST_GIVEN_BACK
                ? FastMath.pow(10, -Math.max(2, Math.round(FastMath.log10(100 * pointsPerSpend))))
                : 1;
    }
}
