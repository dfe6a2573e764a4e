package org.fairpoints.model;

import java.util.List;

/**
 * One reward's round as a row of waits, each of which ends in a typical visit. A position counts the visits' worth of points
 * that a customer holds. On the paper's card of N they run from 0 to N, and the visit from N is the reward.
 *
 * <p>A round need not take a whole number of visits. It then restarts at a fractional position, which means at either of
 * the two around it, by chance.
 *
 * @param stages the first position at which the card is full
 * @param last the position from which a visit ends the round
 * @param lead see {@link Scheme#lead}
 * @param empty the position of a card with no points
 * @param restart where the next round begins
 * @param rewards how many a round ends in, on average
 */
record Track(int stages, int last, double lead, double empty, double restart, double rewards, Scheme.Rung rung) {
    /** Keeps 10.000000001 visits from counting as 11. */
    private static final double ROUNDING = 1e-9;

    /** Without a card, every visit is a round of its own that ends in nothing. */
    static final Track NO_CARD = new Track(0, 0, 0, 0, 0, 0, new Scheme.Rung(1, 1, 1));

    /** One for each reward of the menu. */
    static Track[] of(Scheme scheme, Program program) {
        if (!program.hasCard()) {
            return new Track[] {NO_CARD};
        }
        List<Scheme.Rung> rungs = scheme.rungs();
        Track[] tracks = new Track[rungs.size()];
        for (int rung = 0; rung < tracks.length; rung++) {
            tracks[rung] = of(scheme, scheme.length(program), rungs.get(rung));
        }
        return tracks;
    }

    private static Track of(Scheme scheme, double cheapest, Scheme.Rung rung) {
        double threshold = rung.multiple() * cheapest;
        double length = threshold + (scheme.carryOver() ? 0 : overshoot(scheme, threshold));
        int stages = (int) Math.max(1, Math.ceil(length - ROUNDING));
        double empty = Math.max(0, stages - length);
        int last = scheme.redemption() == Redemption.WITH_LAST_STAMP ? stages - 1 : stages;
        // A visit that leaves a full card unredeemed is an ordinary one, and starts the next card.
        double restart = empty
                + switch (scheme.redemption()) {
                    case OWN_VISIT -> scheme.unredeemed();
                    case WITH_PURCHASE -> 1;
                    case WITH_LAST_STAMP -> 0;
                };
        // A threshold below one visit's points gives more than one reward a visit.
        double rounds = restart > last ? 1 / (last + 1 - restart) : 1;
        return new Track(
                stages,
                last,
                scheme.lead(),
                Math.min(empty, last),
                Math.min(restart, last),
                rounds * (1 - scheme.unredeemed()),
                rung);
    }

    /** The visits' worth of points that the last visit earns beyond the threshold: the mean excess of a renewal process. */
    private static double overshoot(Scheme scheme, double threshold) {
        return scheme.pointsSpread() == 0
                ? Math.ceil(threshold - ROUNDING) - threshold
                : scheme.lead() + scheme.pointsSpread() * scheme.pointsSpread() / 2;
    }

    /** A figure at a position, from its values at the whole distances from 0 to {@code stages}. */
    double at(int position, double[] byDistance) {
        int distance = Math.max(0, stages - position);
        return distance == 0 || lead == 0
                ? byDistance[distance]
                : (1 - lead) * byDistance[distance] + lead * byDistance[distance - 1];
    }

    /** The share of rounds that wait at a position. */
    private double passing(int position) {
        return Math.max(0, Math.min(1, position + 1 - restart));
    }

    /** The mean number of visits in a round. */
    double visits() {
        return last + 1 - restart;
    }

    /** The first position that every round waits at. A pause after the reward is counted there. */
    int afterReward() {
        return (int) Math.ceil(restart);
    }

    /** The sum of the waits of a round, from the rates or the chances of a visit at each distance. */
    double waits(double[] byDistance) {
        double waits = 0;
        for (int position = last; position >= (int) restart; position--) {
            waits += passing(position) / at(position, byDistance);
        }
        return waits;
    }
}
