package org.fairpoints.program.search;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairpoints.model.Redemption;
import org.fairpoints.model.Unit;
import org.fairpoints.program.points.Roundness;
import org.fairpoints.program.replay.Replay;
import org.fairpoints.program.replay.RewardVisit;
import org.fairpoints.program.rules.EarningRule;
import org.fairpoints.program.rules.Rules;

/** Proposes the threshold together with what a reward does to the card, since either shifts the other by a visit. */
record CardProposer(GivenRules given) implements Proposer {
    private static final int COMMONEST_TRIED = 3;

    @Override
    public double leastCost() {
        return 0;
    }

    @Override
    public Stream<Rules> propose(Replay best, Cycles cycles) {
        Rules rules = best.rules;
        Rules otherLapses =
                rules.with(draft -> draft.lapses = !rules.lapses() && best.count(RewardVisit.Kind.PASSED_UP) > 0);
        Rules otherSwitch = rules.with(draft -> draft.switchesOutright =
                !rules.switchesOutright() && !given.log().offers().isEmpty());
        Rules otherPromotions = rules.with(draft -> {
            draft.promotions = !rules.promotions() && !rules.marks().isOutright();
            draft.knownFrom = draft.promotions ? 0 : rules.knownFrom();
        });
        // A lost card may stand for a late reward, and a welcome bonus for a lower threshold, so all vary together.
        Stream<Rules> refitted = Stream.of(rules, otherLapses, otherSwitch, otherPromotions)
                .distinct()
                .flatMap(each -> fitted(each, cycles))
                .flatMap(each -> new StartProposer(given).welcomes(each, cycles))
                // Unknown starts blur the rules that carry points over, so those are also tried with none.
                .flatMap(each -> each.knownFrom() == Rules.NEVER_KNOWN
                        ? Stream.of(each, each.withKnownFrom(0))
                        : Stream.of(each));
        return Stream.concat(refitted, neighbours(rules));
    }

    /** These rules with each way to take a reward, on the scales that then suit the cycles. */
    Stream<Rules> fitted(Rules rules, Cycles cycles) {
        Redemption stated = given.stated().redemption();
        return Arrays.stream(Redemption.values())
                .filter(redemption -> stated == null || redemption == stated)
                .map(redemption -> rules.with(draft -> draft.redemption = redemption))
                .flatMap(each -> scaled(each, cycles))
                .flatMap(this::eitherCarryOver);
    }

    Stream<Rules> eitherCarryOver(Rules rules) {
        return given.carryOverOpen()
                ? Stream.of(rules, rules.with(draft -> draft.carryOver = !rules.carryOver()))
                : Stream.of(rules);
    }

    /**
     * With other thresholds; or where that is known and the points for money are not, with other rates. If spare points carry
     * over, a cycle earns the threshold on average. If they do not, it earns at least that.
     */
    private Stream<Rules> scaled(Rules rules, Cycles cycles) {
        if (!given.thresholdOpen() && !given.rateOpen(rules)) {
            return Stream.of(rules);
        }
        double[] points = cycles.points(rules);
        DoubleStream typical = DoubleStream.of(50, 5)
                .map(percent -> StatUtils.percentile(points, percent))
                .filter(each -> each >= 1);
        if (!given.thresholdOpen()) {
            EarningRule guess = rules.earning();
            DoubleStream rates =
                    typical.flatMap(each -> Roundness.plainRatesNear(guess.perSpend() * rules.threshold() / each));
            boolean otherBase = !guess.beforeDiscounts() && given.log().discounts().length > 0;
            return DoubleStream.concat(DoubleStream.of(guess.perSpend()), rates)
                    .distinct()
                    .mapToObj(rate -> guess.withRates(0, guess.per(), rate))
                    .flatMap(each -> Stream.of(each, each.withTill(each.rounding(), otherBase)))
                    .map(rules::withEarning);
        }
        IntStream thresholds = given.log().unit(rules) == Unit.STAMPS
                ? Cycles.commonest(points, COMMONEST_TRIED)
                : typical.flatMap(Roundness::near).mapToInt(each -> (int) Math.round(each));
        // Dropping the spare stamps can pass for a threshold that is one or two lower.
        IntStream near = IntStream.rangeClosed(rules.threshold() - 1, rules.threshold() + 2)
                .filter(each -> each > 1 && points.length > 0);
        IntStream ofTrial = IntStream.of(given.controlOfTrial().threshold())
                .filter(each -> !given.log().offers().isEmpty());
        return Stream.of(thresholds, near, ofTrial)
                .flatMapToInt(some -> some)
                .distinct()
                .mapToObj(rules::withThreshold);
    }

    private Stream<Rules> neighbours(Rules rules) {
        int longestStep = given.thresholdOpen() ? Math.max(1, rules.threshold() / 8) : 0;
        return IntStream.iterate(1, step -> step <= longestStep, step -> 2 * step)
                .flatMap(step -> IntStream.of(rules.threshold() - step, rules.threshold() + step))
                .filter(threshold -> threshold > 0)
                .mapToObj(rules::withThreshold);
    }
}
