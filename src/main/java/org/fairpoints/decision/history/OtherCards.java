package org.fairpoints.decision.history;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairpoints.model.CardInHand;
import org.fairpoints.model.Program;
import org.fairpoints.model.Wallet;
import org.fairpoints.program.ledger.Ledger;

/** Replays a log's own visits under other cards, from empty ones and with no change in behaviour. */
public record OtherCards(Ledger ledger, int from, List<Group> groups) {
    /** A customer, who stands for so many that would get the same rewards. */
    record Group(int customer, int size) {}

    /** The rewards from the first period that is counted on, and the customers who get any. */
    public record Given(long rewards, int customers) {}

    /** With a stamp a visit and no expiry, all that counts is the number of visits before that period and since. */
    static OtherCards since(int period, Ledger ledger) {
        boolean byCount = ledger.earned().length == 0 && ledger.scheme().expiryDays() == null;
        Map<Long, Group> groups = new HashMap<>();
        for (int customer = 0; customer < ledger.customers(); customer++) {
            long counts = (long) ledger.visitsBetween(customer, 0, period) * (ledger.periods() + 1)
                    + ledger.start()[customer + 1]
                    - ledger.start()[customer];
            groups.merge(
                    byCount ? counts : customer,
                    new Group(customer, 1),
                    (first, more) -> new Group(first.customer, first.size + 1));
        }
        return new OtherCards(ledger, period, List.copyOf(groups.values()));
    }

    public static OtherCards inLastYear(Ledger ledger) {
        return since(Math.max(0, ledger.periods() - ledger.data().period().perYear()), ledger);
    }

    /** What a card's rewards come to in a year. A shorter log is scaled to one. */
    public double rewardsAYear(Program program) {
        return !program.hasCard()
                ? 0
                : rewards(program).rewards() * ledger.data().period().perYear() / (double) (ledger.periods() - from);
    }

    Given rewards(Program card) {
        long rewards = 0;
        int rewarded = 0;
        for (Group group : groups) {
            int own = rewardsOf(group.customer, card);
            rewards += (long) own * group.size;
            rewarded += own > 0 ? group.size : 0;
        }
        return new Given(rewards, rewarded);
    }

    private int rewardsOf(int customer, Program card) {
        CardInHand inHand = new CardInHand(
                ledger.scheme(), card.threshold(), new Wallet(ledger.scheme().expiry()));
        double daysPerPeriod = ledger.data().period().days();
        int rewards = 0;
        for (int visit = ledger.start()[customer]; visit < ledger.start()[customer + 1]; visit++) {
            int period = ledger.period()[visit];
            rewards +=
                    inHand.visit(daysPerPeriod * period, usualPoints(customer, visit), true) && period >= from ? 1 : 0;
        }
        return rewards;
    }

    /** A visit that earned nothing only because it was a reward, or because no program ran, gets a typical visit's points. */
    private double usualPoints(int customer, int visit) {
        if (ledger.earned().length == 0) {
            return 1;
        }
        double points = ledger.earned()[visit] / ledger.timeline().offers().multiplier(visit);
        boolean couldEarn = !ledger.rewards().get(visit)
                && ledger.timeline().at(customer, ledger.period()[visit]).hasCard();
        return points > 0 ? points : couldEarn ? 0 : ledger.scheme().pointsPerVisit();
    }
}
