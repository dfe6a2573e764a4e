package org.fairpoints.model;

/** One customer's card under a shop's rules. It keeps count of what becomes of the old points: those that it started with. */
public final class CardInHand {
    /** Keeps a sum of fractions of points from falling just short of the price. */
    private static final double SLACK = 1e-3;

    private final Scheme scheme;
    /** The points for the reward that the customer saves for; 0 without a card. */
    private final double price;

    private final Wallet wallet;
    private double oldPoints;
    private double oldPointsRedeemed;
    private double rewardsOfOldPoints;
    private int rewardsWithOldPoints;

    public CardInHand(Scheme scheme, double price, Wallet wallet) {
        this.scheme = scheme;
        this.price = price;
        this.wallet = wallet;
        this.oldPoints = wallet.balance();
    }

    public double balance() {
        return wallet.balance();
    }

    /** The distance from the reward, in typical visits. */
    public double distance() {
        return Math.max(0, price - wallet.balance()) / scheme.pointsPerVisit();
    }

    /**
     * Returns whether the visit was a reward.
     *
     * @param earned what its purchase would earn
     * @param redeems whether the customer would use a full card
     */
    public boolean visit(double day, double earned, boolean redeems) {
        if (price == 0) {
            return false;
        }
        oldPoints = Math.max(0, oldPoints - wallet.expire(day));
        boolean earnsFirst = scheme.redemption() == Redemption.WITH_LAST_STAMP;
        wallet.earn(earnsFirst ? earned : 0, day);
        boolean full = wallet.balance() + SLACK >= price;
        if (full) {
            double taken = wallet.take(scheme.carryOver() ? price : wallet.balance() - honoured());
            double old = Math.min(oldPoints, taken);
            oldPoints -= old;
            if (redeems && old > SLACK) {
                oldPointsRedeemed += old;
                rewardsOfOldPoints += old / taken;
                rewardsWithOldPoints++;
            }
        }
        boolean reward = full && redeems;
        wallet.earn(earnsFirst || (reward && scheme.redemption() == Redemption.OWN_VISIT) ? 0 : earned, day);
        return reward;
    }

    /**
     * The points that stay after a reward although nothing carries over. Where every visit earns the same, whole visits'
     * worth beyond a full card can only be left from a longer card, and the shop honours them.
     */
    private double honoured() {
        double visits = Math.floor((wallet.balance() - price + SLACK) / scheme.pointsPerVisit());
        return scheme.pointsSpread() == 0 ? visits * scheme.pointsPerVisit() : 0;
    }

    public boolean holdsOldPoints() {
        return oldPoints > SLACK;
    }

    public double oldPointsRedeemed() {
        return oldPointsRedeemed;
    }

    /** A reward counts by the share of its points that are old ones. */
    public double rewardsOfOldPoints() {
        return rewardsOfOldPoints;
    }

    public int rewardsWithOldPoints() {
        return rewardsWithOldPoints;
    }
}
