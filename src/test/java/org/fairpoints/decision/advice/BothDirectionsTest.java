package org.fairpoints.decision.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What one card cannot show, in shops whose truth is planted: a reward's value, a raise, the season and novelty. */
class BothDirectionsTest {
    private static final String RAISE = "'allowRaise': true, 'threshold': 5";

    private static PlantedShop flat(long seed, double perReward) {
        return new PlantedShop(seed, 4000, 0.1, 800).pull(0, 0.3).with(planted -> {
            planted.perReward = perReward;
            planted.finishesCards = true;
        });
    }

    /** Plans a trial, runs it, and asks again. */
    private static JsonNode afterTrial(PlantedShop shop, int usual, String options, String trialOptions) {
        JsonNode trial = Calls.onFile("trial", shop.csv(), "{" + options + trialOptions + "}");
        int days = (int) LocalDate.parse(trial.at("/trial/from").asText())
                        .datesUntil(LocalDate.parse(trial.at("/trial/until").asText()))
                        .count()
                + 1;
        return Calls.withOffers(
                "recommend",
                shop.runTrial(trial.get("offers"), days, usual).csv(),
                Calls.offersFile(trial),
                "{" + Calls.QUICK + ", " + options + "}");
    }

    private static double number(JsonNode advice, String path) {
        assertThat(advice.at(path).isNumber()).as(path).isTrue();
        return advice.at(path).asDouble();
    }

    private static void assertPartsAddUp(JsonNode advice) {
        assertThat(advice.get("readings")
                        .valueStream()
                        .mapToDouble(row -> number(row, "/weight") * number(row, "/gain/estimate"))
                        .sum())
                .isCloseTo(number(advice, "/gain/estimate"), withinPercentage(1e-6));
    }

    @Test
    @Tag("slow")
    void aFlatCurveIsTriedAndARewardThatBringsVisitsIsFound() {
        PlantedShop shop = flat(1, 2.5).trade(400, 10);
        JsonNode before = Calls.recommend(shop.csv(), ", 'rewardValue': 2");
        assertThat(before.at("/fit/pressure/detected").asBoolean()).isFalse();
        assertThat(before.get("reason").asText()).isEqualTo("try-first");
        assertPartsAddUp(before);

        JsonNode after = afterTrial(shop, 10, "'rewardValue': 2", "");
        assertThat(after.get("action").asText()).isEqualTo("lower");
        assertThat(after.at("/readings/3/reading").asText()).isEqualTo("value");
        assertThat(number(after, "/readings/3/weight")).isGreaterThan(0.9);
        assertPartsAddUp(after);
        IntToDoubleFunction earned = card -> shop.value(card) / card * (card + 1 - 2 / 4.5);
        assertThat(number(after, "/gain/estimate") / number(after, "/yearlyValue"))
                .isCloseTo(
                        earned.applyAsDouble(after.get("threshold").asInt()) / earned.applyAsDouble(10) - 1,
                        withinPercentage(30));
    }

    @Test
    @Tag("slow")
    void aTrialOutranksEvenAReadingThatWasGiven() {
        PlantedShop shop = flat(2, 2).trade(400, 10);
        JsonNode after = afterTrial(
                shop, 10, "'reading': 'timing', 'rewardValue': 1", ", 'trialThreshold': 4, 'trialDays': 273");
        assertThat(number(after, "/readOut/lastingChange/estimate"))
                .isCloseTo(shop.value(4) * 5 / 4 / (shop.value(10) * 11 / 10) - 1, within(0.08));
    }

    @Test
    @Tag("slow")
    void noveltyIsTakenOffAReadOut() {
        PlantedShop shop = flat(3, 0).with(planted -> planted.novelty = 0.4).trade(400, 10);
        JsonNode after = afterTrial(shop, 10, "'rewardValue': 1", ", 'trialThreshold': 5, 'trialDays': 140");
        assertThat(number(after, "/readOut/visitChange/low")).isGreaterThan(0.05);
        assertThat(number(after, "/readOut/lastingChange/estimate")).isCloseTo(0, within(0.05));
        assertThat(after.get("action").asText()).isNotEqualTo("lower");
    }

