package org.fairpoints.program.ledger;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.fairpoints.input.visits.Visits;

/**
 * How evenly some marked visits follow each other, counted in visits or in money. Rewards do so under almost any rules, while
 * promotions come at random or by the calendar.
 *
 * @param evenGaps how many gaps from one mark to the next are near the typical one
 * @param shareShort the share of gaps with under half the typical visits, as a promotion between two rewards leaves
 * @param spend the money in a typical gap, where that is steadier than the number of visits; else 0
 */
record RewardSpacing(int evenGaps, double shareShort, double spend) {
    private static final int FEWEST_GAPS = 20;
    private static final int FEWEST_VISITS = 3;
    private static final double NEAR = 0.2;

    /** Marks at random have at most a fifth of their gaps that near. */
    private static final double LEAST_EVEN = 0.6;

    private record Gap(double visits, double spend, double days) {}

    /** Among the customers before {@code endCustomer}; nothing unless the marks are evenly spaced. */
    static Optional<RewardSpacing> of(Stamps stamps, BitSet marks, int endCustomer) {
        List<Gap> gaps = gaps(stamps, marks, endCustomer);
        if (gaps.size() < FEWEST_GAPS || median(gaps, Gap::visits) < FEWEST_VISITS) {
            return Optional.empty();
        }
        int inVisits = nearMedian(gaps, Gap::visits);
        int inMoney = nearMedian(gaps, Gap::spend);
        int even = Math.max(inVisits, inMoney);
        double half = median(gaps, Gap::visits) / 2;
        double shareShort = gaps.stream().filter(gap -> gap.visits() < half).count() / (double) gaps.size();
        return even >= LEAST_EVEN * gaps.size() && even > nearMedian(gaps, Gap::days)
                ? Optional.of(new RewardSpacing(even, shareShort, inMoney > inVisits ? median(gaps, Gap::spend) : 0))
                : Optional.empty();
    }

    private static List<Gap> gaps(Stamps stamps, BitSet marks, int endCustomer) {
        Visits visits = stamps.visits();
        List<Gap> gaps = new ArrayList<>();
        for (int customer = 0; customer < endCustomer; customer++) {
            int last = -1;
            double spend = 0;
            for (int visit = visits.start[customer];
                    visit < visits.start[customer + 1] && stamps.isBeforeTrial(visit);
                    visit++) {
                spend += visits.hasSpend(visit) ? visits.spend[visit] : 0;
                if (marks.get(visit)) {
                    if (last >= 0) {
                        gaps.add(new Gap(visit - last, spend, visits.dayOf(visit) - visits.dayOf(last)));
                    }
                    last = visit;
                    spend = 0;
                }
            }
        }
        return gaps;
    }

    private static double median(List<Gap> gaps, ToDoubleFunction<Gap> size) {
        return new Median().evaluate(gaps.stream().mapToDouble(size).toArray());
    }

    private static int nearMedian(List<Gap> gaps, ToDoubleFunction<Gap> size) {
        double median = median(gaps, size);
        return (int) gaps.stream()
                .mapToDouble(size)
                .filter(each -> each > 0 && Math.abs(each - median) <= NEAR * median)
                .count();
    }
}
