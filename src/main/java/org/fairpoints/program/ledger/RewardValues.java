package org.fairpoints.program.ledger;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairpoints.input.visits.Giveaways;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Redemption;
import org.fairpoints.program.ledger.ProgramRules.ValueSource;
import org.fairpoints.program.replay.Replay;
import org.jspecify.annotations.Nullable;

/**
 * What a log says that its rewards give up.
 *
 * @param byRung for each reward of the menu, as it is today; empty where the log does not say, or a reward is a whole free visit
 * @param shownAs how the log gives that; null where it does not
 * @param price the mean spend of the paid visits that are no reward; null unless rewards come off a payment
 * @param byVisit what each reward gave up at the time, where its own row says so
 */
public record RewardValues(
        List<Double> byRung,
        @Nullable ValueSource shownAs,
        @Nullable Double price,
        BitSet negativeRows,
        Map<Integer, Double> byVisit) {
    /** A way of logging a reward's value counts if this share of the rewards have it. */
    private static final double MOST = 0.8;
    /** A gap between baskets is used once its standard error is below this share of it. */
    private static final double LEAST_PRECISION = 0.15;

    private static final int FEWEST_REWARDS = 10;

    /** High, because every day is tried as that of a change. */
    private static final double STANDARD_ERRORS = 4;

    /** A value that somebody gives from memory may be off by this share. */
    private static final double ROUNDING = 0.2;

    static RewardValues of(Replay cards, BitSet rewards) {
        Visits visits = cards.log.visits();
        BitSet negativeRows = new BitSet();
        if (rewards.isEmpty() || !cards.rules.rewardsLogged()) {
            return new RewardValues(List.of(), null, null, negativeRows, Map.of());
        }
        boolean inBaskets = rewards.stream().filter(visits::hasSpend).count() > (1 - MOST) * rewards.cardinality();
        // Where points are logged, a sale that earned none, such as a gift card, is no usual basket.
        IntPredicate isUsual = visit -> visits.hasSpend(visit)
                && !rewards.get(visit)
                && (!cards.rules.pointsLogged() || cards.earnings.of(visit) != 0);
        Map<Integer, Giveaways.Giveaway> largest = new HashMap<>();
        Giveaways.valued(visits)
                .filter(giveaway -> rewards.get(giveaway.visit())
                        && cards.rules.marks().source.test(giveaway))
                .forEach(giveaway -> largest.merge(
                        giveaway.visit(), giveaway, (one, other) -> other.value() > one.value() ? other : one));
        largest.values().stream()
                .filter(giveaway -> giveaway.kind() == Giveaways.Kind.NEGATIVE_LINE)
                .forEach(giveaway -> negativeRows.set(giveaway.row()));
        OptionalDouble mean = IntStream.range(0, inBaskets ? visits.size() : 0)
                .filter(isUsual)
                .mapToDouble(visit -> Math.rint(visits.spend[visit] * 1e4))
                .average();
        Double price = mean.isPresent() ? mean.getAsDouble() / 1e4 : null;
        if (!largest.isEmpty() && largest.size() >= MOST * rewards.cardinality()) {
            Giveaways.Kind kind = Collections.max(
                    List.of(Giveaways.Kind.values()),
                    Comparator.comparingLong(each -> largest.values().stream()
                            .filter(giveaway -> giveaway.kind() == each)
                            .count()));
            Map<Integer, Double> byVisit = new HashMap<>();
            largest.forEach((visit, giveaway) -> byVisit.put(visit, (double) giveaway.value()));
            BitSet latest = sinceLastChange(rewards, byVisit, cards);
            List<Double> values = byRung(cards, latest, byVisit, Double.POSITIVE_INFINITY);
            return new RewardValues(
                    values, values.isEmpty() ? null : ValueSource.valueOf(kind.name()), price, negativeRows, byVisit);
        }
        if (!inBaskets && visits.spend.length > 0) {
            return new RewardValues(List.of(), ValueSource.FREE_VISIT, null, negativeRows, Map.of());
        }
        // The visit that fills a card is more often a large one, so its basket cannot be compared with the others.
        boolean comparable = price != null && cards.usualRedemption() != Redemption.WITH_LAST_STAMP;
        List<Double> gaps =
                comparable ? byRung(cards, rewards, basketGaps(cards, rewards, isUsual), LEAST_PRECISION) : List.of();
        return gaps.isEmpty()
                ? new RewardValues(gaps, null, null, negativeRows, Map.of())
                : new RewardValues(gaps, ValueSource.SMALLER_PAYMENT, price, negativeRows, Map.of());
    }

    /** All rewards, or only the latest if they are clearly worth more or less than those before, as after a rise in prices. */
    private static BitSet sinceLastChange(BitSet rewards, Map<Integer, Double> values, Replay cards) {
        int[] periods = cards.log.visits().period;
        int[] inOrder = values.keySet().stream()
                .filter(visit -> cards.balances().goal(visit) == 0)
                .sorted(Comparator.<Integer>comparingInt(visit -> periods[visit])
                        .thenComparing(visit -> visit))
                .mapToInt(visit -> visit)
                .toArray();
        double[] worth = Arrays.stream(inOrder)
                .mapToDouble(visit -> requireNonNull(values.get(visit)))
                .toArray();
        // CUSUM: the change point is where the cumulative sum of the deviations from the mean is furthest from 0.
        double mean = StatUtils.mean(worth);
        double sum = 0;
        double furthest = STANDARD_ERRORS * Math.sqrt(StatUtils.variance(worth) * worth.length) / 2;
        int since = 0;
        for (int index = 0; index < worth.length - FEWEST_REWARDS; index++) {
            sum += worth[index] - mean;
            if (Math.abs(sum) > furthest + 1e-6) {
                furthest = Math.abs(sum);
                since = periods[inOrder[index + 1]];
            }
        }
        int first = since;
        BitSet latest = new BitSet();
        rewards.stream().filter(visit -> periods[visit] >= first).forEach(latest::set);
        return latest;
    }

    /** Whether the log shows today's reward to be worth clearly more or less than this. */
    public boolean contradicts(double stated) {
        // A gap between baskets may be three standard errors off.
        double slack = shownAs == ValueSource.SMALLER_PAYMENT ? 3 * LEAST_PRECISION : ROUNDING;
        return !byRung.isEmpty() && Math.abs(stated / byRung.get(0) - 1) > slack;
    }

    /** How much less each reward's visit paid than the same customer's other visits. */
    private static Map<Integer, Double> basketGaps(Replay cards, BitSet rewards, IntPredicate isUsual) {
        Visits visits = cards.log.visits();
        // Where each purchase earns, a reward more often falls on a day with several, so purchases are compared.
        IntUnaryOperator purchases = visit -> !cards.rules.earnsPerPurchase()
                        || cards.rules.redemption() != Redemption.OWN_VISIT
                ? 1
                : Math.max(1, visits.countOf(visit, false) + (visits.has(visit, Visits.REWARD | Visits.FREE) ? 1 : 0));
        Map<Integer, Double> gaps = new HashMap<>();
        for (int customer = 0; customer < visits.customers(); customer++) {
            int[] own = IntStream.range(visits.start[customer], visits.start[customer + 1])
                    .toArray();
            double usual = Arrays.stream(own)
                    .filter(isUsual)
                    .mapToDouble(visit -> visits.spend[visit] / purchases.applyAsInt(visit))
                    .average()
                    .orElse(Double.NaN);
            Arrays.stream(own)
                    .filter(rewards::get)
                    .forEach(visit -> gaps.put(visit, usual * purchases.applyAsInt(visit) - visits.spend[visit]));
        }
        return gaps;
    }

    /** Each reward's mean. One that the log shows too roughly is taken in proportion to the one before; none if that is the cheapest. */
    private static List<Double> byRung(Replay cards, BitSet rewards, Map<Integer, Double> byVisit, double precision) {
        List<Double> menu = cards.rules.menu();
        List<Double> means = new ArrayList<>();
        for (int index = 0; index < menu.size(); index++) {
            int rung = index;
            double[] values = rewards.stream()
                    .filter(visit -> cards.balances().goal(visit) == rung)
                    .mapToDouble(visit -> byVisit.getOrDefault(visit, Double.NaN))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            double mean = StatUtils.mean(values);
            boolean seen = mean > 0
                    && (Double.isInfinite(precision)
                            || (values.length >= FEWEST_REWARDS
                                    && Math.sqrt(StatUtils.variance(values) / values.length) < precision * mean));
            if (!seen && rung == 0) {
                return List.of();
            }
            means.add(seen ? Math.rint(mean * 1e4) / 1e4 : means.get(rung - 1) * menu.get(rung) / menu.get(rung - 1));
        }
        return means;
    }
}
