package org.fairpoints.ledger;

import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairpoints.offers.Offers;
import org.fairpoints.support.Call;
import org.fairpoints.support.Warning;
import org.fairpoints.support.Words;
import org.fairpoints.visits.Visits;
import org.jspecify.annotations.Nullable;

/**
 * What each visit did to the card, in stamps, from whichever of events, points, balances and zero amounts a log has.
 * Without points, a visit with a purchase is one stamp.
 */
final class Stamps {
    private final Visits visits;
    private final BitSet rewards;
    private final Offers offers;
    private final int trialStart;

    /** Points for one stamp; 0 where points are not used. */
    private double pointsPerStamp;

    private float[] balanceAfter = new float[0];
    private int statedCost;
    private SameDayPurchase sameDay = SameDayPurchase.STAMP_ON_THIS_CARD;
    private boolean freeIsReward;
    private boolean otherScheme;

    Stamps(
            Visits visits,
            @Nullable Integer statedThreshold,
            @Nullable RewardLogging statedLogging,
            Offers offers,
            Call call) {
        this.offers = offers;
        this.trialStart = offers.firstPeriod();
        this.visits = visits;
        this.rewards = visits.marked(Visits.REWARD);
        // A column called "stamps" that climbs by one from visit to visit is the balance, not what was earned.
        Mode climb = Mode.of(
                visits.earned.length == 0
                        ? DoubleStream.empty()
                        : visits.later().mapToDouble(visit -> visits.earned[visit] - visits.earned[visit - 1]));
        boolean pointsAreBalance = climb.value() > 0 && climb.share() >= 0.5 && climb.count() >= 10;
        if (visits.earned.length > 0 && !pointsAreBalance) {
            readPoints(call);
        }
        if ((visits.balance.length > 0 || pointsAreBalance) && !otherScheme) {
            readBalances(visits.balance.length > 0 ? visits.balance : visits.earned, call);
        }
        if (rewards.isEmpty()
                && !otherScheme
                && (statedLogging == null || statedLogging == RewardLogging.LOGGED)
                && visits.count(Visits.FREE) > 0) {
            readZeroAmounts(statedThreshold, statedLogging != null, call);
        }
    }

    private DoubleStream positive(float[] points) {
        return IntStream.range(0, visits.size())
                .mapToDouble(visit -> points[visit])
                .filter(value -> value > 0);
    }

