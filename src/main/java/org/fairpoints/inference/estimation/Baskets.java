package org.fairpoints.inference.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.likelihood.CardStates;
import org.fairpoints.inference.likelihood.FitContext;
import org.fairpoints.inference.likelihood.GroupFit;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Scheme;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.support.Range;
import org.fairpoints.support.Seeds;

/**
 * How a visit's spend depends on how hard the card pulled it. A customer who comes sooner may buy less each time.
 *
 * @param shrink a visit pulled by a factor m spends m^(−shrink) times as much
 * @param meanLogPull the mean of log m over the paid visits, at which a basket is the log's mean spend
 */
record Baskets(double shrink, double meanLogPull) {
    /** A shrink of 1 means that the extra visits bring no extra spend at all. */
    private static final SpikeAndSlab PRIOR = new SpikeAndSlab(0.25, 0.5, false);

    private static final Range SHRINKS = new Range(-1.5, 1.5);
    private static final int FEWEST_CUSTOMERS = 30;

    /** The spend of a visit that was not pulled, as a multiple of the mean. */
    double unpulled() {
        return FastMath.exp(shrink * meanLogPull);
    }

    static Draws<Baskets> none() {
        Baskets even = new Baskets(0, 0);
        return new Draws<>(even, Collections.nCopies(Draws.COUNT, even));
    }

    /**
     * Regresses the logarithm of the spend on that of the pull, within each customer and after taking out each block's
     * mean, so that neither big spenders nor a price rise can pass for it. The customer is the sampling unit.
     */
    static Draws<Baskets> of(GroupFit fit, CardEffect effect, Seeds seeds) {
        FitContext context = fit.context();
        CardStates states = context.states();
        double[] logPull = new double[states.size()];
        logPull[CardStates.NO_CARD] = effect.logFactor(Program.NONE, 0);
        states.onCards()
                .forEach(state -> logPull[state] = effect.logFactor(
                        states.onCard(state).card(), states.onCard(state).distance()));
        List<List<Purchase>> byCustomer = Arrays.stream(fit.sample().customers)
                .mapToObj(customer -> purchasesOf(customer, context, logPull))
                .filter(purchases -> purchases.size() > 1)
                .toList();
        if (byCustomer.size() < FEWEST_CUSTOMERS) {
            return none();
        }
        Mean all = new Mean();
        Mean[] ofBlock = new Mean[context.layout().blocks()];
        Arrays.setAll(ofBlock, block -> new Mean());
        byCustomer.forEach(purchases -> purchases.forEach(purchase -> {
            all.add(purchase.logPull, purchase.logSpend);
            ofBlock[purchase.block].add(purchase.logPull, purchase.logSpend);
        }));
        List<Moments> moments = byCustomer.stream()
                .map(purchases -> Moments.of(purchases, ofBlock))
                .toList();
        double squares = moments.stream().mapToDouble(Moments::squares).sum();
        if (squares < 1e-9) {
            return none();
        }
        double slope = moments.stream().mapToDouble(Moments::products).sum() / squares;
        double variance = moments.stream()
                        .mapToDouble(own -> FastMath.pow(own.products() - slope * own.squares(), 2))
                        .sum()
                / (squares * squares);
        double meanLogPull = all.logPull;
        RandomDraws random = new RandomDraws(seeds);
        // Where every visit spends the same, the variance is 0 and so is the slope.
        double[] shrinks = DoubleStream.generate(() -> SHRINKS.clamp(PRIOR.draw(-slope, variance + 1e-8, random)))
                .limit(Draws.COUNT)
                .toArray();
        return new Draws<>(
                new Baskets(new Median().evaluate(shrinks), meanLogPull),
                Arrays.stream(shrinks)
                        .mapToObj(shrink -> new Baskets(shrink, meanLogPull))
                        .toList());
    }

    private static List<Purchase> purchasesOf(int customer, FitContext context, double[] logPull) {
        Ledger ledger = context.ledger();
        List<Purchase> purchases = new ArrayList<>();
        for (int visit = ledger.start()[customer] + 1;
                visit < Math.min(ledger.spend().length, ledger.start()[customer + 1]);
                visit++) {
            int state = context.stateBefore(customer, visit);
            if (ledger.spend()[visit] > 0 && !ledger.rewards().get(visit) && showsBasket(context, state)) {
                purchases.add(new Purchase(
                        context.calendar().blockOf(ledger.period()[visit]),
                        logPull[state],
                        FastMath.log(ledger.spend()[visit])));
            }
        }
        return purchases;
    }

    /** Near the reward, a large purchase may complete the card and so count as the reward. Those that are left there are too small. */
    private static boolean showsBasket(FitContext context, int state) {
        Scheme scheme = context.scheme();
        return CardStates.isKnown(state)
                && (state == CardStates.NO_CARD
                        || scheme.pointsSpread() == 0
                        || scheme.redemption() == Redemption.WITH_PURCHASE
                        || context.states().onCard(state).distance() > 1 + scheme.pointsSpread());
    }

    private record Purchase(int block, double logPull, double logSpend) {}

    /** A running mean. */
    private static final class Mean {
        double logPull;
        double logSpend;
        private int count;

        void add(double pull, double spend) {
            count++;
            logPull += (pull - logPull) / count;
            logSpend += (spend - logSpend) / count;
        }
    }

    /** One customer's sums of squares and products, about their own means, by Welford's update. */
    private record Moments(double squares, double products) {
        static Moments of(List<Purchase> purchases, Mean[] ofBlock) {
            Mean own = new Mean();
            double squares = 0;
            double products = 0;
            for (Purchase purchase : purchases) {
                double pull = purchase.logPull - ofBlock[purchase.block].logPull;
                double spend = purchase.logSpend - ofBlock[purchase.block].logSpend;
                double surprise = pull - own.logPull;
                own.add(pull, spend);
                squares += surprise * (pull - own.logPull);
                products += surprise * (spend - own.logSpend);
            }
            return new Moments(squares, products);
        }
    }
}
