package org.fairpoints.decision.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairpoints.decision.trials.FasterShop.DOUBLE;
import static org.fairpoints.decision.trials.FasterShop.RISE;
import static org.fairpoints.decision.trials.FasterShop.assertHolds;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.input.table.Source;
import org.fairpoints.model.Program;
import org.fairpoints.program.rules.Terms;
import org.fairpoints.program.rules.Till;
import org.fairpoints.support.Seeds;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocationTrialTest {
    private static final String AT_LOCATIONS = "'till': 'location', " + DOUBLE;

    private static PlantedShop chain(int locations, double rise, double roaming) {
        return FasterShop.of(2, 6000, rise)
                .with(shop -> {
                    shop.locations = locations;
                    shop.roaming = roaming;
                    shop.locationDrift = 0.003;
                })
                .trade(273, 10);
    }

    private static List<String> offered(JsonNode plan) {
        return plan.get("offers")
                .valueStream()
                .filter(offer -> offer.get("multiplier").asInt() == 2)
                .map(offer -> offer.get("location").asText())
                .toList();
    }

    @Test
    void theReadOutFindsThePlantedRise() {
        PlantedShop shop = chain(12, RISE, 0.05);
        JsonNode plan = FasterShop.plan(shop.csv(), AT_LOCATIONS);
        assertThat(plan.get("headline").asText()).startsWith("Give double stamps at 6 of your 12 locations");
        assertThat(Calls.offersFile(plan))
                .startsWith("location,threshold,multiplier,from,until\n")
                .hasLineCount(13);
        assertThat(plan.at("/trial/locations/shareAway").asDouble()).isCloseTo(0.05, within(0.015));
        JsonNode step = FasterShop.next(
                shop.runFaster(plan, (customer, location) -> true).csv(), plan);
        assertHolds(step.at("/readOut/visitChange"), RISE, 0.3);
        assertThat(step.at("/readOut/delivery/verdict").asText()).isEqualTo("as-listed");
        assertThat(step.get("readOut").findValuesAsText("locations")).containsExactly("6", "6");
    }

    /** Sales at the drawn locations rise by a third against the others', and nobody comes more often. */
    @Test
    @Tag("slow")
    void customersWhoOnlyMoveToTheOfferAreNoEffect() {
        PlantedShop shop = chain(12, 0, 0.15).with(planted -> planted.chasesOffers = true);
        JsonNode plan = FasterShop.plan(shop.csv(), AT_LOCATIONS);
        JsonNode step = FasterShop.next(
                shop.runFaster(plan, (customer, location) -> true).csv(), plan);
        List<String> offered = offered(plan);
        assertThat(shop.sales().stream()
                        .filter(sale -> sale.day() >= 273)
                        .mapToInt(sale -> offered.contains("L" + sale.location()) ? 1 : 0)
                        .average()
                        .orElseThrow())
                .isGreaterThan(0.55);
        assertHolds(step.at("/readOut/visitChange"), 0, 0.3);
        assertThat(step.get("action").asText()).isNotEqualTo("lower");
    }

    @Test
    @Tag("slow")
    void aLocationThatNeverSwitchedOnIsNamed() {
        PlantedShop shop = chain(12, RISE, 0.05);
        JsonNode plan = FasterShop.plan(shop.csv(), AT_LOCATIONS);
        String idle = offered(plan).get(0);
        JsonNode readOut = FasterShop.next(
                        shop.runFaster(plan, (customer, location) -> !idle.equals("L" + location))
                                .csv(),
                        plan)
                .get("readOut");
        assertThat(readOut.at("/delivery/wrongLocations").valueStream().map(JsonNode::asText))
                .containsExactly(idle);
        assertHolds(readOut.get("visitChange"), RISE, 0.5);
    }

    @Test
    void oneOfEachPairOfLikeTradeIsDrawnAndAClosedLocationIsLeftOut() {
        String log = IntStream.range(0, 9)
                .boxed()
                .flatMap(location -> IntStream.range(0, 30 + 10 * location)
                        .mapToObj(sale -> (location == 8 ? "2024-01-05" : "2024-06-05") + ",C" + location + "x" + sale
                                + ",L" + location))
                .collect(Collectors.joining("\n", "date,customer_id,branch\n", "\n2024-01-06,C8x0,L8\n"));
        Randomization lot =
                new Randomization(Calls.ledger(Source.of(log)), Till.LOCATION, Terms.of(new Program(5)), 0.5);
        LocalDate from = LocalDate.of(2024, 6, 6);
        Set<List<Integer>> draws = IntStream.range(0, 30)
                .mapToObj(seed -> lot.draw(List.of(new TrialLayout.Spell(from, from)), new Seeds(seed)).stream()
                        .filter(offer -> offer.threshold() != null)
                        .map(offer -> Integer.valueOf(offer.unit().substring(1)))
                        .toList())
                .collect(Collectors.toSet());
        assertThat(draws)
                .hasSizeGreaterThan(8)
                .allSatisfy(drawn ->
                        assertThat(drawn.stream().map(location -> location / 2)).containsExactly(0, 1, 2, 3));
    }

    @Test
    void withTooFewAPromotionForEverybodyIsOffered() {
        JsonNode plan = FasterShop.plan(chain(4, RISE, 0).csv(), AT_LOCATIONS);
        assertThat(Calls.warnings(plan)).contains("A trial at locations takes at least");
        assertThat(plan.at("/trial/till").asText()).isEqualTo("everybody");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,L9,10,2   | line 3, column location: "L9" is not a location of the log, which has "L0"
            ,L0,10,1   | line 3, column from: "2024-03-01" overlaps the offer to "L0" on line 2
            C2,,10,1    | line 3, column from: "2024-03-01" overlaps the offer to "L0" on line 2
            ,,10,2     | A row is for everybody unless it names somebody
            ,L1,10,0.5 | line 3, column multiplier: "0.5" is not a number from 1 to 20
            ,L1,10,two | line 3, column multiplier: "two" is not a number from 1 to 20
            ,L1,10,2 | has the offer, and no location is listed without it
            ,L1,none,2 | line 3, column multiplier: "2" stands beside no card
            """)
    void aBadRowGetsItsPlaceItsValueAndARemedy(String row, String message) {
        String log = FasterShop.of(1, 300, 0)
                .with(shop -> shop.locations = 2)
                .trade(400, 10)
                .csv();
        String offers = Stream.of(",L0,10,2x", row)
                .collect(Collectors.joining(
                        ",2024-03-01,2024-04-01\n",
                        "customer,location,threshold,multiplier,from,until\n",
                        ",2024-03-01,2024-04-01\n"));
        assertThat(Calls.refusal(() -> Calls.withOffers("inspect", log, offers, "{}")))
                .contains(message);
    }

    @Test
    void aColumnThatMayNameTheLocationsIsNotPassedOver() {
        String log = chain(2, 0, 0).csv();
        String rows =
                ",threshold,multiplier,from,until\nL0,10,2,2024-09-20,2024-09-29\nL1,10,1,2024-09-20,2024-09-29\n";
        assertThat(Calls.withOffers("next", log, "Store" + rows, "{}")
                        .at("/readOut/till")
                        .asText())
                .isEqualTo("location");
        assertThat(Calls.refusal(() -> Calls.withOffers("inspect", log, "where" + rows, "{}")))
                .contains("has no column called customer or location, but has \"where\"");
    }

    @Test
    @Tag("slow")
    void aLaterPromotionTakesNothingFromWhatTheLocationsShowed() {
        PlantedShop shop = chain(12, RISE, 0.05);
        JsonNode first = FasterShop.plan(shop.csv(), AT_LOCATIONS);
        String log = shop.runFaster(first, (customer, location) -> true).csv();
        JsonNode second = Calls.withOffers(
                "trial",
                log,
                Calls.offersFile(first),
                "{'till': 'everybody', 'trialStart': '2025-01-06', " + DOUBLE + "}");
        JsonNode before = FasterShop.next(log, first).at("/readOut/visitChange");
        JsonNode after = FasterShop.next(
                        shop.runFaster(second, (customer, location) -> true).csv(), second)
                .get("readOut");
        assertThat(after.get("earlierTrials").asInt()).isEqualTo(1);
        assertThat(after.at("/visitChange/low").asDouble())
                .isCloseTo(before.get("low").asDouble(), within(0.02));
    }
}
