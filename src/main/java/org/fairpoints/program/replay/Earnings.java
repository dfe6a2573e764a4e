package org.fairpoints.program.replay;

import java.util.Arrays;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Redemption;
import org.fairpoints.program.rules.EarnedPer;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Rules;
import org.jspecify.annotations.Nullable;

/** What each visit earns under one set of rules. */
public final class Earnings {
    private final CardLog log;
    private final Visits visits;
    private final Rules rules;
    private final @Nullable EarningRule rule;

    /** By period. */
    private final double[] multipliers;

    /** What every visit earns, as on a plain stamp card; NaN where they differ. */
    private final double always;

    public Earnings(CardLog log, Rules rules) {
        EarningRule own = rules.earning();
        this.log = log;
        this.visits = log.visits();
        this.rules = rules;
        this.rule = own;
        this.always = own != null && own.isConstant() && log.offers().isEmpty() ? own.ordinary(1, 0) : Double.NaN;
        this.multipliers = new double[visits.periods];
        Arrays.fill(multipliers, 1);
        if (own != null && !own.bonusDays().isEmpty()) {
            Arrays.setAll(
                    multipliers,
                    period -> own.multiplier((int) visits.dateOf(period).toEpochDay()));
        }
    }

    /** If it is no reward. */
    public double of(int visit) {
        return Double.isNaN(always) ? ownOf(visit) : always;
    }

    private double ownOf(int visit) {
        return rule == null ? log.earning().points()[visit] : points(rule, visit, rule.count(visits, visit));
    }

    /** If it is one. A reward that is a purchase of its own earns nothing, but where each purchase earns, the day's others do. */
    public double withReward(int visit) {
        if (rule == null) {
            return of(visit);
        }
        int count = visits.countOf(visit, rule.per() == EarnedPer.ITEM);
        if (rules.redemption() != Redemption.OWN_VISIT) {
            return count > 0 || visits.has(visit, Visits.PAID_REWARD) || log.rewardsBuy() ? of(visit) : 0;
        }
        // A discount stands on the row of the purchase that is the reward.
        int others = count - (rules.marks().isOutright() || visits.has(visit, Visits.FREE) ? 0 : 1);
        return others > 0 && rules.earnsPerPurchase() ? points(rule, visit, others) : 0;
    }

    /** The part of what a visit earned that can count toward a reward on that same day. */
    double inTime(int visit, double earned, boolean reward) {
        boolean ofOthers = reward && rules.redemption() == Redemption.OWN_VISIT && rule != null;
        if (rules.redemption() == Redemption.WITH_LAST_STAMP || ofOthers) {
            return Math.max(0, earned);
        }
        // The reward comes with the day's last purchase at the latest, so that one's points come too late.
        int count = rule != null
                ? rule.count(visits, visit)
                : visits.countOf(visit, false) + (visits.has(visit, Visits.PAID_REWARD) ? 1 : 0);
        return count > 1 ? earned * (count - 1) / count : 0;
    }

    /** What a newcomer starts with, beyond the log's own rows. */
    public double opening() {
        return log.earning().welcomeApart() ? 0 : rules.welcome();
    }

    private double points(EarningRule earning, int visit, int count) {
        double spend = earning.perSpend() == 0
                ? 0
                : visits.spend[visit] + (earning.beforeDiscounts() ? log.discounts()[visit] : 0);
        return log.offers().multiplier(visit) * multipliers[visits.period[visit]] * earning.ordinary(count, spend);
    }
}
