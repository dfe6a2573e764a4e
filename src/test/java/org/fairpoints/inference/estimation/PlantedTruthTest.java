package org.fairpoints.inference.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.codec.digest.DigestUtils;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.binding.Json;
import org.fairpoints.input.table.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bounds here are three or more standard errors wide. */
class PlantedTruthTest {
    private static void assertFinds(PlantedShop shop, int threshold, JsonNode advice) {
        assertThat(advice.at("/fit/pressure/detected").asBoolean()).isTrue();
        assertThat(advice.at("/fit/pressure/lift/estimate").asDouble())
                .isCloseTo(shop.lift(threshold), withinPercentage(12));
        assertThat(shop.shareOfBest(advice.get("bestThreshold"))).isGreaterThan(0.98);
    }

    private static JsonNode recommend(String log, String options) {
        return Calls.recommend(log, options + ", 'reading': 'distance'");
    }

    @ParameterizedTest
    @CsvSource({"logged, 1.5, 0.3, 10, 0", "next-visit, 0.8, 0.2, 8, 0.3", "unlogged, 2.5, 0.5, 6, 0.2"})
    void findsThePullHoweverRewardsAreLogged(
            String rewards, double strength, double decay, int threshold, double season) {
        PlantedShop shop = PlantedShop.usual(1).pull(strength, decay);
        shop.season = season;
        shop.trade(540, threshold);
        String log = rewards.equals("logged")
                ? shop.csv()
                : shop.csv(
                        "date,customer",
                        sale -> sale.reward() && rewards.equals("unlogged")
                                ? null
                                : sale.date() + "," + sale.customer());
        JsonNode advice = recommend(log, ", 'threshold': " + threshold);
        assertThat(advice.at("/fit/program/rewards").asText()).isEqualTo(rewards);
        assertFinds(shop, threshold, advice);
        assertThat(advice.at("/fit/holdOut/liftBefore").asDouble())
                .isCloseTo(shop.lift(threshold), withinPercentage(15));
    }

    @Test
    void aLogThatStartsMidProgramUsesOnlyKnownBalances() {
        PlantedShop shop = new PlantedShop(3, 3000, 0.08, 600).trade(750, 10);
        JsonNode advice = recommend(
                shop.csv("date,customer,amount,event", sale -> sale.day() < 300 ? null : PlantedShop.row(sale)), "");
        assertThat(Calls.warnings(advice)).contains("starts mid-program");
        assertFinds(shop, 10, advice);
    }

    @Test
    void aScheduleWithALaunchAndAChangeShowsTheBaseline() {
        PlantedShop shop = PlantedShop.usual(4).trade(182, 0).trade(184, 12).trade(180, 8);
        JsonNode advice = recommend(shop.csv(), ", 'schedule': '2024-07-01=12,2025-01-01=8'");
        assertFinds(shop, 8, advice);
        assertThat(advice.at("/fit/pressure/baseline").asText()).isEqualTo("observed");
        assertThat(advice.get("changes").findValuesAsText("date")).containsExactly("2024-07-01", "2025-01-01");
        assertThat(advice.at("/valueByThreshold/0/value/estimate").asDouble()
                        / advice.at("/valueByThreshold/8/value/estimate").asDouble())
                .isCloseTo(shop.value(0) / shop.value(8), withinPercentage(8));
    }

    @Test
    @Tag("slow")
    void aRichCardWithoutPullIsEnded() {
        PlantedShop shop =
                new PlantedShop(5, 5000, 0.08, 400).pull(0, 0.3).trade(182, 0).trade(360, 5);
        assertThat(recommend(shop.csv(), ", 'schedule': '2024-07-01=5'")
                        .get("action")
                        .asText())
                .isEqualTo("end");
        String sinceLaunch =
                new PlantedShop(5, 5000, 0.08, 400).pull(0, 0.3).trade(540, 5).csv();
        assertThat(recommend(sinceLaunch, "").get("action").asText()).isEqualTo("end");
        assertThat(recommend(sinceLaunch, ", 'baseline': " + shop.value(0))
                        .get("action")
                        .asText())
                .isEqualTo("end");
    }

    @Test
    @Tag("slow")
    void aLogThatIsFittedOnASampleStillShowsItsPull() {
        PlantedShop shop = new PlantedShop(8, 80_000, 0.06, 120).pull(1.5, 0.3).trade(240, 6);
        JsonNode fit = recommend(shop.csv(), "").get("fit");
        assertThat(fit.at("/data/customers").asInt()).isGreaterThan(60_000);
        assertThat(fit.at("/pressure/lift/estimate").asDouble()).isCloseTo(shop.lift(6), withinPercentage(5));
    }

    @Test
    void aGrowingHabitIsNotTakenForAPull() {
        PlantedShop shop = new PlantedShop(6, 4000, 0.03, 300).pull(0, 0.3);
        shop.habit = 0.2;
        JsonNode pressure = recommend(shop.trade(400, 12).csv(), "").at("/fit/pressure");
        assertThat(pressure.get("detected").asBoolean()).isFalse();
        assertThat(pressure.at("/lift/estimate").asDouble()).isLessThan(1.12);
    }

