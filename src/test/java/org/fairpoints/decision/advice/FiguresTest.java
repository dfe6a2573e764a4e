package org.fairpoints.decision.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.scenarios.StatedScenario;
import org.fairpoints.model.Program;
import org.fairpoints.model.Retention;
import org.fairpoints.model.Scenario;
import org.fairpoints.support.Call;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures beside the advice, and their currency. */
class FiguresTest {
    private static final String CAFE = "{'sample': '%s'%s}";

    private static JsonNode cafe(String sample, String more) {
        return Calls.call("recommend", CAFE.formatted(sample, more));
    }

    @Test
    void theLogsCurrencyIsShownUnlessAnotherIsGiven() {
        String log = PlantedShop.usual(5).trade(300, 8).csv().replace("4.50", "£4.50");
        JsonNode result = Calls.asGiven("recommend", log, "{}");
        assertThat(result.get("summary").asText()).containsPattern("£[0-9]");
        assertThat(Calls.recommend(log, ", 'currency': 'kr'").get("summary").asText())
                .containsPattern("[0-9] kr")
                .doesNotContain("£");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'currency': '<b>' | is not a currency",
                "'margin': 65 | like 65%",
                "'margin': 0.5, 'unitCost': 1 | just one",
                "'compareThreshold': 99 | maxThreshold"
            })
    void badFiguresAreRefused(String option, String message) {
        assertThat(Calls.refusal(() -> cafe("cafe", ", " + option))).contains(message);
    }

    /** One type with no pull earns b(N + 1 − 1)/(N + 1) a day, so a card of 4 earns 0.1 × (4/5 − 9/10) less than one of 9. */
    @Test
    void aThresholdOfOnesOwnGetsItsClosedFormGain() {
        JsonNode own = Calls.call(
                        "recommend",
                        "{'scenario': {'types': [{'baseline': 0.1, 'link': 'none'}]}, 'threshold': 9, 'compareThreshold': 4, "
                                + Calls.QUICK + "}")
                .at("/comparison/2");
        assertThat(own.at("/gain/estimate").asDouble()).isCloseTo(1000 * 365 * 0.1 * (0.8 - 0.9), within(1e-6));
        // The best is no card, which earns a fifth more over each of the three years.
        assertThat(own.at("/regret/estimate").asDouble()).isCloseTo(3 * 1000 * 365 * 0.1 * 0.2, within(1e-6));
        assertThat(own.at("/reach/shareRewarded").asDouble()).isGreaterThan(0.99);
    }

    @Test
    @Tag("slow")
    void aTrialsWeeksAddUpToItsCounts() {
        JsonNode readOut = cafe("cafe-trial", "").get("readOut");
        assertThat(readOut.get("weeks")
                        .valueStream()
                        .filter(week -> week.get("number").asInt() > 0)
                        .mapToDouble(week -> week.get("offered").asDouble())
                        .sum())
                .isCloseTo(readOut.at("/offered/visitsDuring").asDouble(), within(1e-9));
    }

    @Test
    void retentionFollowsItsClosedForm() {
        Scenario shop = StatedScenario.of(
                        Calls.json(
                                "{'types': [{'baseline': 0.1, 'link': 'none', 'leaveAfterFirstVisit': 0.2, 'leavePerPeriod': 0.002}]}"))
                .read(new Call(Limits.forCommandLine(), Work.on(1)))
                .central();
        assertThat(Retention.after(1, shop, Program.NONE)).isCloseTo(0.8 * Math.pow(0.998, 365), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0.05, shop-too-small", "0.002, too-few-return"})
    void tooFewReturnIsSaidOnlyWhereTheyDo(double rate, String reason) {
        JsonNode advice = Calls.recommend(
                new PlantedShop(4, rate > 0.01 ? 40 : 400, rate, 100)
                        .trade(400, 0)
                        .csv(),
                ", 'margin': 0.5, 'rewardValue': 4.5");
        assertThat(advice.get("reason").asText()).isEqualTo(reason);
    }
}
