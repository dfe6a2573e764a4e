package org.fairpoints.api.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.support.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioFilesTest {
    private static final String TABLE =
            "name,share,baseline,link,alpha,beta\noccasional,0.5,0.25,exponential,1.5,1.5\nfrequent,0.5,0.5,exponential,0.05,0.05\n";

    /** The reference value for the paper's learning instance. */
    private static final double PRICE_OF_FAIRNESS = 1.1905134880943795;

    static Stream<byte[]> savedForms() {
        String json = Sample.PAPER.text();
        Stream<String> texts = Stream.of(
                TABLE,
                TABLE.replace(',', ';').replace('.', ','),
                "sep=;\r\n" + TABLE.replace(',', ';'),
                TABLE.replace(",", "   "),
                "Our types\n\n" + TABLE.toUpperCase(Locale.ROOT) + "Total,1,,,,\n",
                TABLE.replace("0.5,0.25", "50%,25%").replace("0.5,0.5", "50 %,50%"),
                TABLE.replace("l,0.5", "l,\"1,200\"").replace("t,0.5", "t,1200"),
                TABLE.replace("beta\n", "beta\n,,per day,,,\n"),
                TABLE.replace("\n", ",notes\n"),
                TABLE.replace("\n", ",place\n"),
                TABLE.replace("\n", ",0\n").replace("beta,0", "beta,leavePerPeriod"),
                TABLE.replace("baseline", "Baseline (%)").replace("0.25", "25").replace("0.5,exp", "50,exp"),
                json,
                "\uFEFF" + json.replace("\n", "\r"),
                "```json\n" + json + "```",
                "// ours\n"
                        + json.replace("20,", "20.0,")
                                .replace("0.25", "\"0.25\"")
                                .replace("exponential", " Exponential"));
        return Stream.concat(
                texts.map(text -> text.getBytes(UTF_8)),
                Stream.of(
                        json.getBytes(StandardCharsets.UTF_16),
                        TABLE.getBytes(StandardCharsets.UTF_16LE),
                        Calls.gzip(json.getBytes(UTF_8), 1),
                        Calls.workbook(List.of(
                                List.of("name", "share", "baseline", "link", "alpha", "beta"),
                                List.of("a", 1, 0.25, "exponential", 1.5, 1.5),
                                List.of("b", 1, 0.5, "exponential", 0.05, 0.05)))));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void everySavedFormIsTheSameScenario(byte[] file) {
        assertThat(Calls.onFiles("recommend", "{'replications': 1, 'horizon': 1}", file)
                        .at("/fairness/priceOfFairness")
                        .asDouble())
                .isCloseTo(PRICE_OF_FAIRNESS, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"1,1\"", "1 1", "1;1", "\"[1.0, 1.0]\""})
    void aTableCanHoldProbabilitiesAndTheShopsFigures(String cell) {
        JsonNode result = Calls.onFile(
                "pof", "baseline,link,probabilities,maxThreshold\n0,table," + cell + ",1\n1,none,,\n", "{}");
        assertThat(result.get("priceOfFairness").asDouble()).isEqualTo(1.5);
    }

    @Test
    void anErrorInATableNamesLineAndColumn() {
        assertThat(Calls.refusal(() -> Calls.onFile("pof", TABLE.replace("0.5,0.5", "0.5,50"), "{}")))
                .contains("line 3, column baseline: \"50\" is not a probability");
        assertThat(Calls.refusal(() -> Calls.onFile("pof", TABLE.replace("1.5,1.5", "NaN,1.5"), "{}")))
                .contains("line 2, column alpha: \"NaN\"");
        assertThat(Calls.refusal(() -> Calls.onFile("pof", TABLE.replace("alpha", "alpah2"), "{}")))
                .contains("alpha");
        assertThat(Calls.refusal(
                        () -> Calls.onFile("pof", "name;share;baseline;link\na;1,200;1;none\nb;800;0;none\n", "{}")))
                .contains("`decimalMark`");
        assertThat(Calls.refusal(() -> Calls.onFile("pof", "name,share,baseline\n", "{}")))
                .contains("has a header but no rows");
    }

    /** These files were saved by release 1.0.0, in format 1. They must open in every later release: never regenerate them. */
    @ParameterizedTest
    @ValueSource(strings = {"scenario", "fit", "recommend"})
    void filesOfFormatOneStillOpen(String name) {
        String saved = Resources.text("saved/" + name + "-format-1.json");
        JsonNode advice = Json.parse(Resources.text("saved/recommend-format-1.json"), "saved");
        assertThat(Calls.onFile("optimize", saved, "{}").at("/best/value").asDouble())
                .isCloseTo(advice.at("/optimum/best/value").asDouble(), withinPercentage(1e-8));
    }

    @Test
    void aColumnOfNumbersIsNotPassedOverWhereItCouldBeTheShares() {
        assertThat(Calls.refusal(
                        () -> Calls.onFile("pof", "proportion,baseline,link\n0.9,0.1,none\n0.1,0.2,none\n", "{}")))
                .contains("proportion", "call it share");
    }
}
