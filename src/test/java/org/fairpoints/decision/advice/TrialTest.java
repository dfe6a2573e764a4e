package org.fairpoints.decision.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.List;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.api.functions.SyntheticSales;
import org.fairpoints.model.Lifecycle;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.support.Words;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From advice through a trial to a decision, in shops whose truth is planted. */
class TrialTest {

    private static PlantedShop shop(long seed) {
        return new PlantedShop(seed, 2400, 0.08, 700).pull(1.6, 0.3);
    }

    private static int days(JsonNode trial) {
        return (int) (LocalDate.parse(trial.at("/trial/until").asText()).toEpochDay()
                        - LocalDate.parse(trial.at("/trial/from").asText()).toEpochDay())
                + 1;
    }

    @Test
    void oneCardGetsATrialAndItsGainCarriesTheDoubt() {
        JsonNode advice = Calls.recommend(shop(1).trade(540, 10).csv(), "");
        assertThat(List.of(
                        advice.get("action").asText(), advice.get("threshold").asText()))
                .containsExactly("wait", "10");
        assertThat(advice.at("/trial/threshold").asInt())
                .isBetween(advice.at("/bestRange/low").asInt(), 9);
        assertThat(advice.at("/trial/from").asText())
                .isEqualTo(PlantedShop.FIRST_DATE.plusDays(540).toString());
        assertThat(advice.get("readings").findValues("weight"))
                .extracting(JsonNode::asDouble)
                .containsExactly(0.16, 0.16, 0.08, 0.6);
        assertThat(advice.at("/gain/low").asDouble()).isNegative();
        assertThat(advice.at("/gain/high").asDouble()).isPositive();
        JsonNode history = advice.get("history");
        double toPay = (1 - history.at("/9/shareOfSales").asDouble())
                        / (1
                                - history.get(advice.at("/trial/threshold").asInt() - 1)
                                        .get("shareOfSales")
                                        .asDouble())
                - 1;
        assertThat(advice.get("summary").asText())
                .contains("pays if it brings " + Words.percent(toPay) + " more visits");
        assertThat(advice.at("/plans/2/regret/estimate").asDouble())
                .isLessThan(advice.at("/plans/0/regret/estimate").asDouble())
                .isLessThan(advice.at("/plans/1/regret/estimate").asDouble());
    }

