package org.fairpoints.program.rules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fairpoints.model.Expiry;
import org.fairpoints.model.Program;
import org.fairpoints.model.Redemption;
import org.fairpoints.support.Words;
import org.jspecify.annotations.Nullable;

/**
 * All the rules of a program, whether the user stated them, the log's columns show them or the search proposes them. Stamps count
 * as points here.
 *
 * @param promotions whether a mark on a card that is not full is a promotion, and leaves the card as it is
 * @param schedule the threshold of each day, in points
 * @param menu each reward's points, as a multiple of the threshold
 * @param pointsLogged whether each visit earns what the log says, so that {@code earning} only describes those points
 * @param earning one stamp a visit, where logged points follow no rule
 * @param welcome the points that a newcomer starts with
 * @param carryOver whether points beyond the threshold stay after a reward
 * @param switchesOutright whether the till puts a trial's terms in force with no regard to the card in hand: spare stamps are dropped, and a longer card, or none, applies at once
 * @param lapses whether a full card that is passed up is lost, and a new one begun
 * @param expiry null for none
 * @param knownFrom the first period whose newcomers start afresh. Those seen earlier may already hold points.
 */
public record Rules(
        RewardLogging logging,
        RewardMarks marks,
        boolean promotions,
        Schedule schedule,
        List<Double> menu,
        boolean pointsLogged,
        EarningRule earning,
        double welcome,
        Redemption redemption,
        boolean carryOver,
        boolean switchesOutright,
        boolean lapses,
        @Nullable Expiry expiry,
        int knownFrom) {

    /** For {@code knownFrom}: any customer may have held points before the log. */
    public static final int NEVER_KNOWN = Integer.MAX_VALUE;

    /** A changeable copy of the rules that a search varies. */
    public static final class Draft {
        public RewardLogging logging;
        public RewardMarks marks;
        public boolean promotions;
        public Schedule schedule;
        public EarningRule earning;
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
                menu,
                pointsLogged,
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

    /** Whether the log marks the rewards. If not, they are counted from the visits. */
    public boolean rewardsLogged() {
        return logging == RewardLogging.LOGGED;
    }

    public boolean earnsOneStamp() {
        return !pointsLogged && earning.equals(EarningRule.ONE_STAMP);
    }

    public boolean earnsPerPurchase() {
        return !pointsLogged && earning.per() != EarnedPer.VISIT;
    }

    public Rules withKnownFrom(int period) {
        return with(draft -> draft.knownFrom = period);
    }

    public Rules withEarning(EarningRule rule) {
        return with(draft -> draft.earning = rule);
    }

    /** As the options that would state them. */
    public Map<String, String> asOptions() {
        boolean hasBonus = !earning.bonusDays().isEmpty();
        Map<String, String> options = new LinkedHashMap<>();
        options.put("threshold", String.valueOf(threshold()));
        options.put("redemption", Words.label(redemption));
        options.put("earnedPer", Words.label(earning.per()));
        options.put("pointsPerSpend", Words.plain(earning.perSpend()));
        options.put("bonusDays", hasBonus ? String.join(",", earning.bonusDays().entries()) : "none");
        options.put("bonusMultiplier", hasBonus ? Words.plain(earning.bonusMultiplier()) : "none");
        options.put("welcomeBonus", Words.plain(welcome));
        options.put("carryOver", carryOver ? "on" : "off");
        options.put("unredeemed", lapses ? "above 0" : "0");
        options.put("expiryDays", expiry == null ? "0" : expiry.days() + " from " + Words.label(expiry.from()));
        return options;
    }
}
