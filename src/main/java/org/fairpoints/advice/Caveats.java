package org.fairpoints.advice;

import java.util.ArrayList;
import java.util.List;
import org.fairpoints.estimation.Estimate;
import org.fairpoints.model.Economics;
import org.fairpoints.support.Words;

/** What a recommendation takes for granted, in plain words. */
final class Caveats {
    private Caveats() {}

    static List<String> of(AdviceBasis basis) {
        Economics economics = basis.curves().scenario().economics();
        List<String> caveats = new ArrayList<>();
        caveats.add("A paid visit brings in " + Words.fixed(economics.price(), 2) + ", any visit costs "
                + Words.fixed(economics.unitCost(), 2) + ", and a reward gives up "
                + Words.fixed(economics.rewardValue(), 2)
                + " of sales. A reward that is worth less than a usual visit makes shorter cards pay.");
        caveats.add(
                "Figures are long-run averages for active customers. Whether a card wins new customers, or keeps them longer, is not estimated.");
        Estimate estimate = basis.estimate();
        if (estimate == null) {
            caveats.add("The customer types are taken as exactly true, so the gain has no range.");
            return caveats;
        }
        caveats.add(
                "Money is scaled to the repeat visits of the log's last months, by customers whom it can follow. Ranges cover sampling error in the pull, not changes in trade.");
        caveats.add(
                "The pull depends only on the stamps still to go, whatever the card's length. A card of another length has not been observed.");
        if (!basis.knowsNoProgram()) {
            caveats.add(
                    "The value of having no program is an extrapolation: a pull that is equal all along the card cannot be told from customers' own habits.");
        }
        if (estimate.fit().segments().isEmpty()) {
            caveats.add(
                    "Light, regular and heavy customers share one pull, so the price of fairness between them is small by construction. Segments can show a larger one.");
        }
        caveats.add(
                "The projection's learners know each customer's own rate and lose no customers, so real learning is slower.");
        return caveats;
    }
}
