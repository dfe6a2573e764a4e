package org.fairpoints.decision.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.input.table.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A margin or a reward that nobody gave is a range. What the advice says of a value is checked by giving that value. */
class UnknownMoneyTest {
    private static JsonNode advice(String sample, String more) {
        return Calls.call("recommend", "{'sample': '" + sample + "', " + Calls.QUICK + more + "}");
    }

    private static List<String> needs(JsonNode result) {
        return result.get("needs").valueStream().map(JsonNode::asText).toList();
    }

    private static String kind(JsonNode result) {
        return result.get("action").asText()
                + (result.get("trial").isNull()
                        ? ""
                        : result.at("/trial/threshold").isNull() ? " for a trial of none" : " for a trial");
    }

    @ParameterizedTest
    @ValueSource(strings = {"recommend", "next"})
    void aCutThatDependsOnTheMarginWaitsForIt(String function) {
        JsonNode result = Calls.call(function, "{'sample': 'cafe-trial'}");
        assertThat(result.get("action").asText()).isEqualTo("wait");
        assertThat(result.get("threshold").asInt()).isEqualTo(10);
        assertThat(needs(result)).containsExactly("margin", "rewardValue");
        assertThat(result.get("headline").asText()).startsWith("Give your margin");
        assertThat(result.get("summary").asText()).contains("25% to 85%", "20% to 100% of a visit");
    }

    @Test
    void aTrialThatDependsOnTheMarginIsPlannedOnlyIfItIsAskedFor() {
        JsonNode result = Calls.call("trial", "{'sample': 'cafe'}");
        assertThat(needs(result)).contains("margin");
        assertThat(result.get("headline").asText()).startsWith("Give your margin");
        assertThat(result.get("offers")).isEmpty();
        assertThat(Calls.call("trial", "{'sample': 'cafe', 'trialThreshold': 5}")
                        .get("offers"))
                .hasSize(2400);
    }

    @ParameterizedTest
    @CsvSource({"cafe, 2.8", "cafe-trial, 2.8", "cafe-double, 2"})
    void theEdgeOfTheMarginIsWhereGivingItChangesTheAction(String sample, double reward) {
        String known = ", 'rewardValue': " + reward;
        JsonNode flip = advice(sample, known).at("/flips/0");
        Function<Double, JsonNode> given = margin -> advice(sample, known + ", 'margin': " + margin);
        JsonNode atEdge = given.apply(flip.get("at").asDouble());
        assertThat(atEdge.get("action")).isEqualTo(flip.get("action"));
        assertThat(needs(atEdge)).isEmpty();
        assertThat(kind(given.apply(flip.get("at").asDouble() + 0.05))).isNotEqualTo(kind(atEdge));
    }

    @Test
    void aCutThatHoldsThroughoutARangeIsTheSmallestOfThoseAtItsEnds() {
        JsonNode ranged = advice("cafe-trial", ", 'rewardValue': 2, 'margin': '60..90%'");
        JsonNode thin = advice("cafe-trial", ", 'rewardValue': 2, 'margin': 0.6");
        JsonNode rich = advice("cafe-trial", ", 'rewardValue': 2, 'margin': 0.9");
        assertThat(List.of(ranged, thin, rich)).allMatch(result -> kind(result).equals("lower"));
        assertThat(ranged.get("threshold").asInt())
                .isEqualTo(thin.get("threshold").asInt())
                .isGreaterThan(rich.get("threshold").asInt());
        assertThat(ranged.at("/gain/high").asDouble())
                .isGreaterThan(thin.at("/gain/high").asDouble());
        assertThat(ranged.at("/drivers/0/thresholdAtLow")).isEqualTo(thin.get("bestThreshold"));
        assertThat(ranged.at("/drivers/0/thresholdAtHigh")).isEqualTo(rich.get("bestThreshold"));
        assertThat(ranged.at("/provenance/settings/margin").asText()).isEqualTo("0.6..0.9");
    }

