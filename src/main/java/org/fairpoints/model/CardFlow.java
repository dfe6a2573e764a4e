package org.fairpoints.model;

import java.util.Arrays;
import org.fairpoints.support.QuickMath;
import org.jspecify.annotations.Nullable;

/**
 * Follows a group of like customers round one {@link Track}, and adds up their margin step by step.
 *
 * <p>Each step ends after any one period with the chance 1/K, so it lasts K periods on average. A step of random length
 * has no memory, and so one pass round the card solves it exactly, however many periods it spans. The price is that the
 * end of a year is blurred by a few months, which is harmless for sums that change slowly.
 *
 * <p>In a period, a customer at position b stays with the chance s(b), and then comes with the chance f(b).
 */
final class CardFlow {
    private final Track track;
    private final Lifecycle lifecycle;
    private final double stepEnds;
    private final @Nullable Expiry expiry;
    private final double expiryPeriods;
    /** A round restarts here, or with the chance {@code skips} at the next position. Expired cards restart here too. */
    private final int restart;

    private final double skips;
    private final double welcomed;

    // By position, from 0 up to the most that anybody holds.
    private final double[] rate;
    private final double[] newcomerStays;
    private final double[] regularStays;
    private final double[] staysVisit;
    private final double[] margin;
    private final double[] visits;
    private final double[] movesOn;
    private final double[] waitsOn;
    private final double[] expires;

    /** Of one customer who restarts, the shares who finish the round or lose their points within the step. */
    private record Exits(double finish, double expire) {}

    private Exits afterReward = new Exits(0, 0);
    private Exits afterExpiry = afterReward;

    /**
     * @param ownRate the rate without a card
     * @param multipliers what the card multiplies that by, at each distance
     * @param leaving what it multiplies the hazard of leaving with time by
     * @param lockIn that of each stamp on this card
     * @param balances how many different balances today's customers hold
     */
    CardFlow(
            Track track,
            Scenario shop,
            Lifecycle lifecycle,
            double ownRate,
            double[] multipliers,
            double leaving,
            double lockIn,
            double periodsPerStep,
            int balances) {
        Scheme scheme = shop.scheme();
        boolean hasCard = track.stages() > 0;
        this.track = track;
        this.lifecycle = lifecycle;
        this.stepEnds = 1 / periodsPerStep;
        this.expiry = scheme.expiry().orElse(null);
        this.expiryPeriods = expiry == null ? 0 : expiry.days() * shop.yearLength() / 365;
        this.restart = (int) track.restart();
        this.skips = track.restart() - restart;
        this.welcomed = hasCard ? track.empty() + scheme.welcomeBonus() / scheme.pointsPerVisit() : 0;
        int size =
                hasCard ? 1 + Math.max(track.last(), Math.max(positionOf(balances - 1), (int) Math.ceil(welcomed))) : 1;
        this.rate = new double[size];
        this.newcomerStays = new double[size];
        this.regularStays = new double[size];
        this.staysVisit = new double[size];
        this.margin = new double[size];
        this.visits = new double[size];
        this.movesOn = new double[size];
        this.waitsOn = new double[size];
        this.expires = new double[size];
        Economics economics = shop.economics();
        double hazard = leaving * Rates.ofChance(lifecycle.leavePerPeriod());
        double rewarded = Math.min(1, track.rewards());
        for (int position = 0; position < size; position++) {
            double multiplier = track.at(position, multipliers);
            boolean full = position >= track.last();
            double basket = lifecycle.basketShrink() == 0
                    ? lifecycle.basket()
                    : lifecycle.basket() * QuickMath.pow(multiplier, -lifecycle.basketShrink());
            rate[position] =
                    ownRate * multiplier / (position == track.afterReward() ? 1 + rewarded * lifecycle.pause() : 1);
            double own = lockIn == 0
                    ? hazard
                    : hazard * QuickMath.exp(-lockIn * position / track.rung().multiple());
            boolean asBefore = lockIn == 0 && position > 0;
            newcomerStays[position] =
                    asBefore ? newcomerStays[0] : lifecycle.leavePerPeriod() == 1 ? 0 : QuickMath.exp(-own);
            regularStays[position] =
                    asBefore ? regularStays[0] : QuickMath.pow(newcomerStays[position], lifecycle.leavingToday());
            staysVisit[position] =
                    (1 - lifecycle.leaveAfterVisit()) * (full ? 1 - rewarded * lifecycle.leaveAfterReward() : 1);
            margin[position] =
                    economics.margin(full ? track.rewards() * track.rung().valueMultiple() : 0, basket);
        }
    }

