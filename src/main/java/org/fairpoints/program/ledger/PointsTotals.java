package org.fairpoints.program.ledger;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.fairpoints.input.visits.Giveaways;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.support.Mode;
import org.jspecify.annotations.Nullable;

/**
 * The points of a scheme that has no threshold, over the whole log.
 *
 * @param held as the log ends. Without a column of balances, it leaves out what was earned before the log.
 * @param loggedValue the discount that one point bought; null where the log does not show it
 */
public record PointsTotals(
        double earned,
        double spent,
        double held,
        boolean heldIsComplete,
        @Nullable Double loggedValue) {
    /** The discounts show a point's value if so many spends, and this share of them, agree on it. */
    private static final int FEWEST_SPENDS = 5;

    private static final double MOST = 0.6;

    static PointsTotals of(Visits visits) {
        double earned = 0;
        double spent = 0;
        double held = 0;
        for (int customer = 0; customer < visits.customers() && visits.earned.length > 0; customer++) {
            double balance = 0;
            for (int visit = visits.start[customer]; visit < visits.start[customer + 1]; visit++) {
                earned += visits.earned[visit];
                spent += visits.spent[visit];
                // Somebody who spends more than we have seen them earn brought the rest from before the log.
                balance = visits.balance.length > 0 && !Float.isNaN(visits.balance[visit])
                        ? visits.balance[visit]
                        : Math.max(
                                0,
                                balance + known(visits.adjusted, visit) + visits.earned[visit] - visits.spent[visit]);
            }
            held += Math.max(0, balance + known(visits.adjustedSince, customer));
        }
        return new PointsTotals(
                earned, spent, held + visits.pointsWithoutVisits, visits.balance.length > 0, loggedValue(visits));
    }

    private static double known(float[] changes, int index) {
        return changes.length == 0 || Float.isNaN(changes[index]) ? 0 : changes[index];
    }

    private static @Nullable Double loggedValue(Visits visits) {
        float[] discounts = Giveaways.discounts(visits);
        Mode value = Mode.of(IntStream.range(0, Math.min(discounts.length, visits.spent.length))
                .filter(visit -> visits.spent[visit] > 0)
                .mapToDouble(visit -> Precision.round(discounts[visit] / (double) visits.spent[visit], 4)));
        return value.value() > 0 && value.count() >= FEWEST_SPENDS && value.share() >= MOST ? value.value() : null;
    }
}
