package org.fairpoints.decision.trials;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.api.functions.SyntheticSales;
import org.fairpoints.input.table.Source;
import org.fairpoints.model.Program;
import org.fairpoints.program.rules.Offer;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Seeds;
import org.junit.jupiter.api.Test;

class TillFilesTest {
    private static String bonuses(String log, int threshold) {
        return TillFiles.members(Bonuses.of(Calls.ledger(Source.of(log)), threshold, Limits.forCommandLine())
                .holders());
    }

    @Test
    void afterItsBonusEachBalanceIsAsFarFromTheRewardAsBefore() {
        PlantedShop shop = new PlantedShop(5, 400, 0.15, 150).trade(200, 10);
        Map<String, Integer> balances = shop.sales().stream()
                .collect(Collectors.toMap(
                        PlantedShop.Sale::customer, PlantedShop.Sale::balanceAfter, (earlier, later) -> later));
        JsonNode bonuses = Calls.onFile("next", shop.csv(), "{'raiseTo': 15}").get("bonuses");
        balances.values().removeIf(balance -> balance == 0);
        assertThat(bonuses.get("holders").findValuesAsText("customer"))
                .containsExactlyInAnyOrderElementsOf(balances.keySet());
        assertThat(bonuses.get("holders").findValuesAsText("points")).containsOnly("5");
        assertThat(bonuses.get("points").asInt()).isEqualTo(5 * balances.size());
    }

    /** The till gives ten points a stamp, and one customer has saved up for a second reward. */
    @Test
    void aBonusIsInTheTillsPointsAndCoversEachRewardThatWasBegun() {
        String log = new PlantedShop(5, 400, 0.15, 150)
                        .trade(200, 10)
                        .csv(
                                "date,customer_id,points_earned,points_redeemed",
                                sale -> sale.date() + "," + sale.customer() + (sale.reward() ? ",0,100" : ",10,0"))
                + IntStream.rangeClosed(1, 12)
                        .mapToObj(day -> LocalDate.of(2024, 7, day) + ",Saver,10,0\n")
                        .collect(Collectors.joining());
        assertThat(bonuses(log, 12)).startsWith("points,customer\n20,C").endsWith("\n40,Saver\n");
    }

    @Test
    void aThresholdThatIsNoRaiseIsRefused() {
        assertThat(Calls.refusal(() -> bonuses(
                        new PlantedShop(5, 400, 0.15, 150).trade(200, 10).csv(), 10)))
                .contains("is not a threshold above today's 10");
    }

    @Test
    void theMembersComeWithTheirAddresses() {
        String log = new PlantedShop(5, 400, 0.15, 150)
                .trade(200, 10)
                .csv(
                        "date,customer_id,amount,event,E-mail",
                        sale -> PlantedShop.row(sale) + ","
                                + (sale.customer().endsWith("7") ? "" : sale.customer() + "@example.org"));
        JsonNode members = FasterShop.plan(log, FasterShop.DOUBLE).get("members");
        assertThat(members)
                .hasSize(200)
                .allSatisfy(member -> assertThat(member.get("email").asText(""))
                        .isEqualTo(
                                member.get("customer").asText().endsWith("7")
                                        ? ""
                                        : member.get("customer").asText() + "@example.org"));
    }

    @Test
    void usersTextStaysText() {
        assertThat(TillFiles.members(
                        List.of(new Member("=1+1", "+a@example.org", 5L), new Member("Zoë, \"Z\"", null, 5L))))
                .isEqualTo("\uFEFFemail,points,customer\n'+a@example.org,5,'=1+1\n,5,\"Zoë, \"\"Z\"\"\"\n");
        LocalDate day = LocalDate.of(2024, 1, 2);
        String offers = TillFiles.offers(List.of(
                Offer.of(Till.LOCATION, "Pier", Terms.of(new Program(10)), day, day),
                Offer.of(Till.LOCATION, "@Mall", new Terms(new Program(10), 1.5), day, day)));
        assertThat(offers).endsWith("\n'@Mall,10,1.5,2024-01-02,2024-01-02\n");
        assertThat(Calls.withOffers(
                                "inspect",
                                "date,customer_id,store\n2024-01-01,B,Pier\n2024-01-02,A,@Mall\n",
                                offers,
                                "{'threshold': 10}")
                        .at("/data/columns/location")
                        .asText())
                .isEqualTo("store");
    }

    /** The file, and the figures of its read-out, are those of the first release that ran trials. */
    @Test
    void anOffersFileOfFormatOneIsReadOutAsItWas() throws IOException {
        String file;
        try (InputStream in = new GZIPInputStream(getClass().getResourceAsStream("/saved/offers-format-1.csv.gz"))) {
            file = new String(in.readAllBytes(), UTF_8);
        }
        List<Offer> offers = file.lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Offer(
                        cells[0],
                        null,
                        Integer.valueOf(cells[1]),
                        null,
                        LocalDate.parse(cells[2]),
                        LocalDate.parse(cells[3])))
                .toList();
        assertThat(TillFiles.offers(offers)).isEqualTo(file);
        String log = new SyntheticSales(
                        Sample.CAFE.scenario(), new Program(10), 2400, LocalDate.of(2025, 1, 6), 546, new Seeds(1))
                .csv(offers);
        JsonNode step = Calls.withOffers("next", log, file, "{}");
        assertThat(step.get("action").asText()).isEqualTo("lower");
        assertThat(step.at("/readOut/threshold").asInt()).isEqualTo(5);
        assertThat(step.at("/readOut/visitChange/estimate").asDouble()).isCloseTo(0.151, within(0.02));
        assertThat(Stream.of("offered", "control")
                        .map(half -> step.at("/readOut/" + half + "/rewards").asInt()))
                .containsExactly(857, 325);
    }
}
