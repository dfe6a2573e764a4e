package org.fairpoints.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.fairpoints.api.functions.Sample;
import org.fairpoints.api.invocation.Answer;
import org.fairpoints.app.documents.TextReport;
import org.fairpoints.decision.advice.PlanRegret;
import org.fairpoints.decision.advice.Reason;
import org.fairpoints.input.table.Source;
import org.fairpoints.model.Fairness;
import org.fairpoints.support.Words;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No two figures of a piece of advice may contradict each other, whatever the input. */
class OneStoryTest {
    /** The public logs are not ours to ship: docs/reference/accuracy.md says where to get them. */
    private static final Path PUBLIC_LOGS = Path.of(System.getenv().getOrDefault("PUBLIC_LOGS", "../shared/data"));

    private static final List<String> MONEY =
            List.of("", "'margin': 0.7, 'rewardValue': 2.8", "'margin': 0.3, 'rewardValue': 3.5, 'allowRaise': true");

    static Stream<String> samples() {
        return Arrays.stream(Sample.values())
                .flatMap(sample -> (sample.isLog()
                                ? MONEY
                                : List.of("", "'threshold': 1", "'threshold': 1, 'allowRaise': true"))
                        .stream()
                                .map(money -> "{'sample': '%s'%s}"
                                        .formatted(Words.label(sample), money.isEmpty() ? "" : ", " + money)));
    }

    @ParameterizedTest
    @MethodSource("samples")
    @Tag("slow")
    void onTheSamples(String request) {
        assertOneStory(Calls.json(request));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "apparel_trans.csv",
                "cdnow_sample.txt",
                "coffee_vending_index_1.csv",
                "grocery_elog.csv",
                "online_retail_excerpt.csv",
                "superstore_no_names.csv",
                "x5_retailhero_points.csv"
            })
    @Tag("slow")
    void onThePublicLogs(String name) throws IOException {
        Path log = PUBLIC_LOGS.resolve(name);
        assumeTrue(Files.exists(log), () -> log + " is not there");
        for (String options : List.of(
                "{}",
                "{'margin': 0.6, 'rewardValue': 1, 'price': 4}",
                "{'threshold': 8, 'margin': 0.6, 'allowRaise': true}")) {
            assertOneStory(Calls.json(options).putPOJO("log", Source.of(Files.readAllBytes(log))));
        }
    }

    @Test
    void onRandomScenarios() {
        Random random = new Random(32);
        for (int shop = 0; shop < 60; shop++) {
            ObjectNode request = Calls.json("{" + Calls.QUICK + "}")
                    .put("unitCost", 0.7 * random.nextDouble())
                    .put("rewardValue", 0.2 + 0.8 * random.nextDouble())
                    .put("allowRaise", random.nextBoolean());
            if (random.nextInt(4) > 0) {
                request.put("threshold", 1 + random.nextInt(20));
            }
            ArrayNode types = request.putObject("scenario").putArray("types");
            boolean leaves = random.nextInt(3) == 0;
            for (int type = random.nextInt(4); type >= 0; type--) {
                types.addObject()
                        .put("customers", 50 + random.nextInt(2000))
                        .put("visitsPerMonth", 0.5 + 8 * random.nextDouble())
                        .put("liftAtReward", 0.02 + 1.5 * random.nextDouble())
                        .put("pullFadesAt", 2 + random.nextInt(12))
                        .put("leavePerPeriod", leaves ? 0.004 * random.nextDouble() : 0);
            }
            assertOneStory(request);
        }
    }

    @Test
    @Tag("slow")
    void onRandomLogs() {
        Random random = new Random(33);
        for (int shop = 0; shop < 12; shop++) {
            String log = new PlantedShop(shop, 30 << random.nextInt(6), 0.02 + 0.1 * random.nextDouble(), 200)
                    .pull(2 * random.nextDouble(), 0.3)
                    .trade(40 + random.nextInt(500), 4 * random.nextInt(4))
                    .csv();
            assertOneStory(Calls.json("{" + MONEY.get(random.nextInt(3)) + "}").putPOJO("log", Source.of(log)));
        }
    }

    private static void assertOneStory(ObjectNode request) {
        Answer<?> answer = Calls.answer("recommend", request);
        Recommendation advice = (Recommendation) answer.result();
        String screen = TextReport.firstScreen(advice, answer.warnings(), 0);
        assertThat(screen.lines()).as(screen).hasSizeLessThanOrEqualTo(24).allMatch(line -> line.length() <= 80);
        assertThat(screen)
                .containsSubsequence("Threshold: ", "Price of fairness: ", "Regret: ", "What would change the answer");
        assertThat(TextReport.full(advice, answer.warnings()))
                .doesNotContain("null", "NaN", "{", "`", " ,", " .\n", "..");

        double slack = 1e-6 * Math.abs(advice.yearlyValue());
        double highest = advice.valueByThreshold().stream()
                .mapToDouble(row -> row.value().estimate())
                .max()
                .orElseThrow();
        assertThat(advice.yearlyValue() + advice.bestGain().estimate())
                .as(screen)
                .isCloseTo(highest, within(slack));
        assertThat(advice.bestGain().estimate())
                .isGreaterThanOrEqualTo(Math.max(0, advice.gain().estimate()) - slack);
        assertThat(length(advice.bestThreshold()))
                .isBetween(
                        length(advice.bestRange().low()),
                        length(advice.bestRange().high()));

        Fairness fairness = advice.fairness();
        assertThat(fairness == null).isEqualTo(advice.reason() == Reason.OTHER_SCHEME);
        if (fairness != null) {
            assertThat(fairness.fair().threshold()).as(screen).isEqualTo(advice.bestThreshold());
            assertThat(fairness.priceOfFairness()).isGreaterThanOrEqualTo(1);
            assertThat(fairness.range() == null).isEqualTo(advice.fit() == null);
        }

        assertThat(advice.plans()).as(screen).filteredOn(PlanRegret::advised).hasSize(1);
        PlanRegret advised = advice.advisedPlan();
        assertThat(advised.ruledOut()).isNull();
        assertThat(advised.threshold())
                .isEqualTo(
                        advice.trial() == null
                                ? advice.threshold()
                                : advice.trial().threshold());
        for (PlanRegret plan : advice.plans()) {
            if (plan.regret().estimate() < advised.regret().estimate() - slack) {
                assertThat(plan.ruledOut()).as("%s in%n%s", plan, screen).isNotNull();
            }
            assertThat(plan.path().get(plan.path().size() - 1).regret())
                    .isCloseTo(plan.regret().estimate(), within(slack));
            assertThat(plan.path().stream().map(point -> Math.round(point.regret())))
                    .as("%s", plan)
                    .isSorted();
        }
    }

    /** No program is longer than any card. */
    private static int length(Integer threshold) {
        return threshold == null ? Integer.MAX_VALUE : threshold;
    }
}