    /** Balances are given for the cheapest reward. Those who save for a dearer one hold as much more. */
    private int positionOf(int balance) {
        return (int) Math.round(balance * track.rung().multiple());
    }

    /** Adds the margin in each step of today's customers, whose rates are {@code scale} times the type's. */
    void addToday(double weight, double scale, double[] holderShares, double[] margins) {
        double[] holders = new double[rate.length];
        for (int balance = 0; balance < holderShares.length; balance++) {
            holders[Math.min(positionOf(balance), holders.length - 1)] += holderShares[balance];
        }
        double[] own = follow(holders, regularStays, scale * lifecycle.pace(), margins.length);
        for (int step = 0; step < margins.length; step++) {
            margins[step] += weight * own[step];
        }
    }

    /** Adds that of newcomers, of whom {@code perStep} make their first visit in each step. */
    void addNewcomers(double perStep, double scale, double[] margins) {
        int below = (int) welcomed;
        double[] holders = new double[Math.max(track.last(), (int) Math.ceil(welcomed)) + 1];
        double allAges = 0;
        for (int position = below; position <= Math.ceil(welcomed); position++) {
            double share = 1 - Math.abs(position - welcomed);
            allAges += share * margin[position];
            moveOn(position, share * (1 - lifecycle.leaveAfterFirstVisit()), holders);
        }
        double[] byAge = follow(holders, newcomerStays, scale, margins.length);
        for (int step = 0; step < margins.length; step++) {
            allAges += byAge[step];
            margins[step] += perStep * allAges;
        }
    }

    /** Puts some customers where a visit from this position takes them. Points beyond a full card carry over. */
    private void moveOn(int position, double customers, double[] into) {
        if (position < track.last()) {
            into[position + 1] += customers;
            return;
        }
        int next = position - track.last() + restart;
        // Somebody who holds more than a full card must come down, or a pass from the top would miss them.
        int highest = position > track.last() ? position - 1 : position;
        into[Math.min(next, highest)] += customers * (1 - skips);
        into[Math.min(next + 1, highest)] += customers * skips;
    }

    private double[] follow(double[] holders, double[] staysPeriod, double scale, int steps) {
        double[] margins = new double[steps];
        double[] arriving = new double[holders.length];
        double faded = scale;
        for (int step = 0; step < steps; step++) {
            if (step == 0 || lifecycle.fading() > 0) {
                faded *= fadeInStep(holders, staysPeriod, faded);
                prepare(staysPeriod, faded, holders.length);
            }
            margins[step] = advance(holders, arriving);
        }
        return margins;
    }

    /** The mean factor on the rates over a step. Those who are still there have had a shorter one, and so have faded less. */
    private double fadeInStep(double[] holders, double[] staysPeriod, double scale) {
        double staying = 0;
        double leaving = 0;
        for (int position = 0; position < holders.length; position++) {
            staying += holders[position];
            leaving += holders[position]
                    * (1 - staysPeriod[position] + Math.min(1, scale * rate[position]) * (1 - staysVisit[position]));
        }
        return staying == 0 ? 1 : 1 / (1 + lifecycle.fading() / (stepEnds + leaving / staying));
    }

