package org.fairpoints.decision.trials;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipInputStream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.app.documents.HtmlReport;
import org.fairpoints.input.table.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The café gave double stamps from 2026-07-06 to 2026-09-27. Its offers are then spoilt as life spoils them. */
class OffersAgainstLogTest {
    private static final String LOG = Sample.CAFE_DOUBLE.text();
    private static final String OFFERS =
            Calls.offersFile(Calls.call("trial", "{'sample': 'cafe', 'trialMultiplier': 2, 'trialDays': 84}"));

    @ParameterizedTest
    @CsvSource({
        "2026-09-27, 2026-09-20, until about 2026-09-27",
        "2026-09-27, 2026-08-27, until about 2026-09-27",
        "2026-07-06, 2026-07-07, from about 2026-07-06",
        "2026-07-06, 2026-06-26, from about 2026-07-06"
    })
    void aMistypedDayIsRefusedWithTheRightOne(String right, String typed, String shown) {
        assertThat(Calls.refusal(() -> Calls.withOffers("inspect", LOG, OFFERS.replace(right, typed), "{}")))
                .contains("line 2", typed, shown);
    }

    @ParameterizedTest
    @CsvSource({"card, 'trialThreshold\": 4'", "multiplier, 'trialMultiplier\": 2'"})
    void anOfferThatEndedSoonerThanListedIsRefused(String till, String terms) {
        PlantedShop shop = PlantedShop.usual(8).trade(300, 10);
        JsonNode trial = Calls.onFile("trial", shop.csv(), "{'till': '" + till + "', 'trialDays': 84, '" + terms + "}");
        String log = (till.equals("card")
                        ? shop.runTrial(trial.get("offers"), 84, 10)
                        : shop.runFaster(trial, (customer, day) -> true))
                .trade(60, 10)
                .csv();
        LocalDate until = LocalDate.parse(trial.at("/trial/until").asText());
        String offers = Calls.offersFile(trial)
                .replace(until.toString(), until.plusDays(14).toString());
        assertThat(Calls.refusal(() -> Calls.withOffers("inspect", log, offers, "{}")))
                .contains("until about " + until.toString().substring(0, 7));
    }

    @Test
    void aCustomerWhoWasErasedIsLeftOutOfTheTrial() {
        String log = LOG.replaceAll("(?m)^.*,C1054[0-9],.*\n", "");
        JsonNode result =
                Calls.withOffers("recommend", log, OFFERS, "{'margin': 0.7, 'rewardValue': 2.8, " + Calls.QUICK + "}");
        assertThat(result.at("/readOut/offered/customers").asInt()
                        + result.at("/readOut/control/customers").asInt())
                .isEqualTo(2390);
        assertThat(result.get("warnings").toString()).contains("without 10 offers");
    }

    @Test
    void offersForOtherCustomersAreRefused() {
        assertThat(Calls.refusal(() -> Calls.withOffers("inspect", LOG, OFFERS.replace("C10", "X10"), "{}")))
                .contains("is not a customer of the log");
    }

    @Test
    void offersGivenAsTheLogAreNamedAsSuch() {
        assertThat(Calls.refusal(() -> Calls.inspect(OFFERS))).contains("is the offers file of a trial");
    }

    @Test
    void theListsOfALargeShopComePacked() throws IOException {
        int customers = 30_000;
        String log = IntStream.range(0, customers)
                .mapToObj(id -> "2025-01-0" + (1 + id % 9) + ",c" + id + "@example.org\n")
                .collect(Collectors.joining("", "date,email\n", ""));
        Answer<?> answer = Calls.answer(
                "trial",
                Calls.json("{'schedule': '2025-01-01=10', 'trialMultiplier': 2}")
                        .putPOJO("log", Source.of(log)));
        JsonNode result = answer.json();
        assertThat(result.toString().length()).isLessThan(15 * customers);
        assertThat(result.has("offers") || result.has("members")).isFalse();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(
                Base64.getDecoder().decode(result.at("/files/0/base64").asText())))) {
            assertThat(zip.getNextEntry().getName()).isEqualTo("offers.csv");
            assertThat(new String(zip.readAllBytes(), UTF_8).lines()).hasSize(1 + customers);
        }
        assertThat(new HtmlReport(answer)
                        .downloads().stream()
                                .mapToInt(download -> download.uri().length())
                                .sum())
                .isLessThan(1_000_000);
    }
}
