package org.fairpoints.decision.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairpoints.Calls.asGiven;
import static org.fairpoints.Calls.call;
import static org.fairpoints.Calls.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fairpoints.api.functions.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BreakdownTest {
    /** A card of 2. A fills hers in one store, and takes the reward in the other. */
    private static final String LOG = """
            date,customer,amount,store,segment,event
            2025-01-06,A,4,North,gold,purchase
            2025-01-20,A,6,North,gold,purchase
            2025-02-03,A,0,South,gold,redeem
            2025-01-07,B,5,South,plain,purchase
            2025-02-04,B,5,,plain,purchase
            """;

    private static List<String> parts(String by) {
        return asGiven(
                        "inspect",
                        LOG,
                        "{'threshold': 2, 'rewardValue': 5, 'locationColumn': 'store', 'by': '" + by + "'}")
                .get("breakdown")
                .valueStream()
                .map(part -> part.valueStream().map(JsonNode::asText).collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void aBreakdownBySegmentLeavesTheAdviceAsItIs() {
        String log = Sample.CAFE.text();
        String money = "{'margin': 0.7, 'rewardValue': 2.8";
        assertThat(asGiven("recommend", log, money + ", 'by': 'segment'}").get("summary"))
                .isEqualTo(asGiven("recommend", log, money + "}").get("summary"));
    }

    @Test
    void aCardCountsOverTheWholeChain() {
        assertThat(parts("location"))
                .containsExactly(
                        "North 1 2 10.0 0 0.0 0.0", "South 2 2 5.0 1 0.5 0.5", "(no location) 1 1 5.0 0 0.0 0.0");
        assertThat(parts("month")).containsExactly("2025-01 2 3 15.0 0 0.0 0.0", "2025-02 2 2 5.0 1 0.5 0.5");
        assertThat(parts("segment")).containsExactly("gold 1 3 10.0 1 1.0 " + 1 / 3.0, "plain 1 2 10.0 0 0.0 0.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"segment", "month"})
    void thePartsAddUpToTheLogsOwnRows(String by) {
        List<String[]> rows = Sample.CAFE
                .text()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        JsonNode parts =
                call("inspect", "{'sample': 'cafe', 'by': '" + by + "'}").get("breakdown");
        ToDoubleFunction<String> sum = field ->
                parts.findValues(field).stream().mapToDouble(JsonNode::asDouble).sum();
        assertThat(sum.applyAsDouble("visits")).isEqualTo(rows.size());
        assertThat(sum.applyAsDouble("rewards")).isEqualTo((double)
                rows.stream().filter(row -> row[4].equals("redeem")).count());
        assertThat(sum.applyAsDouble("sales"))
                .isCloseTo(
                        rows.stream()
                                .mapToDouble(row -> Double.parseDouble(row[3]))
                                .sum(),
                        within(0.01));
    }

    @Test
    void aLogWithoutLocationsSaysHowToNameThem() {
        assertThat(refusal(() -> call("inspect", "{'sample': 'bakery', 'by': 'location'}")))
                .contains("`locationColumn`");
    }
}
