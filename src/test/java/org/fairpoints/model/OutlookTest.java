package org.fairpoints.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutlookTest {
    private static final Economics ECONOMICS = new Economics(5, 1, 5);
    private static final Pull PULL = new Pull(1, new PullShape(0.3));

    private static Scenario shop(Lifecycle lifecycle, int maxThreshold) {
        return new Scenario(
                List.of(CustomerType.relative("t", 1, 0.15, PULL, 0).withLifecycle(lifecycle)),
                maxThreshold,
                ECONOMICS);
    }

    private static Lifecycle leaving(double perPeriod, double afterVisit, double newcomers) {
        return new Lifecycle(0, afterVisit, 0, perPeriod, 0, 0, 0, 1, 0, newcomers, 1, 1, List.of());
    }

    @Test
    void withHardlyAnyLeavingEveryValueIsThePapers() {
        Random random = new Random(3);
        for (int trial = 0; trial < 40; trial++) {
            Link link = List.of(Link.LINEAR, Link.EXPONENTIAL, Link.LOGIT, Link.RELATIVE)
                    .get(trial % 4);
            CustomerType type = CustomerType.of(
                    "t", 1, 0.2 + 0.6 * random.nextDouble(), link, -2 * random.nextDouble(), random.nextDouble());
            ValueCurve paper = new Scenario(List.of(type), 8, ECONOMICS).values();
            ValueCurve leaving = new Scenario(List.of(type.withLifecycle(leaving(1e-9, 0, 0))), 8, ECONOMICS).values();
            Ladder.upTo(8)
                    .programs()
                    .forEach(program ->
                            assertThat(leaving.at(program)).isCloseTo(paper.at(program), withinPercentage(0.05)));
        }
    }

    /** Those who leave after each visit with the chance q make 1/q visits, however fast they come. */
    @Test
    void whereCustomersLeaveByVisitsACardAddsNone() {
        double stays = 0.8;
        ValueCurve values = shop(new Lifecycle(1 - stays, 1 - stays, 0, 0, 0, 0, 0, 1, 0, 1.0, 0, 1, List.of()), 5)
                .values();
        assertThat(values.noProgram()).isCloseTo(4 / (1 - stays), withinPercentage(0.1));
        // Visits 6, 12, 18 and so on are rewards.
        double rewards = Math.pow(stays, 5) / (1 - Math.pow(stays, 6));
        assertThat(values.card(5)).isCloseTo(4 / (1 - stays) - 5 * rewards, withinPercentage(0.1));
    }

    /** The same shop, followed day by day as a distribution over balances and ages. */
    private static double[] dayByDay(Lifecycle life, int threshold, boolean newcomer) {
        double[] mass = new double[21];
        if (newcomer) {
            mass[threshold == 0 ? 0 : 1] = 1 - life.leaveAfterFirstVisit();
        } else {
            IntStream.range(0, life.holders().size())
                    .forEach(balance -> mass[threshold == 0 ? 0 : balance] += life.holderShares()[balance]);
        }
        double[] margins = new double[730];
        for (int day = 0; day < margins.length; day++) {
            double[] next = new double[mass.length];
            for (int balance = 0; balance < mass.length; balance++) {
                double pull = threshold == 0 ? 1 : 1 + Math.exp(-0.3 * Math.max(0, threshold - balance));
                double rate = -Math.log(0.85)
                        * pull
                        * (newcomer ? 1 : life.pace())
                        * Math.exp(-life.fading() * day)
                        / (threshold > 0 && balance == 0 ? 1 + life.pause() : 1);
                double there = mass[balance]
                        * Math.pow(
                                1 - life.leavePerPeriod(),
                                (newcomer ? 1 : life.leavingToday()) * Math.exp(-life.lockIn() * balance));
                double comes = there * (1 - Math.exp(-rate));
                boolean reward = threshold > 0 && balance >= threshold;
                margins[day] += comes * ((reward ? 0 : 5) - 1) * life.basket() * Math.pow(pull, -life.basketShrink());
                next[balance] += there - comes;
                next[threshold == 0 ? 0 : reward ? balance - threshold : balance + 1] +=
                        comes * (1 - life.leaveAfterVisit()) * (reward ? 1 - life.leaveAfterReward() : 1);
            }
            System.arraycopy(next, 0, mass, 0, mass.length);
        }
        return margins;
    }

    private static double yearByDays(Lifecycle life, int threshold, int year) {
        double[] today = dayByDay(life, threshold, false);
        double[] byAge = dayByDay(life, threshold, true);
        return IntStream.range(365 * year, 365 * year + 365)
                .mapToDouble(day -> today[day]
                        + life.newcomers()
                                * (4 * life.basket()
                                        + Arrays.stream(byAge, 0, day).sum()))
                .average()
                .orElseThrow();
    }

    @Test
    void everyMechanismAgreesWithADayByDayCount() {
        Random random = new Random(5);
        for (int trial = 0; trial < 12; trial++) {
            Lifecycle life = new Lifecycle(
                    0.3 * random.nextDouble(),
                    0.02 * random.nextDouble(),
                    0.1 * random.nextDouble(),
                    0.004 * random.nextDouble(),
                    0.1 * random.nextDouble(),
                    0.002 * (trial % 2),
                    random.nextDouble(),
                    1 + 0.1 * random.nextDouble(),
                    0.5 * random.nextDouble(),
                    0.005,
                    0.9,
                    0.5 + trial % 3 / 2.0,
                    Collections.nCopies(11, 1.0));
            Outlook outlook = shop(life, 10)
                    .trade(CardResponse.byDistance(Scheme.PLAIN))
                    .margin(shop(life, 10).economics());
            Program today = new Program(10);
            assertThat(outlook.lasting().at(today)).isCloseTo(yearByDays(life, 10, 1), withinPercentage(2));
            for (int threshold : new int[] {0, 2, 5}) {
                Program program = new Program(threshold);
                double gain = yearByDays(life, threshold, 1) / yearByDays(life, 10, 1) - 1;
                assertThat(outlook.lasting().at(program) / outlook.lasting().at(today) - 1)
                        .isCloseTo(gain, within(0.005 + 0.02 * Math.abs(gain)));
                assertThat(outlook.total(program, 1) / outlook.total(today, 1))
                        .isCloseTo(yearByDays(life, threshold, 0) / yearByDays(life, 10, 0), within(0.02));
            }
        }
    }

    @Test
    void underTimingEveryCardTakesAsLongAsNone() {
        CardResponse timing =
                new CardResponse(Scheme.PLAIN, new Program(10), Program.NONE, 0, 1, ValueEffect.NONE, List.of());
        Ladder.upTo(12)
                .programs()
                .forEach(program -> assertThat(timing.speed(program, PULL, 0.4)).isCloseTo(1, within(1e-12)));
    }

    @Test
    void underProportionHalfACardPullsAlikeOnEveryCard() {
        CardResponse proportion =
                new CardResponse(Scheme.PLAIN, new Program(10), new Program(10), 1, 0, ValueEffect.NONE, List.of());
        assertThat(proportion.pullOn(new Program(4), PULL).multiplier(2)).isCloseTo(1 + Math.exp(-1.5), within(1e-12));
    }

    @Test
    void theValuesOfLongCardsAreInterpolatedClosely() {
        Lifecycle life = leaving(0.003, 0, 0.003);
        assertThat(shop(life, 200).values().card(107))
                .isCloseTo(shop(life, 107).values().card(107), withinPercentage(0.01));
    }
}
