package org.fairpoints.program.search;

import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Redemption;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.RewardVisit;

/**
 * The waits around each customer's first full card, in a log that marks no reward. The wait after the last stamp is normally as
 * short as the one before it. If the reward is not in the log, it is two waits in one, and the longer three times in four.
 *
 * @param customers those who came back on a full card
 * @param longer how many of them took longer to do so than for their last stamp
 */
public record FirstFullCards(int customers, int longer, int shorter) {
    /** Midway between even odds and 3 to 1, on a log scale. */
    private static final double LEAST_ODDS = 1.7;

    /** Chance gives this many standard errors in 1 log of 2,000. */
    private static final double BEYOND_CHANCE = 3.3;

    public static FirstFullCards of(Replay cards) {
        Visits visits = cards.log.visits();
        int customers = 0;
        int longer = 0;
        int shorter = 0;
        int before = -1;
        for (RewardVisit due : cards.rewardVisits) {
            int visit = due.visit();
            if (due.customer() != before && visit > visits.start[due.customer()] + 1) {
                int change = cards.rules.redemption() == Redemption.OWN_VISIT
                        ? visits.period[visit] - 2 * visits.period[visit - 1] + visits.period[visit - 2]
                        : 0;
                customers++;
                longer += change > 0 ? 1 : 0;
                shorter += change < 0 ? 1 : 0;
            }
            before = due.customer();
        }
        return new FirstFullCards(customers, longer, shorter);
    }

    /** A sign test of whether the wait after the last stamp is the longer one. */
    public boolean hideRewards() {
        return longer > LEAST_ODDS * shorter && longer - shorter > BEYOND_CHANCE * Math.sqrt(longer + shorter);
    }
}
