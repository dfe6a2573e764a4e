package org.fairpoints.decision.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairpoints.decision.trials.FasterShop.RISE;
import static org.fairpoints.decision.trials.FasterShop.assertHolds;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.app.cli.CommandsTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faster earning for everybody. The logs end on 2025-09-28. */
class PromotionTest {
    private static final String BY_TURNS = "'till': 'everybody', 'trialMultiplier': 2, 'trialDays': 140";
    private static final int DAYS = 637;

    private static PlantedShop shop(double rise, double december) {
        return new PlantedShop(4, 4000, 0.08, 900)
                .pull(0, 0.3)
                .with(shop -> {
                    shop.perReward = Math.log1p(rise) / (1 / 6.0 - 1 / 11.0);
                    shop.season = 0.2;
                    shop.trade = day -> PlantedShop.FIRST_DATE.plusDays(day).getMonthValue() == 12 ? december : 1;
                })
                .trade(DAYS, 10);
    }

    @Test
    void itGoesOnAndOffAndSaysHowMuchWeakerThatIs() {
        JsonNode plan = FasterShop.plan(shop(RISE, 1).csv(), BY_TURNS);
        assertThat(Calls.offersFile(plan)).isEqualTo("""
                threshold,multiplier,from,until
                10,2,2025-09-29,2025-10-26
                10,1,2025-10-27,2025-11-23
                10,2,2025-11-24,2025-12-21
                10,1,2025-12-22,2026-01-18
                10,2,2026-01-19,2026-02-15
                """);
        assertThat(plan.at("/trial/timesRougher").asDouble()).isGreaterThan(1.5);
        assertThat(plan.get("summary").asText()).contains("With no control group", "times as wide");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, RISE})
    @Tag("slow")
    void theReadOutTellsTheOfferFromTheSeason(double rise) {
        PlantedShop shop = shop(rise, 1);
        JsonNode plan = FasterShop.plan(shop.csv(), BY_TURNS);
        JsonNode step = FasterShop.next(
                shop.runFaster(plan, (customer, location) -> true).csv(), plan);
        assertHolds(step.at("/readOut/visitChange"), rise, 0.25);
        assertThat(step.at("/readOut/from").asText()).isEqualTo("2025-09-29");
        assertThat(step.at("/readOut/delivery/verdict").asText()).isEqualTo("as-listed");
        assertThat(step.get("action").asText().equals("lower")).isEqualTo(rise > 0);
    }

    @Test
    void itIsPutOffUntilAnUnusualSeasonIsOverUnlessItsStartIsGiven() {
        String log = shop(0, 1.5).csv();
        JsonNode trial = FasterShop.plan(log, BY_TURNS).get("trial");
        assertThat(trial.get("from").asText()).isBetween("2025-12-28", "2026-01-15");
        assertThat(trial.at("/seasonAvoided/change").asDouble()).isBetween(0.2, 0.6);
        JsonNode insisted = FasterShop.plan(log, BY_TURNS + ", 'trialStart': '2025-10-06'");
        assertThat(insisted.at("/trial/from").asText()).isEqualTo("2025-10-06");
        assertThat(insisted.at("/trial/seasonMet/from").asText()).startsWith("2025-12-");
    }

    @Test
    @Tag("slow")
    void itCanBeReadWhileSpellsLieAhead() {
        PlantedShop shop = shop(RISE, 1);
        JsonNode plan = FasterShop.plan(shop.csv(), BY_TURNS);
        String log = shop.runFaster(plan, (customer, location) -> true)
                .csv("date,customer_id,amount,event", sale -> sale.day() < DAYS + 40 ? PlantedShop.row(sale) : null);
        JsonNode step = FasterShop.next(log, plan);
        assertThat(step.get("action").asText()).isEqualTo("wait");
        assertThat(step.at("/readOut/daysLeft").asInt()).isEqualTo(100);
    }

    @Test
    @Tag("slow")
    void aTillThatWasNeverSwitchedOffIsNoticed() {
        PlantedShop shop = shop(RISE, 1);
        JsonNode plan = FasterShop.plan(shop.csv(), BY_TURNS);
        JsonNode unbroken = plan.deepCopy();
        ((ObjectNode) unbroken.get("trial"))
                .putArray("spells")
                .addObject()
                .put("from", "2025-09-29")
                .put("until", "2026-02-15");
        JsonNode step = FasterShop.next(
                shop.runFaster(unbroken, (customer, location) -> true).csv(), plan);
        assertThat(step.at("/readOut/delivery/verdict").asText()).isEqualTo("failed");
        assertThat(step.get("action").asText()).isEqualTo("wait");
    }

    @Test
    @Tag("slow")
    void aDecemberThatTheLogHasNotSeenIsAvoidedOrElseAllowedFor() {
        PlantedShop shop = new PlantedShop(4, 4000, 0.08, 450)
                .pull(0, 0.3)
                .with(planted -> planted.trade =
                        day -> PlantedShop.FIRST_DATE.plusDays(day).getMonthValue() == 12 ? 1.6 : 1)
                .trade(280, 10);
        assertThat(CommandsTest.run(
                                shop.csv(),
                                "trial",
                                "-",
                                "--margin=70%",
                                "--reward-value=2",
                                "--till=everybody",
                                "--trial-multiplier=2",
                                "--trial-days=140")
                        .out()
                        .replaceAll("\\s+", " "))
                .contains("It starts late, to keep clear of 2024-12-01");
        JsonNode plan =
                FasterShop.plan(shop.csv(), "'till': 'everybody', 'trialStart': '2024-10-07', " + FasterShop.DOUBLE);
        assertHolds(
                FasterShop.next(
                                shop.runFaster(plan, (customer, location) -> true)
                                        .csv(),
                                plan)
                        .at("/readOut/visitChange"),
                0,
                0.5);
    }
}
