package org.fairpoints.paper.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairpoints.Calls;
import org.fairpoints.model.Program;
import org.fairpoints.paper.policy.Counts;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test here would fail by chance about once in 10,000 seeds. */
class SamplingTest {
    @ParameterizedTest
    @CsvSource({
        "1, 0.3",
        "25, 0.2",
        "25, 0.9",
        "21, 0.5",
        "300, 0.04",
        "5000, 0.7",
        "1000000, 0.25",
        "1000000000, 0.000000004"
    })
    void binomialDrawsFollowTheDistribution(int trials, double chance) {
        BinomialDistribution exact = new BinomialDistribution(trials, chance);
        int[] cuts = IntStream.concat(
                        IntStream.range(1, 40).map(part -> exact.inverseCumulativeProbability(part / 40.0)),
                        IntStream.of(trials))
                .distinct()
                .toArray();
        long[] observed = new long[cuts.length];
        Binomial binomial = new Binomial(chance);
        UniformRandomProvider random = new Seeds(trials).stream();
        for (int draw = 0; draw < 200_000; draw++) {
            int found = Arrays.binarySearch(cuts, binomial.draw(trials, random));
            observed[found >= 0 ? found : -found - 1]++;
        }
        double[] expected = IntStream.range(0, cuts.length)
                .mapToDouble(cut -> exact.cumulativeProbability(cut == 0 ? -1 : cuts[cut - 1], cuts[cut]))
                .toArray();
        assertThat(new ChiSquareTest().chiSquareTest(expected, observed)).isGreaterThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bothWaysOfMovingACohortFollowTheChain(boolean byCustomer) {
        double[] chances = {1, 0.6, 0.3, 0.2, 0.1, 0.1};
        int[] holders = {60_000, 0, 0, 0, 0, 40_000};
        double[] expected = Arrays.stream(holders).asDoubleStream().toArray();
        double[] expectedVisits = new double[6];
        for (int period = 0; period < 7; period++) {
            double[] next = new double[6];
            for (int balance = 0; balance < 6; balance++) {
                double came = expected[balance] * chances[Math.max(0, 3 - balance)];
                expectedVisits[Math.max(0, 3 - balance)] += came;
                next[balance] += expected[balance] - came;
                next[balance >= 3 ? 0 : balance + 1] += came;
            }
            expected = next;
        }
        CohortBalances cohort = new CohortBalances(holders, chances, new Seeds(5).stream());
        assertThat(cohort.expected(new Program(3), 7, Work.on(1)).visits())
                .containsExactly(expectedVisits, within(1e-6));
        Counts counts = byCustomer
                ? cohort.byCustomer(new Program(3), 7, Work.on(1))
                : cohort.byPeriod(new Program(3), 7, Work.on(1));
        assertThat(new ChiSquareTest()
                        .chiSquareTest(
                                Arrays.copyOf(expected, 4),
                                Arrays.stream(cohort.holders, 0, 4)
                                        .asLongStream()
                                        .toArray()))
                .isGreaterThan(1e-4);
        assertThat(Arrays.stream(counts.visits()).sum()
                        + Arrays.stream(counts.misses()).sum())
                .isEqualTo(7 * 100_000);
        assertThat(counts.visits()).containsExactly(expectedVisits, within(4 * Math.sqrt(100_000)));
    }

    @ParameterizedTest
    @CsvSource({"2, 4000000", "100000, 20000"})
    void aLongRunEarnsWhatTheClosedFormSays(int customers, int horizon) {
        JsonNode fixed = Calls.call(
                        "simulate",
                        "{'sample': 'paper', 'policy': 'fixed', 'threshold': 5, 'replications': 2, 'customers': "
                                + customers + ", 'horizon': " + horizon + "}")
                .at("/policies/0");
        // R(16) and R(5) from the reference values.
        double gap = 0.6047785548655501 - 0.5807104719996679;
        assertThat(fixed.at("/regret/estimate").asDouble() / customers / horizon)
                .isCloseTo(gap, within(1e-12));
        assertThat(fixed.get("observableRegret").asDouble() / customers / horizon)
                .isCloseTo(gap, within(2e-4));
    }
}
