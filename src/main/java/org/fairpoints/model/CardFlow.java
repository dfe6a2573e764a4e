package org.fairpoints.model;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * Follows a group of like customers round one program's card, and adds up their margin step by step.
 *
 * <p>Each step ends after any one period with the chance 1/K, so it lasts K periods on average. A step of random length
 * has no memory, and so one pass round the card solves it exactly, however many periods it spans. The price is that the
 * end of a year is blurred by a few months, which is harmless for sums that change slowly.
 *
 * <p>In a period, a customer who holds b stamps stays with the chance s(b), and then comes with the chance f(b).
 */
final class CardFlow {
    private final CardRules card;
    private final Lifecycle lifecycle;
    private final double stepEnds;

    // By balance, from 0 up to the most that anybody holds.
    private final double[] rate;
    private final double[] staysPeriod;
    private final double[] staysVisit;
    private final double[] margin;
    private final double[] visits;
    private final double[] movesOn;
    private final double[] waitsOn;

    /**
     * @param ownRate the rate without a card
     * @param multipliers what the card multiplies that by, at each distance
     * @param balances how many different balances today's customers hold
     */
    CardFlow(
            Program program,
            Lifecycle lifecycle,
            double ownRate,
            double[] multipliers,
            Economics economics,
            double periodsPerStep,
            int balances) {
        this.card = program.rules();
        this.lifecycle = lifecycle;
        this.stepEnds = 1 / periodsPerStep;

        int size = program.hasCard() ? Math.max(card.visitsPerCard(), balances) : 1;
        this.rate = new double[size];
        this.staysPeriod = new double[size];
        this.staysVisit = new double[size];
        this.margin = new double[size];
        this.visits = new double[size];
        this.movesOn = new double[size];
        this.waitsOn = new double[size];
        double hazard = Rates.ofChance(lifecycle.leavePerPeriod());
        for (int balance = 0; balance < size; balance++) {
            double multiplier = multipliers[card.distance(balance)];
            boolean reward = card.isFull(balance);
            double basket = lifecycle.basketShrink() == 0
                    ? lifecycle.basket()
                    : lifecycle.basket() * FastMath.pow(multiplier, -lifecycle.basketShrink());
            rate[balance] = ownRate * multiplier / (balance == 0 && program.hasCard() ? 1 + lifecycle.pause() : 1);
            staysPeriod[balance] = lifecycle.lockIn() == 0 || lifecycle.leavePerPeriod() == 1
                    ? 1 - lifecycle.leavePerPeriod()
                    : FastMath.exp(-hazard * FastMath.exp(-lifecycle.lockIn() * balance));
            staysVisit[balance] = (1 - lifecycle.leaveAfterVisit()) * (reward ? 1 - lifecycle.leaveAfterReward() : 1);
            margin[balance] = economics.margin(reward, basket);
        }
    }

    /** Adds the margin in each step of today's customers, whose rates are {@code scale} times the type's. */
    void addToday(double weight, double scale, double[] holderShares, double[] margins) {
        double[] holders = new double[rate.length];
        for (int balance = 0; balance < holderShares.length; balance++) {
            holders[Math.min(balance, holders.length - 1)] += holderShares[balance];
        }
        double[] own = follow(holders, scale * lifecycle.pace(), margins.length);
        for (int step = 0; step < margins.length; step++) {
            margins[step] += weight * own[step];
        }
    }

    /** Adds that of newcomers, of whom {@code perStep} make their first visit in each step. */
    void addNewcomers(double perStep, double scale, double[] margins) {
        double[] holders = new double[card.visitsPerCard()];
        holders[card.afterVisit(0)] = 1 - lifecycle.leaveAfterFirstVisit();
        double[] byAge = follow(holders, scale, margins.length);
        double allAges = margin[0];
        for (int step = 0; step < margins.length; step++) {
            allAges += byAge[step];
            margins[step] += perStep * allAges;
        }
    }

    private double[] follow(double[] holders, double scale, int steps) {
        double[] margins = new double[steps];
        double[] arriving = new double[holders.length];
        double faded = scale;
        for (int step = 0; step < steps; step++) {
            if (step == 0 || lifecycle.fading() > 0) {
                faded *= fadeInStep(holders, faded);
                prepare(faded, holders.length);
            }
            margins[step] = advance(holders, arriving);
        }
        return margins;
    }

    /** The mean factor on the rates over a step. Those who are still there have had a shorter one, and so have faded less. */
    private double fadeInStep(double[] holders, double scale) {
        double staying = 0;
        double leaving = 0;
        for (int balance = 0; balance < holders.length; balance++) {
            staying += holders[balance];
            leaving += holders[balance]
                    * (1 - staysPeriod[balance] + Math.min(1, scale * rate[balance]) * (1 - staysVisit[balance]));
        }
        return staying == 0 ? 1 : 1 / (1 + lifecycle.fading() / (stepEnds + leaving / staying));
    }

    /** For one customer at each balance: the visits from it in a step, and the chances of moving on and of ending the step there. */
    private void prepare(double scale, int balances) {
        for (int balance = 0; balance < balances; balance++) {
            double comes = 1 / Rates.meanWait(scale * rate[balance]);
            double idles = staysPeriod[balance] * (1 - comes);
            double periods = 1 / (1 - (1 - stepEnds) * idles);
            visits[balance] = periods * staysPeriod[balance] * comes;
            movesOn[balance] = visits[balance] * staysVisit[balance];
            waitsOn[balance] = stepEnds * periods * idles;
        }
    }

    /** Moves the holders on by one step, and returns their margin in it. */
    private double advance(double[] holders, double[] arriving) {
        int full = card.threshold();
        double goesOn = 1 - stepEnds;
        double total = 0;
        Arrays.fill(arriving, 0);
        // After a cut, some hold more than a full card. Their spare stamps carry over, and nobody joins them.
        for (int balance = holders.length - 1; balance > full; balance--) {
            double passing = holders[balance] + goesOn * arriving[balance];
            arriving[card.afterReward(balance, 0, true)] += passing * movesOn[balance];
            total += passing * visits[balance] * margin[balance];
            holders[balance] = passing * waitsOn[balance] + stepEnds * arriving[balance];
        }
        // Those who reach the reward within the step go round again, which sums as a geometric series.
        double moving = 0;
        double wholeRound = 1;
        for (int balance = 0; balance <= full; balance++) {
            moving = (holders[balance] + goesOn * (arriving[balance] + moving)) * movesOn[balance];
            wholeRound *= goesOn * movesOn[balance];
        }
        moving /= 1 - wholeRound;
        for (int balance = 0; balance <= full; balance++) {
            double arrived = arriving[balance] + moving;
            double passing = holders[balance] + goesOn * arrived;
            moving = passing * movesOn[balance];
            total += passing * visits[balance] * margin[balance];
            holders[balance] = passing * waitsOn[balance] + stepEnds * arrived;
        }
        return total;
    }
}
