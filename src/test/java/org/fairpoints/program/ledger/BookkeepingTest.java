package org.fairpoints.program.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedProgram;
import org.fairpoints.PlantedShop;
import org.fairpoints.input.table.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ledger rows that move points and are no visits, in other spellings than those of the saved cases. */
class BookkeepingTest {
    private static final PlantedProgram SHOP =
            PlantedProgram.points(1, shop -> shop.redemption = "purchase").trade(250);
    private static final List<PlantedProgram.Visit> REWARDS =
            SHOP.visits.stream().filter(PlantedProgram.Visit::reward).toList();
    private static final String LEDGER = SHOP.csv(
            "type,points",
            visit -> visit.reward()
                    ? List.of("redeem,-100", "earn," + visit.earned())
                    : List.of("earn," + visit.earned()),
            null);

    private static void readsAsPlanted(JsonNode result) {
        assertThat(result.at("/program/threshold").asInt()).isEqualTo(100);
        assertThat(result.at("/program/rewardsLogged").asInt()).isEqualTo(REWARDS.size());
        assertThat(result.at("/data/visits").asInt()).isEqualTo(SHOP.visits.size());
        assertThat(result.at("/program/rules/expiryDays").isNull()).isTrue();
        assertThat(result.get("warnings").findValuesAsText("serious"))
                .as("%s", result.get("warnings"))
                .doesNotContain("true");
    }

