package org.fairpoints.api.fanout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.api.binding.Json;
import org.fairpoints.api.functions.Catalog;
import org.fairpoints.paper.study.StudyName;
import org.fairpoints.paper.tally.Tally;
import org.fairpoints.support.Limits;
import org.fairpoints.support.Words;
import org.fairpoints.support.Work;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FanOutTest {
    private static final String SIMULATION =
            "{'sample': 'paper', 'customers': 40, 'horizon': 300, 'replications': 23, 'seed': 9}";

    static Stream<Arguments> requests() {
        return Stream.concat(
                Stream.of(Arguments.of("simulate", SIMULATION)),
                Arrays.stream(StudyName.values())
                        .map(name ->
                                Arguments.of("study", "{'name': '" + Words.label(name) + "', 'replications': 7}")));
    }

    private static JsonNode part(String function, String request, JsonNode range) {
        return Json.parse(
                Json.compact(Calls.call(function, Calls.json(request).set("replicationRange", range))), "partial");
    }

    private static JsonNode merge(List<JsonNode> parts, boolean keepPartial) {
        return Calls.call("merge", Json.object().put("keepPartial", keepPartial).set("partials", Json.tree(parts)));
    }

    @ParameterizedTest
    @MethodSource("requests")
    void mergedGroupsOfShuffledShardsEqualOneRun(String function, String request) {
        JsonNode plan = Calls.call(
                "plan", Json.object().put("function", function).put("shards", 5).set("request", Calls.json(request)));
        List<JsonNode> groups = new ArrayList<>();
        for (JsonNode group : plan.get("groups")) {
            List<JsonNode> parts = new ArrayList<>(group.get("ranges")
                    .valueStream()
                    .map(range -> part(function, request, range))
                    .toList());
            Collections.reverse(parts);
            groups.add(0, merge(parts, true));
        }
        assertThat(Json.compact(merge(groups, false))).isEqualTo(Json.compact(Calls.call(function, request)));
    }

    @ParameterizedTest
    @MethodSource("requests")
    void threadsDoNotChangeASimulation(String function, String request) {
        assertSameOnThreads(function, request);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cafe", "bakery"})
    @Tag("slow")
    void threadsDoNotChangeARecommendation(String sample) {
        assertSameOnThreads("recommend", "{'sample': '" + sample + "'}");
    }

    private static void assertSameOnThreads(String function, String request) {
        IntFunction<JsonNode> on = threads -> Catalog.named(function)
                .call(Calls.json(request), Limits.forCommandLine(), Work.on(threads))
                .json();
        assertThat(on.apply(5)).isEqualTo(on.apply(1));
    }

    @Test
    void aMergeRefusesGapsRepeatsAndStrangers() {
        JsonNode first = part("simulate", SIMULATION, TextNode.valueOf("0,10"));
        JsonNode stranger = part("simulate", SIMULATION.replace("9", "8"), TextNode.valueOf("10,23"));
        assertThat(Calls.refusal(() -> merge(List.of(first), false))).contains("lack the replications from 10 to 23");
        assertThat(Calls.refusal(() -> merge(List.of(first, first), false)))
                .contains("repeat the replications from 0 to 10");
        assertThat(Calls.refusal(() -> merge(List.of(first, stranger), false))).contains("another request");
        assertThat(Calls.refusal(() -> merge(List.of(((ObjectNode) first).put("tally", "AAAA")), true)))
                .contains("damaged");
    }

    @Test
    void theTallysMeanAndIntervalAreTheTextbookOnes() {
        Tally.Mean mean = new Tally().mean(10);
        DoubleStream.of(-2, 4, 4, 5, 9).forEach(mean::add);
        assertThat(mean.value()).isCloseTo(4, within(1e-12));
        assertThat(mean.interval().high()).isCloseTo(4 + 1.6448536 * Math.sqrt(15.5 / 5), within(1e-6));
    }
}
