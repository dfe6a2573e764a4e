package org.fairpoints.program.ledger;

import java.util.List;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Scheme;

/**
 * What the till took from known customers over a stretch of the log.
 *
 * @param spend 0 where the log has no amounts
 * @param rewards on a menu, a dearer one counts as so many of the cheapest as it is worth
 */
public record Takings(Ledger ledger, double spend, double visits, double rewards) {
    public static Takings ofWholeLog(Ledger ledger) {
        return since(0, 1, ledger);
    }

    /** A shorter log is scaled to a year. */
    public static Takings ofLastYear(Ledger ledger) {
        int year = ledger.data().period().perYear();
        return since(ledger.periods() - year, Math.max(1, year / (double) ledger.periods()), ledger);
    }

    private static Takings since(int period, double scale, Ledger ledger) {
        double spend = 0;
        int visits = 0;
        for (int visit = 0; visit < ledger.data().visits(); visit++) {
            if (ledger.period()[visit] >= period) {
                visits++;
                spend += ledger.spend().length == 0 ? 0 : Math.rint(ledger.spend()[visit] * 1e4);
            }
        }
        List<Scheme.Rung> rungs = ledger.scheme().rungs();
        double rewards = ledger.rewards().stream()
                .filter(visit -> ledger.period()[visit] >= period)
                .mapToDouble(visit -> rungs.get(ledger.balances().goal(visit)).valueMultiple())
                .sum();
        return new Takings(ledger, scale * spend / 1e4, scale * visits, scale * rewards);
    }

    /** Before rewards are taken off. A price that the user gave scales the log's amounts. */
    public double sales(Economics economics) {
        Double logged = ledger.data().price();
        return logged == null
                ? visits * economics.price()
                : spend * economics.price() / (logged * ledger.shareThatPay()) + rewards * economics.rewardValue();
    }

    /** After the goods and the rewards. */
    public double margin(Economics economics) {
        return sales(economics) * economics.margin() / economics.price() - rewards * economics.rewardValue();
    }
}
