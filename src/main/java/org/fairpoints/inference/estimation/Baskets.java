package org.fairpoints.inference.estimation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
import org.fairpoints.support.QuickMath;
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
        return QuickMath.exp(shrink * meanLogPull);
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
        Ledger ledger = context.ledger();
        CardStates states = context.states();
        double[] logPull = new double[states.size()];
        logPull[CardStates.NO_CARD] = effect.logFactor(Program.NONE, 0);
        states.onCards()
                .forEach(state -> logPull[state] = effect.logFactor(
                        states.onCard(state).card(), states.onCard(state).distance()));
        List<List<Purchase>> byCustomer = Arrays.stream(fit.sample().customers)
                .mapToObj(customer -> IntStream.range(
                                ledger.start()[customer] + 1,
                                ledger.spend().length == 0 ? 0 : ledger.start()[customer + 1])
                        .filter(visit -> ledger.spend()[visit] > 0
                                && !ledger.rewards().get(visit)
                                && showsBasket(context, context.stateBefore(customer, visit)))
                        .mapToObj(visit -> new Purchase(
                                context.calendar().blockOf(ledger.period()[visit]),
                                logPull[context.stateBefore(customer, visit)],
                                QuickMath.log(ledger.spend()[visit])))
                        .toList())
                .filter(purchases -> purchases.size() > 1)
                .toList();
        if (byCustomer.size() < FEWEST_CUSTOMERS) {
            return none();
        }
        Map<Integer, Purchase> blockMeans = byCustomer.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(
                        Purchase::block, Collectors.collectingAndThen(Collectors.toList(), Purchase::mean)));
        List<Moments> moments = byCustomer.stream()
                .map(purchases -> Moments.of(purchases.stream()
                        .map(purchase -> purchase.less(requireNonNull(blockMeans.get(purchase.block()))))
                        .toList()))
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
        double meanLogPull = Purchase.mean(
                        byCustomer.stream().flatMap(List::stream).toList())
                .logPull();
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

    /** Near the reward, a large purchase may complete the card and so count as the reward. Those that are left there are too small. */
    private static boolean showsBasket(FitContext context, int state) {
        Scheme scheme = context.scheme();
        return CardStates.isKnown(state)
                && (state == CardStates.NO_CARD
                        || scheme.pointsSpread() == 0
                        || scheme.redemption() == Redemption.WITH_PURCHASE
                        || context.states().onCard(state).distance() > 1 + scheme.pointsSpread());
    }

    private record Purchase(int block, double logPull, double logSpend) {
        static Purchase mean(List<Purchase> purchases) {
            return new Purchase(
                    purchases.get(0).block,
                    purchases.stream().mapToDouble(Purchase::logPull).average().orElseThrow(),
                    purchases.stream().mapToDouble(Purchase::logSpend).average().orElseThrow());
        }

        Purchase less(Purchase other) {
            return new Purchase(block, logPull - other.logPull, logSpend - other.logSpend);
        }
    }

    /** One customer's sums of squares and products, about their own means. */
    private record Moments(double squares, double products) {
        static Moments of(List<Purchase> purchases) {
            Purchase mean = Purchase.mean(purchases);
            double squares = 0;
            double products = 0;
            for (Purchase purchase : purchases) {
                Purchase own = purchase.less(mean);
                squares += own.logPull * own.logPull;
                products += own.logPull * own.logSpend;
            }
            return new Moments(squares, products);
        }
    }
}
