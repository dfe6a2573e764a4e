package org.fairpoints.decision.trials;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import org.fairpoints.Calls;
import org.fairpoints.api.functions.Sample;
import org.junit.jupiter.api.Test;

/** From a trial's plan to its result and the next step. The café tried a card of 3 from 2026-07-06 to 2026-09-27. */
class TrialLifeTest {
    private static final String MONEY = "'margin': 0.7, 'rewardValue': 2.8";
    private static final String PLAN = "'trialThreshold': 3, 'trialDays': 84";
    private static final String LOG = Sample.CAFE_TRIAL.text();
    private static final String OFFERS = Calls.offersFile(Calls.call("trial", "{'sample': 'cafe', " + PLAN + "}"));

    @Test
    void aPlansOptionsDoNotHideItsResult() {
        JsonNode result = Calls.withOffers("recommend", LOG, OFFERS, "{" + MONEY + ", " + PLAN + "}");
        assertThat(result.get("headline").asText()).startsWith("Lower the card from 10");
    }

    @Test
    void anotherPlanIsASecondTrial() {
        JsonNode result = Calls.withOffers("trial", LOG, OFFERS, "{" + MONEY + ", 'trialThreshold': 6}");
        assertThat(result.at("/trial/threshold").asInt()).isEqualTo(6);
        assertThat(LocalDate.parse(result.at("/trial/from").asText())).isAfter("2026-09-27");
    }

    @Test
    void offersFromAnotherDrawAreRefused() {
        String others = Calls.offersFile(Calls.call("trial", "{'sample': 'cafe', 'seed': 99, " + PLAN + "}"));
        assertThat(Calls.refusal(() -> Calls.withOffers("recommend", LOG, others, "{" + MONEY + "}")))
                .contains("does not match this log");
    }

    @Test
    void noStepIsDatedInsideATrialAndItsScheduleCanBeGivenBack() {
        String early = LOG.substring(0, LOG.indexOf("\n2026-09-14"));
        JsonNode step = Calls.withOffers("next", early, OFFERS, "{" + MONEY + "}");
        assertThat(step.get("effectiveFrom").asText()).isEqualTo("2026-09-28");
        JsonNode again =
                Calls.withOffers("next", LOG, OFFERS, "{" + MONEY + ", 'schedule': " + step.get("schedule") + "}");
        assertThat(again.get("schedule").asText()).startsWith("2025-01-06=10");
    }

    @Test
    void aFutureScheduleIsRefusedAndAWrongOneIsNotHandedBack() {
        assertThat(Calls.refusal(
                        () -> Calls.call("next", "{'sample': 'cafe', 'schedule': '2025-01-06=10,2027-06-01=8'}")))
                .contains("2027-06-01", "has not run yet");
        assertThat(Calls.call("next", "{'sample': 'cafe', 'schedule': '2025-01-06=14'}")
                        .get("schedule")
                        .isNull())
                .isTrue();
    }

    @Test
    void aTillIsNotToldToEarnFasterThanItCan() {
        String request = "{'sample': 'cafe', 'till': 'multiplier', " + MONEY;
        assertThat(Calls.call("trial", request + "}").at("/trial/multiplier").asDouble())
                .isGreaterThan(2);
        assertThat(Calls.call("trial", request + ", 'maxMultiplier': 2}")
                        .at("/trial/multiplier")
                        .asDouble())
                .isEqualTo(2);
    }
}
