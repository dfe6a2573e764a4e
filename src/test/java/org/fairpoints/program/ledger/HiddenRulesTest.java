package org.fairpoints.program.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DayOfWeek;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fairpoints.Calls;
import org.fairpoints.PlantedProgram;
import org.fairpoints.PlantedShop;
import org.fairpoints.app.cli.CommandsTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs that show a rule only by its effects. */
class HiddenRulesTest {
    private static PlantedProgram withPurchases(long seed, Consumer<PlantedProgram> rules) {
        return PlantedProgram.points(seed, shop -> {
                    shop.redemption = "purchase";
                    rules.accept(shop);
                })
                .trade(400);
    }

    private static long rewardsOf(PlantedProgram shop) {
        return shop.visits.stream().filter(PlantedProgram.Visit::reward).count();
    }

    private static String discounts(PlantedProgram shop) {
        return shop.csv(
                "amount,discount",
                visit ->
                        List.of(PlantedProgram.money(shop.paid(visit)) + "," + (visit.reward() ? shop.rewardValue : 0)),
                null);
    }

    /** Adds sales that earned nothing: each visit again, so many days away. */
    private static String withIdleSales(PlantedProgram shop, int days) {
        return shop.ledger()
                + shop.visits.stream()
                        .map(visit -> PlantedShop.FIRST_DATE.plusDays(visit.day() + days) + ",C" + visit.customer()
                                + ",10.00,purchase,0,0\n")
                        .collect(Collectors.joining());
    }

    @Test
    void salesBeforeALaunchGiveItsDateAndDoNotSlowTheCard() {
        PlantedProgram shop = withPurchases(1, rules -> {});
        JsonNode program = Calls.inspect(withIdleSales(shop, -400)).get("program");
        assertThat(program.get("schedule").asText()).isEqualTo("2024-01-01=100");
        assertThat(program.get("thresholdSource").asText()).isEqualTo("inferred");
        assertThat(program.at("/rules/typicalPoints").asDouble())
                .isCloseTo(
                        shop.visits.stream()
                                .mapToInt(PlantedProgram.Visit::earned)
                                .average()
                                .orElseThrow(),
                        within(0.01));
    }

    @Test
    void salesAfterAnEndShowThatNoProgramRunsToday() {
        JsonNode program =
                Calls.inspect(withIdleSales(withPurchases(1, rules -> {}), 400)).get("program");
        assertThat(program.get("schedule").asText()).endsWith("=100," + PlantedShop.FIRST_DATE.plusDays(400) + "=none");
        assertThat(program.get("threshold").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"points, 120, 0, last-visit", "amount, 120, 0, last-visit", "points, 0, 180, earning"})
    void aLedgerOfSignsAloneShowsItsExpiry(String column, int idle, int age, String from) {
        PlantedProgram shop = withPurchases(2, rules -> {
            rules.idleExpiry = idle;
            rules.ageExpiry = age;
        });
        JsonNode result = Calls.inspect(shop.csv(
                column,
                visit -> visit.reward() ? List.of("-100", "" + visit.earned()) : List.of("" + visit.earned()),
                row -> "" + row.earned()));
        // A round balance that expires cannot be told from a reward.
        long lookalikes = shop.expiries.stream()
                .filter(row -> row.earned() <= -100 && row.earned() % 10 == 0)
                .count();
        assertThat(result.at("/program/rewardsLogged").asLong()).isEqualTo(rewardsOf(shop) + lookalikes);
        assertThat(result.at("/data/visits").asLong()).isEqualTo(shop.visits.size() + lookalikes);
        assertThat(result.at("/program/rules/expiryDays").asInt()).isEqualTo(idle + age);
        assertThat(result.at("/program/rules/expiryFrom").asText()).isEqualTo(from);
        assertThat(result.at("/data/price").isNull()).isTrue();
    }

    @Test
    void pointsTakenBackWithRefundsAreNoCashBackAndNoExpiry() {
        PlantedProgram shop = withPurchases(3, rules -> {});
        String refunds = shop.visits.stream()
                .filter(visit -> visit.day() % 15 == 0)
                .map(visit -> PlantedShop.FIRST_DATE.plusDays(visit.day() + 2) + ",C" + visit.customer() + ","
                        + -visit.earned() + "\n")
                .collect(Collectors.joining());
        JsonNode result = Calls.inspect(shop.csv(
                        "points",
                        visit -> visit.reward() ? List.of("-100", "" + visit.earned()) : List.of("" + visit.earned()),
                        null)
                + refunds);
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(100);
        assertThat(result.at("/data/visits").asInt()).isEqualTo(shop.visits.size());
        assertThat(result.get("warnings").toString())
                .contains("read as expiry or refunds")
                .doesNotContain("Points expire");
    }

