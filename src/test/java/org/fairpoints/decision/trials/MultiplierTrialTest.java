package org.fairpoints.decision.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fairpoints.decision.trials.FasterShop.DOUBLE;
import static org.fairpoints.decision.trials.FasterShop.RISE;
import static org.fairpoints.decision.trials.FasterShop.assertHolds;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.model.Program;
import org.fairpoints.program.rules.Terms;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MultiplierTrialTest {
    private static final JsonNode PLAN = FasterShop.plan(shop(RISE).csv(), DOUBLE);

    private static PlantedShop shop(double rise) {
        return FasterShop.of(2, 6000, rise).trade(273, 10);
    }

    private static JsonNode after(BiPredicate<Integer, Integer> till) {
        return FasterShop.next(shop(RISE).runFaster(PLAN, till).csv(), PLAN);
    }

    private static boolean isOffered(int customer) {
        return OFFERED.contains("C" + customer);
    }

    private static final Set<String> OFFERED = Set.copyOf(PLAN.get("members").findValuesAsText("customer"));

    @Test
    void thePlanIsInTheTillsTerms() {
        assertThat(PLAN.at("/trial/till").asText()).isEqualTo("multiplier");
        assertThat(PLAN.at("/trial/threshold").asInt()).isEqualTo(5);
        assertThat(PLAN.get("headline").asText())
                .isEqualTo("Give double stamps to half of your customers from 2024-09-30 to 2024-12-22.");
        List<String> lines = Calls.offersFile(PLAN).lines().toList();
        assertThat(lines.get(0)).isEqualTo("customer,threshold,multiplier,from,until");
        assertThat(lines.stream().skip(1))
                .allMatch(line -> line.matches("C[0-9]+,10," + (OFFERED.contains(line.replaceFirst(",.*", "")) ? 2 : 1)
                        + ",2024-09-30,2024-12-22"));
        assertThat(OFFERED).hasSize((lines.size() - 1) / 2);
    }

    @Test
    void theReadOutFindsThePlantedRiseAndTheCardIsCut() {
        JsonNode step = after((customer, location) -> true);
        assertHolds(step.at("/readOut/visitChange"), RISE - 0.01, 0.14);
        assertThat(step.at("/readOut/delivery/verdict").asText()).isEqualTo("as-listed");
        assertThat(step.at("/readOut/delivery/missed").asInt()
                        + step.at("/readOut/delivery/leaked").asInt())
                .isZero();
        assertThat(step.get("action").asText()).isEqualTo("lower");
        assertThat(step.at("/fit/program/rules/typicalPoints").asDouble()).isEqualTo(1);
    }

    /** Nobody responds, so the trial costs just the further rewards: one in 6 visits instead of one in 11. */
    @Test
    @Tag("slow")
    void withoutAResponseNothingIsCutAndTheCostIsThatOfTheExtraStamps() {
        PlantedShop shop = shop(0);
        JsonNode plan = FasterShop.plan(shop.csv(), DOUBLE + ", 'reading': 'timing'");
        JsonNode step = FasterShop.next(
                shop.runFaster(plan, (customer, location) -> true).csv(), plan);
        assertHolds(step.at("/readOut/visitChange"), 0, 0.14);
        assertThat(step.get("action").asText()).isNotEqualTo("lower");
        long visits = shop.sales().stream().filter(sale -> sale.day() >= 273).count() / 2;
        assertThat(plan.at("/trial/cost/estimate").asDouble())
                .isCloseTo(2 * visits * (1 / 6.0 - 1 / 11.0), withinPercentage(30));
    }

    @Test
    void anOfferThatReachedOnlySomeIsCountedAndAllowedFor() {
        JsonNode step = after((customer, location) -> !isOffered(customer) || customer % 5 < 3);
        JsonNode delivery = step.at("/readOut/delivery");
        assertThat(delivery.get("verdict").asText()).isEqualTo("partly");
        assertThat(delivery.get("reach").asDouble()).isCloseTo(0.6, within(0.07));
        assertThat(delivery.get("leaked").asInt()).isZero();
        assertHolds(step.at("/readOut/visitChange"), RISE - 0.01, 0.4);
        assertThat(Calls.warnings(step)).contains("trial-not-delivered").doesNotContain("program-unclear");
        assertThat(step.get("warnings").toString()).contains(delivery.get("got") + " of the ");
    }

    @Test
    @Tag("slow")
    void anOfferThatAlsoReachedOthersIsCountedAndAllowedFor() {
        JsonNode readOut = after((customer, location) -> isOffered(customer) || customer % 10 >= 3)
                .get("readOut");
        assertThat(readOut.at("/delivery/reach").asDouble()).isCloseTo(0.7, within(0.07));
        assertThat(readOut.at("/delivery/missed").asInt()).isZero();
        assertHolds(readOut.get("visitChange"), RISE - 0.01, 0.35);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("slow")
    void anOfferThatNobodyGotOrEverybodyGotSettlesNothing(boolean everybody) {
        JsonNode step = after((customer, location) -> isOffered(customer) == everybody);
        assertThat(step.at("/readOut/delivery/verdict").asText()).isEqualTo("failed");
        assertThat(step.get("action").asText()).isEqualTo("wait");
        assertThat(step.get("summary").asText()).doesNotContain("more often than the others");
    }

    @ParameterizedTest
    @CsvSource({"5, as-listed, 1", "3, partly, 0.6"})
    @Tag("slow")
    void loggedPointsShowTheDeliveryAndLeaveTheRulesAsTheyAre(int fifths, String verdict, double reach) {
        String log = shop(RISE)
                .runFaster(PLAN, (customer, location) -> !isOffered(customer) || customer % 5 < fifths)
                .csv(
                        "date,customer_id,amount,event,stamps_earned",
                        sale -> PlantedShop.row(sale) + "," + sale.earned());
        JsonNode step = FasterShop.next(log, PLAN);
        assertThat(step.at("/readOut/delivery/verdict").asText()).isEqualTo(verdict);
        assertThat(step.at("/readOut/delivery/reach").asDouble()).isCloseTo(reach, within(0.05));
        assertThat(step.at("/fit/program/rules/typicalPoints").asDouble()).isEqualTo(1);
        assertThat(step.at("/fit/program/rules/bonusDays")).isEmpty();
    }

    @Test
    @Tag("slow")
    void anotherMultiplierThanTheTillsIsRefused() {
        String log = shop(RISE).runFaster(PLAN, (customer, location) -> true).csv();
        assertThat(Calls.refusal(() ->
                        Calls.withOffers("inspect", log, Calls.offersFile(PLAN).replace(",10,2,", ",10,3,"), "{}")))
                .contains("column multiplier: \"3\" is not what the log shows");
        assertThat(Calls.refusal(() ->
                        Calls.withOffers("inspect", log, Calls.offersFile(PLAN).replace(",10,2,", ",5,2,"), "{}")))
                .contains("\"5\" is not the card in force, which is 10");
    }

    @ParameterizedTest
    @CsvSource({"10, 2, 5", "10, 3, 3", "15, 2, 8", "250, 2, 125", "400, 3, 130", "4000, 1.5, 2700", "2, 20, 1"})
    void aPaceStandsForTheCardThatFillsAsFast(int card, double multiplier, int standsFor) {
        assertThat(new Terms(new Program(card), multiplier).standsFor().threshold())
                .isEqualTo(standsFor);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'till': 'card', 'trialMultiplier': 2                               | is given together with the
            'trialThreshold': 5, 'trialMultiplier': 2                          | Try either faster earning or another card
            'till': 'multiplier', 'trialThreshold': 15, 'allowRaise': true     | Slower earning would devalue
            'till': 'everybody', 'trialShare': 0.5                             | does not fit the
            'till': 'location'                                                 | none was found among "date"
            """)
    void aTrialThatTheTillCannotRunIsRefused(String options, String message) {
        assertThat(Calls.refusal(() ->
                        FasterShop.plan(FasterShop.of(1, 200, 0).trade(200, 10).csv(), options)))
                .contains(message);
    }

    @Test
    void aFirstCardGoesToTheGroupAsACard() {
        JsonNode plan = FasterShop.plan(
                FasterShop.of(1, 600, 0).trade(273, 0).csv(), "'till': 'multiplier', 'trialThreshold': 6");
        assertThat(plan.at("/trial/multiplier").isNull()).isTrue();
        assertThat(Calls.offersFile(plan)
                        .lines()
                        .skip(1)
                        .map(line -> line.replaceAll("^C[0-9]+,|,2024.*", ""))
                        .distinct())
                .containsExactlyInAnyOrder("6,1", "none,1");
    }

    @Test
    void theCafesSampleIsTheTrialOfDoubleStampsThatItIsGiven() {
        JsonNode trial = Calls.call("trial", "{'sample': 'cafe', " + DOUBLE + "}");
        assertThat(Calls.withOffers("inspect", Sample.CAFE_DOUBLE.text(), Calls.offersFile(trial), "{}")
                        .at("/provenance/inputDigest"))
                .isEqualTo(Calls.call("inspect", "{'sample': 'cafe-double'}").at("/provenance/inputDigest"));
    }
}