    @ParameterizedTest
    @CsvSource({"0, true", "3, false"})
    @Tag("slow")
    void goingWithoutShowsWhetherACardPays(double perReward, boolean cutsBack) {
        PlantedShop shop = flat(4, perReward).trade(400, 5);
        JsonNode before = Calls.recommend(shop.csv(), ", 'threshold': 5");
        assertThat(number(before, "/cardPays/chance")).isBetween(0.1, 0.9);
        assertThat(before.at("/trial/threshold").isNull())
                .as("a trial of no card, with no option given")
                .isTrue();

        JsonNode after = afterTrial(shop, 5, RAISE, ", 'trialThreshold': 'none', 'trialDays': 140, 'trialShare': 0.5");
        assertThat(after.get("threshold").asInt(Integer.MAX_VALUE) > 10).isEqualTo(cutsBack);
        assertThat((1 - shop.value(0) / shop.value(5)) * number(after, "/yearlyValue"))
                .isBetween(number(after, "/cardPays/gain/low"), number(after, "/cardPays/gain/high"));
        assertThat(after.get("breakEvenLeavers").isNumber()).isEqualTo(cutsBack);
    }

    @Test
    @Tag("slow")
    void thoseWhoLeaveOverATrialAreCountedAgainstTheChange() {
        DoubleFunction<JsonNode> withBacklash = share -> afterTrial(
                flat(5, 0).trade(400, 5).with(planted -> planted.backlash = share),
                5,
                RAISE,
                ", 'trialThreshold': 0, 'trialDays': 84, 'trialShare': 0.5");
        ToDoubleFunction<JsonNode> allowed =
                advice -> -(number(advice, "/readOut/gain/estimate") + number(advice, "/cardPays/gain/estimate"))
                        / number(advice, "/yearlyValue");
        assertThat(allowed.applyAsDouble(withBacklash.apply(0))).isBetween(0.0, 0.01);
        // About a fifth of the second year's margin comes from today's customers.
        assertThat(allowed.applyAsDouble(withBacklash.apply(0.25))).isBetween(0.03, 0.1);
    }

    @Test
    @Tag("slow")
    void aRaiseThatLostIsTakenBack() {
        PlantedShop shop = flat(6, 4).trade(366, 4).trade(240, 12);
        JsonNode step = Calls.onFile("next", shop.csv(), "{'schedule': '2024-01-01=4,2025-01-01=12:next'}");
        assertThat(step.at("/changes/0/verdict").asText()).isEqualTo("lost");
        assertThat(step.get("action").asText()).isEqualTo("lower");
        assertThat(step.get("pastRaises")).isEmpty();
    }

    /** Trade falls by a third from spring to autumn, and a card that pays comes in between. */
    @Test
    @Tag("slow")
    void aSeasonThatWasNotSeenBeforeCarriesNoChange() {
        PlantedShop shop =
                flat(7, 1.5).with(planted -> planted.season = 0.3).trade(182, 0).trade(150, 5);
        JsonNode early = Calls.recommend(shop.csv(), ", 'schedule': '2024-07-01=5'");
        assertThat(early.at("/changes/0/verdict").asText()).isEqualTo("unclear");
        assertThat(early.get("action").asText()).isIn("keep", "wait");
        JsonNode later = Calls.recommend(shop.trade(400, 5).csv(), ", 'schedule': '2024-07-01=5'");
        assertThat((1 - shop.value(0) / shop.value(5)) * number(later, "/yearlyValue"))
                .isBetween(number(later, "/cardPays/gain/low"), number(later, "/cardPays/gain/high"));
        assertThat(number(later, "/cardPays/gain/low")).isGreaterThan(number(early, "/cardPays/gain/low"));
    }

