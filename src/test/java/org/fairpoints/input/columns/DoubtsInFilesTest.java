package org.fairpoints.input.columns;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.fairpoints.api.functions.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is said about a file that cannot be read with certainty, or at all. */
class DoubtsInFilesTest {
    /** Ten customers come on three days each. A row is its day, its customer and then what {@code rest} gives for its number. */
    private static String log(String header, IntFunction<String> rest) {
        return IntStream.range(0, 30)
                .mapToObj(row -> LocalDate.of(2025, 3, 1).plusDays(row) + ",C" + row % 10 + "," + rest.apply(row))
                .collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static String messages(JsonNode result) {
        return String.join("\n", result.get("warnings").findValuesAsText("message"));
    }

    @Test
    void anUnknownStatusIsReportedWithItsCountAndAnOptionSettlesIt() {
        String log = log("date,customer,amount,status", row -> row < 4 ? "9,frobbed" : "5,paid");
        JsonNode result = Calls.inspect(log);
        assertThat(messages(result)).contains("\"frobbed\" (4 rows)");
        assertThat(result.at("/data/visits").asInt()).isEqualTo(26);
        JsonNode settled = Calls.onFile("inspect", log, "{'saleEvents': ['frobbed']}");
        assertThat(settled.at("/data/visits").asInt()).isEqualTo(30);
        assertThat(Calls.warnings(settled)).doesNotContain("words that we do not know");
    }

    @Test
    void aFewUnpaidOrdersAreLeftOutEvenWhereTheOtherStatusesAreUnknown() {
        String log = log(
                "date,customer,amount,status", row -> row < 4 ? "9,unpaid" : row % 2 == 0 ? "5,frobbed" : "5,twiddled");
        assertThat(Calls.inspect(log).at("/data/visits").asInt()).isEqualTo(26);
    }

    @Test
    void guestsAreNoReasonToTakeATicketsNumberForTheCustomer() {
        Random random = new Random(1);
        String log = IntStream.range(0, 900)
                .mapToObj(row -> (1 + row % 60) + "," + (row % 3 == 0 ? "" : 532_057_800 + random.nextInt(90))
                        + ",12.50," + LocalDate.of(2025, 3, 1).plusDays(row / 4))
                .collect(Collectors.joining("\n", "number,customer_phone,total,date\n", "\n"));
        assertThat(Calls.inspect(log).at("/data/columns/customer").asText()).isEqualTo("customer_phone");
    }

    @Test
    void otherCurrenciesCountAsVisitsButNotInThePrice() {
        JsonNode result =
                Calls.inspect(log("date,customer,amount,currency", row -> row % 6 == 0 ? "900,JPY" : "5.50,EUR"));
        assertThat(result.at("/data/price").asDouble()).isEqualTo(5.5);
        assertThat(result.at("/data/visits").asInt()).isEqualTo(30);
        assertThat(result.at("/data/currency").asText()).isEqualTo("EUR");
        assertThat(messages(result)).contains("5 rows in \"JPY\"");
    }

    @Test
    void twoNamelessColumnsOfMoneyAreAskedAbout() {
        String log = log("date,customer,foo,bar", row -> (3.25 + row * 7 % 11) + "," + (40.5 + row * 5 % 13));
        assertThat(Calls.refusal(() -> Calls.inspect(log)))
                .contains("`amountColumn` to \"foo\" (mean 8.32; line 2 has \"3.25\")", "`amountColumn` to \"bar\"");
    }

    @Test
    void anAmountThatMayBeAfterFeesIsNamedBesideTheLargerOne() {
        assertThat(messages(Calls.inspect(log("date,customer,total price,net revenue", row -> "20.50,18.25"))))
                .contains("\"net revenue\" (mean 18.25)", "\"total price\" (mean 20.50)", "amountColumn");
    }

    @Test
    void aLargerColumnThatADiscountExplainsIsNoRival() {
        JsonNode result = Calls.inspect(log("date,customer,gross sales,discount,net sales", row -> "20.50,2.25,18.25"));
        assertThat(result.at("/data/price").asDouble()).isEqualTo(18.25);
        assertThat(messages(result)).doesNotContain("gross sales");
    }

    @Test
    void threeDecimalsAreThousandsOnlyWhereAnotherColumnShowsIt() {
        JsonNode unsure = Calls.inspect(log("date,customer,amount", row -> "45.000"));
        assertThat(unsure.at("/data/price").asDouble()).isEqualTo(45);
        assertThat(messages(unsure)).contains("decimalMark");
        assertThat(Calls.inspect(
                                log("date,customer,amount,shipping", row -> row % 2 == 0 ? "45.000,0" : "45.000,9.000"))
                        .at("/data/price")
                        .asDouble())
                .isEqualTo(45_000);
    }

    @ParameterizedTest
    @CsvSource({
        "d0cf11e0a1b11ae1, old Excel file",
        "5041523115, Parquet",
        "255044462d, PDF",
        "377abcaf271c, 7z",
        "3c68746d6c3e, web page"
    })
    void aFormatThatIsNotReadIsNamed(String firstBytes, String name) {
        assertThat(Calls.refusal(() -> Calls.onFiles(
                        "inspect", "{}", Arrays.copyOf(HexFormat.of().parseHex(firstBytes), 20))))
                .contains(name)
                .doesNotContain("damaged");
    }

    @Test
    void anOffersFileGivenAsTheLogIsNamed() {
        assertThat(Calls.refusal(() -> Calls.inspect("customer,threshold,from,until\nA,5,2025-01-01,2025-03-01\n")))
                .contains("`offers`");
    }

    @Test
    void aJsonLogAndAJsonScenarioAreToldApart() {
        String sales = IntStream.range(0, 30)
                .mapToObj(row -> "{\"date\": \"%s\", \"customer\": \"C%d\"}"
                        .formatted(LocalDate.of(2025, 3, 1).plusDays(row), row % 10))
                .collect(Collectors.joining(",", "{\"orders\": [", "]}"));
        assertThat(Calls.recommend(sales, "").at("/fit/data/visits").asInt()).isEqualTo(30);
        assertThat(Calls.recommend(Sample.PAPER.text(), "").path("fit").isObject())
                .isFalse();
    }
}