    /** For one customer at each position: the visits from it in a step, and the chances of each way that the wait can end. */
    private void prepare(double[] staysPeriod, double scale, int positions) {
        for (int position = 0; position < positions; position++) {
            double comes = 1 / Rates.meanWait(scale * rate[position]);
            double idles = staysPeriod[position] * (1 - comes);
            double expiring = expiry == null || position <= restart ? 0 : expiringInPeriod(expiry.from(), idles, comes);
            double periods = 1 / (1 - (1 - stepEnds) * (idles - expiring));
            visits[position] = periods * staysPeriod[position] * comes;
            movesOn[position] = visits[position] * staysVisit[position];
            waitsOn[position] = stepEnds * periods * (idles - expiring);
            expires[position] = periods * expiring;
        }
        afterReward = exits(skips);
        afterExpiry = expiry == null ? afterReward : exits(0);
    }

    /** The steady chance in a period that makes points expire in as many waits as the real rule would. */
    private double expiringInPeriod(Expiry.From from, double idles, double comes) {
        double inWait;
        if (from == Expiry.From.LAST_VISIT) {
            inWait = QuickMath.pow(idles, expiryPeriods);
        } else {
            // A round is lost if it takes longer than its first points last. The logistic curve with the slope 1.7 is
            // within 1% of the normal one, which stands in for the Poisson number of visits in that time.
            double expected = comes * expiryPeriods;
            double inTime = 1 / (1 + QuickMath.exp(1.7 * (track.visits() - 1.5 - expected) / Math.sqrt(expected)));
            inWait = 1 - QuickMath.pow(inTime, 1.0 / Math.max(1, track.last() - restart));
        }
        return inWait >= idles ? idles : inWait * (1 - idles) / (1 - inWait);
    }

    private Exits exits(double skipping) {
        double moving = 1 - skipping;
        double expired = 0;
        for (int position = restart; position <= track.last(); position++) {
            double passing = (1 - stepEnds) * (moving + (position == restart + 1 ? skipping : 0));
            moving = passing * movesOn[position];
            expired += passing * expires[position];
        }
        return new Exits(moving, expired);
    }

    /** Moves the holders on by one step, and returns their margin in it. */
    private double advance(double[] holders, double[] arriving) {
        int last = track.last();
        double goesOn = 1 - stepEnds;
        double total = 0;
        double expired = 0;
        Arrays.fill(arriving, 0);
        // After a cut, some hold more than a full card. Their spare points carry over, and nobody joins them.
        for (int position = holders.length - 1; position > last; position--) {
            double passing = holders[position] + goesOn * arriving[position];
            moveOn(position, passing * movesOn[position], arriving);
            expired += passing * expires[position];
            total += passing * visits[position] * margin[position];
            holders[position] = passing * waitsOn[position] + stepEnds * arriving[position];
        }
        double finished = 0;
        for (int position = 0; position <= last; position++) {
            // Each position waits for the one before, so that chain is kept as short as can be.
            double own = holders[position] + goesOn * arriving[position];
            expired += (own + goesOn * finished) * expires[position];
            finished = own * movesOn[position] + goesOn * movesOn[position] * finished;
        }
        // Those who restart within the step may do so again. All restarts together solve two linear equations.
        double determinant =
                (1 - afterReward.finish) * (1 - afterExpiry.expire) - afterExpiry.finish * afterReward.expire;
        double allFinished = (finished * (1 - afterExpiry.expire) + afterExpiry.finish * expired) / determinant;
        double allExpired = (expired * (1 - afterReward.finish) + afterReward.expire * finished) / determinant;
        moveOn(last, allFinished, arriving);
        arriving[restart] += allExpired;
        double moving = 0;
        for (int position = 0; position <= last; position++) {
            double arrived = arriving[position] + moving;
            double passing = holders[position] + goesOn * arrived;
            moving = (holders[position] + goesOn * arriving[position]) * movesOn[position]
                    + goesOn * movesOn[position] * moving;
            total += passing * visits[position] * margin[position];
            holders[position] = passing * waitsOn[position] + stepEnds * arrived;
        }
        return total;
    }
}
