package org.fairpoints.decision.prospects;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fairpoints.inference.estimation.Draws;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Ladder;
import org.fairpoints.model.MoneyRanges;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.Trade;

/** The shops that may be the user's: those that a log leaves open, or those within the ranges that were stated. */
public sealed interface PlausibleShops permits FittedShops, StatedShops {
    /** Just one draw where all is exact. */
    Draws<FittedShop.World> worlds();

    /** The shops on which the price of fairness is found, if those are others. */
    default Optional<PlausibleShops> bySegment() {
        return Optional.empty();
    }

    Program current();

    /** Turns a value per customer and period into money a year. */
    double yearly();

    Calibration scale();

    /** By draw, the share of today's customers who would leave over a less generous program. */
    double[] leavers();

    /** By draw. */
    List<Economics> money(MoneyRanges ranges);

    /** That of each type in one of these shops, on the scale of the best estimate. */
    List<Trade> tradeByType(FittedShop.World world, Ladder ladder);

    /** The factor on a program's trade where today's reward is worth another sum than the fit took it to be; nothing if there is none. */
    default Optional<ToDoubleFunction<Program>> liking(FittedShop.World world, Economics economics) {
        return Optional.empty();
    }

    /** Money a year, as things stand. {@code best} is the best estimate's outlook at the same sums. */
    double today(Economics economics, Outlook best);
}
