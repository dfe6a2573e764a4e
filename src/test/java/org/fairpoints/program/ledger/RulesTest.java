package org.fairpoints.program.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inferring a program's rules from a planted shop, and overruling them. */
class RulesTest {
    private static final PlantedProgram POINTS =
            PlantedProgram.points(1, shop -> {}).trade(300);

    private static JsonNode program(String log, String options) {
        JsonNode result = Calls.onFile("inspect", log, options);
        assertThat(result.get("warnings")
                        .valueStream()
                        .filter(warning -> warning.get("serious").asBoolean()))
                .isEmpty();
        return result.get("program");
    }

    private static JsonNode rules(Consumer<PlantedProgram> rules) {
        return program(PlantedProgram.points(2, rules).trade(400).ledger(), "{}")
                .get("rules");
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 100", "0, 10, 1000", "5, 2, 250", "0, 0.5, 40", "10, 1, 137"})
    void findsWhatAVisitEarnsAndARewardCosts(double perVisit, double perSpend, int threshold) {
        JsonNode program = program(
                PlantedProgram.points(1, shop -> {
                            shop.perVisit = perVisit;
                            shop.perSpend = perSpend;
                            shop.threshold = threshold;
                        })
                        .trade(250)
                        .ledger(),
                "{}");
        assertThat(program.get("unit").asText()).isEqualTo("points");
        assertThat(program.get("threshold").asInt()).isEqualTo(threshold);
        assertThat(program.at("/rules/pointsPerVisit").asDouble()).isEqualTo(perVisit);
        assertThat(program.at("/rules/pointsPerSpend").asDouble()).isEqualTo(perSpend);
        assertThat(program.at("/rules/rewardValue").asDouble()).isCloseTo(4, withinPercentage(10));
    }

    @Test
    void findsABonusDayAWelcomeAndAnExpiryTogether() {
        JsonNode rules = rules(shop -> {
            shop.doubleDay = DayOfWeek.FRIDAY;
            shop.welcome = 25;
            shop.idleExpiry = 60;
        });
        assertThat(rules.get("bonusDays").toString()).isEqualTo("[\"friday\"]");
        assertThat(rules.get("bonusMultiplier").asDouble()).isEqualTo(2);
        assertThat(rules.get("welcomeBonus").asDouble()).isEqualTo(25);
        assertThat(rules.get("expiryDays").asInt()).isEqualTo(60);
        assertThat(rules.get("expiryFrom").asText()).isEqualTo("last-visit");
    }

    @Test
    void findsAWeekOfDoublePoints() {
        String log = POINTS.csv(
                "amount,points",
                visit -> List.of(PlantedProgram.money(visit.basket()) + ","
                        + (visit.reward() ? -100 : visit.earned() * (visit.day() / 7 == 20 ? 2 : 1))),
                null);
        assertThat(Calls.inspect(log).at("/program/rules/bonusDays").toString())
                .isEqualTo("[\"2024-05-20..2024-05-26\"]");
    }

    @Test
    void findsThatEachPointExpiresByItsAge() {
        JsonNode rules = rules(shop -> shop.ageExpiry = 180);
        assertThat(rules.get("expiryDays").asInt()).isEqualTo(180);
        assertThat(rules.get("expiryFrom").asText()).isEqualTo("earning");
    }

    @Test
    void findsAMenuAndWhoSavesForWhat() {
        JsonNode menu = rules(shop -> shop.menu = new int[] {1, 1, 2, 3}).get("menu");
        assertThat(menu.findValuesAsText("points")).containsExactly("100.0", "200.0", "300.0");
        assertThat(menu.findValues("share").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(new double[] {0.5, 0.25, 0.25}, within(0.07));
    }

    @ParameterizedTest
    @CsvSource({
        "own, true, own-visit",
        "purchase, true, with-purchase",
        "last, true, with-last-stamp",
        "own, false, own-visit",
        "last, false, with-last-stamp"
    })
    void findsWhenARewardIsTakenAndWhatItLeaves(String redemption, boolean carryOver, String label) {
        JsonNode program = program(
                PlantedProgram.points(3, shop -> {
                            shop.redemption = redemption;
                            shop.carryOver = carryOver;
                        })
                        .trade(300)
                        .ledger(),
                "{}");
        assertThat(program.get("threshold").asInt()).isEqualTo(100);
        assertThat(program.at("/rules/redemption").asText()).isEqualTo(label);
        assertThat(program.at("/rules/carryOver").asBoolean()).isEqualTo(carryOver);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.33, 0.5})
    void estimatesTheShareOfFullCardsThatAreLost(double share) {
        PlantedProgram shop = new PlantedProgram(4, rules -> rules.unredeemed = share).trade(400);
        JsonNode program =
                program(shop.csv("event", visit -> List.of(visit.reward() ? "reward" : "purchase"), null), "{}");
        assertThat(program.get("threshold").asInt()).isEqualTo(10);
        assertThat(program.at("/rules/unredeemed").asDouble()).isCloseTo(share, within(0.05));
    }

    @Test
    void findsAWelcomeAndADoubleDayFromTheRewardsAlone() {
        PlantedProgram shop = new PlantedProgram(5, rules -> {
                    rules.welcome = 2;
                    rules.doubleDay = DayOfWeek.MONDAY;
                })
                .trade(400);
        JsonNode program =
                program(shop.csv("event", visit -> List.of(visit.reward() ? "reward" : "purchase"), null), "{}");
        assertThat(program.get("threshold").asInt()).isEqualTo(10);
        assertThat(program.at("/rules/welcomeBonus").asDouble()).isEqualTo(2);
        assertThat(program.at("/rules/bonusDays/0").asText()).isEqualTo("monday");
    }

    @ParameterizedTest
    @ValueSource(strings = {"own", "purchase", "last"})
    void aLogOfSalesAloneIsReplayedByTheStatedRules(String redemption) {
        PlantedProgram shop = PlantedProgram.points(6, rules -> {
                    rules.redemption = redemption;
                    rules.welcome = 20;
                    rules.idleExpiry = 90;
                    rules.doubleDay = DayOfWeek.SUNDAY;
                })
                .trade(300);
        String label = Map.of("own", "own-visit", "purchase", "with-purchase", "last", "with-last-stamp")
                .get(redemption);
        JsonNode advice = Calls.recommend(
                shop.csv("amount", visit -> List.of(PlantedProgram.money(visit.basket())), null),
                ", 'threshold': 100, 'pointsPerSpend': 1, 'welcomeBonus': 20, 'expiryDays': 90, 'bonusDays': 'Sundays', 'rewardValue': 4, 'redemption': '"
                        + label + "'");
        assertThat(advice.at("/outstanding/points").asInt()).isEqualTo(shop.markPoints());
        assertThat(advice.at("/fit/pressure/detected").asBoolean()).isTrue();
    }

    @Test
    void theTillsRoundingIsFoundFromTheRewards() {
        String log = POINTS.csv(
                "amount,event",
                visit -> List.of(PlantedProgram.money(POINTS.paid(visit)) + (visit.reward() ? ",reward" : ",purchase")),
                null);
        assertThat(program(log, "{'threshold': 100, 'pointsPerSpend': 1}")
                        .at("/rules/unredeemed")
                        .asDouble())
                .isZero();

        assertThat(Calls.warnings(Calls.onFile("inspect", log, "{'threshold': 100, 'pointsPerSpend': 0.7}")))
                .contains("program-unclear");
        assertThat(program(log, "{'pointsPerSpend': 1}").get("threshold").asInt())
                .isEqualTo(100);
        assertThat(program(log, "{'threshold': 100}")
                        .at("/rules/pointsPerSpend")
                        .asDouble())
                .isEqualTo(1);
    }

    @Test
    void optionsOverruleWhatWasInferred() {
        JsonNode rules = Calls.onFile(
                        "inspect",
                        POINTS.ledger(),
                        "{'unredeemed': 0.2, 'expiryDays': 365, 'expiryFrom': 'earning', 'carryOver': false, 'redemption': 'with-purchase', 'welcomeBonus': 5, 'menu': [100, 300], 'menuValues': [4, 15]}")
                .at("/program/rules");
        assertThat(Stream.of(
                                "unredeemed",
                                "expiryDays",
                                "expiryFrom",
                                "carryOver",
                                "redemption",
                                "welcomeBonus",
                                "rewardValue")
                        .map(key -> rules.get(key).asText()))
                .containsExactly("0.2", "365", "earning", "false", "with-purchase", "5.0", "4.0");
        assertThat(rules.at("/menu/1/value").asDouble()).isEqualTo(15);
    }

    @Test
    void aThresholdInStampsBesidePointsIsAMismatch() {
        assertThat(Calls.onFile("inspect", POINTS.ledger(), "{'threshold': 10}")
                        .at("/warnings/0/message")
                        .asText())
                .contains("stated threshold is 10", "after 100 points");
    }

    @Test
    void aCutInsideTheLogIsNoMenu() {
        PlantedProgram shop = PlantedProgram.points(7, rules -> {}).trade(250);
        shop.threshold = 50;
        String log = shop.trade(120).ledger();
        assertThat(Calls.refusal(() -> Calls.inspect(log))).contains("100 points early on", "2024-09-01=50");
        assertThat(program(log, "{'schedule': '2024-01-01=100,2024-09-07=50'}").at("/rules/menu"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'bonusDays': 'someday'}                 | is not a weekday, a date or a span
            {'bonusDays': '2024-03-07..2024-03-01'}  | is not a weekday, a date or a span
            {'menu': '200,100'}                      | from the cheapest up
            {'menu': '100,200', 'menuValues': '4'}   | has 1 number, and the menu 2 rewards
            {'expiryFrom': 'earning'}                | `expiryDays`
            {'pointsPerSpend': -1}                   | is out of range
            {'unredeemed': 33}                       | is not a probability
            {'pointsPerSpend': 1, 'amountColumn': 'none'} | needs each sale's amount
            {'threshold': 90000000}                  | is out of range
            """)
    void aRuleThatMakesNoSenseIsRefused(String options, String message) {
        assertThat(Calls.refusal(() -> Calls.onFile("inspect", POINTS.ledger(), options)))
                .contains(message);
    }
}
