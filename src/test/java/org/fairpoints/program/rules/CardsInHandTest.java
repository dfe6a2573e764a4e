package org.fairpoints.program.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.binding.Json;
import org.fairpoints.model.Program;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Customers finish the card in hand before a longer one, or none, applies. A log of that must read with no misfit. */
class CardsInHandTest {
    private static PlantedShop shop(int card) {
        return new PlantedShop(3, 600, 0.1, 400)
                .with(planted -> planted.finishesCards = true)
                .trade(182, card);
    }

    private static JsonNode offers(PlantedShop shop, int every, int tried, int usual, int from, int days) {
        return Json.tree(shop.sales().stream()
                .map(PlantedShop.Sale::customer)
                .distinct()
                .map(id -> new Offer(
                        id,
                        null,
                        new Program(Integer.parseInt(id.substring(1)) / every % 2 == 0 ? tried : usual).orNull(),
                        null,
                        PlantedShop.FIRST_DATE.plusDays(from),
                        PlantedShop.FIRST_DATE.plusDays(from + days - 1L)))
                .toList());
    }

    private static void assertFits(JsonNode inspection, PlantedShop shop) {
        assertThat(inspection.get("warnings")).isEmpty();
        assertThat(inspection.at("/program/rewardsLogged").asLong())
                .isEqualTo(
                        shop.sales().stream().filter(PlantedShop.Sale::reward).count());
    }

    @ParameterizedTest
    @CsvSource({"12, 12", "0, none"})
    void aChangeMarkedNextTakesNoStamp(int threshold, String written) {
        PlantedShop shop = shop(6).trade(150, threshold);
        String schedule = "2024-01-01=6,2024-07-01=" + written;
        JsonNode marked = Calls.onFile("inspect", shop.csv(), "{'schedule': '" + schedule + ":next'}");
        assertFits(marked, shop);
        assertThat(marked.at("/program/schedule").asText()).isEqualTo(schedule + ":next");
        assertThat(marked.at("/program/pastRaises")).isEmpty();
        assertThat(Calls.onFile("inspect", shop.csv(), "{'schedule': '" + schedule + "'}")
                        .get("warnings"))
                .isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({"10, 4, 6", "10, 4, 0", "6, 0, 3", "6, 12, 3", "0, 4, 8"})
    void aSecondTrialMayStartWhileCardsOfTheFirstAreFinished(int usual, int first, int second) {
        PlantedShop shop = shop(usual);
        JsonNode earlier = offers(shop, 1, first, usual, 182, 84);
        shop.runTrial(earlier, 84, usual);
        JsonNode later = offers(shop, 2, second, usual, 266, 84);
        shop.runTrial(later, 84, usual).trade(30, usual);
        String file = Calls.offersFile(Json.tree(Map.of("offers", earlier)))
                + Calls.offersFile(Json.tree(Map.of("offers", later)));
        assertFits(
                Calls.withOffers("inspect", shop.csv(), file, usual == 0 ? "{}" : "{'threshold': " + usual + "}"),
                shop);
    }
}