    /** In 12 weeks hardly anybody fills a card, and nobody leaves. So each offer costs about one reward, all of it afterwards. */
    @Test
    void aTrialsCostHasTheCardsThatAreHonouredAfterIt() {
        PlantedShop shop = new PlantedShop(8, 1000, 0.03, 200)
                .with(planted -> planted.leaveDaily = 0)
                .trade(700, 0);
        JsonNode trial =
                Calls.onFile("trial", shop.csv(), "{'trialThreshold': 8, 'trialDays': 84, 'reading': 'timing'}");
        double customersWithStamps = shop.trade(84, 0).sales().stream()
                        .filter(sale -> sale.day() >= 700)
                        .map(PlantedShop.Sale::customer)
                        .distinct()
                        .count()
                / 2.0;
        assertThat(number(trial, "/trial/cost/estimate")).isCloseTo(4.5 * customersWithStamps, withinPercentage(35));
    }

    /** Each customer comes every 45 to 55 days, whatever the card. The model has no rhythm, and alone would read a large effect into it. */
    @Test
    void customersWithARhythmAreReadOutByTheirCounts() {
        Random random = new Random(9);
        StringBuilder log = new StringBuilder("date,customer\n");
        StringBuilder offers = new StringBuilder("customer,threshold,from,until\n");
        for (int customer = 0; customer < 800; customer++) {
            for (int day = random.nextInt(50); day < 731; day += 45 + random.nextInt(11)) {
                log.append(PlantedShop.FIRST_DATE.plusDays(day))
                        .append(",C")
                        .append(customer)
                        .append('\n');
            }
            offers.append("C%d,%s,2025-08-14,2025-12-31\n".formatted(customer, customer % 2 == 0 ? "6" : "none"));
        }
        JsonNode readOut = Calls.withOffers("next", log.toString(), offers.toString(), "{}")
                .get("readOut");
        assertThat(number(readOut, "/visitChange/estimate")).isCloseTo(0, within(0.04));
        assertThat(number(readOut, "/lastingChange/estimate")).isCloseTo(0, within(0.04));
    }

    @ParameterizedTest
    @CsvSource({"cafe, 0.5", "cafe-trial, 0.7", "bakery, 0.6"})
    @Tag("slow")
    void theSeedChangesNoAdvice(String sample, double margin) {
        IntFunction<JsonNode> summary = seed -> Calls.call(
                        "recommend",
                        "{'sample': '%s', 'margin': %s, 'seed': %d, %s}".formatted(sample, margin, seed, Calls.QUICK))
                .get("summary");
        assertThat(summary.apply(2)).isEqualTo(summary.apply(3));
    }

    @Test
    void aTrialIsNotPlannedOnAFitThatIsInDoubt() {
        JsonNode result = Calls.call("trial", "{'sample': 'cafe', 'threshold': 12, 'trialDays': 84, 'horizon': 900}");
        assertThat(result.get("reason").asText()).isEqualTo("data-in-doubt");
        assertThat(result.get("offers")).isEmpty();
    }

    /** Both shops give away a fifth of their sales for no more visits. In one, customers leave a third as fast after a reward. */
    @ParameterizedTest
    @CsvSource({"0, true", "0.67, false"})
    void aCardThatKeepsCustomersIsNotEnded(double kept, boolean ends) {
        PlantedShop shop = flat(11, 0)
                .with(planted -> {
                    planted.keptByReward = kept;
                    planted.leaveDaily = 1.0 / 250;
                })
                .trade(540, 5);
        JsonNode after = afterTrial(
                shop, 5, "'rewardValue': 3", ", 'trialThreshold': 'none', 'trialDays': 112, 'trialShare': 0.5");
        assertThat(after.get("action").asText().equals("end"))
                .as(after.get("summary").asText())
                .isEqualTo(ends);
        assertThat(number(after, "/cardPays/chance") < 0.2).isEqualTo(ends);
    }

    @Test
    void aVeryLargeEffectIsReadInFullOnATillThatDropsSpareStamps() {
        PlantedShop shop =
                flat(12, 12).with(planted -> planted.dropsSpare = true).trade(300, 10);
        JsonNode readOut = afterTrial(shop, 10, "'rewardValue': 1", ", 'trialThreshold': 5, 'trialDays': 84");
        assertThat(readOut.at("/readOut/delivery/verdict").asText()).isEqualTo("as-listed");
        double counted =
                number(readOut, "/readOut/offered/visitsDuring") / number(readOut, "/readOut/control/visitsDuring") - 1;
        assertThat(number(readOut, "/readOut/visitChange/estimate")).isCloseTo(counted, withinPercentage(20));
        assertThat(number(readOut, "/readOut/lastingChange/estimate")).isCloseTo(counted, withinPercentage(30));
    }

