package org.fairpoints.program.rules;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Program;
import org.fairpoints.model.Redemption;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * One account of how a shop's cards filled and emptied. Stamps count as points here.
 *
 * @param promotions whether a mark on a card that is not full is a promotion, and leaves the card as it is
 * @param schedule the threshold of each day, in points
 * @param earning null to take each visit's points as logged
 * @param welcome the points that a newcomer starts with
 * @param carryOver whether points beyond the threshold stay after a reward
 * @param switchesOutright whether the till puts a trial's terms in force with no regard to the card in hand: spare stamps are dropped, and a longer card, or none, applies at once
 * @param lapses whether a full card that is passed up is lost, and a new one begun
 * @param expiry null for none, and where the log has rows for it
 * @param knownFrom the first period whose newcomers start afresh. Those seen earlier may already hold points.
 */
public record Rules(
        RewardLogging logging,
        RewardMarks marks,
        boolean promotions,
        Schedule schedule,
        @Nullable EarningRule earning,
        double welcome,
        Redemption redemption,
        boolean carryOver,
        boolean switchesOutright,
        boolean lapses,
        @Nullable Expiry expiry,
        int knownFrom) {

    /** For {@code knownFrom}: any customer may have held points before the log. */
    public static final int NEVER_KNOWN = Integer.MAX_VALUE;

    /** A copy that can be changed. */
    public static final class Draft {
        public RewardLogging logging;
        public RewardMarks marks;
        public boolean promotions;
        public Schedule schedule;
        public @Nullable EarningRule earning;
        public double welcome;
        public Redemption redemption;
        public boolean carryOver;
        public boolean switchesOutright;
        public boolean lapses;
        public @Nullable Expiry expiry;
        public int knownFrom;

        private Draft(Rules rules) {
            logging = rules.logging;
            marks = rules.marks;
            promotions = rules.promotions;
            schedule = rules.schedule;
            earning = rules.earning;
            welcome = rules.welcome;
            redemption = rules.redemption;
            carryOver = rules.carryOver;
            switchesOutright = rules.switchesOutright;
            lapses = rules.lapses;
            expiry = rules.expiry;
            knownFrom = rules.knownFrom;
        }
    }

    public Rules with(Consumer<Draft> change) {
        Draft draft = new Draft(this);
        change.accept(draft);
        return new Rules(
                draft.logging,
                draft.marks,
                draft.promotions,
                draft.schedule,
                draft.earning,
                draft.welcome,
                draft.redemption,
                draft.carryOver,
                draft.switchesOutright,
                draft.lapses,
                draft.expiry,
                draft.knownFrom);
    }

    /** That of the shop's last card; 0 if it never had one. */
    public int threshold() {
        return schedule.latestCard().threshold();
    }

    /** With every card of the schedule at this threshold. */
    public Rules withThreshold(int threshold) {
        return with(draft -> draft.schedule = schedule.withCard(new Program(threshold)));
    }

    public boolean earnsPerPurchase() {
        return earning != null && earning.per() != EarnedPer.VISIT;
    }

    public Rules withEarning(EarningRule rule) {
        return with(draft -> draft.earning = rule);
    }

    /** As the options that would state them. */
    public Map<String, String> asOptions() {
        EarningRule rule = requireNonNullElse(earning, EarningRule.ONE_STAMP);
        Map<String, String> options = new LinkedHashMap<>();
        options.put("threshold", String.valueOf(threshold()));
        options.put("redemption", Words.label(redemption));
        options.put("earnedPer", Words.label(rule.per()));
        options.put("pointsPerSpend", Words.plain(rule.perSpend()));
        options.put(
                "bonusDays",
                rule.bonusDays().isEmpty()
                        ? "none"
                        : String.join(",", rule.bonusDays().entries()));
        options.put("bonusMultiplier", rule.bonusDays().isEmpty() ? "none" : Words.plain(rule.bonusMultiplier()));
        options.put("welcomeBonus", Words.plain(welcome));
        options.put("carryOver", carryOver ? "on" : "off");
        options.put("unredeemed", lapses ? "above 0" : "0");
        options.put("expiryDays", expiry == null ? "0" : expiry.days() + " from " + Words.label(expiry.from()));
        return options;
    }
}
