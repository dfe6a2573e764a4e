package org.fairpoints.decision.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.binding.Json;
import org.fairpoints.app.cli.CommandsTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviceTest {
    /** The paper's instance is best at 16; the reference values give R(10), R(16), R(20) and no program. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            'seed': 1                           | launch | 16 | 0.2297785548655501
            'threshold': 20                     | lower  | 16 | 0.0044352895192749
            'threshold': 16                     | keep   | 16 | 0
            'threshold': 10                     | keep   | 10 | 0
            'threshold': 10, 'allowRaise': true | raise  | 16 | 0.0083024306729669
            'rewardValue': 100                  | none   | 0  | 0
            """)
    void aKnownScenarioGetsExactAdvice(String options, String action, int threshold, double gainPerCustomerDay) {
        JsonNode advice =
                Calls.call("recommend", "{'sample': 'paper', 'customers': 200, 'replications': 2, " + options + "}");
        assertThat(advice.get("action").asText()).isEqualTo(action);
        assertThat(advice.get("threshold").asInt(0)).isEqualTo(threshold);
        assertThat(advice.at("/gain/estimate").asDouble()).isCloseTo(200 * 365 * gainPerCustomerDay, within(1e-6));
    }

    @Test
    void aCardThatCannotPayEndsAndARaiseIsCostedFromTheLongRun() {
        JsonNode advice = Calls.call(
                "recommend",
                "{'scenario': {'types': [{'baseline': 0.3, 'link': 'none'}]}, 'threshold': 4, 'customers': 1000, 'compareThreshold': 6}");
        assertThat(advice.get("action").asText()).isEqualTo("end");
        // Without a pull, 200 customers hold each balance from 0 to 4, and a raise by 2 takes 0, 1, 2, 2 and 2.
        assertThat(advice.at("/comparison/2/pointsDevalued").asInt()).isEqualTo(1400);
    }

    @Test
    @Tag("slow")
    void aLongerCardIsAdvisedOnlyIfARaiseIsAllowed() {
        String log =
                new PlantedShop(1, 5000, 0.08, 300).pull(1.2, 0.3).trade(540, 2).csv();
        assertThat(Calls.recommend(log, "").get("summary").asText())
                .contains("try going without it")
                .contains("a raise needs `allowRaise`");
        JsonNode allowed = Calls.recommend(log, ", 'allowRaise': true, 'reading': 'distance'");
        assertThat(allowed.get("action").asText()).isEqualTo("raise");
    }

    void keepingMissesWhatASimulatedFixedCardDoes() {
        String shop = "{'sample': 'paper', 'threshold': 20, 'replications': 4, 'policy': 'fixed'}";
        assertThat(Calls.call("recommend", shop).at("/plans/0/regret/estimate").asDouble())
                .isCloseTo(
                        Calls.call("simulate", shop)
                                .at("/policies/0/regret/estimate")
                                .asDouble(),
                        withinPercentage(0.01));
    }

    /** Shops whose pull is known to go by distance, steered through nothing but CSV files and the schedule that next returns. */
    @Test
    @Tag("slow")
    void nextSteersLiveShopsWithoutEverRaising(@TempDir Path folder) throws IOException {

        for (int seed = 0; seed < 4; seed++) {
            Random random = new Random(seed * 7919L);
            PlantedShop shop = new PlantedShop(100 + seed, 2000, 0.08, 730)
                    .pull(0.6 + 2 * random.nextDouble(), 0.2 + 0.4 * random.nextDouble());
            JsonNode threshold = Json.tree(15);
            String schedule = PlantedShop.FIRST_DATE + "=15";
            LocalDate today = PlantedShop.FIRST_DATE;
            for (LocalDate review = today.plusDays(28); today.isBefore(PlantedShop.FIRST_DATE.plusDays(640)); ) {
                Path log = Files.writeString(
                        folder.resolve("sales.csv"),
                        shop.trade((int) (review.toEpochDay() - today.toEpochDay()), threshold.asInt())
                                .csv());
                today = review;
                JsonNode step = Json.parse(
                        CommandsTest.run(
                                        "",
                                        "next",
                                        log.toString(),
                                        "--schedule",
                                        schedule,
                                        "--reading=distance",
                                        "--margin=100%",
                                        "--reward-value=4.5",
                                        "--json")
                                .out(),
                        "next");
                assertThat(step.get("threshold").asInt()).isBetween(1, threshold.asInt());
                threshold = step.get("threshold");
                schedule = step.get("schedule").asText();
                review = LocalDate.parse(step.get("reviewOn").asText());
                assertThat(review).isAfter(today);
            }
            assertThat(shop.shareOfBest(threshold)).isGreaterThan(0.97);
        }
    }

    @Test
    void nextSaysWhatAPastRaiseCostAndNeverRestarts() {
        String log =
                PlantedShop.usual(2).trade(182, 6).trade(184, 9).trade(30, 0).csv();
        JsonNode step = Calls.onFile("next", log, "{'schedule': '2024-01-01=6,2024-07-01=9,2025-01-01=none'}");
        assertThat(Calls.warnings(step))
                .containsPattern("raise from 6 to 9 on 2024-07-01 cost [0-9,]+ customers [0-9,]+ points");
        assertThat(step.get("threshold").isNull()).isTrue();
    }
}