    @Test
    void closedDaysAreNoTrials() {
        PlantedShop shop = PlantedShop.usual(7);
        shop.closedOnSundays = true;
        JsonNode advice = recommend(shop.trade(540, 10).csv(), "");
        assertFinds(shop, 10, advice);
        assertThat(advice.at("/fit/population/openPeriodsPerYear").asDouble()).isCloseTo(365 * 6 / 7.0, within(3.0));
    }

    @Test
    void segmentsGetTheirOwnPullAndAThinOneBorrows() {
        List<PlantedShop> shops = List.of(
                PlantedShop.usual(8).pull(0.4, 0.3),
                PlantedShop.usual(9).pull(2.5, 0.4),
                new PlantedShop(10, 20, 0.08, 300));
        StringBuilder log = new StringBuilder("date,customer,amount,event");
        StringBuilder segments = new StringBuilder("Tier,Customer ID\n");
        for (int index = 0; index < shops.size(); index++) {
            PlantedShop shop = shops.get(index);
            shop.prefix = "S" + index + "-";
            log.append(shop.trade(540, 10).csv("", PlantedShop::row));
            shop.sales().stream()
                    .map(PlantedShop.Sale::customer)
                    .distinct()
                    .forEach(customer -> segments.append(shop.prefix)
                            .append(',')
                            .append(customer)
                            .append('\n'));
        }
        JsonNode fit = Calls.call(
                "fit",
                Json.object()
                        .putPOJO("log", Source.of(log.toString()))
                        .putPOJO("segments", Source.of(segments.toString())));
        assertThat(fit.at("/segments/0/lift/estimate").asDouble())
                .isCloseTo(shops.get(0).lift(10), withinPercentage(12));
        assertThat(fit.at("/segments/1/lift/estimate").asDouble())
                .isCloseTo(shops.get(1).lift(10), withinPercentage(12));
        assertThat(fit.at("/segments/2/lift")).isEqualTo(fit.at("/pressure/lift"));
        assertThat(Calls.warnings(fit)).contains("too few regulars");
    }

    @Test
    void aLogWithoutAProgramGivesItsRatesAndAnAssumedPull() {
        PlantedShop shop = PlantedShop.usual(11).trade(540, 0);
        JsonNode advice = recommend(shop.csv(), "");
        assertThat(advice.at("/fit/pressure/source").asText()).isEqualTo("assumed");
        assertThat(advice.at("/fit/population/meanBaseline").asDouble()).isCloseTo(shop.value(0), withinPercentage(10));
        assertThat(advice.at("/fit/population/leaveAfterFirstVisit").asDouble()).isCloseTo(0.25, within(0.04));
        assertThat(advice.at("/fit/holdOut/error").asDouble()).isCloseTo(0, within(0.15));
    }

    @Test
    void nearlyDailyCustomersConvergeWithAWarning() {
        JsonNode advice =
                recommend(new PlantedShop(12, 300, 2.5, 60).trade(150, 10).csv(), "");
        assertThat(Calls.warnings(advice)).contains("caps the rate").doesNotContain("did not settle");
    }

    @ParameterizedTest
    @CsvSource({"1, 10", "21, 10", "1, 0", "30, 0"})
    void aShortLogMeansWait(int days, int threshold) {
        JsonNode advice = recommend(
                new PlantedShop(13, 300, 0.1, days).trade(days, threshold).csv(),
                threshold == 0 ? "" : ", 'threshold': " + threshold);
        assertThat(advice.get("action").asText()).isEqualTo("wait");
        assertThat(advice.get("threshold").asInt(0)).isEqualTo(threshold);
        assertThat(advice.get("summary").asText()).contains("covers only", "more of sales");
        assertThat(advice.toString()).doesNotContain("NaN", "Infinity");
    }

    @Test
    void aMismatchedThresholdBlocksALastingChange() {
        assertThat(recommend(PlantedShop.usual(14).trade(540, 10).csv(), ", 'threshold': 11")
                        .get("action")
                        .asText())
                .isEqualTo("wait");
    }

    @Test
    void shufflingRowsAndRenamingCustomersChangesNothing() {
        PlantedShop shop = new PlantedShop(15, 500, 0.08, 200).trade(400, 10);
        Function<UnaryOperator<String>, List<String>> rows = rename -> new ArrayList<>(shop.sales().stream()
                .map(sale -> sale.date() + "," + rename.apply(sale.customer()) + ","
                        + (sale.reward() ? 0 : 1 + sale.day() % 97 / 10.0) + ","
                        + sale.customer().length())
                .toList());
        Function<List<String>, JsonNode> advice = lines -> ((ObjectNode) recommend(
                        "date,customer,amount,tier\n" + String.join("\n", lines), ", 'segmentColumn': 'tier'"))
                .without("provenance");
        List<String> other = rows.apply(DigestUtils::sha256Hex);
        Collections.shuffle(other, new Random(1));
        assertThat(advice.apply(other)).isEqualTo(advice.apply(rows.apply(name -> name)));
    }
}
