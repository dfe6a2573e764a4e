package org.fairpoints.decision.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.fairpoints.Calls;
import org.fairpoints.PlantedProgram;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Reach and outstanding points, against what a planted shop goes on to do. */
class RewardForecastTest {
    private static final int DAYS = 450;

    static Stream<Arguments> shops() {
        Consumer<PlantedProgram> large = shop -> shop.newcomersDaily = 7;
        return Stream.of(
                Arguments.of("a stamp card", new PlantedProgram(1, large)),
                Arguments.of("points with idle expiry and a welcome", PlantedProgram.points(2, large.andThen(shop -> {
                    shop.idleExpiry = 45;
                    shop.welcome = 20;
                }))),
                Arguments.of(
                        "points that expire by age, for unequal spenders",
                        PlantedProgram.points(3, large.andThen(shop -> {
                            shop.ageExpiry = 180;
                            shop.customerSpread = 0.5;
                            shop.redemption = "purchase";
                        }))),
                Arguments.of("a menu", PlantedProgram.points(4, large.andThen(shop -> shop.menu = new int[] {1, 2}))),
                Arguments.of("lost cards", new PlantedProgram(5, large.andThen(shop -> shop.unredeemed = 0.3))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("shops")
    @Tag("slow")
    void bothAreWithinATenthOfWhatHappens(String name, PlantedProgram shop) {
        shop.trade(DAYS);
        String log = shop.unredeemed == 0
                ? shop.ledger()
                : shop.csv(
                        "amount,event",
                        visit -> List.of(
                                PlantedProgram.money(shop.paid(visit)) + (visit.reward() ? ",reward" : ",sale")),
                        null);
        JsonNode advice = Calls.recommend(log, ", 'rewardValue': 4");
        int held = shop.markPoints();
        List<PlantedProgram.Visit> later = shop.trade(730).visits.stream()
                .filter(visit -> visit.day() >= DAYS)
                .toList();

        JsonNode outstanding = advice.get("outstanding");
        double rewards = later.stream()
                .filter(PlantedProgram.Visit::reward)
                .mapToDouble(visit -> visit.marked() / visit.spent())
                .sum();
        assertThat(outstanding.get("points").asInt()).isEqualTo(held);
        assertNear(outstanding.at("/rewards/estimate"), rewards);
        assertNear(outstanding.at("/cost/estimate"), 4 * rewards);
        assertNear(
                outstanding.at("/pointsRedeemed/estimate"),
                later.stream().mapToDouble(PlantedProgram.Visit::marked).sum());
        assertNear(outstanding.at("/cardsCompleted/estimate"), (double)
                later.stream().filter(visit -> visit.marked() > 0).count());

        JsonNode reach = advice.at("/reach/today");
        Collection<List<PlantedProgram.Visit>> byCustomer = later.stream()
                .collect(Collectors.groupingBy(PlantedProgram.Visit::customer))
                .values();
        List<List<PlantedProgram.Visit>> newcomers = byCustomer.stream()
                .filter(own -> own.get(0).first() && own.get(0).day() < DAYS + 365)
                .toList();
        double[] days = newcomers.stream()
                .flatMap(own -> own.stream()
                        .filter(PlantedProgram.Visit::reward)
                        .limit(1)
                        .map(visit -> visit.day() - own.get(0).day()))
                .filter(wait -> wait <= 365)
                .mapToDouble(Integer::doubleValue)
                .toArray();
        assertNear(reach.get("shareRewarded"), days.length / (double) newcomers.size());
        assertNear(reach.get("daysToFirstReward"), new Median().evaluate(days));

        List<List<PlantedProgram.Visit>> year = byCustomer.stream()
                .map(own ->
                        own.stream().filter(visit -> visit.day() < DAYS + 365).toList())
                .filter(own -> !own.isEmpty())
                .sorted(Comparator.comparingInt(own -> -own.size()))
                .toList();
        double[] taken = year.stream()
                .mapToDouble(
                        own -> own.stream().filter(PlantedProgram.Visit::reward).count())
                .toArray();
        assertNear(
                reach.get("shareOfAllRewarded"),
                Arrays.stream(taken).filter(count -> count > 0).count() / (double) taken.length);
        assertNear(reach.get("shareToHeaviestFifth"), StatUtils.sum(taken, 0, taken.length / 5) / StatUtils.sum(taken));
        assertNear(
                reach.get("shareOfSales"),
                4
                        * StatUtils.sum(taken)
                        / year.stream()
                                .flatMap(List::stream)
                                .mapToDouble(shop::paid)
                                .sum());
    }

    private static void assertNear(JsonNode forecast, double happened) {
        assertThat(forecast.asDouble()).isCloseTo(happened, withinPercentage(10));
    }

    /** Visits at 3 a year are nearly Poisson, and 10 more within a year have the chance 0.1%. */
    @Test
    void aCardThatHardlyAnybodyWouldFillSaysSo() {
        JsonNode advice = Calls.call(
                "recommend",
                "{'scenario': {'types': [{'baseline': 0.0082, 'link': 'none'}]}, 'threshold': 10, 'allowRaise': false, "
                        + Calls.QUICK + "}");
        assertThat(advice.at("/reach/today/shareRewarded").asDouble()).isLessThan(0.005);
        String log = new PlantedProgram(1, shop -> {
                    shop.meanRate = 0.0082;
                    shop.leaveDaily = 0;
                    shop.strength = 0;
                    shop.newcomersDaily = 6;
                })
                .trade(730)
                .csv("amount", visit -> List.of("10"), null);
        assertThat(Calls.recommend(log, ", 'trialThreshold': 10").get("summary").asText())
                .contains("Hardly anybody would reach a card of 10");
    }

    /** With a visit every day, a newcomer's eleventh visit is ten days after the first, and one visit in eleven is free. */
    @Test
    void aCertainCustomerHasTheClosedForm() {
        JsonNode reach = Calls.call(
                        "recommend",
                        "{'scenario': {'types': [{'baseline': 1, 'link': 'none'}]}, 'threshold': 10, " + Calls.QUICK
                                + "}")
                .at("/reach/today");
        assertThat(reach.get("shareRewarded").asDouble()).isEqualTo(1);
        assertThat(reach.get("daysToFirstReward").asDouble()).isEqualTo(10);
        assertThat(reach.get("shareOfSales").asDouble()).isCloseTo(0.1, within(0.001));
        assertThat(reach.get("shareToHeaviestFifth").asDouble()).isCloseTo(0.2, within(0.01));
    }
}
