package org.fairpoints.decision.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.fairpoints.Calls;
import org.fairpoints.PlantedProgram;
import org.fairpoints.PlantedShop;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Advice, trials and the next step for a program of points. */
class PointsAdviceTest {
    private static PlantedProgram shop() {
        return PlantedProgram.points(1, shop -> {
                    shop.strength = 1.5;
                    shop.newcomersDaily = 4;
                })
                .trade(450);
    }

    private static final String LOG = shop().ledger();

    @Test
    @Tag("slow")
    void pointsAtAConstantSpendGiveTheAdviceOfTheEqualStampCard() {
        PlantedShop shop = PlantedShop.usual(1).trade(400, 10);
        String inPoints = shop.csv(
                "date,customer_id,amount,event,points",
                sale -> PlantedShop.row(sale) + (sale.reward() ? ",-500" : ",50"));
        JsonNode stamps = Calls.recommend(shop.csv(), "");
        for (JsonNode points : List.of(
                Calls.recommend(inPoints, ", 'unit': 'points', 'rewardValue': 4.5"),
                Calls.recommend(shop.csv(), ", 'threshold': 500, 'pointsPerSpend': 11.2, 'rewardValue': 4.5"))) {
            assertThat(points.get("unit").asText()).isEqualTo("points");
            assertThat(points.get("action")).isEqualTo(stamps.get("action"));
            for (String threshold :
                    List.of("/threshold", "/bestThreshold", "/trial/threshold", "/fairness/fair/threshold")) {
                assertThat(points.at(threshold).asInt())
                        .as(threshold)
                        .isEqualTo(50 * stamps.at(threshold).asInt())
                        .isPositive();
            }
            for (String figure : List.of(
                    "/gain/estimate",
                    "/gain/low",
                    "/chanceOfGain",
                    "/trial/cost/high",
                    "/outstanding/cost/estimate",
                    "/reach/advised/shareRewarded")) {
                assertThat(points.at(figure).asDouble())
                        .as(figure)
                        .isCloseTo(stamps.at(figure).asDouble(), withinPercentage(1e-4));
            }
        }
        assertThat(Calls.recommend(inPoints, "").get("gain")).isEqualTo(stamps.get("gain"));
    }

    @Test
    void theLiftIsFoundInTypicalVisits() {
        double planted = (1 + 1.5 * Math.exp(-0.3)) / (1 + 1.5 * Math.exp(-3));
        assertThat(Calls.onFile("fit", LOG, "{}").at("/pressure/lift/estimate").asDouble())
                .isCloseTo(planted, withinPercentage(8));
    }

    @Test
    void theAdviceIsARoundNumberOfPoints() {
        JsonNode advice = Calls.recommend(LOG, ", 'reading': 'distance', 'margin': 1");
        assertThat(advice.get("action").asText()).isEqualTo("lower");
        assertThat(advice.get("threshold").asInt() % 10).isZero();
        assertThat(advice.get("headline").asText()).matches("Lower the threshold from 100 to [1-5]0 points.");
        JsonNode next = Calls.onFile("next", LOG, "{'reading': 'distance'}");
        assertThat(next.get("schedule").asText()).endsWith("=100,2025-03-26=" + advice.get("threshold"));
    }

    @Test
    @Tag("slow")
    void theFittedScenarioKeepsTheRules() {
        JsonNode advice = Calls.recommend(
                PlantedProgram.points(2, shop -> {
                            shop.menu = new int[] {1, 2};
                            shop.threshold = 75;
                            shop.idleExpiry = 90;
                        })
                        .trade(350)
                        .ledger(),
                "");
        JsonNode optimum = Calls.onFile("optimize", advice.toString(), "{}");
        assertThat(advice.get("valueByThreshold").findValuesAsText("threshold"))
                .containsSubsequence(optimum.get("curve").findValuesAsText("threshold"));
        assertThat(optimum.get("curve").findValuesAsText("threshold")).contains("70", "75", "80");
    }

    @Test
    @Tag("slow")
    void aTrialIsOfferedAndCheckedInPoints() {
        JsonNode trial = Calls.onFile("trial", LOG, "{'trialThreshold': 45, 'trialDays': 90}");
        assertThat(trial.get("offers").findValuesAsText("threshold").stream().distinct())
                .containsExactlyInAnyOrder("45", "100");
        assertThat(Calls.refusal(
                        () -> Calls.withOffers("inspect", shop().trade(90).ledger(), Calls.offersFile(trial), "{}")))
                .contains("\"45\" is not what the log shows");
    }

    @Test
    void nothingIsChangedOnAGuessAtTheRewardsValue() {
        String log = shop().csv("points", visit -> List.of("" + (visit.earned() - visit.spent())), null);
        JsonNode advice = Calls.recommend(log, ", 'reading': 'distance'");
        assertThat(advice.get("action").asText()).isEqualTo("wait");
        assertThat(advice.get("needs").toString()).contains("rewardValue");
        assertThat(Calls.recommend(log, ", 'reading': 'distance', 'price': 10, 'rewardValue': 4")
                        .get("action")
                        .asText())
                .isEqualTo("lower");
    }
}
