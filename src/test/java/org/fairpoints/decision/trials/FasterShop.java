package org.fairpoints.decision.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;

/** A synthetic shop with a card of 10, in which double stamps bring a known rise in visits at every balance. */
final class FasterShop {
    static final String FIGURES = "'margin': 0.7, 'rewardValue': 2";
    static final String DOUBLE = "'trialMultiplier': 2, 'trialDays': 84";

    /** In the rate. A day holds one visit at most, so visits rise about a point less. */
    static final double RISE = 0.25;

    private FasterShop() {}

    static PlantedShop of(int seed, int customers, double rise) {
        return new PlantedShop(seed, customers, 0.08, 400)
                .pull(0, 0.3)
                .with(shop -> shop.perReward = Math.log1p(rise) / (1 / 6.0 - 1 / 11.0));
    }

    static JsonNode plan(String log, String options) {
        return Calls.onFile("trial", log, "{" + FIGURES + ", " + options + "}");
    }

    static JsonNode next(String log, JsonNode plan) {
        return Calls.withOffers("next", log, Calls.offersFile(plan), "{" + FIGURES + "}");
    }

    /** The truth lies within three quarters of the range's width of its estimate, which chance fails about 1 time in 100. */
    static void assertHolds(JsonNode interval, double truth, double widest) {
        double width = interval.get("high").asDouble() - interval.get("low").asDouble();
        assertThat(width).isLessThan(widest);
        assertThat(interval.get("estimate").asDouble()).isCloseTo(truth, within(0.75 * width));
    }
}
