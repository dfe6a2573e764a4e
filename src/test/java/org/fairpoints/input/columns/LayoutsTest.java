package org.fairpoints.input.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairpoints.Calls;
import org.fairpoints.api.binding.Json;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Synthetic files in the layouts of real exports. Each folder's expected.json has what was planted in them, and their sources. */
class LayoutsTest {
    static Stream<Arguments> files() throws IOException {
        List<Arguments> files = new ArrayList<>();
        for (String name : List.of("cases", "layouts", "rules")) {
            Path folder = Path.of("src/test/resources", name);
            Json.parse(Files.readString(folder.resolve("expected.json")), name)
                    .properties()
                    .forEach(entry -> files.add(Arguments.of(folder.resolve(entry.getKey()), entry.getValue())));
        }
        return files.stream();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void readsWhatWasPlanted(Path file, JsonNode planted) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        if (planted.has("refused")) {
            assertThat(Calls.refusal(() -> Calls.onFiles("inspect", "{}", bytes)))
                    .containsPattern("no customer column|already summed");
            return;
        }
        JsonNode result = Calls.onFiles("inspect", options(planted.path("options")), bytes);
        for (String field :
                List.of("customers", "visits", "firstDate", "lastDate", "price", "threshold", "rewardsLogged")) {
            JsonNode found = result.path(result.get("data").has(field) ? "data" : "program")
                    .path(field);
            if (planted.has(field)) {
                JsonNode rights = planted.get(field);
                assertThat(rights.isArray() ? rights.valueStream().toList() : List.of(rights))
                        .as("%s is %s", field, found)
                        .anyMatch(right -> agrees(found, right));
            }
        }
        if (planted.has("warns")) {
            assertThat(result.get("warnings").findValuesAsText("serious").contains("true"))
                    .isEqualTo(planted.get("warns").asBoolean());
        }
        if (planted.has("advice") || planted.has("neverSays")) {
            JsonNode advice =
                    Calls.onFiles("recommend", options(planted.path("options"), planted.path("adviceOptions")), bytes);
            planted.path("advice")
                    .forEachEntry((path, right) -> assertThat(
                                    advice.at("/" + path.replace('.', '/')).asDouble())
                            .as(path)
                            .isCloseTo(right.asDouble(), withinPercentage(5)));
            assertThat(advice.toString())
                    .doesNotContain(planted.path("neverSays").asText("\0"));
        }
    }

    /** From lists of flags and their numbers, as the command line takes them. */
    private static String options(JsonNode... lists) {
        List<String> words = Arrays.stream(lists)
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asText)
                .toList();
        return IntStream.range(0, words.size() / 2)
                .mapToObj(pair -> "'"
                        + Pattern.compile("-(.)")
                                .matcher(words.get(2 * pair).substring(2))
                                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT))
                        + "': " + words.get(2 * pair + 1))
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static boolean agrees(JsonNode found, JsonNode right) {
        return (found.isNumber() && right.isNumber())
                ? Math.abs(found.asDouble() / right.asDouble() - 1) < 1e-3
                : found.equals(right);
    }
}
