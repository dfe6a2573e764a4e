package org.fairpoints.program.ledger;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.input.visits.Visits;

/**
 * Tells rewards from promotions that are logged alike. A reward comes on a full card, and a promotion on any, so of the
 * marked visits only those on a full card are taken for rewards.
 *
 * @param chances the first visits on a full card, of which {@code hits} were marked
 * @param others the visits on a card that is not full, after the customer's first reward, of which {@code strays} were marked
 */
record FullCardScan(BitSet rewards, int hits, int chances, int strays, int others) {
    /** About 1 in 100,000 for one test, since some hundreds of thresholds and sets of marks are tried. */
    private static final double LEAST_EVIDENCE = 20;

    /** {@code lastStamp} is whether a reward comes on the visit that fills the card, and not on the next. */
    static FullCardScan of(
            Stamps stamps, BitSet marks, Timeline programs, boolean carryOver, boolean lastStamp, int endCustomer) {
        Visits visits = stamps.visits();
        Timeline timeline = programs.fresh();
        BitSet rewards = new BitSet();
        int hits = 0;
        int chances = 0;
        int strays = 0;
        int others = 0;
        for (int customer = 0; customer < endCustomer; customer++) {
            double held = stamps.earnings().welcomeBonus();
            boolean waiting = false;
            boolean settled = false;
            for (int visit = visits.start[customer]; visit < visits.start[customer + 1]; visit++) {
                int threshold = timeline.at(customer, visits.period[visit]).threshold();
                double earned = threshold == 0 ? -held : stamps.earnings().of(visit);
                boolean full = threshold > 0 && held + (lastStamp ? earned : 0) >= threshold;
                int marked = marks.get(visit) ? 1 : 0;
                if (full && !waiting) {
                    chances++;
                    hits += marked;
                } else if (!full && settled) {
                    others++;
                    strays += marked;
                }
                waiting = full && marked == 0;
                if (full && marked == 1) {
                    rewards.set(visit);
                    settled = true;
                    boolean carries = carryOver
                            || threshold
                                    != timeline.ofShop(visits.period[visit]).threshold();
                    held = carries ? held + (lastStamp ? earned : 0) - threshold : 0;
                } else {
                    held += earned;
                }
                timeline.noteVisit(customer, visits.period[visit], rewards.get(visit), held);
            }
        }
        return new FullCardScan(rewards, hits, chances, strays, others);
    }

    /** The G statistic for marks being commoner on a full card than on another; 0 if they are not. */
    double evidence() {
        if ((long) hits * others <= (long) strays * chances) {
            return 0;
        }
        return 2
                * (logLikelihood(hits, chances)
                        + logLikelihood(strays, others)
                        - logLikelihood(hits + strays, chances + others));
    }

    private static double logLikelihood(int marked, int all) {
        return IntStream.of(marked, all - marked)
                .filter(count -> count > 0)
                .mapToDouble(count -> count * FastMath.log(count / (double) all))
                .sum();
    }

    /** Whether a full card makes a mark likelier by at least 0.4, beyond chance. */
    boolean showsRewards() {
        return evidence() >= LEAST_EVIDENCE && hits / (double) chances - strays / (double) others >= 0.4;
    }
}
