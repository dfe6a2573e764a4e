package org.fairpoints.program.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways in which systems write the same points, and schemes that have no threshold. */
class PointsLedgersTest {
    private static final PlantedProgram SHOP = PlantedProgram.points(1, shop -> {
                shop.perSpend = 10;
                shop.threshold = 1000;
            })
            .trade(200);
    private static final PlantedProgram CARD = new PlantedProgram(1, shop -> shop.threshold = 6).trade(200);

    private static Arguments layout(String header, Function<PlantedProgram.Visit, String> earned, String... spent) {
        return Arguments.of(
                header,
                SHOP.csv(header, visit -> visit.reward() ? List.of(spent) : List.of(earned.apply(visit)), null));
    }

    static Stream<Arguments> layouts() {
        return Stream.of(
                layout("points_change", visit -> "" + visit.earned(), "-1000"),
                layout("Issued,Used", visit -> visit.earned() + ".00,0.00", "0.00,1000.00"),
                layout("stars earned,stars redeemed", visit -> visit.earned() + ",", ",1000"),
                layout("type,amount", visit -> "addition," + visit.earned(), "subtraction,1000"),
                layout("transactionType,amount", visit -> "EARN," + visit.earned(), "REDEEM,-1000"),
                layout("type,points", visit -> "Credit," + visit.earned(), "Debit,1000"),
                layout("amount", visit -> "" + visit.earned(), "-1000"),
                layout("event_code,points", visit -> "10," + visit.earned(), "20,1000"),
                layout(
                        "type,points",
                        visit -> "ACCUMULATE_POINTS," + visit.earned(),
                        "CREATE_REWARD,-1000",
                        "REDEEM_REWARD,"),
                Arguments.of(
                        "points_balance", SHOP.csv("points_balance", visit -> List.of("" + visit.balance()), null)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("layouts")
    void everyLayoutGivesTheSameProgramAndNoPrice(String header, String log) {
        JsonNode result = Calls.inspect(log);
        assertThat(result.at("/program/unit").asText()).isEqualTo("points");
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(1000);
        assertThat(result.at("/program/rewardsLogged").asLong())
                .isEqualTo(SHOP.visits.stream()
                        .filter(PlantedProgram.Visit::reward)
                        .count());
        assertThat(result.at("/data/visits").asInt()).isEqualTo(SHOP.visits.size());
        assertThat(result.at("/data/price").isNull()).isTrue();
    }

    @Test
    void codesForAStampARewardEarnedAndARewardUsed() {
        JsonNode result = Calls.inspect(CARD.csv(
                "eventType,quantity",
                visit ->
                        visit.reward() ? List.of("3,1") : visit.balance() == 6 ? List.of("1,1", "2,1") : List.of("1,1"),
                null));
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(6);
        assertThat(result.at("/program/rules/redemption").asText()).isEqualTo("own-visit");
        assertThat(result.at("/warnings/0/message").asText())
                .contains("2 as a reward being earned", "3 as a reward being used");
    }

    @Test
    void codesThatComeWithMoneyAreNoRewards() {
        JsonNode result = Calls.inspect(CARD.csv(
                "transaction_type,amount",
                visit -> List.of((visit.day() % 5 == 0 ? "2," : "1,") + PlantedProgram.money(visit.basket())),
                null));
        assertThat(result.at("/program/rewardsLogged").asInt()).isZero();
        assertThat(result.at("/data/price").asDouble()).isCloseTo(10, withinPercentage(5));
    }

    @Test
    void expiryInALedgerWithoutEventsIsNoReward() {
        PlantedProgram shop =
                PlantedProgram.points(2, rules -> rules.idleExpiry = 120).trade(400);
        JsonNode result = Calls.inspect(shop.csv(
                "description,points",
                visit -> List.of(visit.reward() ? "Coupon,-100" : "Order," + visit.earned()),
                row -> "Points expired," + row.earned()));
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(100);
        assertThat(result.at("/program/rules/expiryDays").asInt()).isEqualTo(120);
        assertThat(result.at("/data/visits").asInt()).isEqualTo(shop.visits.size());
    }

    @Test
    void cashBackIsNamedAndGetsNoAdviceAboutACard() {
        String log = SHOP.csv(
                "amount,bonus_earned,bonus_spent",
                visit -> List.of(PlantedProgram.money(visit.basket()) + "," + (int) (3 * visit.basket()) + ","
                        + (visit.day() % 6 == 0 ? 1 + visit.balance() / 4 : 0)),
                null);
        JsonNode advice = Calls.recommend(log, "");
        assertThat(advice.get("action").asText()).isEqualTo("wait");
        assertThat(advice.get("reason").asText()).isEqualTo("other-scheme");
        assertThat(advice.get("headline").asText()).contains("cash-back");
        assertThat(Stream.of("trial", "bestThreshold", "threshold").map(advice::get))
                .allMatch(JsonNode::isNull);
        assertThat(Calls.onFile("trial", log, "{}").get("offers")).isEmpty();
        assertThat(Calls.refusal(() -> Calls.onFile("next", log, "{}"))).contains("cash-back");
    }

    @Test
    void pointsThatAreNeverSpentAskForTheirThreshold() {
        String log = SHOP.csv(
                "amount,points",
                visit -> List.of(PlantedProgram.money(visit.basket()) + "," + (int) (10 * visit.basket())),
                null);
        assertThat(Calls.inspect(log).at("/program/otherScheme").asText()).isEqualTo("points-without-rewards");
        assertThat(Calls.onFile("inspect", log, "{'threshold': 1000}")
                        .at("/program/unit")
                        .asText())
                .isEqualTo("points");
    }
}
