package org.fairpoints.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The value of programs beyond the paper's card, against closed forms and a planted shop. */
class SchemeTest {
    private static final double CHANCE = 0.2;

    private static double value(String keys, String typeKeys, int threshold) {
        return Calls.call(
                        "optimize",
                        "{'scenario': {'price': 10, 'rewardValue': 4, " + keys + ", 'types': [{" + typeKeys + "}]}}")
                .get("curve")
                .valueStream()
                .filter(choice -> choice.get("threshold").asInt() == threshold)
                .findFirst()
                .orElseThrow()
                .get("value")
                .asDouble();
    }

    /** Without a pull, the value is the chance of a visit times the price less a reward's share of it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'redemption': 'with-last-stamp'                  |   5 | 5
            'redemption': 'with-last-stamp'                  |   1 | 1
            'redemption': 'with-purchase'                    |   5 | 5
            'unredeemed': 0.25                               |   6 | 9
            'pointsPerSpend': 2                              | 100 | 6
            'pointsPerSpend': 2, 'extraThresholds': [90]     |  90 | 5.5
            'pointsPerVisit': 20, 'carryOver': false, 'extraThresholds': [90] | 90 | 6
            'bonusDays': 'tue', 'carryOver': true            |   8 | 8
            'pointsPerVisit': 20, 'redemption': 'with-purchase', 'extraThresholds': [15] | 15 | 0.75
            """)
    void aRewardComesOnceInSoManyVisits(String keys, int threshold, double visits) {
        double expected = CHANCE * (10 - 4 / visits);
        assertThat(value(keys, "'baseline': 0.2, 'link': 'none'", threshold)).isCloseTo(expected, within(1e-12));
        assertThat(value(keys, "'baseline': 0.2, 'link': 'none', 'leavePerPeriod': 1e-9", threshold))
                .isCloseTo(expected, within(1e-5));
    }

    @Test
    void aMenuMixesItsRewardsAndMovesThemTogether() {
        double value = value(
                "'pointsPerSpend': 1, 'menu': [100, 300], 'menuValues': [4, 10], 'menuShares': [3, 1]",
                "'baseline': 0.2, 'link': 'none'",
                50);
        assertThat(value).isCloseTo(CHANCE * (10 - 0.75 * 4 / 6 - 0.25 * 10 / 16), within(1e-12));
    }

    /** A wait outlasts 5 days with the chance q = 0.8⁵. A card of 2 is redeemed only if its last two waits do not. */
    @Test
    void idleExpiryLosesCardsOnTheWay() {
        double kept = 1 - Math.pow(1 - CHANCE, 5);
        double rewardsPerVisit = kept * kept / (1 + kept + kept * kept);
        assertThat(value("'expiryDays': 5", "'baseline': 0.2, 'link': 'none'", 2))
                .isCloseTo(CHANCE * (10 - 4 * rewardsPerVisit), withinPercentage(0.7));
    }

    static Stream<Arguments> programs() {
        return Stream.of(
                Arguments.of("'carryOver': true", (Consumer<PlantedProgram>) shop -> {}),
                Arguments.of("'carryOver': false", (Consumer<PlantedProgram>) shop -> shop.carryOver = false),
                Arguments.of(
                        "'redemption': 'with-last-stamp'", (Consumer<PlantedProgram>) shop -> shop.redemption = "last"),
                Arguments.of("'redemption': 'with-purchase'", (Consumer<PlantedProgram>)
                        shop -> shop.redemption = "purchase"),
                Arguments.of("'unredeemed': 0.4", (Consumer<PlantedProgram>) shop -> shop.unredeemed = 0.4),
                Arguments.of("'expiryDays': 20", (Consumer<PlantedProgram>) shop -> shop.idleExpiry = 20),
                Arguments.of("'expiryDays': 60, 'expiryFrom': 'earning'", (Consumer<PlantedProgram>)
                        shop -> shop.ageExpiry = 60));
    }

    /** Each planted customer is a type of the scenario. Expiry by age is valued only roughly. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("programs")
    void aPlantedShopEarnsWhatItsScenarioSays(String keys, Consumer<PlantedProgram> rules) {
        PlantedProgram shop = PlantedProgram.points(1, rules.andThen(planted -> {
                    planted.threshold = 500;
                    planted.perSpend = 10;
                    planted.leaveDaily = 0;
                    planted.leaveFirst = 0;
                    planted.newcomersDaily = 300;
                }))
                .trade(1);
        shop.newcomersDaily = 0;
        double takings = shop.trade(1100).visits.stream()
                        .filter(visit -> visit.day() > 100)
                        .mapToDouble(shop::paid)
                        .sum()
                / (300 * 1000);
        String types = shop.rates()
                .mapToObj(rate ->
                        "'baseline': " + (1 - Math.exp(-rate)) + ", 'link': 'relative', 'alpha': 0, 'beta': 0.3")
                .collect(Collectors.joining("}, {"));
        double value = value("'pointsPerSpend': 10, 'pointsSpread': 0.25, 'maxThreshold': 500, " + keys, types, 500);
        assertThat(value).isCloseTo(takings, withinPercentage(keys.contains("earning") ? 4 : 1.5));
    }

    @ParameterizedTest
    @CsvSource({"1.4, 1", "3, 2", "4, 5", "9.2, 10", "23, 25", "37, 50", "140, 100", "1800, 2000"})
    void thresholdsAreRoundNumbersAboutAVisitApart(double pointsPerVisit, int step) {
        assertThat(Calls.call(
                                "optimize",
                                "{'scenario': {'pointsPerVisit': " + pointsPerVisit
                                        + ", 'types': [{'baseline': 0.2, 'link': 'none'}]}}")
                        .get("curve")
                        .findValuesAsText("threshold"))
                .startsWith("" + step, "" + 2 * step);
    }

    @Test
    void aTableTakesTheRulesAndKeepsANoteOfTheSameNameOut() {
        assertThat(Calls.onFile(
                                "optimize",
                                "baseline;link;pointsPerSpend;price;menu;bonusDays\n0,2;none;2;10;100 200;monday friday\n",
                                "{}")
                        .get("unit")
                        .asText())
                .isEqualTo("points");
        assertThat(Calls.warnings(Calls.onFile("optimize", "baseline,link,unit,menu\n0.2,none,EUR,lunch\n", "{}")))
                .contains("ignored-value");
    }
}
