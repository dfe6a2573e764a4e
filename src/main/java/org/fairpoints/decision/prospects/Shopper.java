package org.fairpoints.decision.prospects;

import java.util.ArrayList;
import java.util.List;
import org.fairpoints.inference.estimation.CustomerBase;
import org.fairpoints.inference.estimation.FittedShop;
import org.fairpoints.model.Wallet;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.replay.Balances;
import org.fairpoints.support.Indices;

/**
 * One customer as a forecast starts.
 *
 * @param type their place among the scenario's types
 * @param pace their rate, as a multiple of the type's mean
 * @param earning their mean points a visit, as a multiple of the shop's
 * @param lowestGoal they save for a reward of the menu from this one up to {@code highestGoal}
 */
record Shopper(int type, double pace, double earning, int lowestGoal, int highestGoal, Wallet wallet) {

    /** An even sample of the customers who are still active as a log ends. */
    static List<Shopper> active(FittedShop estimate, VarianceComponents earningVariance) {
        Ledger ledger = estimate.ledger();
        Balances balances = ledger.balances();
        List<Shopper> shoppers = new ArrayList<>();
        double mostPerMember = estimate.bases().stream()
                .filter(base -> !base.members().isEmpty())
                .mapToDouble(base -> base.active() / base.members().size())
                .max()
                .orElse(1);
        for (int type = 0; type < estimate.bases().size(); type++) {
            CustomerBase base = estimate.bases().get(type);
            // Segments are sampled at different rates, so each is thinned to the sparsest.
            int kept = Math.min(base.members().size(), (int) Math.round(base.active() / mostPerMember));
            for (CustomerBase.Member member : evenSample(base.members(), kept)) {
                int last = ledger.start()[member.customer() + 1] - 1;
                int goal = balances.goal(last);
                shoppers.add(new Shopper(
                        type,
                        member.pace(),
                        earningVariance.multipleOf(ledger, member.customer()),
                        goal,
                        balances.after(last) == Ledger.UNKNOWN
                                ? ledger.scheme().rungs().size() - 1
                                : goal,
                        ledger.wallet(member.customer())));
            }
        }
        return shoppers;
    }

    /** So many at equal steps through the list, which repeats some if it is shorter. None if it is empty. */
    static <T> List<T> evenSample(List<T> all, int count) {
        return Indices.evenSample(all.size(), count).mapToObj(all::get).toList();
    }
}
