package org.fairpoints.program.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Program;
import org.fairpoints.model.Redemption;
import org.fairpoints.program.points.RewardMenu;
import org.fairpoints.program.replay.CardLog;
import org.fairpoints.program.replay.Earnings;
import org.fairpoints.program.rules.Rules;
import org.fairpoints.program.rules.Schedule;
import org.fairpoints.support.Mode;

/**
 * The runs of visits from one reward to the next, before any trial. Under the right rules each earns about the threshold, so
 * they propose values for those rules. Only a replay judges them.
 */
final class Cycles {
    /** With fewer, customers' first cycles are used too, although the log may not show where they began. */
    private static final int ENOUGH = 10;

    /**
     * @param from the reward before it, or the index before the customer's first visit
     * @param to the reward that ends it
     * @param scale brings its points to those of the shop's last card
     */
    record Cycle(int from, int to, boolean isFirst, double scale) {
        IntStream between() {
            return IntStream.range(from + 1, to);
        }

        double earnedBetween(Earnings earnings) {
            double sum = 0;
            for (int visit = from + 1; visit < to; visit++) {
                sum += earnings.of(visit);
            }
            return sum;
        }
    }

    /** Each customer's first, in the order in which they arrived. */
    final List<Cycle> first = new ArrayList<>();

    final List<Cycle> usable;
    private final CardLog log;

    Cycles(CardLog log, Schedule schedule, int[] customers, IntPredicate isReward) {
        Visits visits = log.visits();
        Program[] programs = schedule.byPeriod(visits);
        int trialStart = log.offers().firstPeriod();
        List<Cycle> later = new ArrayList<>();
        for (int customer : customers) {
            int start = visits.start[customer];
            for (int visit = start, from = start - 1;
                    visit < visits.start[customer + 1] && visits.period[visit] < trialStart;
                    visit++) {
                if (isReward.test(visit)) {
                    Program card = programs[visits.period[visit]];
                    if (card.hasCard() && card.equals(programs[visits.period[Math.max(from, start)]])) {
                        double scale = schedule.latestCard().threshold() / (double) card.threshold();
                        (from < start ? first : later).add(new Cycle(from, visit, from < start, scale));
                    }
                    from = visit;
                }
            }
        }
        first.sort(Comparator.comparingInt(cycle -> visits.period[cycle.from() + 1]));
        this.log = log;
        this.usable = later.size() >= ENOUGH
                ? later
                : Stream.concat(later.stream(), first.stream()).toList();
    }

    /** What each of some cycles earned under these rules. */
    double[] points(List<Cycle> cycles, Rules rules) {
        Earnings earnings = new Earnings(log, rules);
        boolean lastStamp = rules.redemption() == Redemption.WITH_LAST_STAMP;
        return cycles.stream()
                .mapToDouble(cycle -> {
                    // What a reward's own visit earns goes on the card that it completes, or else on the next one.
                    double atReward = lastStamp
                            ? earnings.withReward(cycle.to())
                            : cycle.isFirst() ? 0 : earnings.withReward(cycle.from());
                    return cycle.scale()
                            * (cycle.earnedBetween(earnings) + atReward + (cycle.isFirst() ? rules.welcome() : 0));
                })
                .toArray();
    }

    double[] points(Rules rules) {
        return points(usable, rules);
    }

    /** The mean absolute deviation from the median, as a share of it. Each is capped at a half, so that a lost card counts for little. */
    static double unevenness(double[] points) {
        double median = new Median().evaluate(points);
        return Arrays.stream(points)
                .map(each -> median > 0 ? Math.min(0.5, Math.abs(each / median - 1)) : 0.5)
                .average()
                .orElse(0.5);
    }

    /** The commonest whole values above 0, the lower first among equals. */
    static IntStream commonest(double[] points, int count) {
        IntStream whole =
                Arrays.stream(points).mapToInt(each -> (int) Math.round(each)).filter(each -> each > 0);
        return byFrequency(whole.sorted().boxed()).limit(count).mapToInt(Integer::intValue);
    }

    /** Each value once, the commonest first, and the earlier first among equals. */
    static <T> Stream<T> byFrequency(Stream<T> values) {
        Map<T, Long> counts =
                values.collect(Collectors.groupingBy(each -> each, LinkedHashMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .sorted(Map.Entry.<T, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey);
    }

    /** Where most cycles of the log's first third earn one number of stamps, and most of its last third another. */
    Optional<RewardMenu.Change> change(Rules rules) {
        Comparator<Cycle> byEnd = Comparator.comparingInt(cycle -> log.visits().period[cycle.to()]);
        double[] inOrder = points(usable.stream().sorted(byEnd).toList(), rules);
        int third = inOrder.length / 3;
        Mode earlier = Mode.of(Arrays.stream(inOrder, 0, third));
        Mode later = Mode.of(Arrays.stream(inOrder, inOrder.length - third, inOrder.length));
        return third >= ENOUGH && Math.min(earlier.share(), later.share()) > 0.5 && earlier.value() != later.value()
                ? Optional.of(new RewardMenu.Change(earlier.value(), later.value()))
                : Optional.empty();
    }
}
