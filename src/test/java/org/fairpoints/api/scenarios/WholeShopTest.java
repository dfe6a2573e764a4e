package org.fairpoints.api.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.fairpoints.Calls;
import org.fairpoints.api.binding.Json;
import org.fairpoints.support.Resources;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A scenario says all that the advice needs to know of a shop, and keeps it when it is saved. */
class WholeShopTest {
    private static final String NO_PULL = "'baseline': 0.1, 'link': 'none'";

    /** Without a pull, a card of 9 gives away one visit in ten. */
    @Test
    void headCountsTodaysCardAndTheCurrencyAreTheShops() {
        JsonNode advice = Calls.call(
                "recommend",
                "{'scenario': {'threshold': 9, 'currency': 'EUR', 'types': [{'customers': 150, %s}, {'customers': 50, %s}]}}"
                        .formatted(NO_PULL, NO_PULL));
        assertThat(advice.get("customersCounted").asInt()).isEqualTo(200);
        assertThat(advice.get("currentThreshold").asInt()).isEqualTo(9);
        assertThat(advice.get("currency").asText()).isEqualTo("EUR");
        assertThat(advice.get("yearlyValue").asDouble()).isCloseTo(200 * 365 * 0.1 * 0.9, within(1e-6));
        assertThat(advice.at("/fairness/types/0/share").asDouble()).isEqualTo(0.75);
    }

    @Test
    void aTableOfTypesCountsItsHeadsToo() {
        JsonNode advice =
                Calls.onFile("recommend", "name,customers,baseline,link\na,30,0.1,none\nb,12,0.2,none\n", "{}");
        assertThat(advice.get("customersCounted").asInt()).isEqualTo(42);
    }

    /** Three visits a month are 36 a year. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "customers,visitsPerMonth,liftAtReward\n10,3,0\n",
                "Customers;Visits per month;Lift at reward (%);Pull fades at\n10;3;50;4\n",
                "[{\"customers\": 10, \"visitsPerMonth\": 3, \"liftAtReward\": 0.5, \"pullFadesAt\": 4}]"
            })
    void typesMayBeDescribedInPlainTerms(String file) {
        assertThat(Calls.onFile("recommend", file, "{" + Calls.QUICK + "}")
                        .get("yearlyValue")
                        .asDouble())
                .isCloseTo(360, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'visitsPerMonth': 45, 'liftAtReward': 0 | visitsPerMonth",
                "'visitsPerMonth': 3, 'baseline': 0.1, 'link': 'none' | just one",
                "'visitsPerMonth': 3, 'liftAtReward': 0.5 | pullFadesAt",
                "'visitsPerMonth': 3, 'liftAtReward': 0.5, 'alpha': 1 | beside the paper's"
            })
    void plainTermsThatDoNotAddUpAreRefused(String type, String message) {
        assertThat(Calls.refusal(() -> Calls.call("pof", "{'scenario': {'types': [{" + type + "}]}}")))
                .contains("types[0]", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "recommend"})
    @Tag("slow")
    void whatALogSavesIsTheSameShopAndAdvisesNoChangeThatTheLogDoesNot(String function) {
        String cafe = "{'sample': 'cafe', 'margin': 0.7, 'rewardValue': 2.8, 'currency': 'EUR'}";
        JsonNode onLog = Calls.call("recommend", cafe);
        String saved = Calls.call(function, cafe).toString();
        JsonNode again = Calls.onFile("recommend", saved, "{}");
        for (String field :
                List.of("action", "threshold", "currentThreshold", "currency", "unit", "customersCounted")) {
            assertThat(again.get(field)).as(field).isEqualTo(onLog.get(field));
        }

        assertThat(again.get("summary").asText()).contains("fitted to a log");
        assertThat(Calls.onFile("recommend", saved, "{'reading': 'distance'}")
                        .get("action")
                        .asText())
                .isEqualTo("lower");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "recommend"})
    void aResultOfFormatOneStillKnowsItsCard(String name) {
        String saved = Resources.text("saved/" + name + "-format-1.json");
        JsonNode advice = Calls.onFile("recommend", saved, "{}");
        assertThat(advice.get("currentThreshold").asInt())
                .isEqualTo(Json.parse(saved, name)
                        .findValue("program")
                        .get("threshold")
                        .asInt())
                .isPositive();
        assertThat(advice.get("reason").asText()).isEqualTo("fitted-types");
    }
}
