package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNullElse;

import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Redemption;
import org.fairpoints.support.Call;
import org.fairpoints.support.InputException;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;

/** Decides, for a log that marks no reward, whether its rewards are among its visits. */
record UnloggedRewards(Stamps stamps, ProgramOptions options, Call call) {

    RewardLogging logging(Timeline timeline) {
        RewardLogging stated = options.rewards();
        Visits visits = stamps.visits();
        int longer = 0;
        int shorter = 0;
        int passed = 0;
        for (int customer = 0; customer < visits.customers(); customer++) {
            double held = stamps.earnings().welcomeBonus();
            for (int visit = visits.start[customer]; visit + 1 < visits.start[customer + 1]; visit++) {
                int threshold = timeline.at(customer, visits.period[visit]).threshold();
                double before = held;
                held = threshold == 0 ? 0 : held + stamps.earned(visit);
                if (before < threshold && held >= threshold && visit > visits.start[customer]) {
                    int change = visits.period[visit + 1] - 2 * visits.period[visit] + visits.period[visit - 1];
                    longer += change > 0 ? 1 : 0;
                    shorter += change < 0 ? 1 : 0;
                    passed++;
                }
            }
        }
        if (stated == RewardLogging.LOGGED && passed > 10) {
            throw InputException.bad(
                    "rewards",
                    stated,
                    "does not fit: " + Words.count(passed, "customer")
                            + " came back on a full card, and no row marks a reward",
                    "Set `eventColumn` or `rewardEvents`, or set `rewards` to next-visit or unlogged.");
        }
        // The wait after the last stamp is normally as short as the one before it. If the reward is not logged, it is
        // two waits in one,
        // and is the longer of the pair three times in four. Odds of 1.7 lie midway between those 3 to 1 and even odds,
        // on a log scale,
        // and 3.3 standard errors keep chance to about 1 in 2,000.
        boolean hidesReward = stamps.sameDay() == Redemption.OWN_VISIT
                && longer > 1.7 * shorter
                && longer - shorter > 3.3 * Math.sqrt(longer + shorter);
        if (passed > 0 && (stated == null || options.schedule() == null)) {
            call.warn(
                    Warning.Code.REWARDS_ASSUMED,
                    "No row marks a reward. " + (stated != null ? "" : assumption(hidesReward))
                            + "Cards are counted from each customer's first visit here, so if the card is older than the log, give its launch date in `schedule`.");
        }
        if (stated == RewardLogging.NEXT_VISIT && hidesReward) {
            call.warn(
                    Warning.Code.IRREGULAR_REWARDS,
                    "The wait after a full card is about twice as long as others, as when a log has paid visits only. Check whether `rewards` should be unlogged.");
        }
        return requireNonNullElse(stated, hidesReward ? RewardLogging.UNLOGGED : RewardLogging.NEXT_VISIT);
    }

    private String assumption(boolean hidesReward) {
        if (hidesReward) {
            return "The wait after a full card is about twice as long as others, so the log was read as paid visits only; `rewards` changes that. ";
        }
        return stamps.sameDay() == Redemption.WITH_LAST_STAMP
                ? ""
                : "The visit after a full card was taken for the reward; `rewards` changes that. ";
    }
}
