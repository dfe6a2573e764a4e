package org.fairpoints.decision.prospects;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.inference.estimation.Draws;
import org.fairpoints.model.RandomDraws;
import org.fairpoints.program.ledger.Ledger;
import org.fairpoints.program.rules.Offers;
import org.fairpoints.program.rules.Trial;

/**
 * The posterior, on a grid, of the share s of customers who would leave on being told of a less generous program. Only a trial of one
 * can show it: the risk ratio of coming back, between those who were told and the others, is then 1 − s.
 */
public final class Leavers {
    /** The prior is a mixture of two exponentials: with the first mean in most shops, and with the second in a few touchy ones. */
    private static final double USUAL = 0.01;

    private static final double TOUCHY = 0.06;
    private static final double CHANCE_OF_TOUCHY = 0.1;

    /** Customers are compared with those who came as often in so many days before a trial, counting up to so many visits. */
    private static final int DAYS_BEFORE = 42;

    private static final int MOST_VISITS = 4;

    private static final int STEPS = 400;
    private static final double MOST = 0.5;

    private Leavers() {}

    /** One for each draw. */
    public static double[] of(Ledger ledger) {
        double[] shares = IntStream.range(0, STEPS)
                .mapToDouble(step -> MOST * (step + 0.5) / STEPS)
                .toArray();
        double[] logs = Arrays.stream(shares)
                .map(share -> FastMath.log((1 - CHANCE_OF_TOUCHY) * FastMath.exp(-share / USUAL) / USUAL
                        + CHANCE_OF_TOUCHY * FastMath.exp(-share / TOUCHY) / TOUCHY))
                .toArray();
        for (Trial trial : ledger.timeline().trials()) {
            boolean mayOffend =
                    trial.hasControl() && trial.isLessGenerous() && trial.till().drawsCustomers();
            for (int visits = 1; mayOffend && visits <= MOST_VISITS; visits++) {
                Returns told = Returns.of(ledger, trial.offered(), visits);
                Returns others = Returns.of(ledger, trial.control(), visits);
                Arrays.setAll(logs, step -> {
                    double miss = FastMath.log(told.share() / others.share() / (1 - shares[step]));
                    return logs[step] - miss * miss / (2 * (told.logVariance() + others.logVariance()));
                });
            }
        }
        return Arrays.stream(
                        new RandomDraws(Draws.SEEDS.branch(6)).resample(RandomDraws.sharesOfLogs(logs), Draws.COUNT))
                .mapToDouble(step -> shares[step])
                .toArray();
    }

    /** How many recent customers came at all once a trial had begun. Until then, both halves held the same card. */
    private record Returns(long customers, long returned) {
        static Returns of(Ledger ledger, List<Offers.Span> half, int visits) {
            int before = ledger.data().period().periodsFor(DAYS_BEFORE);
            long customers = 0;
            long returned = 0;
            for (Offers.Span span : half) {
                int recent = ledger.visitsBetween(span.customer(), span.firstPeriod() - before, span.firstPeriod());
                if (Math.min(MOST_VISITS, recent) == visits) {
                    customers++;
                    returned += ledger.visitsDuring(span) > 0 ? 1 : 0;
                }
            }
            return new Returns(customers, returned);
        }

        double share() {
            return (returned + 0.5) / (customers + 1);
        }

        /** Of the share's logarithm, by the delta method (Katz and others, 1978). */
        double logVariance() {
            return (1 - share()) / (returned + 0.5);
        }
    }
}
