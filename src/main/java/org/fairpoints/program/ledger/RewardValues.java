package org.fairpoints.program.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairpoints.input.visits.Giveaways;
import org.fairpoints.input.visits.Visits;
import org.fairpoints.model.Redemption;
import org.jspecify.annotations.Nullable;

/**
 * What a log says that its rewards give up.
 *
 * @param byRung for each reward of the menu; empty where the log does not say, or a reward is a whole free visit
 * @param shownAs how the log gives that; null where it does not
 * @param price the mean spend of the paid visits that are no reward; null unless rewards come off a payment
 */
record RewardValues(
        List<Double> byRung,
        ProgramRules.@Nullable ValueSource shownAs,
        @Nullable Double price,
        BitSet negativeRows) {
    private static final double MOST = 0.8;
    /** A gap between baskets is used once its standard error is below this share of it. */
    private static final double LEAST_PRECISION = 0.15;

    /** {@code source} picks the giveaways that are rewards, among those on a reward's visit. */
    static RewardValues of(CardReplay cards, Predicate<Giveaways.Giveaway> source) {
        Visits visits = cards.stamps.visits();
        BitSet rewards = cards.rules.logging() == RewardLogging.LOGGED ? cards.rewardVisits : new BitSet();
        BitSet negativeRows = new BitSet();
        boolean inBaskets = rewards.stream().filter(visits::hasSpend).count() > (1 - MOST) * rewards.cardinality();
        if (rewards.isEmpty() || (!inBaskets && visits.spend.length > 0)) {
            return new RewardValues(
                    List.of(), rewards.isEmpty() ? null : ProgramRules.ValueSource.FREE_VISIT, null, negativeRows);
        }
        Map<Integer, Giveaways.Giveaway> largest = new HashMap<>();
        Giveaways.of(visits, visits.customers())
                .filter(giveaway -> rewards.get(giveaway.visit()) && giveaway.value() > 0 && source.test(giveaway))
                .forEach(giveaway -> largest.merge(
                        giveaway.visit(), giveaway, (one, other) -> other.value() > one.value() ? other : one));
        largest.values().stream()
                .filter(giveaway -> giveaway.kind() == Giveaways.Kind.NEGATIVE_LINE)
                .forEach(giveaway -> negativeRows.set(giveaway.row()));
        OptionalDouble mean = IntStream.range(0, visits.size())
                .filter(visit -> visits.hasSpend(visit) && !rewards.get(visit))
                .mapToDouble(visit -> Math.rint(visits.spend[visit] * 1e4))
                .average();
        Double price = mean.isPresent() ? mean.getAsDouble() / 1e4 : null;
        if (!largest.isEmpty() && largest.size() >= MOST * rewards.cardinality()) {
            Giveaways.Kind kind = Collections.max(
                    List.of(Giveaways.Kind.values()),
                    Comparator.comparingLong(each -> largest.values().stream()
                            .filter(giveaway -> giveaway.kind() == each)
                            .count()));
            List<Double> values = byRung(
                    cards,
                    visit -> largest.containsKey(visit) ? largest.get(visit).value() : Double.NaN,
                    Double.POSITIVE_INFINITY);
            return new RewardValues(
                    values, values.isEmpty() ? null : ProgramRules.ValueSource.of(kind), price, negativeRows);
        }
        // The visit that fills a card is more often a large one, so its basket cannot be compared with the others.
        boolean comparable = price != null && cards.counts.usualRedemption() != Redemption.WITH_LAST_STAMP;
        List<Double> gaps = comparable ? byRung(cards, basketGaps(visits, rewards), LEAST_PRECISION) : List.of();
        return gaps.isEmpty()
                ? new RewardValues(gaps, null, null, negativeRows)
                : new RewardValues(gaps, ProgramRules.ValueSource.SMALLER_PAYMENT, price, negativeRows);
    }

    /** How much less each reward's visit paid than the same customer's other visits. */
    private static IntToDoubleFunction basketGaps(Visits visits, BitSet rewards) {
        Map<Integer, Double> gaps = new HashMap<>();
        for (int customer = 0; customer < visits.customers(); customer++) {
            int[] own = IntStream.range(visits.start[customer], visits.start[customer + 1])
                    .toArray();
            double usual = Arrays.stream(own)
                    .filter(visit -> visits.hasSpend(visit) && !rewards.get(visit))
                    .mapToDouble(visit -> visits.spend[visit])
                    .average()
                    .orElse(Double.NaN);
            Arrays.stream(own).filter(rewards::get).forEach(visit -> gaps.put(visit, usual - visits.spend[visit]));
        }
        return visit -> gaps.getOrDefault(visit, Double.NaN);
    }

    /** Each reward's mean. One that the log shows too roughly is taken in proportion to the one before; none if that is the cheapest. */
    private static List<Double> byRung(CardReplay cards, IntToDoubleFunction value, double precision) {
        List<Double> menu = cards.rules.menu();
        List<Double> means = new ArrayList<>();
        for (int index = 0; index < menu.size(); index++) {
            int rung = index;
            double[] values = cards.rewardVisits.stream()
                    .filter(visit -> cards.balances.goal(visit) == rung)
                    .mapToDouble(value)
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            double mean = StatUtils.mean(values);
            boolean seen = mean > 0
                    && (Double.isInfinite(precision)
                            || (values.length >= 10
                                    && Math.sqrt(StatUtils.variance(values) / values.length) < precision * mean));
            if (!seen && rung == 0) {
                return List.of();
            }
            means.add(seen ? Math.rint(mean * 1e4) / 1e4 : means.get(rung - 1) * menu.get(rung) / menu.get(rung - 1));
        }
        return means;
    }
}
