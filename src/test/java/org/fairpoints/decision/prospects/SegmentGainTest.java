package org.fairpoints.decision.prospects;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.fairpoints.Calls;
import org.fairpoints.PlantedShop;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a card for each segment is said to gain, in shops where the truth is planted. */
@Tag("slow")
class SegmentGainTest {
    private static final String MONEY = ", 'margin': 0.7, 'rewardValue': 3";

    private static JsonNode advice(List<PlantedShop> segments, String options) {
        return Calls.recommend(log(segments), ", 'segmentColumn': 'segment'" + MONEY + options);
    }

    private static String log(List<PlantedShop> segments) {
        StringBuilder log = new StringBuilder("date,customer_id,amount,event,segment\n");
        for (int segment = 0; segment < segments.size(); segment++) {
            PlantedShop shop = segments.get(segment);
            shop.prefix = "S" + segment + "-";
            shop.trade(540, 10).sales().forEach(sale -> log.append(PlantedShop.row(sale) + "," + shop.prefix + "\n"));
        }
        return log.toString();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void eightIdenticalSegmentsGainNextToNothing(int seed) {
        JsonNode advice = advice(
                IntStream.range(0, 8)
                        .mapToObj(segment -> new PlantedShop(100 * seed + segment, 300, 0.08, 300))
                        .toList(),
                "");
        assertThat(advice.at("/fairness/types")).hasSize(8);
        assertThat(advice.at("/fairness/segmentGain/estimate").asDouble()
                        / advice.get("yearlyValue").asDouble())
                .isBetween(0.0, 0.003);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"1 | \"\"", "2 | \"\"", "3 | , 'reading': 'distance'"})
    void aKeenSegmentBesideAnIndifferentOneIsFound(int seed, String options) {
        JsonNode advice = advice(
                List.of(
                        new PlantedShop(seed, 1200, 0.08, 300).pull(2, 0.3),
                        new PlantedShop(10 + seed, 1200, 0.08, 300).pull(0, 0.3)),
                options);
        assertThat(advice.at("/fairness/segmentGain/low").asDouble())
                .as(advice.get("fairness").toString())
                .isPositive();
        assertThat(advice.at("/fairness/range/low").asDouble()).isGreaterThan(1);
    }

    private static List<PlantedShop> many(int seed, double pullOfHalf) {
        return IntStream.range(0, 40)
                .mapToObj(segment -> new PlantedShop(100 * seed + segment, 200, 0.08, 300)
                        .pull(segment % 2 == 0 ? 2 : pullOfHalf, 0.3))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void manySegmentsGainOnlyIfTheyDiffer(int seed) {
        JsonNode alike = advice(many(seed, 2), "");
        assertThat(alike.at("/fairness/types")).hasSize(40);
        assertThat(alike.at("/fairness/priceOfFairness").asDouble()).isBetween(1.0, 1.003);
        assertThat(advice(many(seed, 0), "").at("/fairness/segmentGain/low").asDouble())
                .isPositive();
    }

    @Test
    void manySegmentsLeaveTheAdviceAsItIsWithoutThem() {
        String log = log(many(3, 0));
        JsonNode segmented = Calls.recommend(log, MONEY + ", 'segmentColumn': 'segment'");
        JsonNode plain = Calls.recommend(log, MONEY);
        for (String field : List.of("headline", "gain", "plans")) {
            assertThat(segmented.required(field)).as(field).isEqualTo(plain.get(field));
        }
    }
}
