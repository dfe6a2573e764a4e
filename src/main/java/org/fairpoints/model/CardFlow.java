package org.fairpoints.model;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The forward equations of a Markov chain on the positions of a {@link Track}. It follows customers who share one rate,
 * and adds up their expected sales and rewards in each step of an {@link Outlook}.
 *
 * <p>In a period, a customer first stays or leaves, and then may visit, which moves them one position on.
 *
 * <p>A step has a geometric length: it ends after any one period with the chance 1/K, so it lasts K periods on average
 * (the discrete form of Erlangisation). Such a step has no memory, and so one pass round the card solves it exactly,
 * however many periods it spans. The price is that the end of a year is blurred by a few months, which is harmless for
 * sums that change slowly.
 */
final class CardFlow {
    /** A balance, from 0 up to the most that anybody holds. An object for each is faster to walk than an array for each field. */
    private static final class Position {
        double rate;

        // The chances of not leaving: in a period, for a newcomer and for one of today's customers, and after a visit.
        double newcomerStays;
        double regularStays;
        double staysVisit;

        /** A visit from here: its spend as a multiple of the usual one, and the rewards in it. */
        double basket;

        double rewards;

        /** Which of the two chances of staying holds for the customers who are being followed. */
        double stays;

        // For one customer who is here within a step: what they spend here, and the chances of each way that the wait
        // can end.
        double spends;
        double movesOn;
        double waitsOn;
        double expires;

        // Their chances, from here on, to finish the round within the step, and to lose their points.
        double finishes;
        double loses;

        /** The customers who are here at the start of the step. */
        double holders;

        /** The customers who come here within the step, other than from the position before. */
        double arriving;
    }

    /** Of one customer who restarts, the shares who finish the round or lose their points within the step. */
    private record Exits(double finish, double expire) {}

    private final Scenario shop;
    private final Lifecycle lifecycle;
    private final double[] holderShares;
    private final double stepEnds;
    private final @Nullable Expiry expiry;
    private final double expiryPeriods;

    private Track track = Track.NO_CARD;
    private Position[] positions = new Position[0];
    private int size;

    /** A round restarts here, or with the chance {@code skips} at the next position. Expired cards restart here too. */
    private int restart;

    private double skips;

    /** The position at which the welcome bonus puts a newcomer. */
    private double welcomed;

    private Exits afterReward = new Exits(0, 0);
    private Exits afterExpiry = afterReward;

    // Of those who now hold at most a full card, how many will finish the round in the coming step, and lose their
    // points.
    private double finishing;
    private double losing;

    // What the holders have bought and been given, since these were last set to 0.
    private double sales;
    private double rewards;

    CardFlow(Scenario shop, Lifecycle lifecycle, double periodsPerStep) {
        this.shop = shop;
        this.lifecycle = lifecycle;
        this.holderShares = lifecycle.holderShares();
        this.stepEnds = 1 / periodsPerStep;
        this.expiry = shop.scheme().expiry().orElse(null);
        this.expiryPeriods = expiry == null ? 0 : expiry.days() * shop.yearLength() / 365;
    }

    /**
     * Lays out the track that is followed from now on.
     *
     * @param ownRate the rate without a card
     * @param multipliers what the card multiplies that by, at each distance
     * @param leaving what it multiplies the hazard of leaving with time by
     * @param lockIn each stamp held on this card multiplies that hazard by e^(−lockIn)
     */
    void lay(Track next, double ownRate, double[] multipliers, double leaving, double lockIn) {
        Scheme scheme = shop.scheme();
        boolean hasCard = next.stages() > 0;
        track = next;
        restart = (int) track.restart();
        skips = track.restart() - restart;
        welcomed = hasCard ? track.empty() + scheme.welcomeBonus() / scheme.pointsPerVisit() : 0;
        resize(hasCard ? 1 + Math.max(highestOfNewcomers(), positionOf(holderShares.length - 1)) : 1);

        double hazard = leaving * Rates.ofChance(lifecycle.leavePerPeriod());
        double rewarded = Math.min(1, track.rewards());
        for (int index = 0; index < size; index++) {
            Position at = positions[index];
            double multiplier = track.at(index, multipliers);
            boolean full = index >= track.last();
            at.basket = lifecycle.basketShrink() == 0
                    ? lifecycle.basket()
                    : lifecycle.basket() * FastMath.pow(multiplier, -lifecycle.basketShrink());
            at.rate = ownRate * multiplier / (index == track.afterReward() ? 1 + rewarded * lifecycle.pause() : 1);
            if (lockIn == 0 && index > 0) {
                // Every position then has the same hazard, which saves the exponentials.
                at.newcomerStays = positions[0].newcomerStays;
                at.regularStays = positions[0].regularStays;
            } else {
                double own =
                        hazard * FastMath.exp(-lockIn * index / track.rung().multiple());
                at.newcomerStays = lifecycle.leavePerPeriod() == 1 ? 0 : FastMath.exp(-own);
                at.regularStays = FastMath.pow(at.newcomerStays, lifecycle.leavingToday());
            }
            at.staysVisit =
                    (1 - lifecycle.leaveAfterVisit()) * (full ? 1 - rewarded * lifecycle.leaveAfterReward() : 1);
            at.rewards = full ? track.rewards() * track.rung().valueMultiple() : 0;
        }
    }

