package org.fairpoints.program.replay;

import org.fairpoints.model.Scheme;

/** Each card after each visit, and as the log ends, in the program's unit. */
public final class Balances {
    /** A balance that the log does not give. */
    public static final int UNKNOWN = -1;

    /** A balance that says nothing sure of the distance to the reward is stored as its complement. */
    private final int[] points;
    /** Empty without a menu. */
    private final byte[] goal;

    private final float[] held;
    private final float[] idle;
    private double idlePoints;

    Balances(int visits, int customers, boolean hasMenu) {
        this.points = new int[visits];
        this.goal = new byte[hasMenu ? visits : 0];
        this.held = new float[customers];
        this.idle = new float[customers];
    }

    void set(int visit, double balance, boolean known, int rung) {
        int whole = (int) Math.min(Scheme.MOST_POINTS, balance);
        points[visit] = known ? whole : ~whole;
        if (goal.length > 0) {
            goal[visit] = (byte) rung;
        }
    }

    void close(int customer, double balance, double unspent) {
        idle[customer] = (float) unspent;
        held[customer] = (float) balance;
    }

    void addIdle(double points) {
        idlePoints += points;
    }

    /** The balance after a visit, or {@link #UNKNOWN} where it or the reward that it is saved for is not known. */
    public int after(int visit) {
        return Math.max(UNKNOWN, points[visit]);
    }

    /** The points that the log shows the customer holding after a visit. With an unknown start they may hold more. */
    public int points(int visit) {
        return points[visit] < 0 ? ~points[visit] : points[visit];
    }

    /** The reward of the menu that the customer saves for, or the cheapest that they still may. */
    public int goal(int visit) {
        return goal.length == 0 ? 0 : goal[visit];
    }

    /** As the log ends, without what has expired and without {@link #idlePoints}. */
    public double held(int customer) {
        return held[customer];
    }

    /** The customer's part of {@link #idlePoints}, which a till still has on its books. */
    public double idle(int customer) {
        return idle[customer];
    }

    /** All customers' points that will buy nothing: on full cards that they have passed up for good, or held by those who never came. */
    public double idlePoints() {
        return idlePoints;
    }
}
