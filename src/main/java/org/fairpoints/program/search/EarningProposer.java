package org.fairpoints.program.search;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairpoints.model.Unit;
import org.fairpoints.program.points.PointsReader;
import org.fairpoints.program.points.Roundness;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.rules.EarnedPer;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Rounding;
import org.fairpoints.program.rules.Rules;

/** Proposes what earns points where the log does not count them: each purchase, each item, or the money spent. */
record EarningProposer(GivenRules given) implements Proposer {
    /** Where baskets hardly vary, money and visits count alike, and the plainer of the two stands. */
    private static final double MORE_EVEN = 0.9;

    /** A till's rounding costs less than a rule. */
    @Override
    public double leastCost() {
        return given.options().statesRates() ? 0 : Complexity.RULE;
    }

    @Override
    public Stream<Rules> propose(Replay best, Cycles cycles) {
        return earnings(best.rules, cycles);
    }

    Stream<Rules> earnings(Rules rules, Cycles cycles) {
        EarningRule rule = rules.earning();
        if (!given.earningOpen()) {
            return Stream.empty();
        }
        return Stream.concat(
                Stream.concat(counts(rule), rates(rules, rule, cycles))
                        .flatMap(other -> new CardProposer(given).fitted(rules.withEarning(other), cycles)),
                tills(rule).map(rules::withEarning));
    }

    private Stream<EarningRule> counts(EarningRule rule) {
        return Arrays.stream(EarnedPer.values())
                .filter(per -> given.options().earnedPer() == null && rule.fixed() > 0 && per != rule.per())
                .filter(per -> per != EarnedPer.ITEM || given.visits().hasItems())
                .map(per -> rule.withRates(rule.fixed(), per, rule.perSpend()));
    }

    /** Money earns where the cycles are more alike in money than in visits. Without a threshold, a point stands for a unit of it. */
    private Stream<EarningRule> rates(Rules rules, EarningRule rule, Cycles cycles) {
        if (given.options().statesRates() || given.stated().unit() == Unit.STAMPS || cycles.usable.isEmpty()) {
            return Stream.empty();
        }
        if (rule.perSpend() > 0) {
            return Stream.of(rule.withRates(1, EarnedPer.VISIT, 0));
        }
        double[] visits = cycles.points(rules.withEarning(rule.withRates(1, rule.per(), 0)));
        // Only a logged price can show that a visit earns several points. A stated one may just be wrong.
        Stream<EarningRule> severalPoints = Cycles.commonest(visits, 1)
                .flatMap(count -> IntStream.of(count, count + 1))
                .mapToDouble(count -> given.log().points().price() / (double) count)
                .filter(each -> each > 1 && each == Math.rint(each))
                .mapToObj(each -> rule.withRates(each, rule.per(), 0));
        if (given.visits().spend.length == 0) {
            return severalPoints;
        }
        EarningRule byMoney = rule.withRates(0, EarnedPer.VISIT, 1);
        double[] money = cycles.points(rules.withEarning(byMoney.withTill(Rounding.NONE, false)));
        boolean tooManyForStamps = !given.thresholdOpen() && rules.threshold() > PointsReader.LONGEST_STAMP_CARD;
        Stream<EarningRule> forMoney = tooManyForStamps
                ? roundRates(rules.threshold() / StatUtils.percentile(money, 50))
                        .mapToObj(rate -> rule.withRates(0, EarnedPer.VISIT, rate))
                : Stream.of(byMoney).filter(unused -> Cycles.unevenness(money) < MORE_EVEN * Cycles.unevenness(visits));
        return Stream.concat(forMoney, severalPoints);
    }

    /** Bonus days and promotions make cycles look shorter than they are, so the rate may be well below what they suggest. */
    private static DoubleStream roundRates(double highest) {
        return DoubleStream.of(1, 0.7, 0.5, 0.35)
                .flatMap(share -> Roundness.plainRatesNear(share * highest))
                .distinct();
    }

    private Stream<EarningRule> tills(EarningRule rule) {
        return Arrays.stream(Rounding.values())
                .filter(rounding ->
                        rule.perSpend() > 0 && (given.options().rounding() == null || rounding == rule.rounding()))
                .flatMap(rounding -> Stream.of(
                        rule.withTill(rounding, false),
                        rule.withTill(rounding, given.log().discounts().length > 0)));
    }
}
