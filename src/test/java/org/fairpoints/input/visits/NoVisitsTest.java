package org.fairpoints.input.visits;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows and ids that are not what they seem, planted in a plain log. */
class NoVisitsTest {
    private static final LocalDate FIRST = LocalDate.of(2025, 1, 1);

    /** Each of 200 customers comes on a day with its chance. */
    private static String sales(int seed, int days, IntToDoubleFunction chance) {
        Random random = new Random(seed);
        StringBuilder log = new StringBuilder("date,customer,amount\n");
        for (int cell = 0; cell < 200 * days; cell++) {
            if (random.nextDouble() < chance.applyAsDouble(cell / 200)) {
                log.append(FIRST.plusDays(cell / 200))
                        .append(",C")
                        .append(cell % 200)
                        .append(",5\n");
            }
        }
        return log.toString();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void bookingsAheadAreLeftOut(int seed) {
        String log = sales(seed, 320, day -> day < 150 ? 0.06 : 0.02 * Math.exp((150 - day) / 35.0));
        JsonNode found = Calls.inspect(log);
        assertThat(Calls.warnings(found)).contains("bookings that lie ahead");
        assertThat(LocalDate.parse(found.at("/data/lastDate").asText()))
                .isBetween(FIRST.plusDays(146), FIRST.plusDays(153));
        assertThat(Calls.onFile("inspect", log, "{'lastDate': '2026-01-01'}").at("/data/skipped"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aRealFallOfTradeIsKept(int seed) {
        for (IntToDoubleFunction chance : List.<IntToDoubleFunction>of(
                day -> day < 150 ? 0.06 : 0.02,
                day -> 0.08 * Math.exp(-day / 90.0),
                day -> 0.002 + 0.08 * Math.pow(Math.sin(day / 105.0), 2))) {
            assertThat(Calls.inspect(sales(seed, 320, chance)).at("/data/skipped"))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", ""})
    void aFirstRowWithoutMoneyIsASignUp(String amount) {
        String log = sales(1, 100, day -> 0.05);
        String signUps = IntStream.range(0, 120)
                .mapToObj(id -> "2024-12-30,C" + id + "," + amount + "\n")
                .collect(Collectors.joining());
        assertThat(Calls.inspect(log + signUps).at("/data/visits").asLong())
                .isEqualTo(log.lines().count() - 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Registration", "member_joined", "Account created", "Sign-up"})
    void soIsARowThatSaysSo(String event) {
        assertThat(Calls.inspect("date,customer,type\n2025-01-01,A1," + event
                                + "\n2025-01-02,A1,purchase\n2025-01-03,B2,purchase\n")
                        .at("/data/visits")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void staffCardsAreNamedAndKept() {
        String log = sales(1, 200, day -> 0.2);
        String staff = IntStream.range(0, 600)
                .mapToObj(sale -> FIRST.plusDays(sale / 6 * 2L) + ",S" + sale % 3 + ",5\n")
                .collect(Collectors.joining());
        assertThat(Calls.warnings(Calls.inspect(log))).doesNotContain("staff cards");
        assertThat(Calls.inspect(log + staff).get("warnings").toString()).contains("staff cards", "S0", "S1", "S2");
        assertThat(Calls.inspect(log + staff).at("/data/customers").asInt()).isEqualTo(203);
    }

    @Test
    void anIdThatNeverRepeatsIsNoCustomer() {
        String log = "created_at,customer_deal_id\n"
                + IntStream.range(0, 400)
                        .mapToObj(sale -> FIRST.plusDays(sale % 8) + "," + (880_000 + 7 * sale) + "\n")
                        .collect(Collectors.joining());
        assertThat(Calls.refusal(() -> Calls.inspect(log))).contains("no customer column", "customer_deal_id");
        assertThat(Calls.onFile("inspect", log, "{'customerColumn': '2'}")
                        .at("/data/customers")
                        .asInt())
                .isEqualTo(400);
    }

    @Test
    void anAddressStandsInForAMissingIdButNotForACard() {
        String rows =
                ",email,amount\n2025-01-01,c1,a@x.org,2\n2025-01-02,,A@x.org,4\n2025-01-03,,b@x.org,6\n2025-01-04,c2,c@x.org,8\n2025-01-05,c2,c@x.org,10\n2025-01-06,,,99\n";
        JsonNode data = Calls.inspect("date,customer_id" + rows).get("data");
        assertThat(List.of(
                        data.get("customers").asInt(),
                        data.get("visits").asInt(),
                        data.get("price").asInt()))
                .containsExactly(3, 5, 6);
        assertThat(Calls.inspect("date,loyalty card number" + rows)
                        .at("/data/visits")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void onePhoneNumberInSeveralSpellingsIsOneCustomer() {
        String log = """
                date,Billing Phone,Phone
                2025-01-01,0300 5550001,+923005550001
                2025-01-02,+92 300 5550001,+923005550001
                2025-01-03,03005550001,
                2025-01-04,0300 5550002,+923005550002
                2025-01-05,(0300) 555-0002,+923005550002
                2025-01-06,0312 5550002,+923125550002
                """;
        assertThat(Calls.inspect(log).at("/data/customers").asInt()).isEqualTo(3);
        assertThat(Calls.inspect(log).at("/data/visits").asInt()).isEqualTo(6);
    }
}