    @Test
    void debitsOfOneSizeMakeAnAmountPoints() {
        PlantedProgram shop = PlantedProgram.points(4, rules -> {}).trade(200);
        JsonNode result = Calls.inspect(shop.csv(
                "type,amount", visit -> List.of(visit.reward() ? "debit,100" : "credit," + visit.earned()), null));
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(100);
        assertThat(result.at("/data/price").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"60, 0", "0, 120", "0, 0"})
    void expiryWithoutRowsIsFoundFromTheRewardsThatItCosts(int idle, int age) {
        PlantedProgram shop = withPurchases(5, rules -> {
            rules.idleExpiry = idle;
            rules.ageExpiry = age;
            rules.unredeemed = idle + age == 0 ? 0.2 : 0;
        });
        JsonNode rules = Calls.inspect(shop.ledger().replaceAll("(?m)^.*,expired,.*\n", ""))
                .at("/program/rules");
        assertThat(rules.get("expiryDays").asInt(0)).isEqualTo(idle + age);
        assertThat(rules.get("unredeemed").asDouble()).isCloseTo(shop.unredeemed, within(0.04));
    }

    @ParameterizedTest
    @ValueSource(strings = {"purchase", "last"})
    void balancesGiveTheTruePriceWhereARewardEarnsPoints(String redemption) {
        PlantedProgram shop = withPurchases(6, rules -> rules.redemption = redemption);
        JsonNode result = Calls.inspect(shop.csv(
                "amount,points_balance",
                visit -> List.of(PlantedProgram.money(shop.paid(visit)) + "," + visit.balance()),
                null));
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(100);
    }

    @Test
    void discountsThatComeByTheSpendAreNotTakenForNoProgram() {
        PlantedProgram shop = withPurchases(7, rules -> {});
        JsonNode advice = Calls.recommend(discounts(shop), "");
        assertThat(advice.get("reason").asText()).isEqualTo("data-in-doubt");
        assertThat(advice.get("warnings").toString()).contains("points seem to go by the spend");
        JsonNode program = Calls.onFile("inspect", discounts(shop), "{'threshold': 100, 'pointsPerSpend': 1}")
                .get("program");
        assertThat(program.get("rewardsLogged").asLong()).isEqualTo(rewardsOf(shop));
        assertThat(program.at("/rules/redemption").asText()).isEqualTo("with-purchase");
        assertThat(program.at("/rules/unredeemed").asDouble()).isZero();
    }

    @Test
    void discountsAreRewardsDespiteADoubleDayAndAWelcomeBonus() {
        PlantedProgram shop = new PlantedProgram(8, rules -> {
                    rules.doubleDay = DayOfWeek.TUESDAY;
                    rules.welcome = 2;
                })
                .trade(400);
        JsonNode program = Calls.inspect(discounts(shop)).get("program");
        assertThat(program.get("threshold").asInt()).isEqualTo(10);
        assertThat(program.get("rewardsLogged").asLong()).isEqualTo(rewardsOf(shop));
        assertThat(program.at("/rules/bonusDays/0").asText()).isEqualTo("tuesday");
    }

    @Test
    void couponsAtRandomOrEachMonthAreNoRewards() {
        PlantedProgram shop = new PlantedProgram(9, rules -> rules.strength = 0).trade(400);
        Set<String> used = new HashSet<>();
        Random random = new Random(9);
        for (Predicate<PlantedProgram.Visit> coupon : List.<Predicate<PlantedProgram.Visit>>of(
                visit -> random.nextInt(6) == 0, visit -> used.add(visit.customer() + " " + visit.day() / 30))) {
            JsonNode result = Calls.inspect(shop.csv(
                    "amount,discount",
                    visit -> List.of(PlantedProgram.money(visit.basket()) + (coupon.test(visit) ? ",2" : ",0")),
                    null));
            assertThat(result.at("/program/rewardsLogged").asInt()).isZero();
            assertThat(Calls.warnings(result)).doesNotContain("program-unclear");
        }
    }

    @Test
    void pointsForWholeUnitsOfMoneyAreARule() {
        PlantedProgram shop = PlantedProgram.points(10, rules -> {}).trade(200);
        JsonNode rules = Calls.inspect(shop.csv(
                        "amount,points_earned,points_spent",
                        visit -> List.of(PlantedProgram.money(shop.paid(visit)) + "," + 10 * visit.earned() + ","
                                + 10 * visit.spent()),
                        null))
                .at("/program/rules");
        assertThat(rules.get("pointsPerSpend").asDouble()).isEqualTo(10);
    }

    @Test
    void aRewardThatReturnsAllThatWasSpentPutsTheAmountsInDoubt() {
        PlantedProgram shop = new PlantedProgram(11, rules -> {}).trade(200);
        JsonNode result = Calls.inspect(
                shop.csv("amount", visit -> visit.reward() ? List.of("9.50", "-95.00") : List.of("9.50"), null));
        assertThat(result.get("warnings").toString()).contains("may be points and not money");
    }

    @Test
    void aTrialOnAMenuTellsStaffOfEveryReward() {
        PlantedProgram shop = withPurchases(12, rules -> rules.menu = new int[] {1, 2, 4});
        assertThat(CommandsTest.run(shop.ledger(), "trial", "-", "--trial-threshold", "60", "--full")
                        .out()
                        .replaceAll("\\s+", " "))
                .contains("The dearer rewards cost 120 instead of 200, 240 instead of 400.");
    }
}
