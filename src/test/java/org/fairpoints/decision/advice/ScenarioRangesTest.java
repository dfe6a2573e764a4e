package org.fairpoints.decision.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fairpoints.Calls.call;
import static org.fairpoints.Calls.onFile;
import static org.fairpoints.Calls.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Function;
import org.fairpoints.Calls;
import org.junit.jupiter.api.Test;

class ScenarioRangesTest {
    private static final String SHOP =
            "{'threshold': 10, 'price': 4, 'margin': 0.7, 'rewardValue': 2.5, " + Calls.QUICK + "}";

    private static JsonNode advice(String row) {
        return onFile("recommend", "name,customers,visitsPerMonth,liftAtReward,pullFadesAt\n" + row + "\n", SHOP);
    }

    @Test
    void aPercentageWithoutItsSignIsRefused() {
        assertThat(Calls.refusal(() -> advice("all,500,2,30,6"))).contains("3,000% more visits", "percent sign");
    }

    @Test
    void aDriversEndsAreTheAnswersForThoseExactFigures() {
        JsonNode drivers = advice("all,500,2..2.1,0.5..2,6").get("drivers");
        assertThat(drivers.findValuesAsText("input")).containsExactly("all.liftAtReward", "all.visitsPerMonth");
        assertThat(drivers.at("/0/thresholdAtLow"))
                .isEqualTo(advice("all,500,2.05,0.5,6").get("bestThreshold"));
        assertThat(drivers.at("/0/thresholdAtHigh"))
                .isEqualTo(advice("all,500,2.05,2,6").get("bestThreshold"))
                .isNotEqualTo(drivers.at("/0/thresholdAtLow"));
    }

    @Test
    void aRangeWithinWhichTheActionDiffersGetsWaitAndItsEdge() {
        JsonNode advice = advice("all,500,2,0..2,6");
        assertThat(advice.get("action").asText()).isEqualTo("wait");
        assertThat(advice.get("needs").toString()).isEqualTo("[\"all.liftAtReward\"]");
        double edge = advice.at("/flips/0/at").asDouble();
        assertThat(advice("all,500,2," + edge + ",6").get("action").asText()).isNotEqualTo("lower");
        assertThat(advice("all,500,2," + (edge + 0.1) + ",6").get("action").asText())
                .isEqualTo("lower");
    }

    @Test
    void theGainIsProportionalToAHeadCountThatIsARange() {
        JsonNode exact = advice("all,1000,2,1.2,6");
        JsonNode ranged = advice("all,500..1500,2,1.2,6");
        JsonNode card = exact.get("bestThreshold");
        assertThat(ranged.get("bestThreshold")).isEqualTo(card);
        Function<JsonNode, JsonNode> value = advice -> advice.at("/valueByThreshold/" + card.asInt() + "/value");
        double today = exact.get("yearlyValue").asDouble();
        double gain = value.apply(exact).get("estimate").asDouble() - today;
        assertThat(value.apply(ranged).get("estimate").asDouble() - today).isCloseTo(gain, withinPercentage(0.01));
        assertThat(value.apply(ranged).get("low").asDouble() - today).isCloseTo(0.55 * gain, withinPercentage(1));
        assertThat(ranged.get("action").asText()).isEqualTo("lower");
    }

    @Test
    void aRangeIsReadAlikeHoweverItIsSaved() {
        JsonNode clean = advice("all,500,1.5..2.5,0.8..1.6,6").get("gain");
        assertThat(advice("all,500,1.5 … 2.5,80..160%,6").get("gain")).isEqualTo(clean);
        assertThat(onFile(
                                "recommend",
                                "name;customers;visitsPerMonth;liftAtReward;pullFadesAt\nall;500;1,5..2,5;0,8..1,6;6\n",
                                SHOP)
                        .get("gain"))
                .isEqualTo(clean);
        assertThat(onFile(
                                "recommend",
                                "[{\"name\": \"all\", \"customers\": 500, \"visitsPerMonth\": \"1.5..2.5\", \"liftAtReward\": \"0.8..1.6\", \"pullFadesAt\": 6}]",
                                SHOP)
                        .get("gain"))
                .isEqualTo(clean);
    }

    @Test
    void anEndThatCannotBeIsRefusedWithItsPlace() {
        assertThat(refusal(() -> advice("all,500,2..40,1,6"))).contains("line 2, column visitsPerMonth", "\"40\"");
        assertThat(refusal(() -> advice("all,500,3..2,1,6")))
                .contains("line 2, column visitsPerMonth", "is not a range");
    }

    @Test
    void thePriceOfFairnessGetsARangeAndOptimizeSaysThatItTakesTheMiddle() {
        String scenario =
                "{'scenario': {'types': [{'visitsPerMonth': 2, 'liftAtReward': '1..3', 'pullFadesAt': 3}, {'visitsPerMonth': 9, 'liftAtReward': 0.2, 'pullFadesAt': 9}]}}";
        JsonNode fairness = call("pof", scenario);
        assertThat(fairness.at("/range/low").asDouble())
                .isLessThan(fairness.at("/range/high").asDouble());
        assertThat(Calls.warnings(call("optimize", scenario))).contains("takes each at its middle");
    }
}
