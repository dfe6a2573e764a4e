package org.fairpoints.report.sentences;

import java.util.ArrayList;
import java.util.List;
import org.fairpoints.decision.advice.AdviceBasis;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.Unit;
import org.fairpoints.support.Money;

/** What a recommendation takes for granted, in plain words. */
public final class Caveats {
    private Caveats() {}

    public static List<String> of(AdviceBasis basis) {
        Scenario scenario = basis.curves().scenario();
        Economics economics = scenario.economics();
        Money money = Money.in(basis.money().inVisits() ? null : basis.currency());
        List<String> caveats = new ArrayList<>();
        caveats.add("A visit brings in " + money.price(economics.price()) + ", any visit costs "
                + money.price(economics.unitCost()) + ", and a reward gives up " + money.price(economics.rewardValue())
                + " of sales. A reward that is worth less than a usual visit makes shorter cards pay.");
        caveats.add(
                scenario.hasLifecycles()
                        ? "A gain is that of the second year, from today's customers and from newcomers at the recent rate. The first year also pays for the stamps already held. Whether a card wins new customers is not estimated. That it may keep customers is allowed for, but not measured."
                        : "Figures are long-run averages for active customers. Whether a card wins new customers, or keeps them longer, is not estimated.");
        if (basis.unit() == Unit.POINTS) {
            caveats.add(
                    "Distance from the reward is counted in the shop's typical visits. Whether customers spend more on a visit to reach it sooner is estimated, but not whether another threshold would change which reward they save for.");
        }
        FittedShop estimate = basis.estimate();
        if (estimate == null) {
            caveats.add("The customer types are taken as exactly true, so the gain has no range.");
            return caveats;
        }
        caveats.add(
                "Money covers the customers whom the log can follow, at the level of its last twelve months. Ranges cover the doubt about the pull, its reading and how customers leave, but not changes in trade.");
        caveats.add(
                "Customers who only show their card when it is nearly full look just like a pull, even in a trial. Check that the till records every visit.");
        if (!basis.knowsNoProgram()) {
            caveats.add(
                    "The value of having no program rests on published studies: what a card does at every balance alike cannot be told from customers' own habits.");
        }
        caveats.add("The price of fairness is for a pull that goes by the stamps to go.");
        return caveats;
    }
}