    @Test
    void aFewRewardsAtTheTillDoNotUndoATrialOfNoCardButTheUsualNumberDoes() {
        Supplier<PlantedShop> before = () -> flat(14, 0).trade(300, 5);
        JsonNode trial = Calls.onFile(
                "trial", before.get().csv(), "{'trialThreshold': 'none', 'trialDays': 140, 'trialShare': 0.5}");
        String slips = trial.get("offers")
                .valueStream()
                .filter(offer -> offer.get("threshold").isNull())
                .limit(40)
                .map(offer -> offer.get("until").asText() + ","
                        + offer.get("customer").asText() + ",0.00,reward\n")
                .collect(Collectors.joining());
        JsonNode slipped = Calls.withOffers(
                "inspect",
                before.get().runTrial(trial.get("offers"), 140, 5).csv() + slips,
                Calls.offersFile(trial),
                "{'threshold': 5}");
        assertThat(slipped.at("/program/threshold").asInt()).isEqualTo(5);
        assertThat(Calls.refusal(() -> Calls.withOffers(
                        "inspect", before.get().trade(140, 5).csv(), Calls.offersFile(trial), "{'threshold': 5}")))
                .contains("is not what the log shows");
    }

    /** The same trial of no card may lead to a longer card or to an end, but without the option only to an end. */
    @Test
    void aTrialIsNotValuedByARaiseThatIsNotAllowed() {
        String log = flat(15, 1).trade(400, 5).csv();
        ToDoubleFunction<String> chanceToSettle = options -> number(
                Calls.onFile(
                        "trial",
                        log,
                        "{'trialThreshold': 'none', 'trialDays': 84, 'trialShare': 0.3, 'rewardValue': 3" + options
                                + "}"),
                "/trial/chanceToSettle");
        assertThat(chanceToSettle.applyAsDouble("")).isLessThan(chanceToSettle.applyAsDouble(", 'allowRaise': true"));
    }

    @Test
    void aTrialOfNoCardIsReadOutWhereTheTillStoppedTheCardsAtOnce() {
        PlantedShop shop = flat(16, 3).trade(300, 5).with(planted -> planted.finishesCards = false);
        JsonNode after = afterTrial(shop, 5, "'rewardValue': 1", ", 'trialThreshold': 'none', 'trialDays': 84");
        // The card multiplies the rate by e to the 3/6.
        assertThat(number(after, "/readOut/visitChange/estimate")).isCloseTo(Math.exp(-0.5) - 1, within(0.07));
    }

    @Test
    void customersWhoComeSoonerAfterARewardAreFitted() {
        JsonNode advice = Calls.recommend(
                PlantedShop.usual(13)
                        .with(planted -> planted.pause = -0.4)
                        .trade(540, 10)
                        .csv(),
                "");
        JsonNode pause = advice.at("/fit/mechanisms")
                .valueStream()
                .filter(one -> one.get("mechanism").asText().equals("pause"))
                .findFirst()
                .orElseThrow();
        assertThat(number(pause, "/size/estimate")).isCloseTo(-0.4, within(0.1));
        assertThat(advice.get("reason").asText()).isNotEqualTo("data-in-doubt");
    }

    @Test
    void aLongerCardIsTriedOnlyWhereThatIsAllowed() {
        assertThat(Calls.refusal(() -> Calls.call("trial", "{'sample': 'cafe', 'trialThreshold': 15}")))
                .contains("15", "allowRaise");
        assertThat(Calls.call("trial", "{'sample': 'cafe', 'trialThreshold': 'none'}")
                        .get("offers")
                        .findValuesAsText("threshold"))
                .containsOnly("10", "null");
        JsonNode trial = Calls.call("trial", "{'sample': 'cafe', 'trialThreshold': 15, 'allowRaise': true}");
        assertThat(trial.get("offers").findValuesAsText("threshold")).containsOnly("10", "15");
        assertThat(trial.get("headline").asText()).contains("once any stamps that they hold have earned their reward");
    }
}