    @ParameterizedTest
    @CsvSource({"false, lower, 0", "true, keep, 1"})
    @Tag("slow")
    void aTrialTellsTheReadingsApart(boolean byProportion, String action, int reading) {
        PlantedShop shop =
                shop(2).with(planted -> planted.byProportion = byProportion).trade(540, 10);
        JsonNode trial = Calls.onFile("trial", shop.csv(), "{}");
        String offers = Calls.offersFile(trial);

        JsonNode partWay = Calls.withOffers(
                "next", shop.runTrial(trial.get("offers"), 21, 10).csv(), offers, "{}");
        assertThat(partWay.get("action").asText()).isEqualTo("wait");
        assertThat(partWay.at("/readOut/daysLeft").asInt()).isEqualTo(days(trial) - 21);
        assertThat(LocalDate.parse(partWay.get("reviewOn").asText()))
                .isEqualTo(PlantedShop.FIRST_DATE.plusDays(540 + days(trial)));

        JsonNode advice = Calls.withOffers(
                "recommend",
                shop.runTrial(trial.get("offers"), days(trial) - 21, 10).csv(),
                offers,
                "{}");
        assertThat(advice.get("action").asText()).isEqualTo(action);
        // The value reading can act beside either, so each is set against the other.
        assertThat(advice.at("/readings/" + reading + "/weight").asDouble())
                .isGreaterThan(0.3)
                .isGreaterThan(
                        5 * advice.at("/readings/" + (1 - reading) + "/weight").asDouble());
        assertThat(advice.at("/readOut/offered/rewards").asInt())
                .isGreaterThan(advice.at("/readOut/control/rewards").asInt());
        assertThat(advice.at("/fit/program/threshold").asInt()).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"1.6, launch", "0, none"})
    @Tag("slow")
    void aShopWithoutACardTriesOne(double strength, String action) {
        PlantedShop shop = shop(3).pull(strength, 0.3).trade(540, 0);
        JsonNode advice = Calls.recommend(shop.csv(), "");
        assertThat(advice.get("action").asText()).isEqualTo("wait");
        assertThat(advice.get("threshold").isNull()).isTrue();
        assertThat(advice.at("/trial/share").asDouble()).isEqualTo(0.5);
        JsonNode trial = Calls.onFile("trial", shop.csv(), "{'trialThreshold': 6, 'trialDays': 140}");
        JsonNode after = Calls.withOffers(
                "recommend", shop.runTrial(trial.get("offers"), 140, 0).csv(), Calls.offersFile(trial), "{}");
        assertThat(after.get("action").asText()).isEqualTo(action);
        // A card of 6 takes 7 visits for 6 sales.
        assertThat(after.at("/readOut/visitChange/estimate").asDouble())
                .isCloseTo(shop.value(6) * 7 / 6 / shop.value(0) - 1, within(0.12));
    }

    @Test
    void whereHardlyAnybodyComesBackTheAnswerIsNo() {
        String log = new PlantedShop(4, 1500, 0.001, 540).trade(540, 0).csv();
        JsonNode advice = Calls.recommend(log, "");
        assertThat(List.of(advice.get("action").asText(), advice.get("reason").asText()))
                .containsExactly("none", "too-few-return");
        assertThat(Calls.onFile("trial", log, "{}").get("offers")).isEmpty();
    }

    @Test
    @Tag("slow")
    void anOfferToEverybodyIsComparedWithTheWeeksBefore() {
        PlantedShop shop = shop(5).trade(540, 10);
        JsonNode trial = Calls.onFile("trial", shop.csv(), "{'trialShare': 1, 'trialThreshold': 4, 'trialDays': 112}");
        assertThat(trial.get("offers").findValuesAsText("threshold")).containsOnly("4");
        JsonNode readOut = Calls.withOffers(
                        "next", shop.runTrial(trial.get("offers"), 112, 10).csv(), Calls.offersFile(trial), "{}")
                .get("readOut");
        assertThat(readOut.get("control").isNull()).isTrue();
        assertThat(readOut.at("/visitChange/estimate").asDouble())
                .isCloseTo(shop.value(4) * 5 / 4 / (shop.value(10) * 11 / 10) - 1, within(0.12));
    }

    @ParameterizedTest
    @CsvSource({"false, paid", "true, lost"})
    void aCutForEverybodyIsAudited(boolean byProportion, String verdict) {
        PlantedShop shop = shop(6).with(planted -> planted.byProportion = byProportion)
                .trade(366, 10)
                .trade(182, 5);
        JsonNode advice = Calls.recommend(shop.csv(), ", 'schedule': '2024-01-01=10,2025-01-01=5'");
        assertThat(advice.get("changes")).hasSize(1);
        assertThat(advice.at("/changes/0/verdict").asText()).isEqualTo(verdict);
        assertThat(advice.get("summary").asText())
                .contains("The change of 2025-01-01 " + (byProportion ? "lost money" : "has paid"));
    }

    @ParameterizedTest
    @CsvSource({"1.6, launch, lost", "0, none, paid"})
    void theDaysAfterAnEndAreABaseline(double strength, String action, String verdict) {
        JsonNode advice = Calls.recommend(
                shop(7).pull(strength, 0.3)
                        .trade(366, strength == 0 ? 4 : 6)
                        .trade(182, 0)
                        .csv(),
                ", 'schedule': '2024-01-01=" + (strength == 0 ? 4 : 6) + ",2025-01-01=none'");
        assertThat(advice.at("/fit/pressure/baseline").asText()).isEqualTo("observed");
        assertThat(advice.at("/changes/0/verdict").asText()).isEqualTo(verdict);
        assertThat(advice.get("action").asText()).isEqualTo(action);
    }

    @Test
    void withNoPullTheCardsCostIsGiven() {
        PlantedShop shop = new PlantedShop(8, 4000, 0.08, 905).pull(0, 0.3).trade(540, 10);
        JsonNode advice = Calls.recommend(shop.csv(), "");
        List<PlantedShop.Sale> sales = shop.trade(365, 10).sales();
        double rewards = sales.stream()
                .filter(sale -> sale.reward() && sale.day() >= 540)
                .count();
        // The shop grows, and yearly sums are on the scale of its last twelve months.
        assertThat(advice.at("/cardCost/cost").asDouble())
                .isCloseTo(4.5 * rewards * shop.takings(175, 540) / shop.takings(540, 905), withinPercentage(12));
        assertThat(advice.get("summary").asText()).contains("likely to pay at all");
    }

    @Test
    @Tag("slow")
    void theCafesSecondSampleIsTheTrialThatItsFirstIsGiven() {
        JsonNode trial = Calls.call("trial", "{'sample': 'cafe', 'margin': 0.7, 'rewardValue': 2.8}");
        JsonNode after = Calls.call("recommend", "{'sample': 'cafe-trial', 'margin': 0.7, 'rewardValue': 2.8}");
        assertThat(Sample.CAFE_TRIAL.text()).startsWith(Sample.CAFE.text());
        assertThat(Calls.withOffers("inspect", Sample.CAFE_TRIAL.text(), Calls.offersFile(trial), "{}")
                        .at("/provenance/inputDigest"))
                .isEqualTo(after.at("/provenance/inputDigest"));
        assertThat(after.get("action").asText()).isEqualTo("lower");

        Lifecycle leaving = new Lifecycle(
                SyntheticSales.LEAVE_AFTER_FIRST,
                0,
                0,
                SyntheticSales.LEAVE_PER_DAY,
                0,
                0,
                0,
                1,
                0,
                null,
                1,
                1,
                List.of());
        Scenario truth = Sample.CAFE.scenario();
        ValueCurve values = truth.withTypes(truth.types().stream()
                        .map(type -> type.withLifecycle(leaving))
                        .toList())
                .values();
        assertThat((values.card(after.get("threshold").asInt()) / values.card(10) - 1)
                        * after.get("yearlyValue").asDouble())
                .isBetween(
                        after.at("/gain/low").asDouble(), after.at("/gain/high").asDouble());
    }

    @Test
    void aTrialThatWasAskedForSaysWhenItIsNotWorthRunning() {
        JsonNode result = Calls.onFile(
                "trial", shop(1).pull(0, 0.3).trade(400, 10).csv(), "{'trialThreshold': 3, 'trialDays': 7}");
        assertThat(result.at("/trial/cost/estimate").asDouble()).isPositive();
        assertThat(result.get("summary").asText()).contains("not likely to be worth running");
    }
}
