package org.fairpoints.program.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.input.table.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding the card that ran, and noticing where a log does not fit it. */
class CardsTest {
    private static final PlantedShop SHOP = new PlantedShop(1, 80, 0.15, 60).trade(200, 5);
    private static final String CLEAN = SHOP.csv();

    @Test
    void aStatedThresholdIsCheckedAgainstTheRewards() {
        assertThat(Calls.onFile("inspect", CLEAN, "{'threshold': 8}")
                        .at("/warnings/0/message")
                        .asText())
                .contains("stated threshold is 8", "after 5 stamps");
        assertThat(Calls.onFile("inspect", CLEAN, "{'threshold': 5}").get("warnings"))
                .isEmpty();
    }

    @Test
    void aThresholdThatChangedNeedsItsSchedule() {
        String log =
                new PlantedShop(2, 300, 0.15, 200).trade(200, 8).trade(100, 5).csv();
        assertThat(Calls.refusal(() -> Calls.inspect(log))).contains("after 8 stamps early on", "`schedule`");
        assertThat(Calls.onFile("inspect", log, "{'schedule': '2024-01-01=8,2024-07-19=5'}")
                        .get("warnings"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0, 250, 10, 290, 2024-09-07=10",
        "12, 200, 8, 340, '2024-01-01=12,2024-07-19=8'",
        "10, 340, 0, 200, '2024-01-01=10,2024-12-06=none'"
    })
    void aLaunchAChangeOrAnEndInsideTheLogIsNoticed(
            int first, int firstDays, int second, int secondDays, String schedule) {
        String log = PlantedShop.usual(3)
                .trade(firstDays, first)
                .trade(secondDays, second)
                .csv();
        assertThat(Calls.refusal(() -> Calls.inspect(log))).contains("`schedule`");
        assertThat(Calls.warnings(
                        Calls.onFile("inspect", log, "{'threshold': " + (second == 0 ? first : second) + "}")))
                .contains("program-unclear");
        assertThat(Calls.onFile("inspect", log, "{'schedule': '" + schedule + "'}")
                        .get("warnings"))
                .isEmpty();
    }

    @Test
    void lateRewardsWithStampsCarriedOverStillShowTheCard() {
        Random random = new Random(2);
        Map<String, Integer> held = new HashMap<>();
        JsonNode result = Calls.inspect(PlantedShop.usual(4).trade(400, 10).csv("date,customer,event", sale -> {
            boolean redeems = held.getOrDefault(sale.customer(), 0) >= 10 && random.nextDouble() > 0.4;
            held.merge(sale.customer(), redeems ? -10 : 1, Integer::sum);
            return sale.date() + "," + sale.customer() + (redeems ? ",redeem" : ",purchase");
        }));
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(10);
        assertThat(result.get("warnings")).isEmpty();
    }

    @Test
    void aFreeItemBesideAPaidOneIsStillAReward() {
        String log = SHOP.csv(
                "date,customer,amount",
                sale -> sale.date() + "," + sale.customer() + (sale.reward() ? ",0" : ",4")
                        + (sale.day() % 4 == 0 ? "\n" + sale.date() + "," + sale.customer() + ",3" : ""));
        assertThat(Calls.inspect(log).at("/program/rewardsLogged").asLong())
                .isEqualTo(
                        SHOP.sales().stream().filter(PlantedShop.Sale::reward).count());
    }

    @Test
    void aPurchaseOnTheDayOfARewardMayStartTheNextCard() {
        Map<String, Integer> held = new HashMap<>();
        JsonNode result = Calls.inspect(SHOP.csv("date,customer,event", sale -> {
            String start = sale.date() + "," + sale.customer();
            boolean redeems = held.getOrDefault(sale.customer(), 0) == 5;
            boolean buys = !redeems || sale.day() % 2 == 0;
            held.merge(sale.customer(), (redeems ? -5 : 0) + (buys ? 1 : 0), Integer::sum);
            return (redeems ? start + ",redeem\n" : "") + (buys ? start + ",purchase" : "");
        }));
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(5);
        assertThat(result.get("warnings")).isEmpty();
    }

    @Test
    void severalStampsAVisitAreCounted() {
        JsonNode program = Calls.onFile(
                        "inspect",
                        SHOP.csv(
                                "date,customer,stamps",
                                sale -> sale.date() + "," + sale.customer() + "," + (1 + sale.day() % 2)),
                        "{'threshold': 9}")
                .get("program");
        assertThat(program.get("unit").asText()).isEqualTo("stamps");
        assertThat(program.at("/rules/typicalPoints").asDouble()).isCloseTo(1.5, within(0.05));
    }

    @Test
    void aRunningBalanceCalledStampsIsABalance() {
        assertThat(Calls.inspect(SHOP.csv(
                                "date,customer,stamps",
                                sale -> sale.date() + "," + sale.customer() + "," + sale.balanceAfter()))
                        .at("/program/threshold")
                        .asInt())
                .isEqualTo(5);
    }

    @Test
    @Tag("slow")
    void aCardThatCannotBeCountedMeansWait() {
        PlantedShop shop = PlantedShop.usual(5).trade(400, 10);
        Random random = new Random(3);
        String rewardsMissing = shop.csv(
                "date,customer,amount",
                sale -> sale.date() + "," + sale.customer() + (sale.reward() && sale.day() % 5 < 3 ? ",0" : ",4"));
        String irregular = shop.csv(
                "date,customer,event",
                sale -> sale.date() + "," + sale.customer() + (random.nextInt(10) == 0 ? ",redeem" : ",purchase"));
        for (JsonNode advice : List.of(
                Calls.onFile("recommend", rewardsMissing, "{}"),
                Calls.onFile("recommend", irregular, "{}"),
                Calls.onFile("recommend", shop.csv(), "{'period': 'week'}"))) {
            assertThat(advice.get("action").asText()).isEqualTo("wait");
            assertThat(Calls.warnings(advice)).contains("program-unclear");
        }
    }

    @Test
    void zeroAmountsAtRandomAreNoRewards() {
        Random random = new Random(1);
        JsonNode result = Calls.inspect(SHOP.csv(
                "date,customer,amount",
                sale -> sale.date() + "," + sale.customer() + (random.nextInt(8) == 0 ? ",0" : ",4")));
        assertThat(result.at("/program/threshold").isNull()).isTrue();
        assertThat(Calls.warnings(result)).contains("a line of zero").hasLineCount(1);
    }

    @Test
    void anUnknownEventIsNamedAndCanBeDeclaredAReward() {
        String log = CLEAN.replace("0.00,redeem", "4.50,on the house");
        assertThat(Calls.inspect(log).at("/warnings/0/message").asText())
                .contains("\"on the house\"", "`rewardEvents`");
        assertThat(Calls.onFile("inspect", log, "{'rewardEvents': 'On the house'}")
                        .at("/program/threshold")
                        .asInt())
                .isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBalanceColumnGivesTheCardsOfALogThatStartsMidProgram(boolean afterTheVisit) {
        List<PlantedShop.Sale> late = SHOP.sales().stream()
                .filter(sale -> sale.day() >= (afterTheVisit ? 80 : 0))
                .toList();
        String log = "date,customer,stamp balance\n"
                + late.stream()
                        .map(sale -> sale.date() + "," + sale.customer() + ","
                                + (afterTheVisit ? sale.balanceAfter() : sale.reward() ? 5 : sale.balanceAfter() - 1))
                        .collect(Collectors.joining("\n"));
        Ledger ledger = Calls.ledger(Source.of(log));
        assertThat(ledger.program().threshold()).isEqualTo(5);
        assertThat(IntStream.range(0, late.size())
                        .map(visit -> ledger.balances().after(visit))
                        .sorted()
                        .toArray())
                .isEqualTo(late.stream()
                        .mapToInt(PlantedShop.Sale::balanceAfter)
                        .sorted()
                        .toArray());
    }

    @Test
    void aPastRaiseIsCountedInCustomersAndPoints() {
        String log =
                "date,customer\n2025-01-01,A\n2025-01-02,A\n2025-01-03,A\n2025-01-03,B\n2025-01-10,C\n2025-01-11,A\n";
        JsonNode raise = Calls.onFile("inspect", log, "{'schedule': '2025-01-01=4,2025-01-10=6'}")
                .at("/program/pastRaises/0");
        assertThat(raise.get("customers").asInt()).isEqualTo(2);
        assertThat(raise.get("points").asInt()).isEqualTo(2 + 1);
    }
}
