package org.fairpoints.inference.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.Random;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.fairpoints.Calls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Synthetic shops that were trading long before their log starts. */
class ComingAndGoingTest {
    private static final int OLD = 2000;

    /** Each customer's rate and hazard are gamma distributed. A {@code stayShape} of infinity gives all the same hazard. */
    private static JsonNode fit(int days, double newcomersEach, double rate, double hazard, double stayShape) {
        Random random = new Random(11);
        GammaDistribution rates = new GammaDistribution(2, rate / 2);
        GammaDistribution restlessness = new GammaDistribution(Math.min(1e4, stayShape), 1 / Math.min(1e4, stayShape));
        rates.reseedRandomGenerator(1);
        restlessness.reseedRandomGenerator(2);
        StringBuilder log = new StringBuilder("date,customer_id\n");
        for (int customer = 0; customer < OLD * (1 + newcomersEach * days / 365); customer++) {
            double own = rates.sample();
            double joins = customer < OLD ? 0 : days * random.nextDouble();
            double leaves = Math.min(days, joins + 365 * random.nextExponential() / (hazard * restlessness.sample()));
            for (double day = customer < OLD ? random.nextExponential() / own : joins;
                    day < leaves;
                    day += random.nextExponential() / own) {
                log.append(LocalDate.of(2024, 1, 1).plusDays((int) day))
                        .append(",C")
                        .append(customer)
                        .append('\n');
            }
        }
        return Calls.onFile("fit", log.toString(), "{}");
    }

    @ParameterizedTest
    @CsvSource({"0.015, 0", "0.06, 0", "0.05, 0.5"})
    void oldCustomersWhoTurnUpLateAreNoNewcomers(double rate, double hazard) {
        assertThat(fit(152, 0, rate, hazard, Double.POSITIVE_INFINITY)
                        .at("/population/newcomersPerYear")
                        .asDouble())
                .isLessThan(0.1 * OLD);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.015, 0", "0.5, 0.06, 0", "1, 0.05, 0.5"})
    void realGrowthIsFound(double newcomersEach, double rate, double hazard) {
        assertThat(fit(152, newcomersEach, rate, hazard, Double.POSITIVE_INFINITY)
                        .at("/population/newcomersPerYear")
                        .asDouble())
                .isCloseTo(newcomersEach * OLD, withinPercentage(25));
    }

    @Test
    void whereCustomersDifferInHowLongTheyStayThoseWhoAreLeftLeaveLess() {
        JsonNode differing = fit(730, 0, 0.06, 2, 0.5);
        assertThat(differing.at("/scenario/types/1/leavingToday").asDouble()).isBetween(0.2, 0.5);
        assertThat(differing.at("/holdOut/error").asDouble()).isCloseTo(0, within(0.06));
        assertThat(fit(730, 0, 0.06, 0.5, Double.POSITIVE_INFINITY)
                        .at("/scenario/types/1/leavingToday")
                        .asDouble())
                .isGreaterThan(0.75);
    }
}