    private void resize(int newSize) {
        size = newSize;
        int ready = positions.length;
        if (size > ready) {
            positions = Arrays.copyOf(positions, size);
            for (int index = ready; index < size; index++) {
                positions[index] = new Position();
            }
        }
    }

    private int highestOfNewcomers() {
        return Math.max(track.last(), (int) Math.ceil(welcomed));
    }

    /** Today's balances are given for the cheapest reward. Those who save for a dearer one hold proportionally more. */
    private int positionOf(int balance) {
        return (int) Math.round(balance * track.rung().multiple());
    }

    /** Adds the trade of today's customers, whose rates are {@code scale} times the type's, to that of the program at this index. */
    void addToday(double weight, double scale, Trade trade, int program) {
        for (int index = 0; index < size; index++) {
            positions[index].stays = positions[index].regularStays;
            positions[index].holders = 0;
        }
        for (int balance = 0; balance < holderShares.length; balance++) {
            positions[Math.min(positionOf(balance), size - 1)].holders += holderShares[balance];
        }
        double faded = scale * lifecycle.pace();
        for (int step = 0; step < Outlook.STEPS; step++) {
            faded = prepare(step, faded, size - 1);
            sales = rewards = 0;
            advance(size - 1);
            add(weight, trade, step, program);
        }
    }

    /** Adds the trade of newcomers, of whom {@code perStep} make their first visit in each step. */
    void addNewcomers(double perStep, double scale, Trade trade, int program) {
        int highest = highestOfNewcomers();
        // Each step has newcomers of every age so far, so their trade is summed from step to step.
        sales = rewards = 0;
        for (int index = (int) welcomed; index <= Math.ceil(welcomed); index++) {
            double share = 1 - Math.abs(index - welcomed);
            sales += share * positions[index].basket;
            rewards += share * positions[index].basket * positions[index].rewards;
            moveOn(index, share * (1 - lifecycle.leaveAfterFirstVisit()));
        }
        for (int index = 0; index <= highest; index++) {
            Position at = positions[index];
            at.stays = at.newcomerStays;
            at.holders = at.arriving;
            at.arriving = 0;
        }
        double faded = scale;
        for (int step = 0; step < Outlook.STEPS; step++) {
            faded = prepare(step, faded, highest);
            advance(highest);
            add(perStep, trade, step, program);
        }
    }

    private void add(double weight, Trade trade, int step, int program) {
        trade.sales()[step * trade.ladder().size() + program] += weight * sales;
        trade.rewards()[step * trade.ladder().size() + program] += weight * rewards;
    }

    /** Sends some customers where a visit from this position takes them. Points beyond a full card carry over. */
    private void moveOn(int from, double customers) {
        if (from < track.last()) {
            positions[from + 1].arriving += customers;
            return;
        }
        int next = from - track.last() + restart;
        // Somebody who holds more than a full card must come down, or a pass from the top would miss them.
        int highest = from > track.last() ? from - 1 : from;
        positions[Math.min(next, highest)].arriving += customers * (1 - skips);
        positions[Math.min(next + 1, highest)].arriving += customers * skips;
    }

    /** Sets each position's chances for a step, unless they are those of the last. Returns the factor on the rates in it. */
    private double prepare(int step, double scale, int highest) {
        if (step > 0 && lifecycle.fading() == 0) {
            return scale;
        }
        double faded = lifecycle.fading() == 0 ? scale : scale * fadeInStep(scale, highest);
        double goesOn = 1 - stepEnds;
        double finishesNext = 1;
        double losesNext = 0;
        finishing = losing = 0;
        for (int index = highest; index >= 0; index--) {
            Position at = positions[index];
            double comes = 1 / Rates.meanWait(faded * at.rate);
            double idles = at.stays * (1 - comes);
            double expiring = expiry == null || index <= restart ? 0 : expiringInPeriod(expiry.from(), idles, comes);
            // The expected periods spent here before a visit, leaving, expiry or the step's end: a geometric series.
            double periods = 1 / (1 - goesOn * (idles - expiring));
            double visits = periods * at.stays * comes;
            at.spends = visits * at.basket;
            at.movesOn = visits * at.staysVisit;
            at.waitsOn = stepEnds * periods * (idles - expiring);
            at.expires = periods * expiring;
            if (index <= track.last()) {
                at.finishes = at.movesOn * finishesNext;
                at.loses = at.expires + at.movesOn * losesNext;
                finishing += at.holders * at.finishes;
                losing += at.holders * at.loses;
                finishesNext = goesOn * at.finishes;
                losesNext = goesOn * at.loses;
            }
        }
        afterReward = exits(skips);
        afterExpiry = exits(0);
        return faded;
    }

