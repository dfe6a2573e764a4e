package org.fairpoints.decision.prospects;

import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Trade;

/** A scenario's outlook in visits and rewards, not money. {@code yearly} turns a figure per customer and period into one a year. */
public record VisitOutlook(Outlook allVisits, Outlook allRewards, double yearly) {
    public static VisitOutlook of(Scenario scenario, CardResponse response, Calibration scale, double yearly) {
        Trade trade =
                scale.apply(scenario.withLifecycles(Lifecycle::withEvenBaskets).trade(response));
        return new VisitOutlook(trade.salesAlone(), trade.rewardsAlone(), yearly);
    }

    public double visits(Program program, double years) {
        return yearly * allVisits.total(program, years);
    }

    /** On a menu, a dearer reward counts as so many of the cheapest as it is worth. */
    public double rewards(Program program, double years) {
        return yearly * allRewards.total(program, years);
    }
}