    @Test
    void whatRewardsCostSpansWhatOneMayBeWorth() {
        JsonNode cost = advice("cafe", ", 'margin': 0.7").at("/cardCost");
        double rewards = cost.get("rewards").asDouble();
        assertThat(cost.at("/costRange/low").asDouble() / rewards).isCloseTo(4.2 / 5, within(0.01));
        assertThat(cost.at("/costRange/high").asDouble() / rewards).isCloseTo(4.2, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'margin': '80%..60%' | is not a range",
                "'margin': '50%..120%' | up to 100%",
                "'margin': '..60%' | is not a finite number",
                "'rewardValue': '-1..2' | is out of range"
            })
    void aBadRangeIsRefused(String option, String message) {
        assertThat(Calls.refusal(() -> advice("cafe", ", " + option))).contains(message);
    }

    /** Every purchase is 4.50, and a reward comes off one as a discount. */
    private static String discounted(PlantedShop shop, IntToDoubleFunction discountOn) {
        return shop.csv("date,customer,amount,discount", sale -> {
            double discount = sale.reward() ? discountOn.applyAsDouble(sale.day()) : 0;
            return sale.date() + "," + sale.customer() + "," + (4.5 - discount) + "," + discount;
        });
    }

    @Test
    void thePastIsCountedWithTheRewardsThatTheLogShows() {
        PlantedShop shop = PlantedShop.usual(5).trade(365, 8);
        String log = discounted(shop, day -> day < 250 ? 2 : 3.5);
        double paid = shop.sales().stream()
                .mapToDouble(sale -> 4.5 - (!sale.reward() ? 0 : sale.day() < 250 ? 2 : 3.5))
                .sum();
        JsonNode shown = Calls.recommend(log, "");
        assertThat(shown.at("/fit/scenario/rewardValue").asDouble()).isEqualTo(3.5);
        JsonNode stated = Calls.recommend(log, ", 'margin': 0.5, 'rewardValue': 1");
        double costOfGoods = 0.5 * 4.5 * shop.sales().size();
        assertThat(stated.get("yearlyValue").asDouble()).isCloseTo(paid - costOfGoods, withinPercentage(1));
        assertThat(Calls.warnings(stated)).contains("reward-value-differs");
        assertThat(stated.at("/flips/0/high").asDouble()).isEqualTo(3.5);
        assertThat(Calls.warnings(Calls.recommend(log, ", 'rewardValue': 3.4"))).doesNotContain("reward-value-differs");
    }

    @Test
    void salesInASecondCurrencyStayInTheYearlyMargin() {
        PlantedShop shop = PlantedShop.usual(6).trade(365, 0);
        String log = shop.csv(
                "date,customer,amount,currency",
                sale -> sale.date() + "," + sale.customer() + (sale.day() % 3 == 0 ? ",52,SEK" : ",4.50,EUR"));
        assertThat(Calls.recommend(log, "").get("yearlyValue").asDouble())
                .isCloseTo(4.5 * shop.sales().size(), withinPercentage(1));
    }

    @Test
    void aPriceOfOneIsAPrice() {
        String log = PlantedShop.usual(5).trade(300, 8).csv().replace("4.50", "1.00");
        JsonNode result = Calls.recommend(log, ", 'currency': '$'");
        assertThat(result.get("summary").asText()).contains("$").doesNotContain("paid visits");
        assertThat(result.get("summary").asText()).doesNotContain("`price`");
    }

    @Test
    void aRewardInMoneyNeedsAPriceInMoney() {
        String log =
                PlantedShop.usual(5).trade(100, 0).csv("date,customer", sale -> sale.date() + "," + sale.customer());
        assertThat(Calls.refusal(() -> Calls.asGiven("recommend", log, "{'rewardValue': 2.8}")))
                .contains("`price`");
    }

    @Test
    void aCutWaitsWhileTheFileIsReadOnAGuess() {
        ObjectNode request =
                Calls.json("{'sample': 'cafe-trial', 'margin': 0.7, 'rewardValue': 2.8, " + Calls.QUICK + "}");
        String offers =
                Calls.offersFile(Calls.call("trial", "{'sample': 'cafe', 'trialThreshold': 3, 'trialDays': 84}"));
        request.remove("sample");
        request.putPOJO("log", Source.of(Sample.CAFE_TRIAL.text().replace("4.20,purchase", "4.20,zork")))
                .putPOJO("offers", Source.of(offers));
        assertThat(Calls.call("recommend", request).get("reason").asText()).isEqualTo("reading-unconfirmed");
        assertThat(Calls.call("recommend", request.put("saleEvents", "zork"))
                        .get("action")
                        .asText())
                .isEqualTo("lower");
    }
}
