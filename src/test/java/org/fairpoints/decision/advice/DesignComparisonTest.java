package org.fairpoints.decision.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairpoints.Calls.call;
import static org.fairpoints.Calls.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DesignComparisonTest {
    private static final String CAFE = "'sample': 'cafe', 'margin': 0.7, 'rewardValue': 2.8";
    private static final JsonNode COMPARED =
            call("compare", "{" + CAFE + ", 'designs': '5,10:5.60,12:5,4:2,10:2.80,none,5:2.8000001'}");

    /** One type that comes on a fifth of the days, whatever the card. */
    private static final String UNMOVED =
            "'scenario': {'types': [{'baseline': 0.2, 'link': 'none'}]}, 'threshold': 9, 'customers': 100, 'price': 10, 'margin': 0.6, 'rewardValue': 4";

    private static JsonNode design(int index) {
        return COMPARED.get("designs").get(index);
    }

    @Test
    void todayComesFirstOnceAndGainsNothing() {
        assertThat(COMPARED.get("designs").findValuesAsText("design"))
                .containsExactly("10", "5", "10:5.6", "12:5", "4:2", "none", "5:2.8000001");
        assertThat(design(0).get("gain").valueStream().map(JsonNode::asDouble)).containsOnly(0.0);
        assertThat(design(0).get("visitChangeToPay").asDouble()).isZero();
    }

    @Test
    void itAgreesWithRecommendOnADesignThatBothValue() {
        JsonNode own =
                call("recommend", "{" + CAFE + ", 'compareThreshold': 5}").at("/comparison/2");
        assertThat(design(1).get("gain")).isEqualTo(own.get("gain"));
        assertThat(design(1).get("chanceOfGain")).isEqualTo(own.get("chanceOfGain"));
        assertThat(design(1).get("shareRewarded")).isEqualTo(own.at("/reach/shareRewarded"));
        assertThat(design(1).get("daysToFirstReward")).isEqualTo(own.at("/reach/daysToFirstReward"));
    }

    @Test
    void aRewardThatHardlyDiffersIsValuedLikeTodays() {
        assertThat(design(6).at("/gain/estimate").asDouble())
                .isCloseTo(design(1).at("/gain/estimate").asDouble(), within(0.1));
    }

    @Test
    void twiceTheRewardCostsTwiceAsMuchAndWhatItBringsIsInDoubt() {
        assertThat(design(2).get("replayCost").asDouble())
                .isEqualTo(2 * design(0).get("replayCost").asDouble());
        assertThat(design(2).at("/gain/low").asDouble()).isNegative();
        assertThat(design(2).at("/gain/high").asDouble()).isPositive();
    }

    @Test
    void aDesignIsLessGenerousIfAnybodyGetsLess() {
        assertThat(COMPARED.get("designs").findValuesAsText("lessGenerous"))
                .containsExactly("false", "false", "false", "true", "false", "true", "false");
        assertThat(call("compare", "{" + UNMOVED + ", 'designs': '5:3,9:3'}")
                        .get("designs")
                        .findValuesAsText("lessGenerous"))
                .containsExactly("false", "true", "true");
    }

    @Test
    void withoutAPullTheFiguresAreThoseOfArithmetic() {
        JsonNode designs = call(
                        "compare",
                        "{" + UNMOVED + ", 'programCost': 500, 'designs': [{'threshold': 4, 'rewardValue': 6}, null]}")
                .get("designs");
        double visits = 100 * 0.2 * 365;
        assertThat(designs.at("/1/gain/estimate").asDouble()).isCloseTo(visits * (4.0 / 10 - 6.0 / 5), within(1e-6));
        assertThat(designs.at("/1/visitChangeToPay").asDouble()).isCloseTo((6 - 0.4) / (6 - 1.2) - 1, within(1e-9));
        assertThat(designs.at("/2/gain/estimate").asDouble()).isCloseTo(visits * 0.4 + 500, within(1e-6));
        assertThat(designs.at("/2/visitChangeToPay").asDouble())
                .isCloseTo((visits * 5.6 - 500) / (visits * 6) - 1, within(1e-9));
    }

    @Test
    void theReplayCountsTheLastTwelveMonths() {
        // One customer on each of 730 days. A card of 4 gives every fifth visit, which is 73 in the second year.
        String log = IntStream.range(0, 730)
                .mapToObj(day -> LocalDate.of(2023, 1, 1).plusDays(day) + ",A,5\n")
                .collect(Collectors.joining("", "date,customer,amount\n", ""));
        assertThat(Calls.asGiven("compare", log, "{'designs': '4:3', 'customerColumn': 'customer'}")
                        .at("/designs/1/replayCost")
                        .asDouble())
                .isEqualTo(73 * 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'trialThreshold': 10"})
    void aCashBackSchemeIsNotPassedOffAsNoProgram(String trial) {
        // Each sale earns 5% in points, and now and then a customer spends any part of what they hold.
        Random random = new Random(3);
        double[] held = new double[200];
        StringBuilder log = new StringBuilder("date,customer_id,amount,points_earned,points_spent\n");
        for (int sale = 0; sale < 6000; sale++) {
            int customer = random.nextInt(held.length);
            int amount = 10 + random.nextInt(40);
            double spent = random.nextInt(4) == 0 ? Math.floor(100 * held[customer] * random.nextDouble()) / 100 : 0;
            held[customer] += amount / 20.0 - spent;
            log.append(LocalDate.of(2023, 1, 1).plusDays(sale / 20) + ",C" + customer + "," + amount + ","
                    + amount / 20.0 + "," + spent + "\n");
        }
        JsonNode compared = Calls.asGiven("compare", log.toString(), "{'designs': '8', 'margin': 0.3" + trial + "}");
        assertThat(compared.at("/fit/program/otherScheme").asText()).isEqualTo("cash-back");
        assertThat(compared.get("designs")).isEmpty();
        assertThat(compared.get("map")).isEmpty();
        assertThat(compared.get("headline").asText()).contains("no basis");
    }

    @Test
    void aRunningCostCanEndACardThatPaysWithoutIt() {
        String shop =
                "'scenario': {'types': [{'customers': 100, 'visitsPerMonth': 2, 'liftAtReward': 1.5, 'pullFadesAt': 6}]}, 'threshold': 5, 'price': 5, "
                        + Calls.QUICK;
        double pays = call("recommend", "{" + shop + "}")
                .at("/cardPays/gain/estimate")
                .asDouble();
        JsonNode costly = call("recommend", "{" + shop + ", 'programCost': " + 3 * pays + "}");
        assertThat(pays).isPositive();
        assertThat(costly.at("/cardPays/gain/estimate").asDouble()).isCloseTo(-2 * pays, within(1e-6));
        assertThat(costly.get("action").asText()).isEqualTo("end");
    }

    @Test
    void withoutDesignsAGridRoundTodaysCardIsCompared() {
        JsonNode grid = call("compare", "{" + UNMOVED + "}");
        assertThat(grid.get("designs").findValuesAsText("design"))
                .hasSize(21)
                .startsWith("9")
                .contains("9:2", "5", "13:8")
                .endsWith("none");
    }

    @ParameterizedTest
    @ValueSource(strings = {"eight", "8:", "8:2:3", "0", "none:3", "8:-1", "99999"})
    void aFaultyDesignIsRefusedByName(String design) {
        assertThat(refusal(() -> call("compare", "{" + UNMOVED + ", 'designs': '" + design + "'}")))
                .startsWith("designs");
    }
}