    /** The mean factor on the rates over a step. Those who are still there have had a shorter one, and so have faded less. */
    private double fadeInStep(double scale, int highest) {
        double staying = 0;
        double leaving = 0;
        for (int index = 0; index <= highest; index++) {
            Position at = positions[index];
            staying += at.holders;
            leaving += at.holders * (1 - at.stays + Math.min(1, scale * at.rate) * (1 - at.staysVisit));
        }
        return staying == 0 ? 1 : 1 / (1 + lifecycle.fading() / (stepEnds + leaving / staying));
    }

    /** The constant chance of expiry in a period under which as many waits end in expiry as under the real rule. */
    private double expiringInPeriod(Expiry.From from, double idles, double comes) {
        double inWait;
        if (from == Expiry.From.LAST_VISIT) {
            inWait = FastMath.pow(idles, expiryPeriods);
        } else {
            // A round is lost if it takes longer than its first points last. The logistic curve with the slope 1.7 is
            // within 1% of the normal one, which stands in for the Poisson number of visits in that time.
            double expected = comes * expiryPeriods;
            double inTime = 1 / (1 + FastMath.exp(1.7 * (track.visits() - 1.5 - expected) / Math.sqrt(expected)));
            inWait = 1 - FastMath.pow(inTime, 1.0 / Math.max(1, track.last() - restart));
        }
        return inWait >= idles ? idles : inWait * (1 - idles) / (1 - inWait);
    }

    private Exits exits(double skipping) {
        Position first = positions[restart];
        Position second = positions[Math.min(restart + 1, track.last())];
        return new Exits(
                (1 - stepEnds) * ((1 - skipping) * first.finishes + skipping * second.finishes),
                (1 - stepEnds) * ((1 - skipping) * first.loses + skipping * second.loses));
    }

    /** Moves the holders on by one step, and adds their trade in it. */
    private void advance(int highest) {
        int last = track.last();
        double goesOn = 1 - stepEnds;
        double sold = 0;
        double given = 0;
        double finished = finishing;
        double expired = losing;
        // After a cut, some hold more than a full card. Their spare points carry over, and nobody joins them.
        for (int index = highest; index > last; index--) {
            Position at = positions[index];
            double passing = at.holders + goesOn * at.arriving;
            moveOn(index, passing * at.movesOn);
            expired += passing * at.expires;
            sold += passing * at.spends;
            given += passing * at.spends * at.rewards;
            at.holders = passing * at.waitsOn + stepEnds * at.arriving;
            at.arriving = 0;
        }
        // They restart on the positions that their spare points reach, and may finish or expire again within the step.
        for (int index = restart; index <= Math.min(last, highest - last + restart + 1) && highest > last; index++) {
            Position at = positions[index];
            finished += goesOn * at.arriving * at.finishes;
            expired += goesOn * at.arriving * at.loses;
        }
        // Those who restart within the step may do so again. All restarts together solve two linear equations.
        double inverse =
                1 / ((1 - afterReward.finish) * (1 - afterExpiry.expire) - afterExpiry.finish * afterReward.expire);
        moveOn(last, (finished * (1 - afterExpiry.expire) + afterExpiry.finish * expired) * inverse);
        positions[restart].arriving += (expired * (1 - afterReward.finish) + afterReward.expire * finished) * inverse;
        double moving = 0;
        double finishingNext = 0;
        double losingNext = 0;
        for (int index = 0; index <= last; index++) {
            Position at = positions[index];
            double own = at.holders + goesOn * at.arriving;
            double passing = own + goesOn * moving;
            sold += passing * at.spends;
            given += passing * at.spends * at.rewards;
            at.holders = passing * at.waitsOn + stepEnds * (at.arriving + moving);
            at.arriving = 0;
            finishingNext += at.holders * at.finishes;
            losingNext += at.holders * at.loses;
            // This equals passing · movesOn, arranged so that each iteration waits on the last for only two operations.
            moving = own * at.movesOn + goesOn * at.movesOn * moving;
        }
        finishing = finishingNext;
        losing = losingNext;
        sales += sold;
        rewards += given;
    }
}