    private void readPoints(Call call) {
        Mode earned = Mode.of(positive(visits.earned));
        Mode cost = Mode.of(IntStream.range(0, visits.size())
                .filter(visit -> isBeforeTrial(visit) && visits.spent[visit] > 0)
                .mapToDouble(visit -> visits.spent[visit]));
        if (earned.count() == 0) {
            return;
        }
        boolean countsItems = positive(visits.earned).allMatch(points -> points == Math.rint(points) && points <= 31)
                && positive(visits.earned).filter(points -> points == 1).count() > 0.15 * earned.count();
        double unit = countsItems ? 1 : earned.value();

        long whole =
                positive(visits.earned).filter(points -> isWhole(points / unit)).count();
        boolean oneReward = cost.count() == 0
                || (cost.share() >= 0.4
                        && isWhole(cost.value() / unit)
                        && cost.value() / unit <= call.limits().maxThreshold());
        if ((earned.share() < 0.3 && !countsItems) || whole < 0.9 * earned.count() || !oneReward) {
            notAStampCard(
                    "Points earned and spent vary from sale to sale, as in a cash-back or points-per-spend scheme",
                    call);
            return;
        }
        pointsPerStamp = unit;
        statedCost = cost.count() == 0 ? 0 : (int) Math.round(cost.value() / unit);
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) < 1e-4;
    }

    private void notAStampCard(String evidence, Call call) {
        otherScheme = true;
        rewards.clear();
        pointsPerStamp = 0;
        balanceAfter = new float[0];
        call.warn(
                Warning.Code.NOT_A_STAMP_CARD,
                evidence
                        + ". That is not a buy-N card, so its points and rewards were set aside, and the advice says nothing about that scheme."
                        + " If a buy-N card does run, give its `threshold`.");
    }

    private void readBalances(float[] logged, Call call) {
        Mode step = Mode.of(visits.later()
                .mapToDouble(visit -> logged[visit] - logged[visit - 1])
                .filter(change -> change > 0));
        if (step.count() == 0) {
            return;
        }
        if (step.share() < 0.4) {
            notAStampCard(
                    "The balance grows by a different amount from sale to sale, as in a points-per-spend scheme", call);
            return;
        }
        balanceAfter = new float[visits.size()];
        IntStream.range(0, visits.size())
                .forEach(visit -> balanceAfter[visit] = (float) (logged[visit] / step.value()));
        new LoggedBalances(visits, balanceAfter, rewards).alignToAfter();
        if (rewards.isEmpty()) {
            visits.later()
                    .filter(visit -> balanceAfter[visit] < balanceAfter[visit - 1] && adjustment(visit) == 0)
                    .forEach(rewards::set);
        }
        if (rewards.isEmpty()) {
            // A balance that never falls is a lifetime total, which says nothing about the card.
            balanceAfter = new float[0];
        }
    }

    /** Tries visits that cost nothing at all, and visits with any free item, and keeps what falls most like rewards. */
    private void readZeroAmounts(@Nullable Integer statedThreshold, boolean insisted, Call call) {
        freeIsReward = true;
        RewardPattern whollyFree = markFree(Visits.PAID);
        RewardPattern partlyFree = markFree(0);
        RewardPattern pattern = whollyFree.share() >= partlyFree.share() ? markFree(Visits.PAID) : partlyFree;
        boolean asStated = statedThreshold != null && pattern.threshold() == statedThreshold;
        boolean convincing = asStated ? pattern.share() >= 0.35 : pattern.convincing();
        if ((convincing && pattern.regular()) || insisted || pattern.changed() || freeVisitsFollowOffers()) {
            return;
        }
        rewards.clear();

        freeIsReward = false;
        call.warn(
                Warning.Code.ZERO_AMOUNTS,
                Words.count(visits.count(Visits.FREE), "visit")
                        + " had a zero amount. They do not fall where a card's rewards would, so they count as ordinary visits."
                        + " If they are rewards, set `rewards` to logged.");
    }

    /** In a shop that tries its first card, free visits are its rewards if nearly all are by those who have it. */
    private boolean freeVisitsFollowOffers() {
        long offered = offers.all().stream()
                .filter(span -> span.offer().program().hasCard())
                .mapToLong(span -> IntStream.range(visits.start[span.customer()], visits.start[span.customer() + 1])
                        .filter(visit -> rewards.get(visit) && visits.period[visit] >= span.firstPeriod())
                        .count())
                .sum();
        return offered >= 10 && offered >= 0.9 * rewards.cardinality();
    }

    /** Only these visits show the shop's own card. */
    boolean isBeforeTrial(int visit) {
        return visits.period[visit] < trialStart;
    }

    private RewardPattern markFree(int unlessMarked) {
        rewards.clear();
        rewards.or(visits.marked(Visits.FREE));
        rewards.andNot(visits.marked(unlessMarked));
        return pattern();
    }

    /** The pattern of the rewards, under the rule for same-day purchases that makes it most regular. */
    RewardPattern pattern() {
        sameDay = SameDayPurchase.STAMP_ON_THIS_CARD;
        RewardPattern best = RewardPattern.of(visits, this);
        if (!rewards.intersects(visits.marked(Visits.PAID))) {
            return best;
        }
        SameDayPurchase bestRule = sameDay;
        for (SameDayPurchase rule : List.of(SameDayPurchase.STAMP_ON_NEXT_CARD, SameDayPurchase.NO_STAMP)) {
            sameDay = rule;
            RewardPattern pattern = RewardPattern.of(visits, this);
            if (pattern.share() > best.share() + 0.02) {
                best = pattern;
                bestRule = rule;
            }
        }
        sameDay = bestRule;
        return best;
    }

    boolean marksRewards() {
        return !rewards.isEmpty();
    }

    boolean marksRewardsBeforeTrial() {
        return rewards.stream().anyMatch(this::isBeforeTrial);
    }

    int rewardCount() {
        return rewards.cardinality();
    }

    boolean isReward(int visit) {
        return rewards.get(visit);
    }

    /** What the log's points say that a reward costs; 0 if they do not. */
    int statedCost() {
        return statedCost;
    }

    double pointsPerStamp() {
        return pointsPerStamp;
    }

    int earned(int visit) {
        if (pointsPerStamp > 0) {
            return (int) Math.min(Short.MAX_VALUE, Math.round(visits.earned[visit] / pointsPerStamp));
        }
        if (!rewards.get(visit)) {
            return 1;
        }
        // A reward that only a falling balance shows has no row of its own: the visit's one row is the reward.
        boolean hasOwnRow = freeIsReward || visits.has(visit, Visits.REWARD);
        boolean alsoBought = hasOwnRow && visits.has(visit, Visits.PAID);
        return alsoBought && sameDay != SameDayPurchase.NO_STAMP ? 1 : 0;
    }

    /** Of what a reward's visit earned, the stamps that start the next card. */
    int carried(int visit) {
        return sameDay == SameDayPurchase.STAMP_ON_NEXT_CARD ? earned(visit) : 0;
    }

    /** The mean stamps of a visit that earns any. */
    double perVisit() {
        return pointsPerStamp == 0 ? 1 : positive(visits.earned).average().orElse(0) / pointsPerStamp;
    }

    /** The stamps that the log says this visit spent; 0 if it does not say. */
    int spent(int visit) {
        return pointsPerStamp > 0
                ? (int) Math.min(Short.MAX_VALUE, Math.round(visits.spent[visit] / pointsPerStamp))
                : 0;
    }

    /** The change since the visit before; NaN if the log shows a change but not its size. */
    double adjustment(int visit) {
        if (visits.adjusted.length == 0 || otherScheme || visits.adjusted[visit] == 0) {
            return 0;
        }
        return pointsPerStamp > 0 ? visits.adjusted[visit] / pointsPerStamp : Double.NaN;
    }

    /** The balance that the log gives after this visit; NaN if it gives none. */
    double loggedBalance(int visit) {
        return balanceAfter.length == 0 ? Double.NaN : balanceAfter[visit];
    }
}
