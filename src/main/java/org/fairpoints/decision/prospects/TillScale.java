package org.fairpoints.decision.prospects;

import java.util.Collections;
import java.util.List;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.program.ledger.Takings;

/**
 * Puts the model's values on the shop's own scale. The model gives the ratio between programs, and the till gives the level:
 * today's program earns the margin of the log's last twelve months, and trade neither grows nor shrinks.
 *
 * @param byStep the factor on each step of an {@link Outlook}
 */
public record TillScale(List<Double> byStep) {
    /** For a scenario, which is on its own scale. */
    public static final TillScale NONE = new TillScale(Collections.nCopies(Outlook.STEPS, 1.0));

    /** Where the model has nearly all trade stop, what is left is not blown up by more than this. */
    private static final double MOST_REFILLED = 20;

    static TillScale of(FittedShop estimate) {
        FittedShop.World best = estimate.worlds().best();
        Program current = estimate.fit().program().current();
        Outlook visits = VisitOutlook.allVisits(best.scenario(), best.response());
        double first = Math.max(1e-12, visits.steps().get(0).at(current));
        TillScale steady = new TillScale(visits.steps().stream()
                .map(step -> first / Math.max(step.at(current), first / MOST_REFILLED))
                .toList());
        Fit.Population population = estimate.fit().population();
        double customerPeriods = population.equivalentCustomers() * population.openPeriodsPerYear();
        Takings takings = Takings.ofLastYear(estimate.ledger());
        double byMoney = takings.margin(best.scenario().economics())
                / (customerPeriods * steady.apply(best.outlook()).lasting().at(current));
        // Where rewards take about all of the margin, the two may differ in sign.
        double level = byMoney > 0 && Double.isFinite(byMoney) ? byMoney : takings.visits() / (customerPeriods * first);
        return new TillScale(
                steady.byStep.stream().map(factor -> factor * level).toList());
    }

    /** That of the coming weeks. It is below 1 where trade has grown since the middle of the last twelve months. */
    public double now() {
        return byStep.get(0);
    }

    public Outlook apply(Outlook outlook) {
        return equals(NONE) ? outlook : outlook.times(byStep);
    }
}
