package org.fairpoints.decision.prospects;

import org.fairpoints.model.CardResponse;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.Outlook;
import org.fairpoints.model.Program;
import org.fairpoints.model.Scenario;

/** A scenario's outlook in visits and rewards, not money. {@code yearly} turns a figure per customer and period into one a year. */
public record VisitOutlook(Outlook allVisits, Outlook lessRewards, double yearly) {

    public static VisitOutlook of(Scenario scenario, CardResponse response, TillScale scale, double yearly) {
        return new VisitOutlook(
                scale.apply(allVisits(scenario, response)),
                scale.apply(scenario.withLifecycles(Lifecycle::withEvenBaskets)
                        .withEconomics(Economics.PAPER)
                        .outlook(response)),
                yearly);
    }

    static Outlook allVisits(Scenario scenario, CardResponse response) {
        return scenario.withLifecycles(Lifecycle::withEvenBaskets)
                .withEconomics(new Economics(1, 0, 0))
                .outlook(response);
    }

    public double visits(Program program, double years) {
        return yearly * allVisits.total(program, years);
    }

    /** On a menu, a dearer reward counts as so many of the cheapest as it is worth. */
    public double rewards(Program program, double years) {
        return Math.max(0, visits(program, years) - yearly * lessRewards.total(program, years));
    }
}
