package org.fairpoints.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.fairpoints.Calls;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
    @ParameterizedTest
    @EnumSource
    void everyLinkFallsFromAtMostOneToAtLeastTheBaseline(Link link) {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            CustomerType type = RandomScenarios.type(link, random);
            double[] chances = type.chances(type.baseline(), 30);
            for (int distance = 0; distance <= 30; distance++) {
                assertThat(chances[distance])
                        .isBetween(type.baseline() - 1e-12, (distance == 0 ? 1 : chances[distance - 1]) + 1e-15);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LINEAR", "EXPONENTIAL", "LOGIT", "RELATIVE"})
    void slopeAndCurvatureAreTheLinksDerivatives(Link link) {
        double x = link == Link.LINEAR ? 0.3 : -1;
        double[] near = new double[3];
        link.fill(0.2, x + 1e-4, 1e-4, near, 3);
        assertThat(link.slope(0.2, x)).isCloseTo((near[0] - near[2]) / 2e-4, within(1e-7));
        assertThat(link.curvature(0.2, x)).isCloseTo((near[0] - 2 * near[1] + near[2]) / 1e-8, within(1e-5));
    }

    @Test
    void thePriceOfFairnessStaysWithinItsBound() {
        Random random = new Random(2);
        for (int trial = 0; trial < 3000; trial++) {
            Scenario scenario = RandomScenarios.scenario(random);
            int types = scenario.types().size();
            double bound = types == 1 ? 1 : types - (types - 1) * Math.pow(2, -1.0 / (types - 1));
            Fairness fairness = Fairness.of(ValueCurves.of(scenario));
            assertThat(fairness.personalizedValue())
                    .isBetween(
                            fairness.fair().value() * (1 - 1e-11),
                            fairness.fair().value() * bound * (1 + 1e-11));
            assertThat(fairness.bound()).isCloseTo(bound, within(1e-12));
        }
    }

    @Test
    void otherEconomicsHaveNoBound() {
        JsonNode result = Calls.call("pof", "{'sample': 'paper', 'price': 4, 'unitCost': 1}");
        assertThat(result.get("bound").isNull()).isTrue();
        assertThat(result.get("boundReason").asText()).contains("proved only");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.8, 2.5})
    void aSpreadAveragesOverTheNormalDistribution(double spread) {
        double expected = new SimpsonIntegrator(1e-12, 1e-14, 10, 30)
                .integrate(
                        10_000_000,
                        z -> {
                            double rate = -Math.log(0.9) * Math.exp(spread * z);
                            double card = IntStream.rangeClosed(0, 6)
                                    .mapToDouble(distance ->
                                            -1 / Math.expm1(-rate * (1 + Math.exp(0.4 - 0.3 * distance))))
                                    .sum();
                            return 6 / card * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
                        },
                        -12,
                        12);
        assertThat(new CustomerType("t", 1, 0.1, Link.RELATIVE, 0.4, 0.3, spread, List.of(), null)
                        .values(6, Economics.PAPER)
                        .card(6))
                .isCloseTo(expected, withinPercentage(1e-8));
    }

    @Test
    void noProgramWinsATieAndThenTheLargestThreshold() {
        assertThat(ValueCurve.of(1, 1 + 1e-13, 0.5).best()).isEqualTo(Program.NONE);
        assertThat(ValueCurve.of(0.5, 1, 1 - 1e-13, 0.9).best()).isEqualTo(new Program(2));
    }

    @Test
    void aRaiseCostsEachHolderTheRaiseOrAllTheyHold() {
        // From 4 to 6: ten hold nothing, three hold 1, two hold 3, and one holds 5, one more than the old card needed.
        assertThat(Devaluation.of(new double[] {10, 3, 0, 2, 0, 1}, 1, new Program(4), new Program(6)))
                .isEqualTo(new Devaluation(6, 3 + 2 * 2 + 1));
    }

    @Test
    void mixingTimesAgreeWithDenseMatrixPowers() {
        Random random = new Random(3);
        for (int trial = 0; trial < 40; trial++) {
            int threshold = 1 + random.nextInt(10);
            double[] chances = random.doubles(threshold + 1, 0.05, 0.95).toArray();
            chances[0] = trial % 2 == 0 ? 1 : chances[0];
            RealMatrix step = MatrixUtils.createRealMatrix(threshold + 1, threshold + 1);
            for (int distance = 0; distance <= threshold; distance++) {
                step.addToEntry(distance, distance, 1 - chances[distance]);
                step.addToEntry(distance, (distance + threshold) % (threshold + 1), chances[distance]);
            }
            RealMatrix longRun = step.power(1 << 16);
            long periods = 1;
            for (RealMatrix power = step;
                    power.subtract(longRun).transpose().getNorm() / 2 > 0.25;
                    power = power.multiply(step)) {
                periods++;
            }
            assertThat(new CardChain(chances, threshold).mixingTime(Work.on(1))).isEqualTo(periods);
        }
    }

    @Test
    void aPeriodicChainNeverMixes() {
        assertThat(new CardChain(new double[] {1, 1, 1}, 2).mixingTime(Work.on(1)))
                .isNull();
    }
}
