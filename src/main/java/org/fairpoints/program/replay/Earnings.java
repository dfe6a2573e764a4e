package org.fairpoints.program.replay;

import java.util.Arrays;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Redemption;
import org.fairpoints.program.rules.EarnedPer;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Rules;

/** What each visit earns under one set of rules. */
public final class Earnings {
    private final CardLog log;
    private final Visits visits;
    private final Rules rules;
    private final EarningRule rule;

    /** By period. */
    private final double[] multipliers;

    /** What every visit earns, as on a plain stamp card; NaN where they differ. */
    private final double always;

    public Earnings(CardLog log, Rules rules) {
        this.log = log;
        this.visits = log.visits();
        this.rules = rules;
        this.rule = rules.earning();
        this.always =
                !rules.pointsLogged() && rule.isConstant() && log.offers().isEmpty() ? rule.ordinary(1, 0) : Double.NaN;
        this.multipliers = new double[visits.periods];
        Arrays.fill(multipliers, 1);
        if (!rules.pointsLogged() && !rule.bonusDays().isEmpty()) {
            Arrays.setAll(
                    multipliers,
                    period -> rule.multiplier((int) visits.dateOf(period).toEpochDay()));
        }
    }

    /** What a visit earns if it is no reward. */
    public double of(int visit) {
        return Double.isNaN(always) ? ownOf(visit) : always;
    }

    private double ownOf(int visit) {
        return rules.pointsLogged() ? log.earning().points()[visit] : points(visit, rule.count(visits, visit));
    }

    /** What a visit earns if it is a reward. A free purchase earns nothing, but where each purchase earns, the day's others do. */
    public double withReward(int visit) {
        if (rules.pointsLogged()) {
            return of(visit);
        }
        int count = visits.countOf(visit, rule.per() == EarnedPer.ITEM);
        if (rules.redemption() != Redemption.OWN_VISIT) {
            return count > 0 || visits.has(visit, Visits.PAID_REWARD) || log.rewardsBuy() ? of(visit) : 0;
        }
        // A discount stands on the row of the purchase that is the reward.
        int others = count - (rules.marks().isOutright() || visits.has(visit, Visits.FREE) ? 0 : 1);
        return others > 0 && rules.earnsPerPurchase() ? points(visit, others) : 0;
    }

    /** The part of what a visit earned that can count toward a reward on that same day. */
    double inTime(int visit, double earned, boolean reward) {
        boolean ofOthers = reward && rules.redemption() == Redemption.OWN_VISIT && !rules.pointsLogged();
        if (rules.redemption() == Redemption.WITH_LAST_STAMP || ofOthers) {
            return Math.max(0, earned);
        }
        // The reward comes with the day's last purchase at the latest, so that one's points come too late.
        int count = !rules.pointsLogged()
                ? rule.count(visits, visit)
                : visits.countOf(visit, false) + (visits.has(visit, Visits.PAID_REWARD) ? 1 : 0);
        return count > 1 ? earned * (count - 1) / count : 0;
    }

    /** What a newcomer starts with, beyond the log's own rows. */
    public double opening() {
        return log.earning().welcomeApart() ? 0 : rules.welcome();
    }

    private double points(int visit, int count) {
        double spend =
                rule.perSpend() == 0 ? 0 : visits.spend[visit] + (rule.beforeDiscounts() ? log.discounts()[visit] : 0);
        return log.offers().multiplier(visit) * multipliers[visits.period[visit]] * rule.ordinary(count, spend);
    }
}
