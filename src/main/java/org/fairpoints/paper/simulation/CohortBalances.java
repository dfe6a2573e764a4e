package org.fairpoints.paper.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairpoints.model.Program;
import org.fairpoints.model.Rates;
import org.fairpoints.paper.policy.Counts;
import org.fairpoints.support.Work;

/**
 * How many of a cohort hold each balance, as the periods pass. Customers of one balance are interchangeable, so only
 * their numbers are kept. There are two exact ways to move them, and {@link #advance} takes the cheaper.
 */
final class CohortBalances {
    /** Rough costs of the ways, on one core of a small server. They choose between them, and size a run. */
    static final double NANOS_PER_VISIT = 10;

    static final double NANOS_PER_BALANCE = 50;
    private static final double NANOS_PER_EXPECTATION = 2;

    /** How many customers hold each balance. */
    final int[] holders;

    final double[] chances;
    private final UniformRandomProvider random;
    private final ZigguratSampler.Exponential exponential;
    private final double[] meanWaits;

    CohortBalances(int[] holders, double[] chances, UniformRandomProvider random) {
        this.holders = holders;
        this.chances = chances;
        this.random = random;
        this.exponential = ZigguratSampler.Exponential.of(random);
        this.meanWaits = new double[chances.length];
        for (int distance = 0; distance < chances.length; distance++) {
            meanWaits[distance] = 1 / Math.abs(Rates.ofChance(chances[distance]));
        }
    }

    /**
     * Lets so many periods pass, and returns what was counted in them. If no policy will learn from the counts, their
     * expectation serves as well and is taken where it is cheaper. That leaves the balances as they were.
     */
    Counts advance(Program card, int periods, boolean learnedFrom, Work work) {
        double cardLength = 0;
        long customers = 0;
        for (int index = 0; index < holders.length; index++) {
            cardLength += index <= card.threshold() ? 1 / chances[index] : 0;
            customers += holders[index];
        }
        double draws = customers * (1 + periods * card.visitsPerCard() / cardLength);
        double nanosByCustomer = NANOS_PER_VISIT * draws;
        double steps = (double) periods * card.visitsPerCard();
        if (!learnedFrom && NANOS_PER_EXPECTATION * steps < nanosByCustomer) {
            return expected(card, periods, work);
        }
        return nanosByCustomer < NANOS_PER_BALANCE * steps
                ? byCustomer(card, periods, work)
                : byPeriod(card, periods, work);
    }

    /** The expected counts, by the chain's forward equations. */
    Counts expected(Program card, int periods, Work work) {
        double[] there = new double[card.visitsPerCard()];
        for (int balance = 0; balance < holders.length; balance++) {
            there[card.distance(balance)] += holders[balance];
        }
        double[] time = new double[there.length];
        for (int period = 0; period < periods; period++) {
            if (period % 256 == 0) {
                work.checkpoint();
            }
            double arriving = there[0] * chances[0];
            for (int distance = there.length - 1; distance >= 0; distance--) {
                double before = there[distance];
                double came = before * chances[distance];
                time[distance] += before;
                there[distance] = before - came + arriving;
                arriving = came;
            }
        }
        Counts counts = Counts.empty(holders.length - 1);
        for (int distance = 0; distance < time.length; distance++) {
            counts.visits()[distance] = time[distance] * chances[distance];
            counts.misses()[distance] = time[distance] - counts.visits()[distance];
        }
        return counts;
    }

    /** One geometric wait for each visit. Waits have no memory, so one that an epoch cuts off can be drawn anew. */
    Counts byCustomer(Program card, int periods, Work work) {
        Counts counts = Counts.empty(holders.length - 1);
        int[] before = holders.clone();
        Arrays.fill(holders, 0);
        for (int start = 0; start < before.length; start++) {
            for (int customer = 0; customer < before[start]; customer++) {
                holders[follow(start, card, periods, counts)]++;
                if (periods > 10_000) {
                    work.checkpoint();
                }
            }
        }
        return counts;
    }

    private int follow(int start, Program card, int periods, Counts counts) {
        int balance = start;
        for (int left = periods; left > 0; ) {
            int distance = card.distance(balance);
            double idle = exponential.sample() * meanWaits[distance];
            if (!(idle < left)) {
                counts.misses()[distance] += left;
                break;
            }
            counts.misses()[distance] += (int) idle;
            counts.visits()[distance]++;
            left -= (int) idle + 1;
            balance = card.afterVisit(balance);
        }
        return balance;
    }

    /** One binomial draw for each balance and period, whatever the number of customers. */
    Counts byPeriod(Program card, int periods, Work work) {
        Counts counts = Counts.empty(holders.length - 1);
        Binomial[] visitors = Arrays.stream(chances, 0, card.threshold() + 1)
                .mapToObj(Binomial::new)
                .toArray(Binomial[]::new);
        for (int period = 0; period < periods; period++) {
            if (period % 256 == 0) {
                work.checkpoint();
            }
            int rewarded = 0;
            for (int balance = holders.length - 1; balance >= 0; balance--) {
                if (holders[balance] == 0) {
                    continue;
                }
                int distance = card.distance(balance);
                int came = visitors[distance].draw(holders[balance], random);
                counts.visits()[distance] += came;
                counts.misses()[distance] += holders[balance] - came;
                holders[balance] -= came;
                if (card.isFull(balance)) {
                    rewarded += came;
                } else {
                    holders[card.afterVisit(balance)] += came;
                }
            }
            holders[0] += rewarded;
        }
        return counts;
    }
}
