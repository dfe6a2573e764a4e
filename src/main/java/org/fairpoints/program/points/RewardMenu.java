package org.fairpoints.program.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.fairpoints.model.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * The prices at which a log shows points being spent.
 *
 * @param points those of each reward, from the cheapest up; empty where spends follow no such list
 * @param covered the share of the spends that are exactly one of those
 * @param emptiesCard whether a reward takes the whole balance, so that nothing carries over
 * @param change set where the cheapest reward comes in only part of the log
 */
public record RewardMenu(
        List<Double> points,
        double covered,
        boolean emptiesCard,
        @Nullable Change change) {
    static final RewardMenu NONE = new RewardMenu(List.of(), 0, false, null);

    /** The cheapest reward's points early in the log, and late in it. */
    public record Change(double earlier, double later) {}

    /**
     * One visit's spend of points.
     *
     * @param alone whether nothing was bought with it
     */
    record Spend(int period, double points, boolean alone) {}

    private static final int FEWEST_ON_A_RUNG = 2;
    private static final double LEAST_SHARE_OF_RUNG = 0.02;
    private static final double LEAST_COVERED = 0.85;
    /** Spends closer than this are one reward, taken from a card that was a little overfull. */
    private static final double LEAST_RATIO = 1.2;
    /** A reward that most single visits could pay for is cash by another name. */
    private static final double FEWEST_VISITS = 1.5;

    private static final double BEYOND_CHANCE = 1e-5;

    /** {@code typical} is what a visit earns. */
    static RewardMenu of(List<Spend> spends, double typical) {
        List<Double> rungs = rungs(spends);
        double cheapest = rungs.isEmpty() ? 0 : rungs.get(0);
        long covered =
                spends.stream().filter(spend -> rungs.contains(spend.points())).count();
        // A ledger with no events shows expiry as a small spend on a day with no purchase.
        long losses = spends.stream()
                .filter(spend -> spend.alone() && spend.points() < cheapest)
                .count();
        boolean listed = covered >= LEAST_COVERED * spends.size()
                || (covered >= Math.max(5, 0.4 * spends.size()) && covered >= LEAST_COVERED * (spends.size() - losses));
        if (listed && covered >= 3 && rungs.size() <= Scheme.MOST_RUNGS && cheapest >= FEWEST_VISITS * typical) {
            return new RewardMenu(rungs, covered / (double) spends.size(), false, change(spends, rungs));
        }
        double[] sorted = spends.stream().mapToDouble(Spend::points).sorted().toArray();
        if (sorted.length >= 20) {
            // A reward that takes the whole balance costs the threshold, and what the last visit earned beyond it.
            double lowest = sorted[sorted.length / 50];
            if (lowest >= 3 * typical && sorted[sorted.length * 8 / 10] - lowest <= 2 * typical) {
                return new RewardMenu(List.of(Math.floor(lowest)), 0, true, null);
            }
        }
        return NONE;
    }

    private static List<Double> rungs(List<Spend> spends) {
        Map<Double, Long> counts =
                spends.stream().collect(Collectors.groupingBy(Spend::points, TreeMap::new, Collectors.counting()));
        List<Double> rungs = new ArrayList<>();
        counts.forEach((points, count) -> {
            if (count >= Math.max(FEWEST_ON_A_RUNG, LEAST_SHARE_OF_RUNG * spends.size())
                    && (rungs.isEmpty()
                            || (points >= LEAST_RATIO * rungs.get(rungs.size() - 1) && points <= 100 * rungs.get(0)))) {
                rungs.add(points);
            }
        });
        return rungs;
    }

    /** Dear rewards come late in any log, since they take long to save for. The cheapest does so only if it is new. */
    private static @Nullable Change change(List<Spend> spends, List<Double> rungs) {
        if (rungs.size() < 2) {
            return null;
        }
        List<Spend> inOrder =
                spends.stream().sorted(Comparator.comparingInt(Spend::period)).toList();
        int[] places = IntStream.range(0, inOrder.size())
                .filter(place -> inOrder.get(place).points() == rungs.get(0))
                .toArray();
        int first = places[0];
        int last = places[places.length - 1];
        double missing = 1 - Math.min(0.9, places.length / (last - first + 1.0));
        if (FastMath.pow(missing, first) < BEYOND_CHANCE) {
            return new Change(rungs.get(1), rungs.get(0));
        }
        return FastMath.pow(missing, inOrder.size() - 1 - last) < BEYOND_CHANCE
                ? new Change(rungs.get(0), rungs.get(1))
                : null;
    }

    public boolean isListed() {
        return !points.isEmpty();
    }
}
