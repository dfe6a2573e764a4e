package org.fairpoints.inference.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class GaussianTest {
    private final Gaussian pair = new Gaussian(new double[] {1, 2}, new double[][] {{4, 2}, {2, 5}});

    @Test
    void anExactObservationAndARegressionGiveTheTextbookConditional() {
        // Given x = 3, y has the mean 2 + (2/4)·(3 − 1) and the variance 5 − 2²/4.
        Gaussian observed = pair.observing(new double[] {1, 0}, 3, 0);
        Gaussian.Regression regression = pair.regression(new int[] {1}, new int[] {0});
        assertThat(new double[] {
                    observed.mean()[1],
                    regression.meanGiven(new double[] {3})[0],
                    observed.covariance()[1][1],
                    regression.covariance()[0][0]
                })
                .containsExactly(new double[] {3, 3, 4, 4}, within(1e-12));
    }

    @Test
    void severalPriorsGiveTheMomentsOfTheirMixture() {
        // The truth is a sum over a fine grid of x. Given x, y has the mean 2 + (x − 1)/2 and the variance 4.
        double mass = 0;
        double sum = 0;
        double squares = 0;
        for (double x = -30; x < 30; x += 0.001) {
            double density = Math.exp(-(x - 1) * (x - 1) / 8)
                    * (Math.exp(-x * x / (2 * 0.25)) / 0.5 + Math.exp(-x * x / (2 * 9)) / 3);
            mass += density;
            sum += density * x;
            squares += density * x * x;
        }
        double mean = sum / mass;
        double variance = squares / mass - mean * mean;
        Gaussian mixed = pair.underOneOf(new int[] {0}, List.of(new double[][] {{0.25}}, new double[][] {{9}}));
        assertThat(mixed.mean()).containsExactly(new double[] {mean, 2 + (mean - 1) / 2}, within(1e-6));
        assertThat(mixed.covariance()[0]).containsExactly(new double[] {variance, variance / 2}, within(1e-6));
        assertThat(mixed.covariance()[1][1]).isCloseTo(4 + variance / 4, within(1e-6));
    }

    @Test
    void aShearIsTheDistributionOfTheSum() {
        // y + 3x has the mean 5, the variance 5 + 12 + 36, and the covariance 2 + 12 with x.
        Gaussian sheared = pair.sheared(0, new double[] {0, 3});
        assertThat(sheared.mean()).containsExactly(1, 5);
        assertThat(sheared.covariance()).isDeepEqualTo(new double[][] {{4, 14}, {14, 53}});
    }

    @Test
    void theSandwichWidensWhereScoresVaryMoreAndKeepsAFloorWhereTheyVaryLess() {
        Sandwich sandwich = Sandwich.of(new double[][] {{10, 0}, {0, 10}}, new double[][] {{30, 0}, {0, 1}}, 0.5);
        assertThat(sandwich.covariance()[0]).containsExactly(new double[] {0.3, 0}, within(1e-12));
        assertThat(sandwich.covariance()[1]).containsExactly(new double[] {0, 0.05}, within(1e-12));
    }
}
