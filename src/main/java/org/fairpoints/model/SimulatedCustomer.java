package org.fairpoints.model;

import org.apache.commons.math3.util.FastMath;

/** One customer's future, visit by visit: when they come, what that does to their card, and when they leave. */
public final class SimulatedCustomer {
    public final CardInHand card;
    private final double unredeemed;
    private final double daysInPeriod;
    private final RandomDraws random;
    private double period;
    private boolean rewarded;

    /** {@code price} is that of the reward that they save for, or 0 without a card. */
    public SimulatedCustomer(Scheme scheme, double price, Wallet wallet, double periodsPerYear, RandomDraws random) {
        this.card = new CardInHand(scheme, price, wallet);
        this.unredeemed = scheme.unredeemed();
        this.daysInPeriod = 365 / periodsPerYear;
        this.random = random;
    }

    /** The period of their last visit, counted from the start. */
    public double period() {
        return period;
    }

    /** Whether their last visit was a reward. */
    public boolean rewarded() {
        return rewarded;
    }

    /**
     * Waits for their next visit, and returns whether it comes by {@code end}.
     *
     * @param rate of visits a period, as of now; its logarithm falls by {@code fading} in each period
     * @param hazard of leaving in a period
     */
    public boolean comesBack(double rate, double fading, double hazard, double end) {
        // Inversion of the cumulative rate, rate·(1 − e^(−fading·t))/fading, which may never reach the draw.
        double steady = random.exponential() / rate;
        double faded = !(fading > 0)
                ? steady
                : fading * steady < 1 ? -FastMath.log1p(-fading * steady) / fading : Double.POSITIVE_INFINITY;
        double wait = Math.floor(faded) + 1;
        period += wait;
        return period <= end && !(random.exponential() < wait * hazard);
    }

    /** A visit whose purchase would earn these points. */
    public void visit(double earned) {
        rewarded = card.visit(period * daysInPeriod, earned, unredeemed == 0 || random.uniform() >= unredeemed);
    }

    public boolean leaves(double chance) {
        return chance > 0 && random.uniform() < chance;
    }
}
