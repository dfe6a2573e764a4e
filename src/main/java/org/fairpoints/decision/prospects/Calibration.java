package org.fairpoints.decision.prospects;

import java.util.Collections;
import java.util.List;
import org.fairpoints.inference.estimation.Fit;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.Trade;
import org.fairpoints.program.ledger.Takings;

/**
 * Puts the model's values on the shop's own scale. The model gives the ratio between programs, and the log gives the level:
 * today's program has the sales of the log's last twelve months, and trade neither grows nor shrinks.
 *
 * @param byStep the factor on each step of an {@link Outlook}
 */
public record Calibration(List<Double> byStep) {
    /** For a scenario, which is on its own scale. */
    public static final Calibration NONE = new Calibration(Collections.nCopies(Outlook.STEPS, 1.0));

    /** Where the model has nearly all trade stop, what is left is not blown up by more than this. */
    private static final double MOST_REFILLED = 20;

    static Calibration of(FittedShop.World best, FittedShop estimate, Takings takings) {
        Program current = estimate.fit().program().current();
        Outlook visits =
                VisitOutlook.of(best.scenario(), best.response(), NONE, 1).allVisits();
        double first = Math.max(1e-12, visits.steps().get(0).at(current));
        Calibration steady = new Calibration(visits.steps().stream()
                .map(step -> first / Math.max(step.at(current), first / MOST_REFILLED))
                .toList());
        Fit.Population population = estimate.fit().population();
        double customerPeriods = population.equivalentCustomers() * population.openPeriodsPerYear();
        Economics economics = best.scenario().economics();
        double modelled = steady.apply(best.trade()).salesAlone().lasting().at(current);
        double level = takings.sales(economics) / economics.price() / (customerPeriods * Math.max(1e-12, modelled));
        return new Calibration(
                steady.byStep.stream().map(factor -> factor * level).toList());
    }

    /** The factor for the coming weeks. It is below 1 where trade has grown since the middle of the last twelve months. */
    public double now() {
        return byStep.get(0);
    }

    public Trade apply(Trade trade) {
        return equals(NONE) ? trade : trade.times(byStep);
    }
}
