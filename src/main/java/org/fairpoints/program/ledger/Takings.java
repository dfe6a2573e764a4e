package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * What the till took from known customers over a stretch of the log.
 *
 * @param spend 0 where the log has no amounts. A visit whose amount is not known counts as an average one.
 * @param rewards on a menu, a dearer one counts as so many of the cheapest as it is worth
 * @param givenUp the sales that the rewards gave up; null where the log does not show that
 */
public record Takings(
        Ledger ledger,
        double spend,
        double visits,
        double rewards,
        @Nullable Double givenUp) {
    public static Takings ofWholeLog(Ledger ledger) {
        return since(0, 1, ledger);
    }

    /** A shorter log is scaled to a year. */
    public static Takings ofLastYear(Ledger ledger) {
        int year = ledger.data().period().perYear();
        return since(ledger.periods() - year, Math.max(1, year / (double) ledger.periods()), ledger);
    }

    private static Takings since(int period, double scale, Ledger ledger) {
        int[] start = ledger.start();
        float[] paid = ledger.spend();
        double[] worth = ledger.scheme().rungs().stream()
                .mapToDouble(Scheme.Rung::valueMultiple)
                .toArray();
        double spend = 0;
        int visits = 0;
        for (int customer = 0; customer < ledger.customers(); customer++) {
            int first = period <= 0 ? start[customer] : ledger.firstVisitFrom(customer, period);
            visits += start[customer + 1] - first;
            for (int visit = first; visit < Math.min(paid.length, start[customer + 1]); visit++) {
                spend += Math.rint(paid[visit] * 1e4);
            }
        }
        IntPredicate isWithin = visit -> period <= 0 || ledger.period()[visit] >= period;
        long unpriced = ledger.unpriced().stream().filter(isWithin).count();
        int[] rewards = ledger.rewards().stream().filter(isWithin).toArray();
        double ofUnpriced = unpriced * requireNonNullElse(ledger.data().price(), 0.0);
        double asCheapest = Arrays.stream(rewards)
                .mapToDouble(visit -> worth[ledger.balances().goal(visit)])
                .sum();
        Double givenUp = ledger.rewardValues().byRung().isEmpty()
                ? null
                : scale
                        * Arrays.stream(rewards)
                                .mapToDouble(visit -> ledger.givenUpOn(visit, 0))
                                .sum();
        return new Takings(ledger, scale * (spend / 1e4 + ofUnpriced), scale * visits, scale * asCheapest, givenUp);
    }

    /** What the log shows comes first, since a value that the user gives is that of today's reward. */
    private double givenUp(Economics economics) {
        return requireNonNullElse(givenUp, rewards * economics.rewardValue());
    }

    /** Before rewards are taken off. A price that the user gave scales the log's amounts. */
    public double sales(Economics economics) {
        Double logged = ledger.data().price();
        return logged == null
                ? visits * economics.price()
                : spend * economics.price() / (logged * ledger.shareThatPay()) + givenUp(economics);
    }

    /** After the goods and the rewards. */
    public double margin(Economics economics) {
        return sales(economics) * economics.margin() / economics.price() - givenUp(economics);
    }
}