    private static String rows(Stream<PlantedProgram.Visit> visits, Function<PlantedProgram.Visit, String> row) {
        return visits.map(row).collect(Collectors.joining("\n", "", "\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "redemption_reversed,100",
                "Reward cancelled,100",
                "refund,100",
                "void,100",
                "UNDO_REDEEM,100",
                "redeem cancelled,",
                "redeem,100",
                "adjustment,100"
            })
    void aRewardThatIsTakenBackWasNeverGiven(String undoing) {
        Stream<PlantedProgram.Visit> slips =
                SHOP.visits.stream().filter(visit -> !visit.reward() && visit.balance() > 50 && visit.day() % 11 == 0);

        readsAsPlanted(Calls.inspect(
                LEDGER + rows(slips, visit -> visit.start() + ",redeem,-100\n" + visit.start() + "," + undoing)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Balance brought forward", "migration", "initial_balance", "IMPORT"})
    void balancesBroughtOverAreNoVisitsAndAreOwed(String word) {
        String old = IntStream.range(0, 40)
                .mapToObj(id -> "2022-06-30,OLD" + id + "," + word + ",30\n")
                .collect(Collectors.joining());

        readsAsPlanted(Calls.inspect(LEDGER + old));
        assertThat(Calls.ledger(Source.of(LEDGER + old)).balances().idlePoints())
                .isEqualTo(40 * 30);
    }

    @Test
    void pointsWithNoSaleAreNoVisitWhateverTheyAreCalled() {
        String sales = SHOP.csv(
                "amount,points_earned,points_spent",
                visit -> List.of(PlantedProgram.money(SHOP.paid(visit)) + "," + visit.earned() + "," + visit.spent()),
                null);

        readsAsPlanted(Calls.inspect(sales
                + IntStream.range(0, 40)
                        .mapToObj(id -> "2024-01-01,OLD" + id + ",,30,0\n")
                        .collect(Collectors.joining())));
    }

    @ParameterizedTest
    @CsvSource({"transfer_out, transfer_in, ''", "merge, merge, -", ",, -"})
    void pointsThatMoveToAnotherCardAreNoRewardAndNoExpiry(String out, String in, String sign) {
        Map<Integer, PlantedProgram.Visit> last = new HashMap<>();
        SHOP.visits.forEach(visit -> last.put(visit.customer(), visit));
        String moves = rows(
                last.values().stream()
                        .filter(visit -> visit.customer() % 9 == 0 && visit.balance() % 100 > 0 && visit.day() < 240),
                visit -> {
                    LocalDate date = PlantedShop.FIRST_DATE.plusDays(visit.day() + 3);
                    return date + ",C" + visit.customer() + "," + Objects.toString(out, "") + "," + sign
                            + visit.balance() + "\n" + date + ",N" + visit.customer() + "," + Objects.toString(in, "")
                            + "," + visit.balance();
                });
        JsonNode result = Calls.inspect(LEDGER + moves);

        readsAsPlanted(result);
        assertThat(result.get("warnings").toString()).doesNotContain("Points expire");
    }

    @Test
    void aSaleWhoseAmountIsMissingIsStillAVisit() {
        readsAsPlanted(Calls.inspect(SHOP.csv(
                "amount,points_earned,points_spent",
                visit -> List.of((visit.day() % 20 == 0 ? "" : PlantedProgram.money(SHOP.paid(visit))) + ","
                        + visit.earned() + "," + visit.spent()),
                null)));
    }

    @ParameterizedTest
    @CsvSource({
        "category, Gift Cards, Food",
        "type, Gift card sale, Sale",
        "event, gift_card, purchase",
        "item, Geschenkgutschein, Brot"
    })
    void aGiftCardIsNoPartOfTheUsualSpend(String column, String giftCard, String sale) {
        String sales = SHOP.csv(
                column + ",amount,points_earned,points_spent",
                visit -> List.of(
                        sale + "," + PlantedProgram.money(visit.basket()) + "," + visit.earned() + "," + visit.spent()),
                null);
        JsonNode result = Calls.inspect(sales
                + rows(
                        SHOP.visits.stream().filter(visit -> visit.day() % 10 == 0),
                        visit -> visit.start() + "," + giftCard + ",50.00,0,0"));

        assertThat(result.at("/data/price").asDouble()).isCloseTo(SHOP.price, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Stamps lapsed", "Forfeited", "balance"})
    void stampsThatLapseAreNoReward(String shownAs) {
        PlantedProgram shop = new PlantedProgram(2, rules -> rules.idleExpiry = 45).trade(300);
        JsonNode program = Calls.inspect(
                        shownAs.equals("balance")
                                ? shop.csv("stamp_balance", visit -> List.of("" + visit.balance()), null)
                                : shop.csv(
                                        "type,stamps",
                                        visit -> List.of(visit.reward() ? "redeem,10" : "earn,1"),
                                        row -> shownAs + "," + -row.earned()))
                .get("program");

        // A balance alone cannot tell a full card that lapsed from one that was redeemed.
        long lookalikes = shownAs.equals("balance")
                ? shop.expiries.stream().filter(row -> row.earned() == -10).count()
                : 0;
        long rewards = shop.visits.stream().filter(PlantedProgram.Visit::reward).count();
        assertThat(program.get("rewardsLogged").asLong()).isBetween(rewards, rewards + lookalikes);
    }

    @Test
    void aRewardAmongSeveralPurchasesIsWorthOneOfThem() {
        PlantedProgram shop = new PlantedProgram(3, rules -> rules.buysAgain = 0.5).trade(300);
        JsonNode rules = Calls.inspect(shop.csv(
                        "amount,event",
                        visit -> List.of(
                                visit.reward() ? "0.00,reward" : PlantedProgram.money(visit.basket()) + ",sale"),
                        null))
                .at("/program/rules");

        assertThat(rules.get("earnedPer").asText()).isEqualTo("purchase");
        assertThat(rules.get("rewardValue").asDouble()).isCloseTo(shop.price, withinPercentage(5));
    }

    static Stream<Arguments> lists() {
        return Stream.of(
                Arguments.of("date,customer_id,points_spent", ",100", true),
                Arguments.of("redeemed_at,customer_id,reward_name,points", ",Voucher,100", true),
                Arguments.of("date,customer_id,points_redeemed,value", ",100,4.00", true),
                Arguments.of("date,customer_id,points_spent", ",100", false));
    }

    @ParameterizedTest
    @MethodSource("lists")
    void redemptionsMayComeInATableOfTheirOwn(String header, String cells, boolean salesCountPoints) {
        String sales = SHOP.csv(
                salesCountPoints ? "amount,points" : "amount",
                visit -> List.of(PlantedProgram.money(visit.basket()) + (salesCountPoints ? "," + visit.earned() : "")),
                null);
        String list = header + "\n" + rows(REWARDS.stream(), visit -> visit.start() + cells);

        for (JsonNode result : List.of(
                Calls.onFiles("inspect", "{}", list.getBytes(UTF_8), sales.getBytes(UTF_8)),
                Calls.onFiles("inspect", "{}", Calls.zip("a.csv", list, "b.csv", sales)))) {
            readsAsPlanted(result);
            assertThat(result.at("/program/rules/pointsPerSpend").asDouble()).isEqualTo(1);
            assertThat(result.at("/program/rules/rewardValue").asDouble()).isEqualTo(header.endsWith("value") ? 4 : 0);
        }
    }

    @Test
    void aListThatRepeatsTheLedgersRewardsDoesNotDoubleThem() {
        String list = "date,customer_id,points_spent\n" + rows(REWARDS.stream(), visit -> visit.start() + ",100");

        readsAsPlanted(Calls.onFiles("inspect", "{}", SHOP.ledger().getBytes(UTF_8), list.getBytes(UTF_8)));
    }

    @Test
    void eachItemMayEarnAStamp() {
        Random random = new Random(1);
        Map<Integer, Integer> held = new HashMap<>();
        JsonNode program = Calls.inspect(SHOP.csv(
                        "quantity,amount,event",
                        visit -> {
                            boolean reward = held.getOrDefault(visit.customer(), 0) >= 12;
                            int items = 1 + random.nextInt(3);
                            held.merge(visit.customer(), reward ? -12 : items, Integer::sum);
                            return List.of(reward ? "1,0.00,reward" : items + "," + 3 * items + ".00,sale");
                        },
                        null))
                .get("program");

        assertThat(program.get("threshold").asInt()).isEqualTo(12);
        assertThat(program.at("/rules/earnedPer").asText()).isEqualTo("item");
    }
}
