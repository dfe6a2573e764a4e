package org.fairpoints.input.columns;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.input.table.Source;
import org.fairpoints.support.InputException;

/** Logs whose columns have been renamed and moved, and all that they can be read as. */
final class Renamed {
    private Renamed() {}

    /** A word of no language. */
    static String nonsense(Random random) {
        return random.ints(3, 0, 8)
                .mapToObj(List.of("zvo", "qwy", "xju", "vzi", "jxo", "wqe", "zqy", "xvu")::get)
                .collect(Collectors.joining());
    }

    static String shuffled(List<String> names, List<List<String>> rows, String separator, Random random) {
        List<Integer> order = IntStream.range(0, names.size()).boxed().collect(Collectors.toList());
        Collections.shuffle(order, random);
        return Stream.concat(Stream.of(names), rows.stream())
                .map(row -> order.stream().map(row::get).collect(Collectors.joining(separator)))
                .collect(Collectors.joining("\n"));
    }

    /** The one result; or where there is a question, the results of all its answers. */
    static List<JsonNode> readings(byte[] log, ObjectNode options) {
        try {
            return List.of(Calls.call("inspect", options.deepCopy().putPOJO("log", Source.of(log))));
        } catch (InputException question) {
            if (question.ways().isEmpty() || question.ways().stream().anyMatch(way -> options.has(way.option()))) {
                throw question;
            }
            return question.ways().stream()
                    .flatMap(way -> readings(log, options.deepCopy().put(way.option(), way.value())).stream())
                    .toList();
        }
    }
}
