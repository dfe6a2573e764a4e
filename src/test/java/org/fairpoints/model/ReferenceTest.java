package org.fairpoints.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.api.binding.Json;
import org.fairpoints.support.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** exact.json comes from an independent implementation at 40 digits. */
class ReferenceTest {
    static Stream<Arguments> cases() {
        return Json.parse(Resources.text("exact.json"), "reference")
                .valueStream()
                .map(each -> Arguments.of(each.get("name").asText(), each));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void matchesToTenDigits(String name, JsonNode reference) {
        JsonNode expected = reference.get("expected");
        JsonNode request = Json.object().set("scenario", reference.get("scenario"));
        JsonNode optimum = Calls.call("optimize", request);
        JsonNode fairness = Calls.call("pof", request);
        close(optimum.get("noProgram"), expected.get("noProgram"));
        assertThat(optimum.get("curve")).as(name).hasSize(expected.get("curve").size());
        for (int index = 0; index < expected.get("curve").size(); index++) {
            close(
                    optimum.get("curve").get(index).get("value"),
                    expected.get("curve").get(index));
        }
        assertThat(optimum.at("/best/threshold")).isEqualTo(expected.get("bestThreshold"));
        assertThat(fairness.get("types").findValues("threshold"))
                .containsExactlyElementsOf(expected.get("typeThresholds"));
        close(fairness.get("personalizedValue"), expected.get("personalizedValue"));
        close(fairness.get("priceOfFairness"), expected.get("priceOfFairness"));
    }

    private static void close(JsonNode actual, JsonNode expected) {
        assertThat(actual.asDouble()).isCloseTo(expected.asDouble(), withinPercentage(1e-8));
    }
}
