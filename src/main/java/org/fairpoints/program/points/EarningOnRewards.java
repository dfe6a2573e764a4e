package org.fairpoints.program.points;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.input.visits.Visits;

/**
 * Some tills give points on the part of a purchase that a reward paid for. Read from balances and payments alone, each reward
 * then seems that much cheaper than it is. The balances at which rewards are taken show its true price.
 */
record EarningOnRewards(Visits visits, float[] balances, float[] earned, float[] spent) {
    private static final int FEWEST_REWARDS = 20;

    /** The edge of some balances is blurred by about the distance to the one this many places further in. */
    private static final int PLACES = 9;

    /** No reward pays back more of its price than this. */
    private static final double MOST_RETURNED = 0.25;

    /** Adds those points to what each reward's visit earned and spent. */
    void restore(List<Double> seeming) {
        for (double price : seeming) {
            double truePrice = truePrice(price, seeming.size() == 1);
            // A basket smaller than the reward returns fewer points, so its spend lies in between.
            visits.later()
                    .filter(visit -> spent[visit] >= price && spent[visit] < truePrice)
                    .forEach(visit -> {
                        earned[visit] += (float) truePrice - spent[visit];
                        spent[visit] = (float) truePrice;
                    });
        }
    }

    private double truePrice(double price, boolean alone) {
        double[] before = visits.later()
                .filter(visit -> spent[visit] == price)
                .mapToDouble(visit -> balances[visit - 1])
                .sorted()
                .toArray();
        if (before.length < FEWEST_REWARDS) {
            return price;
        }
        double lowest = before[0];
        double highest = before[before.length - 1];
        // A reward on a later visit is taken from the price up, and one with the last points only below it.
        double found = lowest >= price
                ? roundest(Math.max(price, 2 * lowest - before[PLACES]), lowest)
                : alone && highest >= price
                        ? roundest(highest + 1, 2 * highest + 1 - before[before.length - 1 - PLACES])
                        : price;
        return found <= (1 + MOST_RETURNED) * price && Roundness.ofPoints(found) > Roundness.ofPoints(price)
                ? found
                : price;
    }

    private static double roundest(double low, double high) {
        return IntStream.rangeClosed((int) Math.ceil(low), (int) Math.min(high, low + 10_000))
                .boxed()
                .max(Comparator.comparingInt(number -> Roundness.ofPoints(number)))
                .map(Integer::doubleValue)
                .orElse(high);
    }
}
