package org.fairpoints.inference.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each shop has one mechanism planted. The bounds are three or more standard errors wide. */
class MechanismsTest {
    private static PlantedShop shop(int customers) {
        return new PlantedShop(21, customers, 0.08, 1270).pull(1, 0.3);
    }

    static Stream<Arguments> planted() {
        BiFunction<String, Consumer<PlantedShop>, Named<Consumer<PlantedShop>>> named = Named::of;
        return Stream.of(
                Arguments.of("leaving-with-time", named.apply("a year's stay", shop -> {}), 1 - Math.exp(-1), 0.05),
                Arguments.of(
                        "leaving-after-visit",
                        named.apply(
                                "3% a visit",
                                shop -> {
                                    shop.leaveDaily = 0;
                                    shop.leaveAfterVisit = 0.03;
                                }),
                        0.03,
                        0.006),
                Arguments.of(
                        "leaving-after-reward",
                        named.apply("15% a reward", shop -> shop.leaveAfterReward = 0.15),
                        0.15,
                        0.05),
                Arguments.of(
                        "lock-in",
                        named.apply("0.15 a stamp", shop -> {
                            shop.lockIn = 0.15;
                            shop.leaveDaily = 1.0 / 220;
                        }),
                        1 - Math.exp(-1.5),
                        0.12),
                Arguments.of(
                        "fading",
                        named.apply("by e in a year", shop -> shop.fadingDaily = 1.0 / 365),
                        1 - Math.exp(-1),
                        0.12),
                Arguments.of("pause", named.apply("twice as long", shop -> shop.pause = 1), 1.0, 0.25),
                Arguments.of(
                        "smaller-baskets",
                        named.apply("by the root of the pull", shop -> shop.basketShrink = 0.5),
                        1 - Math.pow(shop(1).lift(10), -0.5),
                        0.04));
    }

    /** The truth is a shop of many more customers that makes the cut on day 540, against its twin that does not. */
    @ParameterizedTest
    @MethodSource("planted")
    @Tag("slow")
    void eachIsFoundAndACutIsValuedWithIt(
            String mechanism, Consumer<PlantedShop> plant, double size, double tolerance) {
        JsonNode advice = Calls.recommend(shop(6000).with(plant).trade(540, 10).csv(), ", 'reading': 'distance'");
        JsonNode found = advice.at("/fit/mechanisms")
                .valueStream()
                .filter(row -> row.get("mechanism").asText().equals(mechanism))
                .findFirst()
                .orElseThrow();
        assertThat(found.get("chance").asDouble()).isGreaterThan(0.95);
        assertThat(found.at("/size/estimate").asDouble()).isCloseTo(size, within(tolerance));
        assertThat(Calls.warnings(advice)).doesNotContain("poor-fit", "did not settle", "program-unclear");

        double[] secondYear = IntStream.of(10, 5)
                .parallel()
                .mapToDouble(threshold -> shop(40_000)
                        .with(plant)
                        .trade(540, 10)
                        .with(shop -> shop.carryOver = true)
                        .trade(730, threshold)
                        .takings(905, 1270))
                .toArray();
        double yearly = advice.get("yearlyValue").asDouble();

        assertThat(advice.at("/valueByThreshold/5/value/estimate").asDouble() / yearly)
                .isCloseTo(secondYear[1] / secondYear[0], within(0.05));
    }

    @Test
    void aPullThatIsStrongerOnLightCustomersHasAPriceOfFairness() {
        JsonNode advice = Calls.recommend(
                shop(7000).with(shop -> shop.pullByRate = -1).trade(540, 10).csv(), ", 'reading': 'distance'");
        assertThat(advice.at("/fairness/types/0/threshold").asInt())
                .isLessThan(advice.at("/fairness/types/2/threshold").asInt(21) - 1);
        assertThat(advice.at("/fairness/priceOfFairness").asDouble()).isGreaterThan(1.005);
        assertThat(advice.at("/fairness/bound").isNull()).isTrue();
    }

    @Test
    void optimizeOnTheFittedScenarioAgreesWithTheDistanceReading() {
        JsonNode advice = Calls.recommend(
                PlantedShop.usual(3)
                        .with(shop -> shop.leaveAfterReward = 0.05)
                        .pull(2, 0.3)
                        .trade(400, 10)
                        .csv(),
                ", 'reading': 'distance'");
        JsonNode optimum = Calls.onFile("optimize", advice.toString(), "{}");
        // The advice is the mean over the draws, and the scenario only the likeliest of them.
        assertThat(optimum.at("/best/threshold").asInt())
                .isCloseTo(advice.get("bestThreshold").asInt(), within(1));
        assertThat(optimum.at("/curve/4/value").asDouble()
                        / optimum.at("/curve/9/value").asDouble())
                .isCloseTo(
                        advice.at("/valueByThreshold/5/value/estimate").asDouble()
                                / advice.get("yearlyValue").asDouble(),
                        within(0.01));
        assertThat(Calls.warnings(Calls.onFile("simulate", advice.toString(), "{" + Calls.QUICK + "}")))
                .contains("follows the paper");
    }

    /** Three states cannot show how the pull fades, so a longer card's gain must have a wide range. */
    @Test
    void aCardOfTwoLeavesTheShapeOfThePullOpen() {
        PlantedShop shop = PlantedShop.usual(4).pull(1, 0.3).trade(540, 2);
        JsonNode advice = Calls.recommend(shop.csv(), ", 'reading': 'distance'");
        double yearly = advice.get("yearlyValue").asDouble();
        assertThat(shop.value(6) / shop.value(2))
                .isBetween(
                        advice.at("/valueByThreshold/6/value/low").asDouble() / yearly,
                        advice.at("/valueByThreshold/6/value/high").asDouble() / yearly);
    }

    @Test
    @Tag("slow")
    void whereNobodyLeavesNoPauseIsInvented() {
        for (int seed = 1; seed <= 4; seed++) {
            PlantedShop planted = new PlantedShop(seed, 1500, 0.1, 270)
                    .pull(1, 0.7)
                    .with(shop -> {
                        shop.leaveDaily = 0;
                        shop.season = 0.35;
                    });
            JsonNode fit = Calls.onFile("fit", planted.trade(540, 8).csv(), "{}");
            assertThat(fit.get("mechanisms"))
                    .allSatisfy(mechanism -> assertThat(mechanism.get("chance").asDouble())
                            .as(mechanism.toString())
                            .isLessThan(0.5));
            assertThat(planted.lift(8))
                    .isBetween(
                            fit.at("/pressure/lift/low").asDouble(),
                            fit.at("/pressure/lift/high").asDouble());
        }
    }
}
