package org.fairpoints.program.ledger;

import java.util.BitSet;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Redemption;

/**
 * What each visit did to the card, in the program's unit.
 *
 * @param rewards the visits that the log marks as rewards
 * @param sameDay what a purchase on the day of a reward earns, where the log's points do not say
 * @param rewardsHaveRows false where only a falling balance shows a reward, so that the visit's one row is the reward
 * @param insisted whether the user said that every reward comes with a purchase
 */
record Stamps(
        Visits visits,
        LoggedPoints logged,
        Earnings earnings,
        BitSet rewards,
        Redemption sameDay,
        boolean rewardsHaveRows,
        boolean insisted,
        int trialStart) {

    Stamps withRewards(BitSet marked) {
        return new Stamps(visits, logged, earnings, marked, sameDay, true, insisted, trialStart);
    }

    Stamps with(Redemption rule) {
        return new Stamps(visits, logged, earnings, rewards, rule, rewardsHaveRows, insisted, trialStart);
    }

    Stamps with(Earnings other) {
        return new Stamps(visits, logged, other, rewards, sameDay, rewardsHaveRows, insisted, trialStart);
    }

    /** Only these visits show the shop's own card. */
    boolean isBeforeTrial(int visit) {
        return visits.period[visit] < trialStart;
    }

    boolean marksRewards() {
        return !rewards.isEmpty();
    }

    boolean marksRewardsBeforeTrial() {
        return rewards.stream().anyMatch(this::isBeforeTrial);
    }

    boolean isReward(int visit) {
        return rewards.get(visit);
    }

    /** Whether it matters what a purchase on the day of a reward earns. */
    boolean rewardsComeWithPurchases() {
        return !earnings.logged() && rewards.stream().anyMatch(this::alsoBought);
    }

    private boolean alsoBought(int visit) {
        boolean bySpend = earnings.rule() != null && earnings.rule().perSpend() > 0;
        return insisted || (rewardsHaveRows && (visits.has(visit, Visits.PAID) || (bySpend && visits.hasSpend(visit))));
    }

    double earned(int visit) {
        boolean earns =
                earnings.logged() || !rewards.get(visit) || (sameDay != Redemption.OWN_VISIT && alsoBought(visit));
        return earns ? earnings.of(visit) : 0;
    }

    /** Of what a reward's visit earned, the stamps that start the next card. */
    double carried(int visit) {
        return sameDay == Redemption.WITH_PURCHASE ? earned(visit) : 0;
    }

    /** What the log says that this visit spent; 0 if it does not say. */
    double spent(int visit) {
        return logged.spent().length == 0 ? 0 : logged.spent()[visit];
    }

    /** The change since the visit before; NaN if the log shows a change but not its size. */
    double adjustment(int visit) {
        return logged.inUnits(visits.adjusted, visit);
    }

    /** The balance that the log gives after this visit; NaN if it gives none. */
    double loggedBalance(int visit) {
        return logged.balanceAfter().length == 0 ? Double.NaN : logged.balanceAfter()[visit];
    }
}
