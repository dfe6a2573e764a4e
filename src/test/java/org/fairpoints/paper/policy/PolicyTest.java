package org.fairpoints.paper.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.fairpoints.Calls;
import org.fairpoints.model.CustomerType;
import org.fairpoints.model.Economics;
import org.fairpoints.model.Link;
import org.fairpoints.model.Program;
import org.fairpoints.model.RandomScenarios;
import org.fairpoints.model.Scenario;
import org.fairpoints.model.ValueCurve;
import org.fairpoints.model.ValueCurves;
import org.fairpoints.paper.simulation.SimulationConfig;
import org.fairpoints.paper.simulation.Simulator;
import org.fairpoints.paper.simulation.Trace;
import org.fairpoints.support.Range;
import org.fairpoints.support.Seeds;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PolicyTest {
    /** So many periods at each distance, with binomial visits. */
    private static List<Counts> observed(double[] chances, int periods, long seed) {
        Counts counts = Counts.empty(chances.length - 1);
        for (int distance = 0; distance < chances.length; distance++) {
            counts.visits()[distance] = chances[distance] == 1
                    ? periods
                    : new BinomialDistribution(new Well19937c(100 * seed + distance), periods, chances[distance])
                            .sample();
            counts.misses()[distance] = periods - counts.visits()[distance];
        }
        return List.of(counts);
    }

    @ParameterizedTest
    @EnumSource(names = {"FAIR_GREEDY", "FAIR_GREEDY_FRESH", "LOOKAHEAD"})
    void aFairPolicyNeverRaisesOrRestarts(Policy policy) {
        Random random = new Random(4);
        int moves = 0;
        for (int trial = 0; trial < 150; trial++) {
            Scenario scenario = RandomScenarios.scenario(random);
            LearningRules rules = new LearningRules(
                    new ParameterBox(new Range(-3, random.nextInt(6) - 3), new Range(0, random.nextInt(3))),
                    trial % 3 == 0 ? Link.LINEAR : null,
                    1 + random.nextInt(5),
                    trial % 2 == 0 ? LearningRules.FitData.ALL : LearningRules.FitData.LAST_EPOCH,
                    0.15);
            int before = 1 + random.nextInt(scenario.maxThreshold());
            Trace trace = new Simulator(new SimulationConfig(scenario, 5 + random.nextInt(300), 300, rules))
                    .run(policy, ValueCurves.of(scenario), new Program(before), new Seeds(trial), Work.on(1));
            for (Program program : trace.programs()) {
                int threshold = program.threshold();
                assertThat(threshold).isBetween(0, before);
                moves += threshold < before ? 1 : 0;
                before = threshold;
            }
            assertThat(trace.pointsDevalued()).isZero();
            assertThat(trace.mixingLoss()).isFinite();
        }
        assertThat(moves).isGreaterThan(50);
    }

    @Test
    void stableGreedyDoesRaiseAndThatDevaluesPoints() {
        JsonNode outcome = Calls.call(
                        "simulate", "{'sample': 'paper', 'policy': 'stable-greedy', 'customers': 2, 'horizon': 5000}")
                .at("/policies/0");
        assertThat(outcome.get("increases").asDouble()).isGreaterThan(1);
        assertThat(outcome.get("pointsDevalued").asDouble()).isPositive();
    }

    @Test
    void lookaheadBeatsThePapersPoliciesOnItsInstance() {
        JsonNode policies = Calls.call(
                        "simulate",
                        "{'sample': 'paper', 'policy': 'lookahead,fair-greedy,stable-greedy', 'customers': 2, 'horizon': 5000, 'replications': 1000}")
                .get("policies");
        double lookahead = policies.at("/0/regret/estimate").asDouble();
        assertThat(lookahead)
                .isLessThan(policies.at("/1/regret/estimate").asDouble() / 2)
                .isLessThan(policies.at("/2/regret/estimate").asDouble());
    }

    @Test
    void lookaheadKeepsAHigherThresholdWhileItsFutureIsWorthMore() {
        // Threshold 1 is better on average, but in one of two worlds 2 is: 0.5·L + 0.7·F against 0.6·L + 0.6·F.
        List<ValueCurve> draws = List.of(ValueCurve.of(0, 0.8, 0.4), ValueCurve.of(0, 0.4, 0.6));
        assertThat(Lookahead.choose(draws, new Program(2), 10, 11)).isEqualTo(new Program(2));
        assertThat(Lookahead.choose(draws, new Program(2), 10, 9)).isEqualTo(new Program(1));
    }

    @Test
    void lookaheadEndsWhereNoProgramIsBetter() {
        List<ValueCurve> draws = List.of(ValueCurve.of(0.9, 0.4, 0.6));
        assertThat(Lookahead.choose(draws, new Program(2), 10, 10)).isEqualTo(Program.NONE);
    }

    @Test
    void onlyTheFreshSetGetsADiscardedThresholdBack() {
        for (Policy policy : List.of(Policy.FAIR_GREEDY, Policy.FAIR_GREEDY_FRESH)) {
            GreedyPolicy greedy = new GreedyPolicy(policy, new Program(3));
            assertThat(greedy.choose(ValueCurve.of(0, 0.1, 0.5, 0.49), new Program(3), 0.01)
                            .threshold())
                    .isEqualTo(3);
            assertThat(greedy.choose(ValueCurve.of(0, 0.9, 0.5, 0.4), new Program(3), 0.01)
                            .threshold())
                    .isEqualTo(policy == Policy.FAIR_GREEDY ? 2 : 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"STABLE_GREEDY, 0.509, 1", "STABLE_GREEDY, 0.511, 0", "FAIR_GREEDY, 0.529, 1", "FAIR_GREEDY, 0.531, 0"})
    void theGreedyPoliciesEndAtOneAndThreeDeltas(Policy policy, double noProgram, int expected) {
        assertThat(new GreedyPolicy(policy, new Program(1))
                        .choose(ValueCurve.of(noProgram, 0.5), new Program(1), 0.01)
                        .threshold())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @EnumSource(names = {"LINEAR", "EXPONENTIAL", "LOGIT", "RELATIVE"})
    void theFitIsAsLikelyAsTheBestOfAFineSearch(Link link) {
        Random random = new Random(6);
        TypeModel model =
                new TypeModel(link, ParameterBox.PAPER, List.of(new Cohort(0, 1, 0.2, 1)), 10, Economics.PAPER);
        for (int trial = 0; trial < 25; trial++) {
            double[] chances = CustomerType.of("t", 1, 0.2, link, 2 * random.nextDouble(), 2 * random.nextDouble())
                    .chances(0.2, 10);
            List<Counts> counts = observed(chances, 90, trial);
            double finest = IntStream.range(0, 151 * 151)
                    .mapToDouble(point -> model.likelihood(
                            Math.floorDiv(point, 151) / 75.0, point % 151 / 75.0, counts, new double[11]))
                    .max()
                    .orElseThrow();
            MaximumLikelihood.Found found = MaximumLikelihood.of(model, counts, model.gridLikelihood(counts));
            assertThat(model.likelihood(found.alpha(), found.beta(), counts, new double[11]))
                    .isGreaterThan(finest - 0.25);
        }
    }

    @Test
    void ofEqualMaximaTheFitTakesTheSmallestAlphaThenBeta() {
        TypeModel model =
                new TypeModel(Link.LINEAR, ParameterBox.PAPER, List.of(new Cohort(0, 1, 0.2, 1)), 10, Economics.PAPER);
        List<Counts> counts = List.of(Counts.empty(10));
        counts.get(0).misses()[10] = 4;
        assertThat(MaximumLikelihood.of(model, counts, model.gridLikelihood(counts)))
                .isEqualTo(new MaximumLikelihood.Found(0, 0));
    }

    @Test
    void thePosteriorNarrowsOnTheTruthFarBelowTheGridsStep() {
        CustomerType truth = CustomerType.of("t", 1, 0.1, Link.RELATIVE, 0.433, 0.271);
        TypeModel model = new TypeModel(
                Link.RELATIVE, ParameterBox.PAPER, List.of(new Cohort(0, 1, 0.1, 1)), 10, Economics.PAPER);
        List<Counts> counts = observed(truth.chances(0.1, 10), 30_000_000, 1);
        double[] atFour = Arrays.stream(BoxPosterior.draw(model, counts, 128, new Seeds(2).stream()))
                .mapToDouble(values -> values.card(4))
                .distinct()
                .toArray();
        assertThat(atFour).hasSizeGreaterThan(15);
        Arrays.stream(atFour)
                .forEach(value -> assertThat(value)
                        .isCloseTo(truth.values(10, Economics.PAPER).card(4), withinPercentage(0.2)));
    }

    @Test
    void learnersSearchABoxThatHoldsTheTruth() {
        JsonNode result = Calls.call(
                "simulate",
                "{'scenario': {'types': [{'baseline': 0.1, 'link': 'exponential', 'alpha': -1.5, 'beta': 2.5}]}, 'policy': 'stable-greedy', 'replications': 1}");
        assertThat(Calls.warnings(result)).doesNotContain("outside-box");
        assertThat(result.findValue("box").at("/alpha/0").asDouble()).isLessThan(-1.5);
        assertThat(result.findValue("box").at("/beta/1").asDouble()).isGreaterThan(2.5);
    }
}
