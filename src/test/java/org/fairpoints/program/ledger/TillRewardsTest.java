package org.fairpoints.program.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rewards that a till logs as discounts or as lines, beside promotions that it logs alike. */
class TillRewardsTest {
    private static final PlantedProgram SHOP = card("own").trade(300);

    private static PlantedProgram card(String redemption) {
        return new PlantedProgram(1, shop -> {
            shop.price = 15;
            shop.rewardValue = 3;
            shop.redemption = redemption;
        });
    }

    private static String discounted(PlantedProgram shop, ToDoubleFunction<PlantedProgram.Visit> discount) {
        return shop.csv(
                "amount,discount",
                visit -> {
                    double off = discount.applyAsDouble(visit);
                    return List.of(PlantedProgram.money(visit.basket() - off) + "," + PlantedProgram.money(off));
                },
                null);
    }

    private static String lines(Function<PlantedProgram.Visit, List<String>> more) {
        return SHOP.csv(
                "item,amount",
                visit -> Stream.concat(
                                Stream.of("Food," + PlantedProgram.money(visit.basket() - 3)),
                                more.apply(visit).stream())
                        .toList(),
                null);
    }

    static Stream<Arguments> tills() {
        Random random = new Random(1);
        return Stream.of(
                Arguments.of("a discount", "discount", discounted(SHOP, visit -> visit.reward() ? 3 : 0)),
                Arguments.of(
                        "a negative discount",
                        "discount",
                        discounted(SHOP, visit -> visit.reward() ? 3 : 0).replace(",3.00\n", ",-3.00\n")),
                Arguments.of(
                        "among 10% off",
                        "discount",
                        discounted(
                                SHOP, visit -> visit.reward() ? 3 : random.nextInt(4) == 0 ? visit.basket() / 10 : 0)),
                Arguments.of(
                        "among promotions of the same value",
                        "discount",
                        discounted(SHOP, visit -> visit.reward() || random.nextInt(6) == 0 ? 3 : 0)),
                Arguments.of(
                        "of any value, among promotions",
                        "discount",
                        discounted(
                                SHOP,
                                visit -> visit.reward()
                                        ? 2 + 2 * random.nextDouble()
                                        : random.nextInt(5) == 0 ? 3 * random.nextDouble() : 0)),
                Arguments.of(
                        "a line at zero",
                        "zero-line",
                        lines(visit -> List.of(visit.reward() ? "Coffee,0.00" : "Coffee,3.00"))),
                Arguments.of(
                        "beside free extras",
                        "zero-line",
                        lines(visit -> List.of(
                                visit.reward() ? "Coffee,0.00" : "Coffee,3.00",
                                random.nextBoolean() ? "Oat milk,0.00" : "Tap water,0.00"))),
                Arguments.of(
                        "a negative line",
                        "negative-line",
                        lines(visit ->
                                visit.reward() ? List.of("Coffee,3.00", "Stamp card,-3.00") : List.of("Coffee,3.00"))),
                Arguments.of(
                        "a smaller payment",
                        "smaller-payment",
                        SHOP.csv(
                                "amount,event",
                                visit -> List.of(PlantedProgram.money(SHOP.paid(visit))
                                        + (visit.reward() ? ",reward" : ",sale")),
                                null)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tills")
    void theCardAndItsRewardsValueAreFound(String name, String source, String log) {
        JsonNode result = Calls.inspect(log);
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(10);
        assertThat(result.at("/program/rewardsLogged").asLong())
                .isEqualTo(SHOP.visits.stream()
                        .filter(PlantedProgram.Visit::reward)
                        .count());
        assertThat(result.at("/program/rules/redemption").asText()).isEqualTo("own-visit");
        assertThat(result.at("/program/rules/rewardValueSource").asText()).isEqualTo(source);
        assertThat(result.at("/program/rules/rewardValue").asDouble())
                .isCloseTo(3, withinPercentage(source.equals("smaller-payment") ? 20 : 3));
        double basket = SHOP.visits.stream()
                .filter(visit -> !visit.reward())
                .mapToDouble(PlantedProgram.Visit::basket)
                .average()
                .orElseThrow();
        // Promotions come off the price, and rewards do not.
        assertThat(result.at("/data/price").asDouble())
                .isBetween(basket - (name.contains("among") ? 0.6 : 0.001), basket + 0.001);
        assertThat(result.at("/data/skipped")).isEmpty();
        assertThat(result.get("warnings").findValuesAsText("serious")).doesNotContain("true");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void promotionsAloneAreNoCard(int seed) {
        Random random = new Random(seed);
        PlantedProgram shop = new PlantedProgram(seed, rules -> {
                    rules.strength = 0;
                    rules.meanRate = seed == 5 ? 2 : 0.1;
                    rules.newcomersDaily = seed == 5 ? 0.3 : 2;
                })
                .trade(300);
        ToDoubleFunction<PlantedProgram.Visit> promotion = switch (seed) {
            case 1 -> visit -> random.nextInt(10) == 0 ? 2 : 0;
            case 2 -> visit -> visit.first() ? 2 : 0;
            case 3 -> visit -> visit.customer() % 7 == 0 ? 1 : 0;
            case 4 -> visit -> visit.day() % 60 < 10 ? 2 : 0;
            default -> visit -> visit.day() % 7 == 1 ? 2 : 0;
        };
        JsonNode program = Calls.inspect(discounted(shop, promotion)).get("program");
        assertThat(program.get("threshold").isNull()).isTrue();
        assertThat(program.get("rewardsLogged").asInt()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"last, '{''threshold'': 10}', with-last-stamp", "purchase, {}, with-purchase"})
    void aDiscountMayComeWithAStamp(String redemption, String options, String label) {
        JsonNode result = Calls.onFile(
                "inspect", discounted(card(redemption).trade(300), visit -> visit.reward() ? 3 : 0), options);
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(10);
        assertThat(result.at("/program/rules/redemption").asText()).isEqualTo(label);
        assertThat(result.get("warnings").findValuesAsText("serious")).doesNotContain("true");
    }

    @Test
    void aWrongThresholdIsCaughtAmongPromotionsToo() {
        String log = discounted(SHOP, visit -> visit.reward() || (visit.day() + visit.customer()) % 5 == 0 ? 3 : 0);
        assertThat(Calls.warnings(Calls.onFile("inspect", log, "{'threshold': 7}")))
                .contains("program-unclear");
    }

    @Test
    void discountsMarkTheRewardsOfPointsThatAreWorkedOutFromTheSpend() {
        PlantedProgram shop = PlantedProgram.points(2, rules -> {}).trade(300);
        JsonNode result = Calls.onFile(
                "inspect",
                discounted(shop, visit -> visit.reward() ? 4 : 0),
                "{'threshold': 100, 'pointsPerSpend': 1}");
        assertThat(result.at("/program/rewardsLogged").asLong())
                .isEqualTo(shop.visits.stream()
                        .filter(PlantedProgram.Visit::reward)
                        .count());
        assertThat(result.at("/program/rules/rewardValue").asDouble()).isEqualTo(4);
    }
}
